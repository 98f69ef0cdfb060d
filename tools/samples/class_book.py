"""The invented state's classes, their experience and their rate selections."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from random import Random

from filing_builder import Figure
from tools.samples.market import csv_text, wobble

INJURIES = ("death", "permanent_total", "major", "minor", "temporary")
CATEGORIES = ("serious", "non_serious", "medical")
# Of each injury: its share of losses, and its average cost.
COSTS = ((0.02, 700e3), (0.05, 1900e3), (0.44, 420e3), (0.27, 62e3), (0.18, 21e3))
CATEGORY_SHARES = (0.51, 0.45, 0.04)
TRADES = {
    "manufacturing": (
        2.2,
        "Textile Paper Glass Brick Tool Wire Pump Toy Paint Furniture Battery Boat Candy Rope",
        "Mfg. Finishing Assembly Repair Packing Milling",
    ),
    "contracting": (
        4.0,
        "Roof Bridge Tunnel Fence Pipeline Masonry Quarry Road Dock Tower",
        "Construction Maintenance Demolition Surveying Inspection",
    ),
    "other": (
        1.1,
        "Grocery Hotel School Clinic Library Garage Laundry Theater Bakery Marina Museum "
        "Nursery Pharmacy Stable Studio Warehouse Cafe Gym",
        "Operations Services Delivery Sales Support Cleaning Supply Management",
    ),
}
AIRCRAFT = {"7413": "Air Carrier Crew", "7421": "Staff Transport Crew", "7424": "Other Flying Crew"}
LOSS_HEADS = ",".join(
    [f"cases_{injury}" for injury in INJURIES]
    + [
        head
        for basis in ("reported", "translated")
        for head in (
            *(
                f"{basis}_{part}_{injury}"
                for part in ("indemnity", "medical")
                for injury in INJURIES
            ),
            f"{basis}_medical_only",
        )
    ]
)


@dataclass
class Class:
    code: str
    name: str
    group: str
    payroll: float  # a year, in thousands
    pure_premium: float
    underlying: list[str]
    current_rate: str


def _class(code: str, name: str = "") -> Class:
    random = Random(code)
    group = "other" if name else list(TRADES)[(random.random() > 0.3) + (random.random() > 0.45)]
    level, subjects, work = TRADES[group]
    subject, doing = (
        words[int(random.random() * len(words))] for words in (subjects.split(), work.split())
    )
    pure_premium = level * math.exp(2 * (random.random() - 0.5))
    underlying = [pure_premium * share * wobble(0.25, code, share) for share in CATEGORY_SHARES]
    rate = (
        sum(underlying)
        * {"manufacturing": 1.5, "contracting": 1.47, "other": 1.33}[group]
        * wobble(0.1, code)
    )
    payroll = 1_500 * math.exp(5.5 * random.random()) / level
    return Class(
        code,
        name or f"{subject} {doing}",
        group,
        payroll,
        pure_premium,
        [f"{u:.3f}" for u in underlying],
        f"{rate:.2f}",
    )


def _poisson(random: Random, mean: float) -> int:
    count, time = 0, -math.log(1 - random.random())
    while time < mean:
        count, time = count + 1, time - math.log(1 - random.random())
    return count


def _experience(each: Class, year: int, filing_year: int) -> list[int]:
    """A year's claims are the same in both filings, and a year more developed in the second."""
    random = Random(f"{each.code} {year}")
    payroll = round(each.payroll * 1.03 ** (year - 2020) * wobble(0.08, each.code, year))
    expected = payroll * 10 * each.pure_premium
    cases = [_poisson(random, expected * share / cost) for share, cost in COSTS]
    amounts = [
        n * cost * (0.6 + 0.8 * random.random()) for n, (_, cost) in zip(cases, COSTS, strict=True)
    ]
    ultimate = [
        *(a * 0.42 for a in amounts),
        *(a * 0.58 for a in amounts),
        expected * 0.04 * (0.5 + random.random()),
    ]
    developed = 1 - 0.55 * 0.75 ** (filing_year - 3 - year)
    revised = wobble(0.03, each.code, year, filing_year)
    return [
        payroll,
        *cases,
        *(round(a * developed) for a in ultimate),
        *(round(a * revised) for a in ultimate),
    ]


