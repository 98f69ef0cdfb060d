"""The pages of a manual that follow its rates: rating plans, deductibles and other values."""
