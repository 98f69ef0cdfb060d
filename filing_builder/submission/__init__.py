"""What is sent to the state: its documents, its amendments, and whether it is ready."""