class Classes:
    def __init__(self, count: int) -> None:
        step = max(6_600 // count, 1)
        self.classes = [_class(f"{300 + step * n:04}") for n in range(count - len(AIRCRAFT))]
        for (code, name), rate in zip(AIRCRAFT.items(), ("1.25", "1.50", "3.55"), strict=True):
            self.classes.append(replace(_class(code, name), current_rate=rate))
        self.outside_rates = {"0175": "0.62", "0176": "0.30", "0185": "3.10", "9108": "95.00"}

    def take_proposed(self, figures: Mapping[str, Figure]) -> None:
        for each in self.classes:
            each.current_rate = figures[f"class_rates.proposed_rate.{each.code}"].printed
            each.underlying = [
                figures[f"class_book.{each.code}.proposed.{c}"].printed for c in CATEGORIES
            ]
        for code in self.outside_rates:
            self.outside_rates[code] = figures[f"class_rates.proposed_rate.{code}"].printed
        self.classes[-len(AIRCRAFT) - 1] = _class(
            "8810", "Data Center Operations"
        )  # One class goes and another comes.

    def tables(self, year: int) -> dict[str, str]:
        years = range(year - 7, year - 2)
        others = [each.code for each in self.classes if each.group == "other"]
        first, second = others[:2], others[2:4]
        listed: list[tuple[str, ...]] = [
            (c.code, c.name, c.group, c.current_rate, *c.underlying) for c in self.classes
        ]
        for codes, name in (
            (first, "Combined Trades"),
            (second, "Combined Services"),
            (list(AIRCRAFT), "Aircraft"),
        ):
            listed.append((" + ".join(codes), name, "other", "", "", "", ""))
        disease = (
            (c.code, *(amount // 10 for amount in _experience(c, years[0], year)[1:]))
            for c in self.classes[::40]
        )
        return {
            "classes.csv": csv_text(
                "class,name,group,current_rate," + ",".join(f"underlying_{c}" for c in CATEGORIES),
                listed,
            ),
            "experience.csv": csv_text(
                f"class,year,payroll_thousands,{LOSS_HEADS}",
                ((c.code, y, *_experience(c, y, year)) for c in self.classes for y in years),
            ),
            "occupational_disease.csv": csv_text(f"class,{LOSS_HEADS}", disease),
            "rate_selections.csv": self._selections(first, second),
        }

    def _selections(self, combined: list[str], changed_together: list[str]) -> str:
        free = [
            each.code for each in self.classes if each.code not in (*combined, *changed_together)
        ]
        rates, loads, pooled = self.outside_rates, "Loads and Associated Classes", "Small Classes"
        rows = [
            (
                "0175",
                "share",
                free[0],
                "20%",
                "",
                loads,
                "Supplemental load",
                "Disease Load A",
                rates["0175"],
            ),
            (
                "0176",
                "share",
                "0175",
                "50%",
                "",
                loads,
                "Supplemental load",
                "Disease Load B",
                rates["0176"],
            ),
            ("0185", "associated", free[1], "", "", loads, "", "Temporary Staffing", rates["0185"]),
            *((code, "combined", "", "", "", pooled, "", "", "") for code in combined),
            *(
                (code, "combined_change", "", "", "", pooled, "", "", "")
                for code in changed_together
            ),
            (free[2], "group_change", "", "", "", pooled, "", "", ""),
            *(
                (code, "aircraft", "", "", "", "Aircraft Classifications", "", "", "")
                for code in AIRCRAFT
            ),
            (
                "9108",
                "stated",
                "",
                "",
                "100.00",
                "Other Classifications",
                "Seat charge",
                "Aircraft Seat Charge",
                rates["9108"],
            ),
            ("9985", "a_rated", "", "", "", "Other Classifications", "", "Atomic Energy", ""),
        ]
        return csv_text("class,rule,of,share,rate,section,basis,name,current_rate", rows)
