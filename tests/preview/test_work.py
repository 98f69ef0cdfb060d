"""What the page's buttons write. These use the server's own routes, with no pages laid out."""

import io
import json
from types import SimpleNamespace

import openpyxl
import pytest

import filing_builder
from filing_builder.compiler.filing import load
from filing_builder.preview.editing.proposal import digest
from filing_builder.preview.session import Status
from filing_builder.preview.work.keeping import home_of
from filing_builder.preview.work.selecting import choices_at
from filing_builder.preview.work_routes import WorkRoutes
from tests.support import Folder, refusal


class Page:
    """Sends what the browser would, about the files as they are at each step."""

    def __init__(self, folder):
        self.folder = folder
        self.session = SimpleNamespace(
            folder=folder.path, allow=[], status=Status(), try_values=lambda values: None
        )
        self.routes = WorkRoutes(self.session, read_only=False)

    def show(self, trial=None):
        filing = load(self.folder, settings=trial)
        shown = SimpleNamespace(filing=filing, trial=trial, number=1, cell=filing.cell)
        self.session.status = Status(shown=shown)
        return filing

    def files(self):
        paths = (path for path in self.folder.path.rglob("*") if path.is_file())
        return {p.relative_to(self.folder.path).as_posix(): p.read_bytes() for p in paths}

    def press(self, *steps, **more):
        seen = {name: digest(content) for name, content in self.files().items()}
        edit = {"what": "An edit", "steps": steps, "seen": seen, "version": 1} | more
        self.routes.edit(None, json.dumps(edit))
        return self.folder

    def refused(self, *steps, **more):
        before = self.files()
        message = refusal(self.press, *steps, **more)
        assert self.files() == before
        return message

    def keep(self, trial, reason=""):
        self.show(trial)
        return self.press({"do": "keep", "reason": reason})

    def choose(self, figure, choice, reason=""):
        self.show()
        return self.press({"do": "choose", "figure": figure, "choice": choice, "reason": reason})

    def drop(self, keys, name, content, **choices):
        sent = self.routes.upload(SimpleNamespace(query_params={"name": name}), content)
        return {"do": "bring", "keys": keys, "choices": choices} | sent

    def reading(self, step):
        return self.routes.reading(None, json.dumps(step))

    def undo(self):
        self.routes.undo(None, b"")


RATES = """
    rates:
      kind: table
      table: {table}
      rows: Class
      columns:
        payroll: {{label: Payroll, total: sum}}
        prior: {{label: Prior}}
        credit: {{label: Credit}}
"""
TABLE = ["exhibits", "rates", "table"]
HEADS = "Class,Prior,Payroll,Credit (%)\r\n"


@pytest.fixture
def rates(filing):
    folder = filing(RATES.format(table="rates.csv  # REVIEW"))
    return Page(folder.write("rates.csv", f"{HEADS}8810,3000,3000,1.0\r\n5403,900,1000,2.0\r\n"))


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


def test_an_input_is_kept_where_it_stands(simple):
    before = simple.text()
    Page(simple).keep({"loading.profit": "0.04"})
    assert simple.text() == before.replace("2.50%", "4.00%")


def test_a_computed_figure_becomes_a_selection_with_its_reason(simple):
    page, before = Page(simple), simple.text()
    page.show({"loading.ratio": "0.7"})
    assert "Give the reason" in page.refused({"do": "keep", "reason": " "})
    page.keep({"loading.ratio": "0.7"}, "Rounded: it is # 1\nerrata: []")
    entry = 'figure: loading.ratio\n    value: 0.7000\n    reason: "Rounded: it is # 1 errata: []"'
    assert simple.text() == f"{before}\nselections:\n  - {entry}\n"
    page.keep({"loading.ratio": "0.71"}, "Again.")
    assert simple.text().endswith('ratio\n    value: 0.7100\n    reason: "Again."\n')
    page.undo()
    page.undo()
    assert simple.text() == before


def test_a_selection_takes_the_place_of_an_erratum(simple):
    simple.append("errata:\n  - {figure: loading.ratio, value: 0.71, reason: As filed.}\n")
    Page(simple).keep({"loading.ratio": "0.70"}, "Judgment.")
    assert "errata" not in simple.text()
    assert simple.printed()["loading.ratio"] == "0.7000"


def test_a_tried_formula_is_not_kept(simple):
    (page := Page(simple)).show({"loading.profit": "=expenses / 5"})
    assert "formula cannot be saved" in page.refused({"do": "keep", "reason": "Why not."})


