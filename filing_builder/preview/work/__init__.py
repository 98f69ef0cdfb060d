"""The year's work as it is done on the page: what is left, and what each button writes."""
