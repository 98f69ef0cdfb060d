"""Numbers, dates, rounding and axes, which both the specification and the figures use."""
