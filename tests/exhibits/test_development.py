"""Expected factors are worked by hand in the comments, or come from the chainladder package."""

from pathlib import Path

import openpyxl
import pdfplumber
import pytest

import filing_builder
from tests.support import page_text

PAID = "paid: {kind: development, triangle: paid.csv}"
WIDE = """Accident Year,12,24,36,48
2021,1000,1500,1800,1890
2022,1200,1920,2208,
2023,1100,1540,,
2024,1300,,,
"""
CELLS = [
    (int(year), 12 * number, int(amount))
    for year, *amounts in (row.split(",") for row in WIDE.splitlines()[1:])
    for number, amount in enumerate(amounts, 1)
    if amount
]
LINKS = (4960 / 3300, 4008 / 3420, 1890 / 1800)
ULTIMATES = [1890, 2208 * 1.05, 1540 * LINKS[1] * 1.05, 1300 * LINKS[0] * LINKS[1] * 1.05]
INCREMENTS = "Year,12,24,36,48\n2021,1000,500,300,90\n2022,1200,720,288\n2023,1100,440\n2024,1300\n"
RATIOS = "Year,12-24,24-36,36-48\n2021,1.500,1.200,1.050\n2022,1.600,1.150,\n2023,1.400,,\n"
PAIRS = """Policy Year,Valuation,Earlier,Later
2021,2023,900,1080
2021,2024,1000,1050
2022,2023,500,800
2022,2024,1000,1100
2023,2024,1000,1400
"""


def long(heads, row):
    return "\n".join([heads, *(row(*cell) for cell in CELLS)])


FORMS = {
    "wide": (WIDE, ""),
    "newest first": ("\n".join([WIDE.split("\n")[0], *WIDE.splitlines()[:0:-1]]), ""),
    "zeros in the empty half": (WIDE.replace(",,,", ",0,0,0").replace(",,", ",0,0"), ""),
    "dashes in the empty half": (WIDE.replace(",,,", ",-,-,-").replace(",\n", ",-\n"), ""),
    "a title and summaries": (
        f"Paid Losses\n\n{WIDE}Total,4600,4960,4008,1890\nSource: ours\n",
        "",
    ),
    "ages with words": (WIDE.replace("12,24,36,48", "12 mos,24 Months,Age 36,@48", 1), ""),
    "reports": (WIDE.replace("12,24,36,48", "1st,2nd,3rd,4th", 1), ""),
    "reports in words": (WIDE.replace("12,24,36,48", "First,Second,Third,Fourth Report", 1), ""),
    "by valuation quarter": (
        long("Loss Year,Evaluation,Paid", lambda y, a, v: f"{y},{y + a // 12 - 1}Q4,{v}"),
        "",
    ),
    "by valuation month": (
        long("AY,Valuation,Paid", lambda y, a, v: f"{y},{y + a // 12 - 1}12,{v}"),
        "",
    ),
    "a database's heads": (long("acc_yr,dev_mo,paid_amt", lambda y, a, v: f"{y},{a},{v}"), ""),
    "semicolons": (WIDE.replace(",", ";").replace("1890", "1.890,00"), ""),
    "incremental": (INCREMENTS, ", values: incremental"),
    "by valuation year": (
        "Year,2021,2022,2023,2024\n2021,1000,1500,1800,1890\n2022,,1200,1920,2208\n"
        "2023,,,1100,1540\n2024,,,,1300\n",
        "",
    ),
    "years across": (
        "Age,2021,2022,2023,2024\n12,1000,1200,1100,1300\n24,1500,1920,1540\n36,1800,2208\n48,1890",
        "",
    ),
    "long by age": (long("year,age,paid", lambda y, a, v: f"{y},{a},{v}"), ""),
    "long by lag": (
        long("AccidentYear,DevelopmentLag,Paid", lambda y, a, v: f"{y},{a // 12},{v}"),
        "",
    ),
    "long by date": (
        long("AY,Valuation Date,Paid", lambda y, a, v: f"{y},12/31/{y + a // 12 - 1},{v}"),
        "",
    ),
    "long by calendar year": (
        long(
            "Accident Year,Calendar Year,Paid,Reported",
            lambda y, a, v: f"{y},{y + a // 12 - 1},{v},7",
        ),
        ", column: Paid",
    ),
    "one company, less bulk": (
        long("Co,Year,Age,Loss,Bulk", lambda y, a, v: f"A,{y},{a},{v + a},{a}\nB,{y},{a},{a},0"),
        ", column: Loss, less: Bulk, where: {Co: A}",
    ),
}


