"""An invented class book, worked from its tables to its rates in exact fractions."""

import math
import random
import re
from decimal import Decimal
from fractions import Fraction
from itertools import product
from statistics import median

import pytest

import filing_builder
from filing_builder.compiler.filing import load
from tests.arithmetic.hand_sheet import HandSheet, exact, to_places

GROUPS = "industry_groups:\n  mill: {name: Mills}\n  site: {name: Sites}\n"
BOOK = """
multipliers:
  test_correction: {mill: 0.9873, site: 1.0219}
  off_balance: {mill: 1.0411, site: 1.0937}
  permissible_loss_ratio: 0.7129
  benefit_change_date: 2030-07-01
  benefit_change: 1.0083
  rate_test_correction: {mill: 0.9712, site: 1.0147}
ibnr:
  factors:
    2026: {serious: 0.1137, non_serious: -0.0419, medical: 0.0071}
    2027: {serious: 0.3253, non_serious: -0.9977, medical: 0.0313}
credibility:
  serious_multiple: 17
  non_serious_multiple: 50
  medical_share: 12%
  exponent: 0.6667
table_v: {}
class_rates: {}
class_book:
  classes: classes.csv
  experience: experience.csv
  occupational_disease: disease.csv
  test_factor: 0.9851
  on_level_factor: 1.0317
  current_date: 2029-01-01
"""
CLASSES = """\
class,name,group,current_rate,underlying_serious,underlying_non_serious,underlying_medical
100,Flour,mill,2.37,0.811,0.623,0.097
200,Paper,mill,0.834,0.293,0.211,0.041
300,Roofing,site,9.41,3.107,2.903,0.259
400,Paving,site,0,1.571,1.013,0.113
100 + 200,Mills,mill,,,,
"""
OWN_ROWS = ("100", "200", "300", "400")
MEMBERS = {code: [code] for code in OWN_ROWS} | {"100_200": ["100", "200"]}
IN_GROUP = {"mill": ["100", "200"], "site": ["300", "400"], "all": OWN_ROWS}
YEARS = ("2026", "2027")
KINDS = {"serious": ("death", "permanent_total", "major"), "non_serious": ("minor", "temporary")}
INJURIES = (*KINDS["serious"], *KINDS["non_serious"])
CATEGORIES = (*KINDS, "medical")
IBNR = {"2026": ("0.1137", "-0.0419", "0.0071"), "2027": ("0.3253", "-0.9977", "0.0313")}


def claims(draw, most):
    row = {f"cases_{injury}": draw.randint(1, 4) for injury in INJURIES}
    for basis in ("reported", "translated"):
        parts = [f"{part}_{injury}" for part in ("indemnity", "medical") for injury in INJURIES]
        row |= {f"{basis}_{p}": draw.randint(1, most) for p in (*parts, "medical_only")}
    return row


@pytest.fixture
def book(filing):
    draw = random.Random(1)
    rows = [
        {"class": code, "year": year, "payroll_thousands": draw.randint(1_000, 10_000)}
        | claims(draw, 20_000)
        for code, year in product(OWN_ROWS, YEARS)
    ]
    folder = filing(BOOK, GROUPS).write("classes.csv", CLASSES).write_rows("experience.csv", rows)
    return folder.write_rows("disease.csv", [{"class": "100"} | claims(draw, 90)])


