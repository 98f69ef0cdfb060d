import filing_builder
from tests.support import page_text, read_csv, run

MORE = """\
  memo: {kind: narrative, text: "The ratio is {{ loading.ratio }}."}
  more: {kind: lines, label: 17a, lines: {twice: {label: Twice, value: =2 * loading.ratio}}}
"""


def test_only_chosen_exhibits_with_the_others_figures(simple):
    result = simple.append(MORE).build(only=["17a"])
    assert result.pages == 3
    assert "Excerpt." in page_text(result.pdf, 1)
    assert "1.4500" in page_text(result.pdf, 3)
    assert not any(row["name"].startswith("loading") for row in read_csv(result.csv))
    assert "Did you mean 17a?" in simple.build_problems(only=["17"])


def test_one_pdf_for_each_exhibit(simple):
    simple.append(MORE).build(split=True)
    simple.edit("label: 17a", "label: 2").build(split=True)
    pieces = sorted((simple.out / "own-exhibits").iterdir())
    names = ["01-cover-and-index", "02-exhibit-1", "03-memo", "04-exhibit-2"]
    assert [piece.stem for piece in pieces] == names
    assert page_text(pieces[-1], 1).endswith("5 of 5")
    assert all(filing_builder.verify(piece).ok for piece in pieces)


def test_parts_under_a_size(simple):
    limit = simple.append(MORE).build().pdf.stat().st_size * 2 // 3
    assert run("build", simple, "--out", simple.out, "--max-size", f"{limit}B").exit_code == 0
    parts = sorted((simple.out / "own-parts").iterdir())
    assert len(parts) > 1
    assert all(part.stat().st_size <= limit for part in parts)
    results = list(map(filing_builder.verify, parts))
    assert all(result.ok for result in results)
    assert sum(result.pages for result in results) == 5


def test_a_size_that_no_page_fits(simple):
    result = run("build", simple, "--out", simple.out, "--max-size", "1KB")
    assert result.exit_code == 2
    assert "Page 1 alone takes" in result.stderr