@pytest.fixture
def paid(filing):
    def made(triangle=WIDE, keys=""):
        return filing(f"{PAID[:-1]}{keys}}}").write("paid.csv", triangle)

    return made


def ultimates(folder, years=range(2021, 2025)):
    values = folder.values()
    return [values[f"paid.ultimate.{year}"] for year in years]


def warned(folder):
    return [warning.name.partition("/")[0] for warning in filing_builder.check(folder).warnings]


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_ultimates(form, paid):
    folder = paid(*FORMS[form])
    assert ultimates(folder) == pytest.approx(ULTIMATES)
    assert warned(folder) == []


def test_a_workbook_is_read(filing):
    folder, book = filing(PAID.replace("csv", "xlsx")), openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet("Paid")
    for row in WIDE.splitlines():
        sheet.append([int(cell) if cell.isdigit() else cell or None for cell in row.split(",")])
    book.save(folder.path / "paid.xlsx")
    assert ultimates(folder) == pytest.approx(ULTIMATES)


def test_link_ratios_are_averaged_simply_and_applied_to_the_latest_amounts(paid):
    folder = paid(RATIOS, ", latest: {2022: 2208, 2023: 1540, 2024: 1300}")
    expected = [2208 * 1.05, 1540 * 1.175 * 1.05, 1300 * 1.5 * 1.175 * 1.05]
    assert ultimates(folder, range(2022, 2025)) == pytest.approx(expected)


def test_a_link_of_matched_pairs_is_taken_within_its_pair(paid):
    values = paid(PAIRS).values()
    assert values["paid.link.2022.24"] == pytest.approx(1.1)  # and not 1100 / 800
    assert values["paid.selected.24"] == pytest.approx(2180 / 1900)
    assert values["paid.ultimate.2023"] == pytest.approx(1400 * 2180 / 1900 * 1.05)


@pytest.mark.parametrize(
    ("keys", "first_link"),
    [
        ("select: simple", 1.5),
        ("select: simple latest 1", 1.4),
        ("select: weighted latest 2", 3460 / 2300),
        ("select: excluding high and low", 1.5),
        ("select: excluding high and low latest 2", 1.5),  # Two links are simply averaged.
        ("exclude: [{year: 2022, age: 12}]", 3040 / 2100),
        ("select_by_age: {12-24: 1.55}", 1.55),
        ("select_by_age: {12: simple latest 1}", 1.4),
        ("rounding: factors", 1.503),
    ],
)
def test_the_selected_link(keys, first_link, paid):
    assert paid(keys=f", {keys}").values()["paid.selected.12"] == pytest.approx(first_link)


def test_a_tail_and_the_rounded_product(paid):
    values = paid(keys=", tail: 1.02, rounding: factors").values()
    assert values["paid.cumulative.12"] == 1.887  # 1.503 * 1.172 * 1.050 * 1.02 = 1.88658
    assert values["paid.ultimate.2021"] == pytest.approx(1890 * 1.02)


def test_a_blend(filing):
    folder = filing(f"""
        {PAID}
        longer: {{kind: development, triangle: paid.csv, tail: 1.1}}
        both: {{kind: blend, weights: {{paid: 25%, longer: 75%}}}}
    """).write("paid.csv", WIDE)
    assert folder.values()["both.ultimate.2024"] == pytest.approx(ULTIMATES[3] * 1.075)
    [warning] = filing_builder.check(folder).warnings
    assert warning.found == "paid and longer have the same triangle."
    assert "add to 95%" in folder.edit("25%", "20%").problems()


