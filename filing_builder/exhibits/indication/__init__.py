"""The indicated change in rate level, and the trends that feed it."""
