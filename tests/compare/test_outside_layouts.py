"""Forms, series of dated columns, and tables as spreadsheets and word processors lay them out."""

import pytest

from tests.compare.outside_pdfs import changes, compared, reworded


def cells(*rows):
    return [row.split("|") for row in rows]


def table(sheet, rows):
    sheet.rows(720, *cells(*rows), right=300, step=90)


def test_a_check_box_is_a_form_value(tmp_path):
    def draw(sheet, checked):
        sheet.row(700, "Adopts the loss costs")
        sheet.acroForm.checkbox(name="adopts", checked=checked, x=300, y=695)

    assert reworded(compared(tmp_path, draw, False, True)) == [
        ("Adopts the loss costs", "Adopts the loss costs [X]", "page 1")
    ]
    result = compared(tmp_path, draw, True, True)
    assert (result.same, result.look_different) == (True, [])


def test_a_radio_button_is_a_form_value(tmp_path):
    def draw(sheet, chosen):
        for y, answer in ((700, "Yes"), (670, "No")):
            sheet.row(y, answer)
            sheet.acroForm.radio(name="a", value=answer, selected=answer == chosen, x=300, y=y - 5)

    assert reworded(compared(tmp_path, draw, "Yes", "No")) == [
        ("Yes [X]", "Yes", "page 1"),
        ("No", "No [X]", "page 1"),
    ]


@pytest.mark.parametrize("rates", [("", ""), ("1.10", "1.20")])
def test_a_mark_that_moves_to_another_column_is_a_difference(rates, tmp_path):
    old, new = (
        ["|Rate|Yes|No", f"Roofing|{rates[0]}|X|"],
        ["|Rate|Yes|No", f"Roofing|{rates[1]}||X"],
    )
    [(was, now, _)] = reworded(compared(tmp_path, table, old, new))
    assert was.endswith("(X under Yes)")
    assert now.endswith("(X under No)")


@pytest.mark.parametrize(
    "heads",
    [
        ("12/31/23", "12/31/24", "12/31/25"),
        ("PY 2023", "PY 2024", "PY 2025"),
        ("2023 Paid", "2024 Paid", "2025 Paid"),
        ("As of 4/1/23", "As of 4/1/24", "As of 4/1/25"),
        ("2022-23", "2023-24", "2024-25"),
        ("12-24", "24-36", "36-48"),
    ],
)
def test_columns_of_a_series_that_moved_on_are_paired_with_themselves(heads, tmp_path):
    first, shared, last = heads
    old, new = [f"|{first}|{shared}", "Paid|1.5|1.6"], [f"|{shared}|{last}", "Paid|1.7|1.8"]
    result = compared(tmp_path, table, old, new)
    assert changes(result) == {f"Paid | {shared}": ("1.6", "1.7")}
    assert [item.name for item in (*result.went, *result.came)] == [
        f"Paid | {first}",
        f"Paid | {last}",
    ]


def test_limits_label_their_rows(tmp_path):
    old = ["|I|II", "1,125,000|0.31|0.41", "1,250,000|0.21|0.31"]
    new = ["|I|II", "1,250,000|0.22|0.31", "1,375,000|0.11|0.21"]
    assert changes(compared(tmp_path, table, old, new)) == {"1,250,000 | I": ("0.21", "0.22")}


def test_a_raised_digit_in_nearly_full_size_is_a_footnote(tmp_path):
    def draw(sheet, multiplier):
        sheet.row(700, "Multiplier", multiplier)
        sheet.setFontSize(8.3)
        sheet.drawString(400, 703.5, "2")

    [change] = compared(tmp_path, draw, "1.350", "1.425").changes
    assert (change.old, change.new, change.change) == ("1.350²", "1.425²", 0.075)


