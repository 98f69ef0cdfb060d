"""The catalog is whole: each kind is declared once, is given somewhere, and has its tests."""

import re
from importlib import import_module
from pathlib import Path

from filing_builder.problems import catalog
from tests.support import ROOT

# The kinds of release 0.2.0. Filings may have accepted any of them.
RELEASED = (ROOT / "tests" / "warnings" / "released.txt").read_text("utf-8").split()


def test_each_kind_has_a_filing_that_gives_it_and_one_that_does_not():
    files = Path(__file__).parent.glob("test_*.py")
    modules = [import_module(f"tests.warnings.{file.stem}") for file in files]
    tests = (each for module in modules for name, each in vars(module).items() if "test" in name)
    tested = {test.kind.name for test in tests if hasattr(test, "kind")}
    assert sorted(catalog.kinds().keys() - tested) == []


def test_each_kind_is_declared_once_and_keeps_its_name():
    names = [kind.name for each in catalog.subjects().values() for kind in catalog.kinds_in(each)]
    assert len(names) == len({*names, *catalog.retired()}) - len(catalog.retired())
    assert all(re.fullmatch("[a-z]+(-[a-z]+)*", name) for name in names)
    assert sorted({*RELEASED} - {*names, *catalog.retired()}) == []
