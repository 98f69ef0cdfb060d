"""Speed and memory, with every side measured in one run: `make benchmark`."""