@pytest.mark.parametrize(
    ("left", "right", "name"),
    [
        (["Losses|2,284", "Expected|951"], ["Pure Premium|?", "Rate|7.41"], "Pure Premium"),
        (["|A", "Losses|2,284", "Expected|951"], ["|B", "Credit|?", "Rate|7.41"], "Credit | B"),
        (
            ["Item|A", "(1) Losses|2,284", "(2) Expected|951"],
            ["Line|B", "(3) Credit|?", "(4) Rate|7.41"],
            "(3) Credit | B",
        ),
        (
            ["Year|Index", "2020|0.9", "2021|0.8"],
            ["Year|Wage", "2022|9.5", "2023|?"],
            "2023 | Wage",
        ),
        (
            ["Frequency", "Year|Index", "2020|0.9", "2021|0.8"],
            ["Wages", "Quarter|Wage", "First|9.5", "Second|?"],
            "Second | Wage",
        ),
        (
            ["INDEMNITY", "Year|Ratio", "2020|0.9", "2021|0.8"],
            ["MEDICAL", "Year|Ratio", "2020|0.5", "2021|?"],
            "MEDICAL: 2021 | Ratio",
        ),
        (
            ["Class|Rate", "Roofing|2.1", "Clerical|0.2"],
            ["Since|Minimum", "2019|?", "2004|2.5"],
            "Roofing | Minimum",  # This is one table, with a column of years.
        ),
    ],
)
def test_level_tables_side_by_side_have_their_own_labels(left, right, name, tmp_path):
    def draw(sheet, figure):
        sheet.rows(720, *cells(*left), right=210)
        sheet.rows(720, *cells(*(row.replace("?", figure) for row in right)), left=330, right=480)

    result = compared(tmp_path, draw, "5.1", "5.2")
    assert (changes(result), result.wording) == ({name: ("5.1", "5.2")}, [])


def test_a_class_may_move_to_the_next_panel(tmp_path):
    def draw(sheet, codes):
        for n in (0, 1):
            rows = [(code, f"{int(code) / 1000:.2f}") for code in codes.split()[3 * n : 3 * n + 3]]
            sheet.rows(720, ("Code", "Rate"), *rows, left=72 + 200 * n, right=170 + 200 * n)

    old, new = "1110 2220 3330 4440 5550 6660", "1110 1500 2220 3330 4440 5550"
    result = compared(tmp_path, draw, old, new)
    assert (result.changes, result.wording) == ([], [])
    assert [item.name for item in (*result.came, *result.went)] == ["1500", "6660"]


def test_cells_that_are_centered_from_top_to_bottom(tmp_path):
    def draw(sheet, rate):
        sheet.drawCentredString(315, 736, "Multiplier")
        sheet.drawCentredString(455, 736, "Premium")
        sheet.row(722, "Company")
        sheet.row(708, "", "Current", "Proposed", "Current", "Proposed", right=300)
        sheet.row(684, "Example Mutual")
        sheet.row(672, "Insurance Company", "1.300", rate, "12,000", "12,500", right=300)
        sheet.row(660, "of America")
        sheet.row(636, "Example Preferred", "1.100", rate, "450", "470", right=300)

    assert list(changes(compared(tmp_path, draw, "1.350", "1.425"))) == [
        "Example Mutual Insurance Company of America | Multiplier Proposed",
        "Example Preferred | Multiplier Proposed",
    ]


def test_a_head_over_three_columns_is_not_a_line_of_the_middle_one(tmp_path):
    def draw(sheet, premium):
        lines = [["", "Premium", ""], ["", "On-Level", ""], ["Earned", "Factor", "Adjusted"]]
        for y, texts in zip(
            (737, 719, 708, 690), [*lines, [premium, "1.100", "9,900"]], strict=True
        ):
            for n, text in enumerate(texts):
                sheet.drawCentredString(250 + 80 * n, y, text)
        sheet.row(690, "Indemnity")

    assert list(changes(compared(tmp_path, draw, "9,000", "9,100"))) == [
        "Indemnity | Premium Earned"
    ]
