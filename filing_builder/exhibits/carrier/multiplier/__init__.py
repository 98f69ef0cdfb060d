"""Expenses, the premium discount, and the multiplier that turns loss costs into rates."""
