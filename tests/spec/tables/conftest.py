import pytest

from tests.spec.tables.outcomes import LOSSES, outcome


@pytest.fixture
def read(filing):
    """What an exhibit of the filer's own makes of a table. In text, `|` ends a line."""

    def made(content, rows="Year", columns=LOSSES, table="t.csv", top=""):
        exhibit = f"t:\n  kind: table\n  table: {table}\n  rows: {rows}\n  columns: {{{columns}}}"
        text = content.replace("|", "\n") if isinstance(content, str) else content
        name = table.removeprefix("{file: ").partition(",")[0]
        return outcome(filing(exhibit, top).write(name, text))

    return made