class Worked(HandSheet):
    def __init__(self, folder):
        super().__init__()
        self.experience = folder.rows("experience.csv")
        self.given = {row["class"]: row for row in folder.rows("classes.csv")}
        for group, factors in {
            "mill": ("0.9873", "1.0411", "1.0083", "0.9712"),
            "site": ("1.0219", "1.0937", "1.0083", "1.0147"),
        }.items():
            expense = self.rounded(f"multipliers.expense_provision.{group}", 1 / exact(0.7129), 4)
            composite = expense * math.prod(map(exact, factors))
            self.rounded(f"multipliers.composite.{group}", composite, 4)
        for code in MEMBERS:
            self.upper_half(code)
        for group in IN_GROUP:
            self.table_v(group)
        self.credibility()
        for code in MEMBERS:
            self.lower_half(code)

    def added(self, head, codes, years=YEARS):
        rows = (row for row in self.experience if row["class"] in codes and row["year"] in years)
        return sum(exact(row[head]) for row in rows)

    def upper_half(self, code):
        page, members = f"class_book.{code}", MEMBERS[code]
        for ending in (*YEARS, "total"):

            def cell(head, ending=ending):
                return self.added(head, members, YEARS if ending == "total" else [ending])

            def losses(basis, cell=cell):
                return sum(cell(head) for head in self.experience[0] if head.startswith(basis))

            payroll, cases = cell("payroll_thousands"), losses("cases")
            if len(members) > 1 or ending == "total":
                self.carried(f"{page}.payroll.{ending}", payroll, 0)
            reported = self.rounded(f"{page}.reported_losses.{ending}", losses("reported"), 0)
            self.rounded(f"{page}.translated_losses.{ending}", losses("translated"), 0)
            self.rounded(f"{page}.reported_pure_premium.{ending}", reported / payroll / 10, 3)
            with_indemnity = reported - cell("reported_medical_only")
            self.rounded(f"{page}.severity.{ending}", with_indemnity / cases, 0)
            self.rounded(f"{page}.frequency.{ending}", cases / (payroll / 1000), 3)

        payroll = self[f"{page}.payroll.total"]

        def present(head, name, places):
            if code in self.given:
                return exact(self.given[code][head])
            weighted = sum(
                exact(self.given[each][head]) * self[f"class_book.{each}.payroll.total"]
                for each in members
            )
            return self.rounded(f"{page}.{name}", weighted / payroll, places)

        present("current_rate", "current_rate", 2)
        for n, category in enumerate(CATEGORIES):
            underlying = present(f"underlying_{category}", f"underlying.{category}", 3)
            self.carried(f"{page}.underlying.{category}", underlying, 3)
            self.rounded(f"{page}.expected_losses.{category}", underlying * payroll * 10, 0)
            ibnr = sum(
                self.carried(
                    f"{page}.ibnr_by_year.{year}.{category}",
                    underlying
                    * self.added("payroll_thousands", members, [year])
                    * 10
                    * exact(IBNR[year][n]),
                    0,
                )
                for year in YEARS
            )
            ibnr = self.rounded(f"{page}.ibnr.{category}", ibnr, 0)
            translated = sum(self.added(head, members) for head in heads_of(category))
            self.rounded(f"{page}.losses.{category}", max(translated + ibnr, 0), 0)

    def table_v(self, group):
        codes = IN_GROUP[group]
        for section, page in product("abc", ("total", "medical")):
            name, rows = f"table_v.{group}.{page}.{section}", []
            for year in YEARS:
                cells = self.table_v_row(codes, year, section, page)
                rows.append({})
                for (column, ending), value in cells.items():
                    rows[-1][column, ending] = self.rounded(
                        f"{name}.{column}.{year}{ending}", value, 0
                    )
                pure_premium = rows[-1]["losses", ""] / rows[-1]["payroll", ""] / 10
                self.rounded(f"{name}.pure_premium.{year}", pure_premium, 3)
            totals = {key: sum(row[key] for row in rows) for key in rows[0]}
            dollars = 1000 * totals["payroll", ""]
            self.rounded(f"{name}.pure_premium.total", 100 * totals["losses", ""] / dollars, 3)
            for (column, ending), value in totals.items():
                self.rounded(f"{name}.{column}.total{ending}", value, 0)
                if column.endswith("amount"):
                    self.rounded(
                        f"{name}.{column}.pure_premium{ending}", value * 10**4 / dollars, 3
                    )

    def table_v_row(self, codes, year, section, page):
        """Section C scales each group's category by its IBNR, and to no less than zero."""

        def amount(head, category):
            found = 0
            for own in (IN_GROUP[group] for group in ("mill", "site")):
                before = sum(self.added(each, own, [year]) for each in heads_of(category))
                ibnr = sum(self[f"class_book.{c}.ibnr_by_year.{year}.{category}"] for c in own)
                scale = max(before + ibnr, 0) / before if section == "c" else 1
                found += scale * self.added(head, set(own) & set(codes), [year])
            return found

        basis = "reported" if section == "a" else "translated"
        kind_of = {injury: kind for kind, injuries in KINDS.items() for injury in injuries}
        cases, indemnity, medical = (
            {injury: amount(f"{part}_{injury}", kind) for injury, kind in kind_of.items()}
            for part in ("cases", f"{basis}_indemnity", f"{basis}_medical")
        )
        rest = amount(f"{basis}_medical_only", "medical")
        split, rest = (
            (indemnity, rest + sum(medical.values())) if page == "total" else (medical, rest)
        )
        return {
            ("payroll", ""): self.added("payroll_thousands", codes, [year]),
            ("losses", ""): sum(split.values()) + rest,
            ("medical_amount", ""): rest / 100,
            **{("cases", f".{injury}"): cases[injury] for injury in INJURIES},
            **{("amount", f".{injury}"): split[injury] / 100 for injury in INJURIES},
        }

    def credibility(self):
        hundreds = 10 * sum(self[f"class_book.{code}.payroll.total"] for code in OWN_ROWS)
        self.rounded("credibility.payroll_hundreds", hundreds, 0)
        for (kind, injuries), multiple in zip(KINDS.items(), (17, 50), strict=True):
            cases = sum(self[f"table_v.all.total.b.cases.total.{each}"] for each in injuries)
            amount = 100 * sum(
                self[f"table_v.all.{page}.b.amount.total.{each}"]
                for page, each in product(("total", "medical"), injuries)
            )
            cost = self.rounded(f"credibility.average_cost.{kind}", amount / cases, 0)
            self.rounded(f"credibility.standard.{kind}", multiple * cost, 0)
        share = self.carried("credibility.medical_share", exact("12%"), 2)
        self.rounded(
            "credibility.standard.medical", share * self["credibility.standard.non_serious"], 0
        )
        for category in CATEGORIES:
            expected = sum(self[f"class_book.{c}.expected_losses.{category}"] for c in OWN_ROWS)
            self.rounded(f"credibility.conversion.{category}", hundreds / expected, 4)
        for n in range(101):
            self.carried(f"credibility.level.z{n:03}", Fraction(n, 100), 2)
            part = Fraction(((n - Decimal("0.5")) / 100) ** (1 / Decimal("0.6667"))) if n else 0
            needed = {k: math.ceil(part * self[f"credibility.standard.{k}"]) for k in KINDS}
            for category, losses in (needed | {"medical": share * needed["non_serious"]}).items():
                losses = self.rounded(
                    f"credibility.expected_threshold.{category}.z{n:03}", losses, 0
                )
                payroll = losses * self[f"credibility.conversion.{category}"]
                self.rounded(f"credibility.payroll_threshold.{category}.z{n:03}", payroll, 0)

    def lower_half(self, code):
        page = f"class_book.{code}"
        hundreds, parts = 10 * self[f"{page}.payroll.total"], []
        for category in CATEGORIES:

            def line(name, value, places=3, category=category):
                return self.rounded(f"{page}.{name}.{category}", value, places)

            reached = max(
                n
                for n in range(101)
                if self[f"credibility.payroll_threshold.{category}.z{n:03}"] <= hundreds
            )
            z = line("credibility", Fraction(reached, 100), 2)
            pre_test = line("pre_test", self[f"{page}.losses.{category}"] / hundreds)
            post_test = line("post_test", pre_test * exact(0.9851))
            on_level = line("on_level", self[f"{page}.underlying.{category}"] * exact(1.0317))
            parts.append(
                (post_test, on_level, line("derived", on_level + z * (post_test - on_level)))
            )
        totals = [sum(each) for each in zip(*parts, strict=True)]
        proposed = self.rounded(f"{page}.proposed.total", median(totals), 3)
        for category, (*_, derived) in zip(CATEGORIES, parts, strict=True):
            self.rounded(f"{page}.proposed.{category}", proposed * derived / totals[2], 3)
        multiplier = self[f"multipliers.composite.{self.given[MEMBERS[code][0]]['group']}"]
        indicated = self.rounded(f"{page}.indicated_rate", proposed * multiplier, 3)
        self.rounded(f"{page}.adjusted_rate", indicated, 2)


