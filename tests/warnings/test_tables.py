"""All figures are invented."""

import pytest

from filing_builder.problems.catalog import tables as kinds
from tests.spec.tables.outcomes import CLAIMS, LOSSES, RATIO, workbook
from tests.spec.tables.test_workbooks import rewritten
from tests.warnings.cases import case

ROWS = [["Year", "Losses"], [2019, 1130], [2020, 2470]]
TRIANGLE = "Year,12,24|2023,1000,1500|2024,1200"


@pytest.fixture
def table(filing):
    def made(content, columns=LOSSES, rows="Year"):
        if isinstance(content, str):
            name, rows, content = "t.csv", content.partition(",")[0], content.replace("|", "\n")
        else:
            name = "t.xlsx"
        exhibit = f"t: {{kind: table, table: {name}, rows: {rows}, columns: {{{columns}}}}}"
        return filing(exhibit).write(name, content)

    return made


@pytest.fixture
def triangle(filing):
    folder = filing("t: {kind: development, triangle: t.csv}")
    return lambda text: folder.write("t.csv", text.replace("|", "\n"))


@case(kinds.SUMMARY_ROW)
def test_a_sum_of_three_digits_is_not_taken_for_chance(slip, table):
    return table(f"Group,Losses|A,1000|B,{2400 + 10 * slip}|C,{3400 + 10 * slip}")


@case(kinds.ROW_LEFT_OUT)
def test_row_left_out(slip, table):
    return table(f"Year,Losses|2019,100|2020,200|Average,{152 if slip else 151}")


@case(kinds.COLUMN_NUMBERS)
def test_column_numbers(slip, table):
    return table(f"Group,Losses|1,{2 if slip else 3}|North,300")


@case(kinds.SPLIT_NUMBER)
def test_split_number(slip, table):
    return table(f"Year,Losses,Claims,Comment|2019,1,{200 if slip else 20},15|2020,900,12", CLAIMS)


@case(kinds.UNREAD_COLUMN)
def test_unread_column(slip, table):
    return table(f"Year,{'Prior' if slip else 2018},2019,2020|Losses,5,1,2")


@case(kinds.HIDDEN_ROW)
def test_hidden_row(slip, table):
    return table(workbook(lambda _, s: s.set_row(2 if slip else 3, options={"hidden": 1}), D=ROWS))


@case(kinds.HIDDEN_SHEET)
def test_hidden_sheet(slip, table):
    return table(
        workbook(lambda _, first, old: old.hide(), New=[["x"]] if slip else ROWS, Old=ROWS)
    )


@case(kinds.UNITS)
def test_units(slip, table):
    return table(f"Year,Losses ({'$000' if slip else '$'})|2019,1130")


@case(kinds.PERCENT)
def test_percent(slip, table):
    return table(f"Year,Ratio (%)|2019,0.65|2020,{1.04 if slip else 2.04}", RATIO)


@case(kinds.STORED_VALUE)
def test_stored_value(slip, table):
    book = workbook(lambda _, sheet: sheet.write_formula("B3", "=B2+1340", None, 2470), D=ROWS)
    settings = b'calcMode="manual" calcOnSave="%d"' % (not slip)
    return table(rewritten(book, lambda _, xml: xml.replace(b'fullCalcOnLoad="1"', settings)))


@case(kinds.ERROR_LABEL)
def test_error_label(slip, table):
    return table(f"Group,Losses|North,1130|{'#N/A' if slip else 'N/A'},400")


@case(kinds.LEADING_ZEROS)
def test_leading_zeros(slip, table):
    return table(f"Class,Losses|0175,1|{175 if slip else 1750},2")


@case(kinds.YEAR_GAP)
def test_year_gap(slip, table):
    return table(f"Year,Losses|2019,1|{2020 + slip},2")


@case(kinds.YEAR_ORDER)
def test_year_order(slip, table):
    return table(f"Year,Losses|Prior,9|2020,1|{2019 if slip else 2021},2")


@case(kinds.COLUMN_LEFT_OUT)
def test_column_left_out(slip, triangle):
    return triangle(f"Year,12,24,Latest|2023,1000,1500,1500|2024,1200,,{1202 if slip else 1200}")


@case(kinds.WRONG_TOTAL)
def test_wrong_total(slip, triangle):
    return triangle(f"{TRIANGLE}|Total,{2202 if slip else 2201},1500")


@case(kinds.UNUSED_SELECTIONS)
def test_unused_selections(slip, triangle):
    folder = triangle(f"{TRIANGLE}|Selected,1.45")
    return folder if slip else folder.edit("t.csv", "t.csv, select_by_age: {12: 1.45}")
