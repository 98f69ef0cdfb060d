"""What an exhibit is stated with: its inputs, lines, pages, references and selections."""
