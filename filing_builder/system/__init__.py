"""Files, processes and progress: the work that touches the computer and not the filing."""
