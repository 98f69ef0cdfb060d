"""Each figure of another program's table is found, named and paired."""

import pytest

from tests.compare.outside_pdfs import changes, compared, reworded

BOLD = "Helvetica-Bold"


def test_a_name_has_the_section_and_every_line_of_the_head(tmp_path):
    def draw(sheet, k):
        sheet.row(720, "", "Incurred", "Ultimate")
        sheet.row(709, "Year", "Loss", "Loss")
        sheet.rows(685, ["INDEMNITY"], ["2024", f"{k},010", f"{k},050"])
        sheet.rows(635, ["MEDICAL"], ["2024", f"{k},110", f"{k},150"])

    assert changes(compared(tmp_path, draw, 1, 2)) == {
        "INDEMNITY: 2024 | Incurred Loss": ("1,010", "2,010"),
        "INDEMNITY: 2024 | Ultimate Loss": ("1,050", "2,050"),
        "MEDICAL: 2024 | Incurred Loss": ("1,110", "2,110"),
        "MEDICAL: 2024 | Ultimate Loss": ("1,150", "2,150"),
    }


def test_a_head_that_spans_columns_names_each_of_them(tmp_path):
    def draw(sheet, k):
        sheet.drawCentredString(275, 720, "Indemnity")
        sheet.drawCentredString(415, 720, "Medical")
        figures = [f"{k},{n}00" for n in range(4)]
        sheet.rows(706, ["Year", *["Paid", "Case"] * 2], ["2024", *figures], right=250)

    assert list(changes(compared(tmp_path, draw, 1, 2))) == [
        f"2024 | {upper} {lower}"
        for upper in ("Indemnity", "Medical")
        for lower in ("Paid", "Case")
    ]


def test_a_long_heading_does_not_end_its_table(tmp_path):
    long = "B. Reported Payrolls, Translated Losses and Pure Premiums (Before IBNR and Any Trend)"

    def draw(sheet, losses):
        sheet.rows(720, ["Year", "Payroll", "Losses"], [""], ["2024", "1,500", "310"])
        sheet.row(705, "A. As Reported", font=BOLD)
        sheet.row(670, long, font=BOLD)
        sheet.row(655, "2024", "1,500", losses)

    assert list(changes(compared(tmp_path, draw, "420", "425"))) == [f"{long}: 2024 | Losses"]


def test_a_numbered_heading_ends_at_the_next_number(tmp_path):
    def draw(sheet, k):
        sheet.rows(
            720,
            ["(2) Commissions", "5.50%"],
            ["(3) Taxes"],
            ["(3A) Premium Tax", f"{k}.00%"],
            ["(4) Discount", f"{k}.80%"],
        )

    names = list(changes(compared(tmp_path, draw, 2, 3)))
    assert names == ["(3) Taxes: (3A) Premium Tax", "(4) Discount"]


def test_tables_side_by_side_have_their_own_labels(tmp_path):
    def draw(sheet, rate):
        losses = [["", "Serious"], ["Losses", "2,284"], ["Expected", "951"], ["Credibility", "0.1"]]
        sheet.rows(720, *losses, right=250)
        rates = [["Pure Premium", "5.056"], ["Indicated Rate", rate], ["Rounded", "7.50"]]
        sheet.rows(705, *rates, ["Manual Rate", "8.41"], left=300, right=450)

    assert changes(compared(tmp_path, draw, "7.459", "7.512")) == {
        "Indicated Rate": ("7.459", "7.512")
    }


def test_a_column_of_words_does_not_divide_a_table(tmp_path):
    def draw(sheet, premium):
        sheet.rows(
            720,
            ["Class", "Rate", "Group", "Minimum"],
            ["Clerical", "0.12", "Office", "250"],
            ["Roofing", "9.40", "Building", premium],
        )

    assert list(changes(compared(tmp_path, draw, "750", "800"))) == ["Roofing | Minimum"]


def test_a_table_in_panels_is_read_one_panel_after_another(tmp_path):
    def draw(sheet, last):
        sheet.rows(
            720,
            ["", *["Credibility", "Losses"] * 2],
            ["", *["(1)", "(2)"] * 2],
            ["", "1.00", "9,000", "0.97", "8,400"],
            ["", "0.99", "8,800", "0.96", "8,200"],
            ["", "0.98", "8,600", "0.95", last],
            right=150,
            step=100,
        )

    result = compared(tmp_path, draw, "8,000", "8,050")
    assert (list(changes(result)), result.compared) == (["0.95 | Losses"], 6)


