"""Tools for developing Filing Builder. None of them ships in the wheel."""
