"""The redline: the pages that changed, with their marks."""
