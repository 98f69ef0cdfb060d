"""Loss and loss adjustment expense ratios by year, on level and at ultimate."""