def heads_of(category):
    if category == "medical":
        return ["translated_medical_only"]
    return [f"translated_{p}_{i}" for p, i in product(("indemnity", "medical"), KINDS[category])]


def test_every_line_from_experience_to_the_rates(book):
    Worked(book).assert_is(book)


def test_a_summed_class_has_its_members_disease(book):
    [given], values = book.rows("disease.csv"), book.values()
    amount = float(given["reported_medical_only"])
    assert values["class_book.100_200.reported.medical_only.od"] == amount
    assert values["class_book.200.reported.medical_only.od"] == 0


def test_with_no_table_of_disease_there_is_none(book):
    values = book.edit("    occupational_disease: disease.csv\n", "").values()
    assert values["class_book.100.reported_losses.od"] == values["class_book.100.all_cases.od"] == 0


def test_ibnr_that_is_given_is_split_by_payroll(book):
    amounts = {"ibnr_serious": "1000", "ibnr_non_serious": "-300", "ibnr_medical": "7"}
    rows = [
        row | (dict.fromkeys(amounts, "") if "+" in row["class"] else amounts)
        for row in book.rows("classes.csv")
    ]
    book.write_rows("classes.csv", rows)
    for code, (year, payroll) in product(("100", "200"), {"2026": "100", "2027": "300"}.items()):
        book.change("experience.csv", {"class": code, "year": year}, payroll_thousands=payroll)
    values = book.values()
    assert values["class_book.100.ibnr_by_year.2026.serious"] == 250
    assert values["class_book.100.ibnr_by_year.2027.medical"] == 5.25
    assert values["class_book.100_200.ibnr_by_year.2027.non_serious"] == -450


