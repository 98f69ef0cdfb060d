"""What users kept from each released format still opens, whole."""

import pytest

import filing_builder
from tests.support import ROOT, page_text

STORED = sorted((ROOT / "tests" / "stored").iterdir())


@pytest.mark.parametrize("kept", STORED, ids=lambda path: path.name)
def test_a_stored_packet_and_its_folder(kept, tmp_path):
    assert filing_builder.verify(kept / "packet.pdf").ok
    expected = {"loading.ratio": 0.73, "loading.ratio.computed": 0.734}  # 1 - 0.241 - 0.025
    filing_builder.Packet(kept / "packet.pdf").assert_figures(expected)

    rebuilt = filing_builder.build(kept / "filing", tmp_path).pdf
    assert "We propose 0.7300" in page_text(rebuilt, 3)
    result = filing_builder.diff(kept / "packet.pdf", rebuilt)
    assert (result.changes, result.went, result.warnings) == ([], [], [])
    assert len(filing_builder.check(kept / "filing").unreviewed) == 1
