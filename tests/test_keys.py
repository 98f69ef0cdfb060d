"""No key of filing.yaml goes untried."""

import re

from tests.support import ROOT
from tools.key_reference import reference


def test_every_key_is_written_in_some_test_or_in_a_filing_that_the_tests_run():
    files = [*(ROOT / "tests").rglob("*.py"), *(ROOT / "filings").glob("*/filing.yaml")]
    files.append(ROOT / "docs" / "carrier.md")  # A test runs this tutorial.
    written = {key for f in files for key in re.findall(r"(\w+)\"?[:=]", f.read_text("utf-8"))}
    keys = set(re.findall(r"^\| \**`(?:\S*\.)?(\w+)`", reference(), re.MULTILINE))
    assert len(keys) > 200
    assert sorted(keys - written) == []
