"""Rate, benefit and wage levels: on-level factors, and the effect of a benefit change."""
