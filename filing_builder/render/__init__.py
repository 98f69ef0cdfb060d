"""From figures to a PDF packet, in three steps: `html`, `layout` and `pdf`."""