@pytest.mark.parametrize("last", ["(4)", "(4) #"])
def test_column_numbers_are_not_negative_figures(last, tmp_path):
    def draw(sheet, is_new):
        if not is_new:
            return sheet.rows(720, ["", "Current", "Proposed"], ["", "0.7292", "0.7627"])
        return sheet.rows(
            720,
            ["", "Year", "Trend", "Period", "Severity", "Frequency"],
            ["", "", "(1)", "(2)", "(3) = (1) ^ (2)", last],
            ["", "2024", "0.9877", "2.9167", "0.9644", "0.8640"],
            right=100,
            step=100,
        )

    result = compared(tmp_path, draw, False, True)
    assert result.changes == []
    assert [item.figures for item in result.came] == [
        {
            "2024 | Trend": "0.9877",
            "2024 | Period": "2.9167",
            "2024 | Severity": "0.9644",
            "2024 | Frequency": "0.8640",
        }
    ]


def test_the_numbers_on_a_charts_axes_are_not_figures(tmp_path):
    def draw(sheet, top):
        sheet.rows(720, ["", "Selected"], ["Annual trend", "4.5%"])
        for n in range(5):
            sheet.drawRightString(95, 397 + 50 * n, f"{top - 40 + 10 * n}")
            sheet.line(100, 400 + 50 * n, 500, 400 + 50 * n)
            sheet.drawCentredString(140 + 80 * n, 385, f"{2020 + n}")

    result = compared(tmp_path, draw, 40, 50)
    assert (result.compared, result.changes, result.unmatched) == (1, [], (0, 0))
    assert not result.same


def test_marked_figures_are_figures(tmp_path):
    def draw(sheet, k):
        sheet.rows(
            720,
            ["", "Rate", "Minimum"],
            ["Clerical", "0.12", "250"],
            ["Roofing", f"4.{k}0*", "750"],
            ["Logging", f"7.{k}0a", "900"],
            ["Quarries", "N/A" if k == 3 else "5.10", "800"],
            ["Trucking" + "." * 96, f"6.{k}0", "700"],
        )

    result = compared(tmp_path, draw, 3, 9)
    assert changes(result) == {
        "Roofing | Rate": ("4.30*", "4.90*"),
        "Logging | Rate": ("7.30a", "7.90a"),
        "Quarries | Rate": ("N/A", "5.10"),
        "Trucking | Rate": ("6.30", "6.90"),
    }
    assert (result.changes[0].change, result.wording, result.unmatched) == (0.6, [], (0, 0))


def test_a_figure_that_nearly_touches_its_remark_is_a_figure(tmp_path):
    def draw(sheet, rate):
        sheet.rows(720, ["Code", "Rate"], ["309", "4.73"], ["464", rate], ["625", "7.40"])
        sheet.rows(705, *[["Industry group change"]] * 3, left=403)

    assert list(changes(compared(tmp_path, draw, "4.77", "4.90"))) == ["464 | Rate"]


def test_typewriter_columns_stand_one_space_apart(tmp_path):
    def draw(sheet, value):
        sheet.rows(
            720,
            ["Class                   Low   Mid  High"],
            [f"0.99 ................ 1,360 {value} 1,520"],
            ["0.95 ................   272   288   304"],
            font="Courier",
        )

    result = compared(tmp_path, draw, "1,440", "1,490")
    assert (changes(result), result.compared) == ({"0.99 | Mid": ("1,440", "1,490")}, 6)


def test_lines_are_matched_with_their_dates_and_amounts_masked(tmp_path):
    def draw(sheet, k):
        sheet.rows(
            720,
            ["", "Indemnity", "Medical"],
            [f"(1e) Average (Midpoint = 7/1/202{k})", f"0.3{k}92", f"0.3{k}96"],
            [f"(2e) Average at 12/1/202{k + 4}", f"0.2{k}46", f"0.2{k}06"],
            [f"(3a) Excess Loss Factor at $1,{k}00,000", "", f"0.07{k}2"],
            ["(5) Permissible Loss Ratio", "", f"0.68{k}2"],
        )

    result = compared(tmp_path, draw, 1, 2)
    assert (len(result.changes), result.unmatched) == (6, (0, 0))
    assert changes(result)["(2e) Average at 12/1/2026 | Medical"] == ("0.2106", "0.2206")
    assert ("(2e) Average at 12/1/2025", "(2e) Average at 12/1/2026", "page 1") in reworded(result)


