"""What the proposed rates do to the policies in force."""
