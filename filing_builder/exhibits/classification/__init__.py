"""Classification ratemaking: from experience by class to the rate of each class."""