@pytest.mark.parametrize(
    ("triangle", "keys", "said"),
    [
        (INCREMENTS, "", "as incremental amounts do"),
        (RATIOS.replace("12-24,24-36,36-48", "12,24,36"), "", "link ratios or amounts"),
        ("Year,2022,2023,6/30/2024\n2022,12,19,21\n2023,,11,14\n", "", "same time of year"),
        (RATIOS, ", select: weighted", "needs amounts"),
        (WIDE.replace("2023,", "2022,"), "", "also on line 3"),
        (WIDE.replace("2023,", "2O23,"), "", "`2O23` is not a year"),
        (WIDE.replace("2021,", "2012,"), "", "has no data"),
        (WIDE.replace("1890", "1,890"), "", "has no head"),
        (WIDE.replace("1920", "#REF!"), "", "paid.csv:3"),
        (WIDE.replace(",24,", ",24-Dec,", 1), "", "paid.csv:1"),
        (FORMS["long by calendar year"][0], "", "`column: Paid`"),
        (FORMS["one company, less bulk"][0], ", column: Loss", "`where: {Co: A}`"),
        (WIDE, ", exclude: [{year: 2024, age: 12}]", "2024 has no link"),
        (WIDE, ", select: harmonic", "not an average"),
        (WIDE, ", tail: 5%", "write 1.05"),
        (WIDE, ", select_by_age: {12: 2, 24: 2, 36: 2}, tail: fitted", "do not fall"),
    ],
)
def test_what_cannot_be_right_is_refused(triangle, keys, said, paid):
    assert said in paid(triangle, keys).problems()


@pytest.mark.parametrize(
    ("triangle", "keys", "warning"),
    [
        (WIDE.replace("1920", ""), "", "triangle-hole"),
        (WIDE.replace("1200", ""), "", "triangle-hole"),
        (WIDE.replace("1000", "n/a"), "", "triangle-hole"),
        (WIDE.replace("1890", ""), "", "triangle-hole"),
        (RATIOS.replace("1.050", ""), "", "triangle-hole"),
        (WIDE.replace("1920", "0"), "", "zero-amount"),
        (WIDE.replace("2208", ""), "", "ragged-diagonal"),
        (WIDE.replace("1300,,", "1300,1950,"), "", "ragged-diagonal"),
        (WIDE.replace("1540", "15400"), "", "unusual-link"),
        (WIDE.replace("1300", "13000"), "", "unusual-amount"),
        (WIDE.replace("1300", "1,300").replace("300,,,", "300,,"), "", "ragged-diagonal"),
        (WIDE + "Total,4600,4960,4080,1890", "", "wrong-total"),
        (WIDE + "Selected,1.5,1.2,1.05", "", "unused-selections"),
        (WIDE + "Prior,900,900,900,900", "", "row-left-out"),
        ("Year,12,24,36\n2022,500,700,650\n2023,550,760\n2024,600\n", "", "falling-amounts"),
        (WIDE.replace("1540", "3600"), "", "unusual-link"),
        (
            "Year,12,24,36,48\n2021,100,150,165,330\n2022,110,160,170\n2023,90,140\n2024,99",
            "",
            "unusual-link",
        ),
        (WIDE, ", select_by_age: {12: 0.5}", "far-from-links"),
        (WIDE, ", select_by_age: {36: 1.5}", "far-from-links"),
        (WIDE, ", tail: 10", "far-from-links"),
        (WIDE, ", values: incremental", "unlikely-values"),
        (WIDE, ", valued_through: 2025", "unlikely-years"),
        ("Year,12,24\n2023,100,150\n2024,110,165\n", "", "no-empty-half"),
    ],
)
def test_what_may_be_wrong_is_warned_of(triangle, keys, warning, paid):
    assert warning in warned(paid(triangle, keys))


@pytest.mark.parametrize("empty", ["", "0", "-"])
def test_old_years_may_start_at_one_later_valuation(empty, paid):
    folder = paid(WIDE.replace("1000,1500", f"{empty},{empty}").replace("1200", empty))
    assert warned(folder) == []
    assert folder.values()["paid.selected.24"] == pytest.approx(2208 / 1920)


def test_zeros_may_stand_after_the_last_age_that_is_kept(paid):
    rows = "2021,100,150,0,0\n2022,0,110,170,0\n2023,0,0,120,190\n2024,0,0,0,130\n"
    folder = paid(f"Year,2021,2022,2023,2024\n{rows}", ", tail: 1")
    assert warned(folder) == []
    assert ultimates(folder) == pytest.approx([150, 170, 190, 130 * 510 / 330])


def test_the_newest_year_of_matched_pairs_has_no_earlier_amount(paid):
    values = paid(PAIRS + "2024,2024,,700\n").values()
    first, second = 2200 / 1500, 2180 / 1900
    assert values["paid.ultimate.2024"] == pytest.approx(700 * first * second * 1.05)


