"""Sizes past which input is refused. Each is far above real use; docs/inputs.md lists them."""

FILE_BYTES = 100_000_000
SPECIFICATION_BYTES = 1_000_000
YAML_NESTING = 30
YAML_VALUES = 200_000  # counted with every alias written out
FORMULA_CHARACTERS = 4_000
FORMULA_DEPTH = 60
WORKBOOK_BYTES = 400_000_000  # unpacked
RECORD_BYTES = 500_000_000  # unpacked
BOOK_BYTES = 500_000_000  # of a book of policies in a text file
BOOK_ROWS = 5_000_000
TABLE_ROWS = 200_000
TABLE_CELLS = 10_000_000
