"""Makes filings/sample-carrier, an invented insurer that adopts sample-2026's loss costs.

Run it as `python -m tools.samples.carrier`, after any change to sample-2026.
"""

import csv
import io
import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random
from string import Template

from filing_builder.compiler.filing import load
from tools.samples.market import csv_text, wobble

TEXT = Path(__file__).parent / "carrier_text"
RATES = "sample-2026-class-rates.csv"
BOOK_HEADS = "policy,tier,class,payroll,experience_mod,schedule_mod"
CLERICAL = "8810"
NOT_ON_PAYROLL = ("0175", "0176", "9108", "9985")
EXPENSE_RATIOS = {"commission": 0.093, "other_acquisition": 0.038, "general": 0.072, "taxes": 0.034}


def make_carrier(folder: Path, bureau: Path, policies: int = 2_000) -> Path:
    """`bureau` is the folder of sample-2026."""
    adopted = load(bureau)
    [write_rates] = next(e for e in adopted.exhibits if e.name == "class_rates").tables.values()
    rates = write_rates(adopted.figures).decode("utf-8-sig")
    ratios = {
        f"{side}_ratio": adopted.figures.text(adopted.cell(f"indication.loss_cost_ratio.{side}"))
        for side in ("current", "proposed")
    }
    codes = [row["class"] for row in csv.DictReader(io.StringIO(rates))]
    codes = [code for code in codes if code.isdigit() and code not in NOT_ON_PAYROLL]
    files = {
        text.name: Template(text.read_text("utf-8")).safe_substitute(ratios)
        for text in TEXT.iterdir()
    }
    files[RATES], files["expenses.csv"] = rates, _expenses()
    files["book.csv"] = csv_text(BOOK_HEADS, _book(codes, policies))

    filing = folder / "sample-carrier"
    filing.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (filing / name).write_text(content, "utf-8", newline="\n")
    return filing


def _expenses() -> str:
    def row(year: int) -> list[int]:
        written = 57e6 * 1.04 ** (year - 2023) * wobble(0.01, "written", year)
        expenses = (written * r * wobble(0.04, name, year) for name, r in EXPENSE_RATIOS.items())
        return [year, *(int(round(each, -3)) for each in (written, written * 0.98, *expenses))]

    heads = ",".join(["year", "written_premium", "earned_premium", *EXPENSE_RATIOS])
    return csv_text(heads, map(row, range(2023, 2026)))


def _book(codes: Sequence[str], policies: int) -> Iterator[list[object]]:
    """Most policies are small. Only the larger ones have modifications and an office staff.

    It draws on `random()` alone, whose numbers are the same in every release of Python.
    """
    draw = Random("book").random
    written = [code for code in codes if code != CLERICAL and draw() < 0.4]
    for number in range(policies):
        payroll = 4_000 * math.exp(2.8 * (draw() + draw() + draw()))
        tier = "preferred" if draw() < 0.35 else "standard"
        modifications = ["", ""]
        if payroll > 300_000:
            modifications = [f"{0.7 + 0.3 * (draw() + draw()):.2f}", f"{0.85 + draw() / 4:.2f}"]
        classes = {written[int(draw() ** 2 * len(written))]: payroll}
        if payroll > 150_000:
            classes[CLERICAL] = payroll * draw() / 4
        for code, amount in classes.items():
            yield [f"EM{4_100_001 + number}", tier, code, int(round(amount, -2)), *modifications]


if __name__ == "__main__":
    print(f"wrote {make_carrier(Path('filings'), Path('filings/sample-2026'))}")