def test_credibility_from_typed_costs_and_payroll(book):
    typed = """selected_cost: {serious: 40000, non_serious: 3000}
    payroll_hundreds: 900000
    expected_losses: {serious: 700000, non_serious: 450000, medical: 80000}
    exponent: 0.5"""
    values = book.edit("exponent: 0.6667", typed).values()
    assert [values[f"credibility.standard.{c}"] for c in CATEGORIES] == [680_000, 150_000, 18_000]
    assert [values[f"credibility.conversion.{c}"] for c in CATEGORIES] == [1.2857, 2, 11.25]
    # 150,000 x 0.305 ^ 2 is 13,953.75, and 12% of 13,954 is 1,674.48.
    assert values["credibility.payroll_threshold.non_serious.z031"] == 2 * 13_954
    assert values["credibility.payroll_threshold.medical.z031"] == 18_833


@pytest.mark.parametrize(("payroll", "credibility"), [("6976", 0.30), ("6977", 0.31)])
def test_a_class_that_just_reaches_a_credibility_has_it(payroll, credibility, book):
    settings = {
        "credibility.payroll_threshold.serious.z030": "60000",
        "credibility.payroll_threshold.serious.z031": "69770",
        "credibility.standard.serious": "90000000",
        "class_book.300.payroll.total": payroll,
    }
    assert book.values(settings=settings)["class_book.300.credibility.serious"] == credibility


def with_rates(**rates):
    return {f"class_book.{code[1:]}.rounded_rate": rate for code, rate in rates.items()}


def test_a_limit_is_rounded_inward_and_spares_a_class_with_no_rate(book):
    book.append("    largest_increase: 15%\n    largest_decrease: 12%\n")
    values = book.values(settings=with_rates(c100="5", c200="5", c300="1", c400="5"))
    # 2.37 x 1.15 is 2.7255, 0.834 x 1.15 is 0.9591, and 9.41 x 0.88 is 8.2808.
    assert [values[f"class_book.{c}.adjusted_rate"] for c in OWN_ROWS] == [2.72, 0.95, 8.29, 5]
    assert [values[f"class_book.{c}.change"] for c in OWN_ROWS] == [0.1477, 0.1391, -0.119, 0]


def test_a_selected_multiplier_is_used_in_full(book):
    settings = {"multipliers.composite.site": "1.23454", "class_book.300.proposed.total": "50"}
    assert book.values(settings=settings)["class_book.300.indicated_rate"] == 61.727


def test_each_groups_change(book):
    rates = {"100": "2.11", "200": "0.677", "300": "9.07", "400": "4.00"}
    settings = {f"class_book.{code}.adjusted_rate": rate for code, rate in rates.items()}
    settings["class_book.100.payroll.total"] = "1234.5"
    current = {"100": "2.37", "200": "0.834", "300": "9.41"}
    worked, sheet = Worked(book), HandSheet()
    for code, was in current.items():
        payroll = exact(1234.5) if code == "100" else worked[f"class_book.{code}.payroll.total"]
        sheet.carried(f"class_rates.class_premium.current.{code}", payroll * 10 * exact(was), 0)
        premium = payroll * 10 * exact(rates[code])
        sheet.carried(f"class_rates.class_premium.proposed.{code}", premium, 0)
        sheet.rounded(f"class_rates.change.{code}", exact(rates[code]) / exact(was) - 1, 4)
    for side in ("current", "proposed"):
        sheet.carried(f"class_rates.class_premium.{side}.400", 0, 0)
        name = f"class_rates.{side}_premium"
        for group in ("mill", "site"):
            premiums = (sheet[f"class_rates.class_premium.{side}.{c}"] for c in IN_GROUP[group])
            sheet.rounded(f"{name}.{group}", sum(premiums), 0)
        sheet.rounded(f"{name}.total", sheet[f"{name}.mill"] + sheet[f"{name}.site"], 0)
    for row in ("mill", "site", "total"):
        old, new = (sheet[f"class_rates.{side}_premium.{row}"] for side in ("current", "proposed"))
        sheet.carried(f"class_rates.group_change.{row}", new / old, 4)
        sheet.rounded(f"class_rates.group_change_percent.{row}", new / old - 1, 4)
    sheet.assert_is(book, settings=settings)


