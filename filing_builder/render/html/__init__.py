"""Fills the templates with a filing's figures, which gives one HTML part for each page."""
