"""Makes filings/sample-group, an invented group of insurers with a whole rate manual.

Run it as `python -m tools.samples.group`. It draws on `random()` alone, whose numbers are the same
in every release of Python.
"""

import math
from collections.abc import Iterator
from pathlib import Path
from random import Random

from tools.samples.group_experience import experience_files
from tools.samples.market import csv_text, wobble

TEXT = Path(__file__).parent / "group_text"
HAZARD_GROUPS = "ABCDEFG"
LIMITS = (25, 50, 75, 100, 150, 200, 250, 300, 400, 500, 750, 1_000, 2_000, 5_000, 10_000)
DEDUCTIBLES = (500, 1_000, 1_500, 2_000, 2_500, 5_000)
CLERICAL = 8810
# The proposed loss costs of the classes that filing.yaml, or the book, says something of.
NAMED = {771: 0.312, 908: 96.4, 913: 251.7, 4771: 1.764, 5645: 4.918, 7016: 1.553, 7421: 0.487}
NAMED |= {8742: 0.146, CLERICAL: 0.074, 8832: 0.181}
NOT_IN_BOOK = (771, 908, 913, 7421)
BOOK_HEADS = (
    "policy,company,tier,class,payroll,experience_mod,schedule_mod,limits,waivers,drug_free,"
    "deductible,hazard_group"
)


def make_group(folder: Path, policies: int = 3_000) -> Path:
    costs = _loss_costs(94)
    files = {text.name: text.read_text("utf-8") for text in TEXT.iterdir()}
    files |= experience_files()
    files |= {
        "loss-costs.csv": _loss_cost_table(costs) + "9088,A,A,A,A,other\n",
        "excess-factors.csv": _excess_factors(1),
        "excess-factors-alae.csv": _excess_factors(1.13),
        "loss-elimination.csv": _loss_elimination(),
        "book.csv": csv_text(BOOK_HEADS, _book(list(costs), policies)),
    }
    return _written(folder / "sample-group", files)


def make_rate_pages(folder: Path, companies: int, classes: int) -> Path:
    """A first filing that has only loss costs, multipliers and rate pages."""
    keys = [f"c{number}" for number in range(1, companies + 1)]
    names = ", ".join(f"{key}: Example Insurance Company {key[1:]}" for key in keys)
    multipliers = ", ".join(f"{key}: {1.2 + n / 20:.3f}" for n, key in enumerate(keys))
    table = _loss_cost_table(_loss_costs(classes)).replace("current_loss_cost", "last_year")
    specification = f"""\
format: 1
filer: Example Insurance Group
state: State of Example
effective: 2027-01-01
exhibits:
  loss_costs:
    proposed: loss-costs.csv
    pad_codes: true
    classes: {{"0908": {{basis: per capita}}, "0913": {{basis: per capita}}}}
  loss_cost_multiplier:
    companies: {{{names}}}
    selected: {{{multipliers}}}
  rate_pages:
    rate_places: 3
    expense_constant: $200
    minimum_premium_multiple: 150
    maximum_minimum_premium: $1,250
    expected_loss_rates: loss-costs.csv
"""
    files = {"filing.yaml": specification, "loss-costs.csv": table}
    return _written(folder / f"rate-pages-{companies}", files)


def _written(filing: Path, files: dict[str, str]) -> Path:
    filing.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (filing / name).write_text(content, "utf-8", newline="\n")
    return filing


def _loss_costs(count: int) -> dict[int, float]:
    draw, costs = Random("group classes").random, dict(NAMED)
    while len(costs) < count:
        costs.setdefault(1_000 + int(draw() * 8_000), 0.25 * math.exp(1.6 * (draw() + draw())))
    return dict(sorted(costs.items()))


def _loss_cost_table(costs: dict[int, float]) -> str:
    """The current loss costs have two decimals, and the proposed ones three."""

    def row(code: int, cost: float) -> list[object]:
        current = cost * 1.03 * wobble(0.06, "change", code) * wobble(0.06, "again", code)
        expected = [f"{cost * 0.68:.3f}", f"{0.42 * wobble(0.25, 'primary', code):.2f}"]
        group = "contracting" if 5_000 <= code < 6_500 else "other"
        return [
            code,
            f"{current:.2f}",
            f"{cost:.3f}",
            *(["-"] * 2 if code == 771 else expected),
            group,
        ]

    heads = "class,current_loss_cost,loss_cost,elr,d_ratio,group"
    return csv_text(heads, (row(*each) for each in costs.items()))


def _excess_factors(load: float) -> str:
    def factor(limit: int, group: int) -> str:
        return f"{load * 0.7 * (1 + limit / (14 + 9 * group)) ** -0.66:.3f}"

    rows = ([1_000 * limit, *(factor(limit, g) for g in range(7))] for limit in LIMITS)
    return csv_text(",".join(["limit", *HAZARD_GROUPS]), rows)


def _loss_elimination() -> str:
    def ratio(deductible: int, group: int) -> str:
        return f"{0.07 * 0.8**group * (deductible / 1_000) ** 0.55:.1%}"

    rows = ([amount, *(ratio(amount, g) for g in range(7))] for amount in DEDUCTIBLES)
    return csv_text(",".join(["deductible", *HAZARD_GROUPS]), rows)


def _book(codes: list[int], policies: int) -> Iterator[list[object]]:
    """Most policies are small. The larger ones have modifications, options and an office staff."""
    draw = Random("group book").random
    written = [code for code in codes if code not in (CLERICAL, *NOT_IN_BOOK)]

    def one_of(*choices: object) -> object:
        return choices[int(draw() * len(choices))]

    for number in range(policies):
        payroll = 5_000 * math.exp(2.8 * (draw() + draw() + draw()))
        company = one_of("mutual", "mutual", "mutual", "casualty", "casualty", "indemnity")
        tier = one_of("preferred", "standard", "standard")
        options: list[object] = [
            "",
            "",
            one_of("", "", "500/500/500", "1000/1000/1000"),
            "",
            "",
            "",
        ]
        if payroll > 300_000:
            options[:2] = [f"{0.7 + 0.3 * (draw() + draw()):.2f}", f"{0.85 + draw() / 4:.2f}"]
            options[3:] = [one_of("", "", "", 1, 2), one_of("Y", "N"), one_of("", "", 1000, 5000)]
        classes = {one_of(*written): payroll}
        options.append(one_of(*HAZARD_GROUPS))
        if payroll > 150_000:
            classes[CLERICAL] = payroll * draw() / 4
        for code, amount in classes.items():
            policy = f"EG{7_200_001 + number}"
            yield [policy, company, tier, f"{code:04}", int(round(amount, -2)), *options]


if __name__ == "__main__":
    print(f"wrote {make_group(Path('filings'))}")