def test_with_no_current_rates_there_is_no_change(book):
    values = book.change("classes.csv", {}, current_rate="0").values()
    assert [values[f"class_rates.group_change_percent.{row}"] for row in ("mill", "total")] == [
        0,
        0,
    ]


def test_a_band_of_change_includes_its_lower_end(book):
    changes = dict(zip(OWN_ROWS, ("-25.01%", "-25%", "24.99%", "25%"), strict=True))
    values = book.values(settings={f"class_rates.change.{c}": to for c, to in changes.items()})
    start = "class_rates.classes."
    counts = {n.removeprefix(start): values[n] for n in values.figures if n.startswith(start)}
    assert len(counts) == 12
    assert {band: count for band, count in counts.items() if count} == dict.fromkeys(
        ("lowest", "from_down_25", "from_up_20", "highest"), 1
    )


TYPED_CORRECTION = "rate_test_correction: {mill: 0.9712, site: 1.0147}"


def test_the_correction_that_meets_a_target(book):
    """With one class in a group, the target of 1.1 asks for a rate of 1.1 x 9.41, or 10.351."""
    book.edit(TYPED_CORRECTION, "target_change: {mill: 1.2, site: 1.1}")
    figures = filing_builder.check(
        book.append("    rate_places: 3\n    largest_increase: 30%\n")
    ).figures
    assert figures["class_book.300.adjusted_rate"].value == pytest.approx(10.351, abs=0.0011)
    solved = figures["multipliers.solved_correction.site"]
    assert len(solved.printed.partition(".")[2]) == 6
    assert solved.value != round(solved.value, 6)
    old, new = (figures[f"class_rates.{s}_premium.mill"].value for s in ("current", "proposed"))
    assert figures["multipliers.achieved_change.mill"].value == new / old
    assert figures["multipliers.gap.mill"].value == new / old - 1.2


def test_the_range_in_which_a_correction_is_sought(book):
    said = book.edit(TYPED_CORRECTION, "target_change: 9").problems()
    assert "from 0.2500 to 4.0000 meets the target" in said


@pytest.mark.parametrize(
    ("name", "likely", "unlikely"),
    [
        ("class_book.current_date", "2024-01-02", "2023-12-30"),
        ("class_book.current_date", "2029-12-31", "2030-01-01"),
        ("multipliers.benefit_change_date", "2027-01-02", "2026-12-30"),
        ("multipliers.benefit_change_date", "2032-12-30", "2033-01-02"),
    ],
)
def test_a_date_far_from_the_effective_date(name, likely, unlikely, book):
    for day in (likely, unlikely):
        warnings = filing_builder.check(book, settings={name: day}).warnings
        assert (f"unlikely-date/{name}" in [each.name for each in warnings]) == (day == unlikely)


SELECTIONS = """
  aircraft:
    classes:
      100: {relativity: 0.70, share: 0.825}
      200: {relativity: 1.65}
  claim_limits:
    average_cost: 123457
    claim_multiple: 2
    accident_multiple: 3
    relativities: {A: 0.763}
  rate_selections:
    group_change: {mill: 1.0312, site: 0.9377}
    rules:
      100: {rule: aircraft}
      200: {rule: combined_change}
      300: {rule: group_change}
      500: {rule: share, of: 300, share: 35%, name: Dust}
      600: {rule: associated, of: 400, name: Yard}
"""


