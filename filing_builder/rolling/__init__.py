"""Turns a filing into next year's, by editing its text so that comments and layout stay."""