@pytest.mark.parametrize(
    ("name", "value", "row"),
    [
        ("payroll", "$700,000", "8810,3000,700000,1.0"),
        ("prior", "5", "8810,5,3000,1.0"),
        ("credit", "0.05", "8810,3000,3000,5.0"),
    ],
)
def test_a_cell_is_kept_in_its_own_column_and_style(rates, name, value, row):
    rates.keep({f"rates.{name}.8810": value})
    assert rates.files()["rates.csv"].decode() == f"{HEADS}{row}\r\n5403,900,1000,2.0\r\n"


def test_a_cell_with_a_decimal_comma(rates):
    table = "Class;Prior;Payroll;Credit\n8810;1;3000;0,25\n5403;1;1000;0,75\n"
    rates.folder.write("rates.csv", table)
    assert rates.keep({"rates.credit.8810": "0.35"}).text("rates.csv") == table.replace("25", "35")


def test_a_workbook_is_never_rewritten(filing):
    content = workbook(Data=[["Class", "Prior", "Payroll", "Credit"], ["8810", 1, 3000, 2]])
    page = Page(filing(RATES.format(table="rates.xlsx")).write("rates.xlsx", content))
    tried = page.show({"rates.payroll.8810": "4000"})
    assert "Data!C2" in home_of(tried, tried.cell("rates.payroll.8810")).words
    cell = {"do": "cell", "file": "rates.xlsx", "line": 2, "column": 2, "text": "4000"}
    assert "never rewritten" in page.refused(cell)
    page.keep({"rates.payroll.8810": "4000"}, "Audited.")
    assert page.files()["rates.xlsx"] == content
    assert page.folder.printed()["rates.payroll.8810"] == "4,000"


def test_a_value_typed_for_two_rows_is_written_out(tmp_path, copy):
    folder = copy("sample-carrier").edit("multiple: 125", "multiple: 125  # both")
    Page(folder).keep({"rates.minimum_premium_multiple.proposed": "130"})
    assert "multiple: {current: 125, proposed: 130}  # both\n" in folder.text()


def test_an_edit_that_breaks_the_filing_is_made_only_anyway(simple):
    step = {"do": "value", "keys": ["exhibits", "loading", "lines", "profit", "value"], "text": "x"}
    assert "`x` is not a number" in Page(simple).refused(step)
    assert "value: x}" in Page(simple).press(step, anyway=True).text()


@pytest.mark.parametrize(
    ("step", "said"),
    [
        ({"do": "value", "keys": ["title"], "text": "A new key"}, "has changed since"),
        ({"do": "value", "keys": ["exhibits"], "text": "A section"}, "has changed since"),
        ({"do": "value", "keys": ["filer"], "text": "{{ rates.prior.8810 }}"}, "cannot be added"),
        ({"do": "remove", "keys": ["exhibits", 0]}, "has changed since"),
        ({"do": "reword", "file": "notes.md", "text": "Mine"}, "not one of the filing's"),
        ({"do": "reword", "file": "filing.yaml", "text": "Mine"}, "not one of the filing's"),
        ({"do": "cell", "file": "../x.csv", "line": 1, "column": 0, "text": "1"}, "not one of"),
        ({"do": "cell", "file": "rates.csv", "line": 2, "column": 1, "text": "=1"}, "A formula"),
        ({"do": "bring", "keys": TABLE, "choices": {"file": "notes.md"}}, "cannot be chosen"),
        ({"do": "tick", "line": 1}, "has no mark"),
        ({"do": "keep"}, "has changed since"),
    ],
)
def test_what_the_page_cannot_write(rates, step, said):
    rates.folder.write("notes.md", "It is not named by the filing.")
    assert said in rates.refused(step, anyway=True)


def test_an_edit_of_what_was_not_shown_is_refused(rates):
    tick = {"do": "tick", "line": rates.folder.line_of("# REVIEW")}
    assert "has changed since the page showed it" in rates.refused(tick, seen={"filing.yaml": "0"})


def test_an_acceptance_is_tied_to_its_value(simple):
    page, name = Page(simple), "far-from-computed/loading.ratio"
    accept = {"do": "accept", "warning": name, "reason": "It is meant."}
    for value in ("7.2500", "8.0000"):
        page.keep({"loading.ratio": value}, "A test.")
        assert [each.name for each in filing_builder.check(simple).warnings] == [name]
        page.press(accept | {"value": value})
        assert filing_builder.check(simple).warnings == ()
    assert simple.text().count("warning:") == 1