@pytest.mark.parametrize("label", ["{}", "Policy Year {} Loss Ratio"])
def test_a_year_that_both_sides_have_is_matched_with_itself(label, tmp_path):
    def draw(sheet, years):
        ratios = {2021: "0.61", 2022: "0.72", 2023: f"0.5{years[0] % 10}", 2024: "0.69"}
        sheet.rows(720, ["Year", "Ratio"], *([label.format(y), ratios[y]] for y in years))

    result = compared(tmp_path, draw, (2021, 2022, 2023), (2022, 2023, 2024))
    assert changes(result) == {f"{label.format(2023)} | Ratio": ("0.51", "0.52")}
    assert [item.name for item in (*result.went, *result.came)] == [
        label.format(2021),
        label.format(2024),
    ]


def test_a_year_may_be_written_in_two_digits(tmp_path):
    def draw(sheet, years):
        rows = zip(years, ("1,200", "1,350", f"1,{len(years[0])}90"), strict=True)
        sheet.rows(720, ["Year", "Payroll"], *rows)

    result = compared(tmp_path, draw, ("12", "13", "14"), ("2012", "2013", "2014"))
    assert (changes(result), result.compared) == ({"2014 | Payroll": ("1,290", "1,490")}, 3)


def test_an_inserted_line_does_not_pair_the_others_by_their_numbers(tmp_path):
    def draw(sheet, lines):
        sheet.rows(720, *([f"({n}) {label}", v] for n, (label, v) in enumerate(lines, 1)))

    old = [("Loss Ratio", "0.61"), ("Benefit Change", "1.004"), ("Indicated Change", "0.95")]
    result = compared(tmp_path, draw, old, [old[0], ("Excess Provision", "0.07"), *old[1:]])
    assert (result.changes, result.went, result.wording) == ([], [], [])
    assert [item.name for item in result.came] == ["(2) Excess Provision"]


def test_one_word_in_common_does_not_pair_columns_out_of_place(tmp_path):
    def draw(sheet, heads):
        sheet.rows(720, ["Year", *heads], ["2024", "9,100", "640", "12"], right=300, step=100)

    old, new = ("Exposure", "Cost", "Losses"), ("Payroll", "All Losses", "Claims")
    result = compared(tmp_path, draw, old, new)
    assert (result.changes, result.compared, result.same) == ([], 3, False)


def test_a_wrapped_label_is_joined(tmp_path):
    label = "Adjusted Change in Voluntary Market Manual"

    def draw(sheet, is_wrapped):
        sheet.rows(715, ["", "Mfg.", "Cont."], ["(16) Proposed Offset", "0.9965", "0.9961"])
        if is_wrapped:
            sheet.row(684, label, left=95)
            sheet.row(673, "(17)", "0.7850", "0.8129")
            sheet.row(673, "Level", left=95)
        else:
            sheet.row(684, f"(17) {label} Level", "0.7950", "0.8229")

    result = compared(tmp_path, draw, True, False)
    assert changes(result) == {
        f"(17) {label} Level | Mfg.": ("0.7850", "0.7950"),
        f"(17) {label} Level | Cont.": ("0.8129", "0.8229"),
    }
    assert (result.wording, result.unmatched) == ([], (0, 0))


def test_pages_of_one_pattern_are_paired_by_their_titles(tmp_path):
    """Last year's medical figures happen to be this year's totals."""

    def draw(sheet, pages):
        for title, k in pages:
            sheet.row(750, title, font=BOLD)
            rows = ([f"202{n}", f"{k},{n}17", f"{k}{n}9"] for n in range(4))
            sheet.rows(700, ["Year", "Losses", "Claims"], *rows)
            sheet.showPage()

    titles = "Total Experience", "Total Medical Experience"
    old, new = (list(zip(titles, sizes, strict=True)) for sizes in ((9, 5), (5, 3)))
    result = compared(tmp_path, draw, old, new)
    assert len(changes(result)) == 16
    assert all(change.old_spot.page == change.new_spot.page for change in result.changes)