@pytest.mark.parametrize(
    ("triangle", "keys", "top", "missing"),
    [
        (PAIRS, "", "", [2024]),
        (PAIRS, "", "policy_years: [2023, 2024]\n", [2024]),
        (PAIRS, "", "policy_years: [2022, 2023]\n", []),
        (PAIRS + "2024,2024,,700\n", "", "", []),
        (RATIOS, ", latest: {2022: 2208, 2023: 1540}", "", [2024]),
        (RATIOS, ", latest: {2021: 1890, 2022: 2208}", "", [2023]),
        (RATIOS, ", latest: {2023: 1540, 2024: 1300}", "", []),
    ],
)
def test_a_newest_year_without_an_ultimate_is_warned_of(triangle, keys, top, missing, filing):
    folder = filing(f"{PAID[:-1]}{keys}}}", top).write("paid.csv", triangle)
    names = [warning.name for warning in filing_builder.check(folder).warnings]
    assert names == [f"row-left-out/paid/{year}" for year in missing]


def test_a_30_by_30_triangle_is_legible_and_an_excluded_link_is_struck_out(paid):
    def amount(year, age):
        return round(1e8 * (1 + year % 7 / 9) * (1 - 0.7**age))

    rows = [["Year", *range(12, 361, 12)]]
    rows += [[y, *(amount(y, a) for a in range(1, 2026 - y))] for y in range(1995, 2025)]
    folder = paid("\n".join(",".join(map(str, row)) for row in rows))
    folder.edit("paid.csv}", "paid.csv, exclude: [{year: 2020, age: 12, reason: A fire.}]}")
    pdf = folder.build().pdf
    with pdfplumber.open(pdf) as document:
        pages = document.pages[2:]
        words = [word for page in pages for word in page.extract_words(extra_attrs=["size"])]
        links = next(page for page in pages if "12-24" in page.extract_text())
        row = next(word for word in links.extract_words() if word["text"] == "2020")
        strokes = [
            s for s in links.lines + links.rects if row["top"] + 2 < s["top"] < row["bottom"] - 2
        ]
    texts = [word["text"] for word in words]
    assert {f"{each:,}" for row in rows[1:] for each in row[1:]} <= set(texts)
    assert not {"0", "0.000", "-"} & set(texts)
    assert min(word["size"] for word in words if word["text"][0].isdigit()) > 6.8
    assert len(strokes) == 1
    assert "A fire." in page_text(pdf, 2 + len(pages))


@pytest.mark.filterwarnings("ignore")
def test_the_chainladder_package_agrees_on_its_workers_compensation_triangles(filing):
    """They are Schedule P data, compiled by Glenn Meyers and Peng Shi for the CAS."""
    chainladder = pytest.importorskip("chainladder")
    pandas = pytest.importorskip("pandas")
    data = pandas.read_csv(Path(chainladder.__file__).parent / "utils" / "data" / "clrd.csv")
    data = data[data["LOB"] == "wkcomp"]
    columns = ["CumPaidLoss", "IncurLoss"]
    data = data[data.groupby("GRNAME")["CumPaidLoss"].transform("min") > 1000]
    triangles = chainladder.Triangle(
        data, "AccidentYear", "DevelopmentYear", columns, "GRNAME", cumulative=True
    )
    groups = list(triangles.index["GRNAME"])
    assert len(groups) > 20
    folder = filing("none: {}")
    for row, group in enumerate(groups):
        folder.write(f"{row}.csv", data[data["GRNAME"] == group].to_csv(index=False))
    methods = {
        "": chainladder.Development(),
        ", select: simple latest 3": chainladder.Development(average="simple", n_periods=3),
        ", select: weighted latest 5, tail: fitted": chainladder.Pipeline(
            [("links", chainladder.Development(n_periods=5)), ("tail", chainladder.TailCurve())]
        ),
    }
    expected, exhibits = {}, []
    for number, (keys, method) in enumerate(methods.items()):
        theirs = chainladder.Chainladder().fit(method.fit_transform(triangles)).ultimate_.values
        for row in range(0, len(groups), 5 if number else 1):
            for column, head in enumerate(columns[: 1 if number or row % 5 else 2]):
                name, source = f"t{len(exhibits)}", f"triangle: {row}.csv, column: {head}"
                printed = "values: cumulative, averages: []"
                exhibits.append(f"{name}: {{kind: development, {source}, {printed}{keys}}}")
                values = theirs[row, column, :, 0]
                expected |= {f"{name}.ultimate.{1988 + n}": each for n, each in enumerate(values)}
    ours = folder.edit("none: {}", "\n  ".join(exhibits)).values()
    assert {name: ours[name] for name in expected} == pytest.approx(expected, rel=1e-9)
