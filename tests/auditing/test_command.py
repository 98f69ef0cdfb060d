"""The report of an audit, its JSON and its marked copy."""

import json

import numpy as np
import pypdfium2
import pytest

from filing_builder import InputError, audit, build, new
from tests.auditing.pages import write_pdf
from tests.auditing.test_checks import INDICATION
from tests.support import run

WRONG = INDICATION.replace("1,403,497", "1,408,497")


def test_the_report(tmp_path):
    result = run("audit", write_pdf(tmp_path / "a.pdf", WRONG))
    assert result.exit_code == 1
    assert "(1) x (2) gives 1,310,455 x 1.071 = 1,403,497." in result.stdout
    assert "1 finding on 1 page." in result.stdout


def test_a_file_without_findings_is_not_called_right(tmp_path):
    page = f"{INDICATION}(6) = (7) for 2023 / (11)"
    result = run("audit", write_pdf(tmp_path / "a.pdf", page))
    assert result.exit_code == 0
    assert "(6) = (7) for 2023 / (11) is not one that can be worked out" in result.stdout
    assert "Of 25 figures in tables, 25 agree" in result.stdout
    assert "can still be wrong" in result.stdout


def test_json_for_two_files(tmp_path):
    one = write_pdf(tmp_path / "a.pdf", "Expense Constant | $160")
    other = write_pdf(tmp_path / "b.pdf", "Rules", "Expense Constant | $106")
    result = run("audit", one, other, "--json")
    report = json.loads(result.stdout)
    [finding] = report["findings"]
    assert (result.exit_code, report["format"], report["pages"]) == (1, 1, 3)
    assert [finding[key] for key in ("file", "page", "printed", "expected")] == [
        *(str(other), 2, "$106", "$160")
    ]


@pytest.mark.parametrize("turned", [False, True])
def test_the_marked_copy_circles_the_finding_and_ticks_the_rest(turned, tmp_path):
    source = write_pdf(tmp_path / "a.pdf", WRONG, turned=turned)
    with pypdfium2.PdfDocument(audit(source, marked=tmp_path / "marked.pdf").marked) as copy:
        pixels = copy[0].render(scale=2, rev_byteorder=True).to_numpy().astype(int)
        text = copy[0].get_textpage()
        left, bottom, right, top = text.get_charbox(text.search("1,408,497").get_next()[0] + 4)
    red, green = (pixels[..., n] - pixels[..., 2] > 70 for n in (0, 1))
    y, x = (np.argwhere(red).mean(0) / 2).tolist()
    assert abs(x - (left + right) / 2) + abs(792 - y - (top + bottom) / 2) < 12
    assert green.sum() > 100


def test_refusals(tmp_path):
    source = write_pdf(tmp_path / "a.pdf", WRONG)
    with pytest.raises(InputError, match="would replace a file"):
        audit(source, marked=source)
    with pytest.raises(InputError, match="No file is named"):
        audit()
    source.write_bytes(source.read_bytes()[:300])
    result = run("audit", source)
    assert (result.exit_code, "damaged" in result.stderr) == (2, True)


@pytest.mark.parametrize("name", ["de-2021", "small-2026", "sample-carrier", "sample-group"])
def test_our_own_packets_give_no_finding(name, packet):
    result = audit(packet(name))
    assert (result.findings, result.proved > 100) == ((), True)


@pytest.mark.parametrize("kind", ["bureau", "carrier"])
def test_a_new_filing_gives_no_finding(kind, tmp_path):
    result = audit(build(new(tmp_path / kind, kind=kind), tmp_path, jobs=1).pdf)
    assert (result.findings, result.proved > 50) == ((), True)


def test_the_errors_in_the_reproductions(packet):
    """The expected figures are those of docs/filed-exhibits.md."""
    findings = audit(packet("de-2003"), packet("de-2013")).findings
    assert [(each.printed, each.expected) for each in findings][:3] == [
        ("2,242", "2,249"),
        ("19", "12"),
        ("1,750,652,457", "1,961,723,617"),
    ]