def test_placeholders_and_a_narrative(filing):
    folder = filing('letter: {kind: narrative, file: a.md, details: {By: "[name], FCAS"}}')
    page = Page(folder.write("a.md", "[date] {{ filer }}\r\n\r\nSigned {[date]}\r\n"))
    fill = {"do": "fill", "placeholder": "[date]", "file": "a.md", "line": 3}
    assert "cannot be added" in page.refused(fill | {"text": "{state}"})
    keys = ["exhibits", "letter", "details", "By"]
    page.press(
        fill | {"text": "May 1"},
        {"do": "fill", "placeholder": "[name]", "keys": keys, "text": "Al"},
    )
    assert page.files()["a.md"] == b"[date] {{ filer }}\r\n\r\nSigned {May 1}\r\n"
    assert '{By: "Al, FCAS"}' in folder.text()


def test_a_filing_that_does_not_build_lists_its_work(rates):
    rates.folder.append("7219,,,\r\n", "rates.csv")
    with pytest.raises(filing_builder.InputError) as error:
        load(rates.folder)
    rates.session.status = Status(problems=error.value.problems)
    error, *_, mark = rates.routes.left(None, b"")["items"]
    assert [each["label"] for each in error["fields"]] == HEADS.strip().split(",")
    assert (mark["kind"], mark["table"]["file"]) == ("review", "rates.csv")
    rates.press(*(each["step"] | {"text": "7"} for each in error["fields"][1:]))
    assert rates.folder.printed()["rates.payroll.total"] == "4,007"


def test_a_withdrawn_class_is_given_its_replacement(tmp_path):
    filing_builder.new(folder := Folder(tmp_path / "carrier"), kind="carrier")
    page, before = Page(folder.append("WC-1013,8837,90000,,\n", "book.csv")), folder.text()

    def box():
        with pytest.raises(filing_builder.InputError) as error:
            load(folder)
        page.session.status = Status(problems=error.value.problems)
        return page.routes.left(None, b"")["items"][0]["fields"][0]["step"]

    step = box()
    assert "A formula" in page.refused(step | {"text": "=8810"})
    assert "cannot be added" in page.refused(step | {"text": "{{ filer }}"})
    page.press(step | {"text": "8810, basis: supplemental"})
    assert '{8837: {replaced_by: "8810, basis: supplemental"}}' in folder.text()
    page.press(box() | {"text": "8871"})  # The error about that code lets it be corrected.
    assert filing_builder.check(folder).warnings == ()
    page.undo()
    page.undo()
    assert folder.text() == before
    folder.edit("    footnotes:", "    classes: [{class: 8810, group: Office}]\n    footnotes:")
    assert box()["do"] == "cell"


@pytest.mark.parametrize(
    ("keys", "company", "written"),
    [
        ("", "", "reason: It rose.}"),
        (", companies: {a: A, b: B}, premium: 9", "total", "reason: It rose.}"),
        (", companies: {a: A, b: B}, premium: 9, reason: {a: Old.}", "b", "Old., b: It rose.}}"),
    ],
)
def test_a_reason_is_given_for_one_company_or_all(filing, keys, company, written):
    folder = filing(f"it: {{kind: indicated_and_selected, indicated: -3%, selected: 2%{keys}}}")
    step = {"do": "reason", "exhibit": "it", "company": company, "text": "It rose."}
    assert "has changed since" in Page(folder).refused(step | {"exhibit": "other"})
    assert "cannot be added" in Page(folder).refused(step | {"text": "{{ filer }}"})
    assert written in Page(folder).press(step).text()
    assert filing_builder.check(folder).warnings == ()


@pytest.fixture
def paid(filing):
    """The links from 12 months are 2.0, 1.5 and 1.2, and those from 24 are 1.1 and 1.2."""
    folder = filing("paid: {kind: development, triangle: paid.csv}")
    rows = "2025,100,200,220\n2026,200,300,360\n2027,500,600,\n2028,400,,\n"
    return Page(folder.write("paid.csv", f"Accident Year,12,24,36\n{rows}"))


def test_a_link_is_excluded_and_included_again(paid):
    before = paid.folder.text()
    paid.choose("paid.link.2025.12", "Exclude it", "One large claim.")
    assert paid.folder.printed()["paid.selected.12"] == "1.286"  # 900 / 700
    assert "{year: 2025, age: 12, reason: One large claim.}" in paid.folder.text()
    assert paid.choose("paid.link.2025.12", "Include it again").text() == before


def test_an_average_is_selected_for_one_age_or_all(paid):
    def selected():
        return [paid.folder.printed()[f"paid.selected.{age}"] for age in (12, 24)]

    paid.choose("paid.average.excluding_high_low.12", "Select it for this age")
    assert selected() == ["1.500", "1.160"]  # 580 / 500
    paid.choose("paid.average.simple.24", "Select it for all ages, with no exception")
    assert selected() == ["1.567", "1.150"]
    paid.choose("paid.average.weighted_3.12", "Select it for this age")
    assert selected() == ["1.375", "1.150"]  # 1,100 / 800


