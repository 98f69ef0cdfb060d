"""The profit provision: the rate of return model, and the yield, target and leverage in it."""
