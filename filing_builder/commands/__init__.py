"""One module for each command. Its function is that command in the public API."""