@pytest.mark.parametrize("ages", ["this age", "all ages"])
def test_an_average_is_not_hidden_by_a_selection(paid, ages):
    paid.keep({"paid.selected.24": "1.2"}, "Judgment.")
    paid.choose("paid.average.simple.24", f"Select it for {ages}, and withdraw your selection")
    assert paid.folder.printed()["paid.selected.24"] == "1.150"


def test_a_selection_is_withdrawn_at_its_figure(paid):
    paid.keep({"paid.selected.24": "1.2"}, "Judgment.")
    paid.choose("paid.selected.24", "Withdraw the selection")
    assert paid.folder.printed()["paid.selected.24"] == "1.160"  # 580 / 500


def test_a_default_is_kept_by_adding_its_key(paid):
    assert "paid.csv, tail: 1.020}" in paid.keep({"paid.tail": "1.02"}).text()


def test_a_fit_is_adopted_and_given_up(filing):
    folder = filing(
        """
        trend: {kind: frequency_trend, frequency: f.csv, points: 4}
        fits: {kind: trend_fits, series: {claims: =trend.frequency}, points: [4, 3]}
        """,
        top="policy_years: [2027, 2028]\n",
    )
    page = Page(folder.write("f.csv", "year,frequency\n2025,10\n2026,10\n2027,9\n2028,8.1\n"))
    before, shown = folder.text(), page.show()
    [adopt] = choices_at(shown, shown.cell("fits.claims.annual_change.3"))
    page.choose("fits.claims.annual_change.3", adopt.words)
    assert folder.printed()["trend.annual_factor"] == "0.9000"
    assert page.choose("trend.fit.base", "Use this fit as the trend").text() == before


def test_a_fit_of_a_table_is_offered_to_each_annual_trend(filing):
    folder = filing(
        """
        fits: {kind: trend_fits, table: f.csv, series: {cost: cost}, points: [3]}
        indication:
          kind: indicated_change
          loss_ratio: {indemnity: {2027: 0.30, 2028: 0.30}, medical: {2027: 0.40, 2028: 0.40}}
          annual_trend_factor: {indemnity: 1.000, medical: 1.000}
          permissible_loss_ratio: 0.70
        """,
        top="policy_years: [2027, 2028]\n",
    )
    page = Page(folder.write("f.csv", "year,cost\n2026,100\n2027,105\n2028,110.25\n"))
    shown, fit = page.show(), "fits.cost.annual_change.3"
    _, medical = choices_at(shown, shown.cell(fit))
    assert f"{{indemnity: 1.000, medical: =1 + {fit}}}" in page.choose(fit, medical.words).text()
    assert folder.values()["indication.annual_trend_factor.medical"] == pytest.approx(1.05)


def test_a_fit_is_adopted_over_a_selected_trend(filing):
    folder = filing(
        """
        fits: {kind: trend_fits, table: f.csv, series: {cost: cost}, points: [3]}
        loss_trend: {current_trend: 1%, projected_trend: 2%}
        """,
        top="accident_years: [2027, 2028]\n",
    )
    page = Page(folder.write("f.csv", "year,cost\n2026,100\n2027,105\n2028,110.25\n"))
    fit, adopt = "fits.cost.annual_change.3", "Adopt it in Loss Trend, as Current Trend"
    page.choose(fit, adopt)
    page.keep({"loss_trend.current_trend": "4%"}, "Judgment.")
    page.choose(fit, f"{adopt}, and withdraw your selection")
    assert folder.printed()["loss_trend.current_trend"] == "+5.00%"


def test_a_fitted_tail_is_selected(paid):
    paid.folder.edit("paid.csv}", "paid.csv, tail: 1.010, tail_fit: {periods: 1}}")
    # The links exceed 1 by 0.375 and 0.16, so the next does by 0.16 * 0.16 / 0.375.
    assert paid.choose("paid.fit.tail", "Select the fitted tail").printed()["paid.tail"] == "1.068"


def test_a_selection_that_is_marked_can_be_withdrawn(simple):
    before, page = simple.text(), Page(simple)
    simple.append(
        "selections:\n  - figure: loading.ratio\n    value: 0.7  # REVIEW\n    reason: R\n"
    )
    [item] = page.routes.left(None, b"")["items"]
    assert [each["value"] for each in item["fields"]] == ["0.7", "R"]
    assert page.press({"do": "remove", "keys": item["remove"]}).text() == before


