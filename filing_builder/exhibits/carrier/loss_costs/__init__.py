"""The bureau's loss costs, which a carrier adopts, and what is special about each class."""