def test_aircraft_limits_and_selections(book):
    worked, sheet = Worked(book), HandSheet()
    index = worked["class_book.100_200.adjusted_rate"]
    payroll = {code: worked[f"class_book.{code}.payroll.total"] for code in ("100", "200")}
    indicated = {
        code: sheet.rounded(f"aircraft.indicated_rate.{code}", index * part, 2)
        for code, part in {"100": exact(0.7) * exact(0.825), "200": exact(1.65)}.items()
    }
    average = sum(payroll[code] * indicated[code] for code in payroll) / sum(payroll.values())
    average = sheet.rounded("aircraft.indicated_rate.average", average, 2)
    sheet.carried("aircraft.share.100", exact(0.825), 3)
    sheet.rounded("rate_selections.rate.100", indicated["100"] * index / average, 2)
    change = to_places(index / worked["class_book.100_200.current_rate"], 4)
    sheet.rounded("rate_selections.rate.200", exact(0.834) * change, 2)
    roofing = sheet.rounded("rate_selections.rate.300", exact(9.41) * exact(0.9377), 2)
    sheet.rounded("rate_selections.rate.500", roofing * exact("35%"), 2)
    sheet.rounded("rate_selections.rate.600", worked["class_book.400.adjusted_rate"], 2)
    claim = sheet.rounded("claim_limits.per_claim.a", 123457 * 2 * exact(0.763), 0)
    sheet.rounded("claim_limits.per_accident.a", 3 * claim, 0)
    sheet.assert_is(book.append(SELECTIONS))


def test_a_long_table_of_rates_lists_each_class_once(book):
    rules = [{"class": code, "rule": "a_rated", "name": "Other"} for code in range(500, 550)]
    book.write_rows("rules.csv", rules).append("  rate_selections: {rules: rules.csv}\n")
    [exhibit] = (each for each in load(book).exhibits if each.name == "class_rates")
    pages = [page.context["entries"] for page in exhibit.pages[1:]]
    assert [len(page) for page in pages] == [52, 2]
    listed = [entry["code"] for page in pages for entry in page]
    assert listed == [*OWN_ROWS, *map(str, range(500, 550))]


def test_nothing_is_built_on_a_book_with_a_class_in_an_unknown_group(book):
    book.append(SELECTIONS).edit("1.65", "65")
    said = book.change("classes.csv", {"class": "300"}, group="sight").problems()
    assert said.startswith("classes.csv:4")
    assert "\n" not in said


def test_a_class_must_be_in_just_one_combined_class_to_take_its_rate(book):
    book.append("  rate_selections: {rules: {300: {rule: combined}}}\n")
    assert "no combined class with 300 in it" in book.problems()
    assert "no combined class 400." in book.edit("combined}", "combined, of: 400}").problems()
    book.edit(", of: 400", "").append(
        "100 + 300,One,site,,,,\n300 + 400,Other,site,,,,\n", "classes.csv"
    )
    assert "Class 300 is in several combined classes" in book.problems()


LINKS = {
    "multipliers": (),
    "ibnr": (),
    "credibility": ("table_v", "class_book"),
    "table_v": ("class_book",),
    "class_rates": ("class_book", "rate_selections"),
    "class_book": ("multipliers", "credibility", "ibnr"),
    "aircraft": ("class_book",),
    "rate_selections": ("class_book", "aircraft"),
}


def test_two_books_each_use_the_exhibits_that_they_name(book):
    top, _, ours = book.append(SELECTIONS).text().replace(" {}", "").partition("exhibits:\n")
    theirs = ours
    for old, new in {"0.7129": "0.65", "0.1137": "0.9", "experience.csv": "more.csv"}.items():
        theirs = theirs.replace(old, new)
    book.write("more.csv", book.text("experience.csv"))
    book.change("more.csv", {"class": "100"}, payroll_thousands="20000", cases_major="30")

    def named(exhibits, start):
        for kind, links in LINKS.items():
            keys = "".join(f"    {link}: {start}{link}\n" for link in links)
            head = f"  {start}{kind}:\n    kind: {kind}\n{keys}"
            exhibits = re.sub(f"(?m)^  {kind}:\n", head, exhibits)
        return exhibits

    def figures(exhibits):
        return book.write("filing.yaml", f"{top}exhibits:\n{exhibits}").values()

    ours, theirs = (
        named(ours, "our_"),
        named(theirs.replace("claim_limits:", "limits:\n    kind: claim_limits"), "their_"),
    )
    together = figures(ours + theirs)
    for start, alone in {"our_": figures(ours), "their_": figures(theirs)}.items():
        for name in ("credibility.standard.serious", "class_rates.group_change.total"):
            assert together[start + name] == alone[start + name]
            assert together[f"our_{name}"] != together[f"their_{name}"]
