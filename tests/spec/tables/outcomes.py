"""What `check` makes of a small filing, in a form that is easy to compare."""

import io
import re
from typing import NamedTuple

import xlsxwriter

import filing_builder

LOSSES = "losses: {label: Losses, total: sum}"
CLAIMS = f"{LOSSES}, claims: {{label: Claims, total: sum}}"
RATIO = "ratio: {label: Ratio, total: average}"


class Outcome(NamedTuple):
    figures: dict  # by the part of each name after the exhibit's
    warnings: list  # their kinds
    said: str  # the errors, or else the warnings
    result: object = None

    def column(self, name="losses"):
        """By row. A year that is written as `PY 2019` or `2019 (a)` is just 2019 here."""
        prefix = f"{name}."
        found = {k.removeprefix(prefix): v for k, v in self.figures.items() if k.startswith(prefix)}
        return {re.sub(r"^(?:py_|ay)?(\d{4})(?:_a)?$", r"\1", k): v for k, v in found.items()}


def outcome(folder):
    def plain(text):
        return text.replace("\\", "/").replace(f"{folder.path.as_posix()}/", "")

    try:
        result = filing_builder.check(folder)
    except filing_builder.InputError as error:
        return Outcome({}, [], plain(str(error)))
    figures = {name.partition(".")[2]: result.figures[name].value for name in result.figures}
    kinds = [warning.name.partition("/")[0] for warning in result.warnings]
    return Outcome(figures, kinds, plain("\n".join(map(str, result.warnings))), result)


def workbook(then=None, **sheets):
    """A cell is a value, or a value and its format. `then` may change the book further."""
    with xlsxwriter.Workbook(file := io.BytesIO(), {"in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for line, row in enumerate(rows):
                for column, cell in enumerate(row):
                    value, shown = cell if isinstance(cell, tuple) else (cell, "General")
                    sheet.write(line, column, value, book.add_format({"num_format": shown}))
        if then:
            then(book, *book.worksheets())
    return file.getvalue()
