"""Counts the warnings on real triangles, and the planted slips that are caught.

`python -m tools.noise` takes each workers' compensation group in chainladder's `clrd` sample whose
cells are all positive, paid and incurred, through to an indication. The data is NAIC Schedule P, as
compiled by Glenn Meyers and Peng Shi for the Casualty Actuarial Society.
"""

import argparse
import csv
import random
import tempfile
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from importlib.metadata import distribution
from pathlib import Path

from filing_builder import InputError, check

Rows = dict[int, list[int | None]]  # by accident year
FILING = """\
format: 1
filer: Schedule P
state: Countrywide
effective: {effective}-01-01
accident_years: {years}
exhibits:
  losses: {{kind: development, triangle: losses.csv}}
  loss_ratios:
    premium: {premium}
    losses: {{combined: =losses.ultimate}}
    ulae_ratio: 8%
  trend_fits: {{series: {{ratio: =loss_ratios.loss_ratio}}}}
  indication:
    kind: indicated_change
    loss_ratio: {{combined: =loss_ratios.loss_and_lae}}
    annual_trend_factor: 1.00
    permissible_loss_ratio: 0.72
{weights}"""
YEARS_OF_EXPERIENCE = 5


@dataclass(frozen=True)
class Triangle:
    group: str
    basis: str
    rows: Rows
    premium: dict[int, int]


def triangles(sample: str) -> Iterator[Triangle]:
    """Incurred losses are taken as reported, which is without the bulk reserves."""
    file = Path(
        str(distribution("chainladder").locate_file(f"chainladder/utils/data/{sample}.csv"))
    )
    groups = defaultdict(list)
    with file.open(encoding="utf-8") as lines:
        for row in csv.DictReader(lines):
            if row["LOB"] == "wkcomp":
                groups[row["GRCODE"]].append(row)
    for group, cells in groups.items():
        latest = max(int(row["AccidentYear"]) for row in cells)
        paid: Rows = defaultdict(list)
        incurred: Rows = defaultdict(list)
        for row in (each for each in cells if int(each["DevelopmentYear"]) <= latest):
            year, total = int(row["AccidentYear"]), row.get("IncurLoss") or row["IncurredLosses"]
            paid[year].append(int(row["CumPaidLoss"]))
            incurred[year].append(int(total) - int(row["BulkLoss"]))
        premium = {int(row["AccidentYear"]): int(row["EarnedPremNet"]) for row in cells}
        for basis, rows in (("paid", paid), ("incurred", incurred)):
            amounts = [*premium.values(), *(cell for row in rows.values() for cell in row)]
            if all(amount and amount > 0 for amount in amounts):
                yield Triangle(group, basis, dict(rows), premium)


def messages(triangle: Triangle, folder: Path, weights: bool) -> dict[str, str]:
    """What the filer is told, by the warning's name."""
    years = list(triangle.rows)[-YEARS_OF_EXPERIENCE:]
    ages = range(12, 12 * len(triangle.rows) + 1, 12)
    with (folder / "losses.csv").open("w", newline="", encoding="utf-8") as file:
        rows = ([year, *row] for year, row in triangle.rows.items())
        csv.writer(file).writerows([["Accident Year", *ages], *rows])
    text = FILING.format(
        effective=years[-1] + 2,
        years=years,
        premium={year: triangle.premium[year] for year in years},
        weights="    weights: premium\n" * weights,
    )
    (folder / "filing.yaml").write_text(text, "utf-8")
    try:
        return {each.name: each.found for each in check(folder).warnings}
    except InputError as error:
        return {"refused": error.problems[0].found}


def dropped_digit(rows: Rows, chance: random.Random) -> Rows:
    cells = [(y, n) for y, row in rows.items() for n, cell in enumerate(row) if str(cell)[1:]]
    year, age = chance.choice(cells)
    digits, row = list(str(rows[year][age])), [*rows[year]]
    del digits[chance.randrange(len(digits))]
    row[age] = int("".join(digits))
    return rows | {year: row}


def shifted_row(rows: Rows, chance: random.Random) -> Rows:
    year = chance.choice(list(rows)[1:-1])
    return rows | {year: chance.choice([[None, *rows[year]], rows[year][1:]])}


def increments(rows: Rows, chance: random.Random) -> Rows:
    return {
        year: [(now or 0) - (before or 0) for before, now in zip([0, *row], row, strict=False)]
        for year, row in rows.items()
    }


SLIPS: list[Callable[[Rows, random.Random], Rows]] = [dropped_digit, shifted_row, increments]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sample", default="clrd", choices=["clrd", "clrd2025"])
    parser.add_argument("--no-slips", action="store_true", help="only list the warnings")
    parser.add_argument("--no-weights", action="store_true", help="leave `weights` out")
    options = parser.parse_args()
    found, chance, weights = (
        list(triangles(options.sample)),
        random.Random(1),
        not options.no_weights,
    )
    kinds, caught, warned = Counter[str](), Counter[str](), set[str]()
    with tempfile.TemporaryDirectory() as scratch:
        for triangle in found:
            told = messages(triangle, Path(scratch), weights)
            for name, sentence in told.items():
                print(f"{triangle.group} {triangle.basis} [{name}] {sentence}")
                kinds[name.partition("/")[0]] += 1
                warned.add(triangle.group)
            for slip in [] if options.no_slips else SLIPS:
                spoiled = replace(triangle, rows=slip(triangle.rows, chance))
                is_caught = messages(spoiled, Path(scratch), weights).keys() - told.keys()
                caught[slip.__name__.replace("_", " ")] += bool(is_caught)
    groups = {triangle.group for triangle in found}
    print(f"\n{len(warned)} of {len(groups)} groups have a warning: {dict(kinds.most_common())}")
    for slip_name, count in caught.items():
        print(f"{slip_name}: caught in {count} of {len(found)} triangles")


if __name__ == "__main__":
    main()
