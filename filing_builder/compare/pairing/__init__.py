"""Pairs two filings of ours by the names of their figures, and finds what differs."""
