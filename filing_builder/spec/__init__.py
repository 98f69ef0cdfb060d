"""Reading what the actuary wrote: the specification, its tables and their values."""