NEW = b"Class,Prior,Payroll,Credit\n8810,1,5000,1\n5403,1,2000,1\nTotal,2,7000,\n"


def test_a_file_is_read_before_it_is_brought_in(rates):
    before, step = rates.files(), rates.drop(TABLE, "2031 rates.csv", NEW)
    reading = rates.reading(step)
    assert any("line 4" in line for line in reading["account"])
    assert (reading["errors"], rates.files()) == ([], before)
    rates.press(step, seen=reading["seen"])
    yaml = before["filing.yaml"].replace(b"rates.csv  # REVIEW", b"2031 rates.csv")
    assert rates.files() == before | {"2031 rates.csv": NEW, "filing.yaml": yaml}
    rates.undo()
    assert rates.files() == before


def test_a_replaced_file_is_kept(rates):
    before = rates.files()
    rates.press(rates.drop(TABLE, "rates.csv", NEW))
    [kept] = (rates.folder.path / ".replaced").iterdir()
    assert (kept.read_bytes(), rates.files()["rates.csv"]) == (before["rates.csv"], NEW)
    rates.undo()
    assert (rates.files(), kept.parent.exists()) == (before, False)


@pytest.mark.parametrize(
    ("name", "stored"),
    [("../up.csv", "up.csv"), ("C:\\a\\b.csv", "b.csv"), ("other.csv", "other-2.csv")],
)
def test_a_dropped_file_stays_in_the_folder_and_replaces_no_other(rates, name, stored):
    before = rates.folder.write("other.csv", "mine") and rates.files()
    rates.press(rates.drop(TABLE, name, NEW))
    assert rates.files().keys() - before.keys() == {stored}
    assert "not a kind of file" in rates.refused(rates.drop(TABLE, "page.html", NEW))


def test_choosing_a_sheet_and_a_head_writes_their_keys(rates):
    heads = ["Class", "Prior", "Exposure Base", "Credit"]
    content = workbook(Old=[heads, ["8810", 1, 10, 1]], New=[heads, ["8810", 1, 20, 1]])
    reading = rates.reading(rates.drop(TABLE, "r.xlsx", content))
    assert reading["errors"]
    assert (reading["sheets"], reading["heads"]) == (["Old", "New"], heads)
    assert "payroll" in reading["columns"]
    choices = {"sheet": "New", "columns.payroll": "Exposure Base"}
    folder = rates.press(rates.drop(TABLE, "r.xlsx", content, **choices))
    assert "table: {file: r.xlsx, sheet: New, columns: {payroll: Exposure Base}}\n" in folder.text()
    assert folder.printed()["rates.payroll.8810"] == "20"


def test_no_cell_of_data_is_offered_as_a_head(rates):
    content = b"Payroll Study\nTrade,Before,Wages,Credit\nBakery,1,5,n/a\nFarm,2,6,1,Audited\n"
    heads = rates.reading(rates.drop(TABLE, "new.csv", content))["heads"]
    assert heads == ["Trade", "Before", "Wages", "Credit"]


def test_rows_are_left_out_and_a_control_total_is_renewed(filing):
    source = "{file: rates.csv, control_totals: {payroll: 1}}"
    page = Page(filing(RATES.format(table=source)).write("rates.csv", f"{HEADS}8810,1,1,1\n"))
    content = NEW.replace(b"Total", b"Selected")
    assert page.reading(page.drop(TABLE, "new.csv", content))["errors"]
    choices = {"leave_out": "Selected", "control_totals.payroll": "7,000"}
    folder = page.press(page.drop(TABLE, "new.csv", content, **choices))
    assert '{payroll: "7,000"}, leave_out: [Selected]}' in folder.text()
    assert folder.printed()["rates.payroll.total"] == "7,000"


def test_a_table_is_brought_in_from_a_pdf(rates):
    from weasyprint import HTML

    rows = [("Class", "Prior", "Payroll", "Credit")]
    rows += [(code, "1,000", "2,500", "1.5") for code in ("8810", "5403", "7219", "8742")]
    cells = ("".join(f"<td>{cell}" for cell in row) for row in rows)
    style = "<style>td {text-align: right; width: 90pt}</style>"
    pdf = HTML(string=f"{style}<table><tr>{'<tr>'.join(cells)}</table>").write_pdf()
    step = rates.drop(TABLE, "circular.pdf", pdf)
    assert rates.reading(step)["heads"] == list(rows[0])
    assert rates.press(step).printed()["rates.payroll.total"] == "10,000"
