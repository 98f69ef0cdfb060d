"""Makes filings/sample-2025 and filings/sample-2026: `python -m tools.samples`. Everything is
invented."""

from pathlib import Path
from string import Template

from filing_builder import check
from tools.samples import market, triangles
from tools.samples.class_book import Classes

TEXT = Path(__file__).parent / "text"
YEARS = (2025, 2026)


def make_samples(folder: Path, classes: int = 350) -> list[Path]:
    """The second year's current values are the first year's proposed ones."""
    book, current = Classes(classes), market.FIRST_CURRENT_VALUES
    histories = triangles.Histories()
    for year in YEARS:
        filing = folder / f"sample-{year}"
        filing.mkdir(parents=True, exist_ok=True)
        files = (
            market.tables(year) | triangles.tables(year) | histories.tables() | book.tables(year)
        )
        for text in TEXT.iterdir():
            files[text.name] = Template(text.read_text("utf-8")).safe_substitute(
                market.assumptions(year) | current
            )
        for name, content in files.items():
            (filing / name).write_text(content, "utf-8", newline="\n")
        if year == YEARS[0]:
            figures = check(filing).figures
            book.take_proposed(figures)
            proposed = ("indication.rate_change", "benefit_change.effect")
            histories.adopt(year, *(figures[name].value or 0 for name in proposed))
            current = market.proposed_as_current(year)
    return [folder / f"sample-{year}" for year in YEARS]
