"""The rates, minimum premiums and rating values of a carrier's manual."""
