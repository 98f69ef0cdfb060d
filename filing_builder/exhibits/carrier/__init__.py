"""A carrier's filing: the bureau's loss costs, a multiplier, rate pages and the premium impact."""
