"""The live preview: a local server that shows a filing's pages and follows its files."""
