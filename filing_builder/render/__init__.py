"""From figures to a PDF packet: compose HTML, lay it out, fill it in, and bind the pages."""
