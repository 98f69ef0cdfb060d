"""What the tests share: an editable copy of a filing, the command line, and plain PDF reading."""

import csv
import shutil
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

import pdfplumber
import pikepdf
import pytest
from typer.testing import CliRunner

import filing_builder
from filing_builder.cli import app

ROOT = Path(__file__).parent.parent
FILINGS = ROOT / "filings"
DELAWARE = ["de-2003", "de-2007", "de-2013", "de-2019", "de-2021"]
HEADING = "format: 1\nfiler: Test Bureau\nstate: Test State\neffective: 2030-01-01\n"


class Folder:
    """A filing that a test may change."""

    def __init__(self, path):
        self.path, self.out = path, path.parent / "out"

    @classmethod
    def copied(cls, source, path):
        shutil.copytree(source, path, ignore=shutil.ignore_patterns("filed.csv"))
        return cls(path)

    def __fspath__(self):
        return str(self.path)

    def __str__(self):
        return str(self.path)

    def text(self, file="filing.yaml"):
        return (self.path / file).read_text("utf-8")

    def write(self, file, content):
        (self.path / file).parent.mkdir(parents=True, exist_ok=True)
        (self.path / file).write_bytes(content.encode() if isinstance(content, str) else content)
        return self

    def edit(self, old, new, file="filing.yaml"):
        assert old in self.text(file), f"{file} has no {old!r}"
        return self.write(file, self.text(file).replace(old, new, 1))

    def append(self, text, file="filing.yaml"):
        return self.write(file, self.text(file) + text)

    def line_of(self, text, file="filing.yaml"):
        return self.text(file).partition(text)[0].count("\n") + 1

    def rows(self, file):
        return read_csv(self.path / file)

    def write_rows(self, file, rows):
        with (self.path / file).open("w", newline="", encoding="utf-8") as stream:
            writer = csv.DictWriter(stream, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)
        return self

    def change(self, file, where, **cells):
        """Set cells in each row that has the cells `where`."""
        rows = self.rows(file)
        assert any(where.items() <= row.items() for row in rows)
        return self.write_rows(file, [r | cells if where.items() <= r.items() else r for r in rows])

    def values(self, **options):
        return Lookup(filing_builder.check(self, **options).figures, "value")

    def printed(self, **options):
        return Lookup(filing_builder.check(self, **options).figures, "printed")

    def build(self, **options):
        return filing_builder.build(self, self.out, **({"jobs": 1} | options))

    def problems(self, **options):
        """What `check` says is wrong, with paths given from the folder."""
        return refusal(filing_builder.check, self, **options).replace(
            f"{self.path.as_posix()}/", ""
        )

    def build_problems(self, **options):
        return refusal(self.build, **options).replace(f"{self.path.as_posix()}/", "")


class Lookup:
    def __init__(self, figures, attribute):
        self.figures, self.attribute = figures, attribute

    def __getitem__(self, name):
        return getattr(self.figures[name], self.attribute)

    def all(self):
        return {name: self[name] for name in self.figures}


def refusal(function, *arguments, **options):
    with pytest.raises(filing_builder.InputError) as error:
        function(*arguments, **options)
    assert error.value.problems
    return str(error.value).replace("\\", "/")


def run(*arguments):
    """The command line, in this process. A traceback fails the test."""
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def read_csv(path):
    with path.open(newline="", encoding="utf-8-sig") as stream:
        return list(csv.DictReader(stream))


def half_up(value, places):
    return float(Decimal(f"{value:.13g}").quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP))


def page_text(pdf, number):
    """Read by pdfplumber alone, with no help from the packet's record. Pages count from 1."""
    with pdfplumber.open(pdf) as document:
        return document.pages[number - 1].extract_text()


def page_words(pdf, number):
    with pdfplumber.open(pdf) as document:
        return document.pages[number - 1].extract_words()


def retyped(pdf, target, page, old, new):
    """A copy of a packet in which a cell's figure is typed over, as in a PDF editor."""
    with pikepdf.open(pdf) as document:
        contents = document.pages[page - 1].Contents
        before, after = (f"<{text.encode('utf-16-be').hex()}>".encode() for text in (old, new))
        assert before in contents.read_bytes()
        contents.write(contents.read_bytes().replace(before, after, 1))
        document.save(target)
    return target


def with_pages(pdf, target, change):
    with pikepdf.open(pdf) as document:
        change(document)
        document.save(target)
    return target
