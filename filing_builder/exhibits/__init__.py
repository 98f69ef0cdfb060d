"""The actuarial methods, in one folder for each topic."""
