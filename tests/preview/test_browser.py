"""The preview in a real browser."""

import re
import zipfile

import pytest

import filing_builder
from tests.support import FILINGS, Folder, run

expect = pytest.importorskip("playwright.sync_api").expect


def figure(page, name):
    return page.locator(f'.page button[data-name="{name}"]').first


def test_an_edit_shows_and_an_error_comes_and_goes(simple, opened):
    page = opened(simple)
    page.get_by_text("Loss Ratio").click()
    expect(figure(page, "loading.ratio")).to_have_attribute("data-text", "0.7250")

    simple.edit("25.00%", "30.00%")
    expect(figure(page, "loading.ratio")).to_have_attribute("data-text", "0.6750")
    marked = page.locator(".page button.moved").evaluate_all("all => all.map(b => b.dataset.name)")
    assert set(marked) == {"loading.expenses", "loading.ratio"}
    expect(page.locator("#headlines")).to_contain_text("0.6750was 0.7250")

    simple.edit("30.00%", "<b>thirty</b>")
    problems = page.locator("#problems")
    expect(problems).to_contain_text(f"filing.yaml, line {simple.line_of('thirty')}")
    expect(problems).to_contain_text("<b>thirty</b>")  # It is text, and not markup.
    expect(figure(page, "loading.ratio")).to_have_attribute("data-text", "0.6750")
    for download in ("#pdf", "#xlsx", "#package"):
        expect(page.locator(download)).to_be_disabled()

    simple.edit("<b>thirty</b>", "20.00%")
    expect(problems).to_be_hidden()
    expect(page.locator("#pdf")).to_be_enabled()
    expect(figure(page, "loading.ratio")).to_have_attribute("data-text", "0.7750")


def test_clicking_down_to_an_input_and_trying_another(copy, opened):
    folder = copy("de-2021")
    page = opened(folder)
    page.get_by_role("navigation").get_by_text("Indicated Change").first.click()
    figure(page, "indication.rate_change").click()
    for name in ("change_before_benefits", "permissible_loss_ratio"):
        page.locator(f'#figure button[data-name="indication.{name}"]').first.click()
        expect(page.locator("#figure-name")).to_have_text(f"indication.{name}")
    line = folder.line_of("permissible_loss_ratio:")
    expect(page.locator("#place")).to_have_text(f"filing.yaml, line {line}")

    page.fill("#trial-value", "0.5")
    page.keyboard.press("Enter")
    expect(page.locator("#trial")).to_contain_text('--set "indication.permissible_loss_ratio=0.5"')
    tried = figure(page, "indication.change_before_benefits")
    expect(tried).to_have_attribute("data-text", "1.1082")  # 0.5541 / 0.5
    page.click("#end-trial")
    expect(tried).to_have_attribute("data-text", "0.8134")  # as filed


def test_the_keyboard_and_last_year(copy, opened):
    folder = copy("de-2021").edit("benefit_change: 1.0", "benefit_change: 1.1")
    page = opened(folder, "--against", FILINGS / "de-2021")
    page.keyboard.press("n")
    expect(page.locator("#change-count")).to_contain_text("under “Headline results”.")
    page.keyboard.press("/")
    page.keyboard.type("indication.benefit_change")
    page.keyboard.press("Enter")
    expect(page.locator("#figure")).to_contain_text("Last year it was 1.0")
    expect(figure(page, "indication.benefit_change")).to_have_class("changed chosen")
    for key in ("Escape", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#figure-name")).to_have_text("indication.rate_change")

    page.fill("#threshold", "900")
    page.click("#next")
    expect(page.locator("#change-count")).to_have_text("No figure changed by 900% or more.")


def test_only_the_pages_in_view_are_drawn(filing, opened):
    lines = "kind: lines, lines: {a: {label: A, value: 1}}"
    page = opened(filing("\n".join(f"page_{n}: {{label: {n}, {lines}}}" for n in range(1, 13))))
    page.fill("#page", "14")
    page.keyboard.press("Enter")
    expect(figure(page, "page_12.a")).to_be_visible()
    assert page.locator(".page").count() == 14
    assert page.locator(".page img").count() <= 3


def test_what_is_typed_after_a_click_is_for_that_figure(simple, opened):
    page, before, held = opened(simple), simple.text(), []
    page.get_by_role("navigation").get_by_text("Loading").click()
    figure(page, "loading.expenses").click()
    expect(page.locator("#figure-name")).to_have_text("loading.expenses")
    page.route("**/figure?*", lambda route: held.append(route))  # The server is slow to answer.
    figure(page, "loading.profit").click()
    page.keyboard.type("5%\n")
    expect(figure(page, "loading.ratio")).to_have_attribute("data-text", "0.7000")
    assert simple.text() == before
    for route in held:
        route.continue_()
    page.unroute_all()

    page.click("#keep")
    expect(page.locator("#trial")).to_be_hidden()
    assert simple.text() == before.replace("2.50%", "5.00%")
    page.click("#undo")
    expect(figure(page, "loading.ratio")).to_have_attribute("data-text", "0.7250")
    assert simple.text() == before


def test_values_that_are_typed_in_quick_succession_are_all_tried(simple, opened):
    page, held = opened(simple), []
    page.get_by_role("navigation").get_by_text("Loading").click()
    page.route("**/trial", lambda route: held.append(route))
    for name, value in (("loading.expenses", "20%"), ("loading.profit", "5%")):
        figure(page, name).click()
        with page.expect_request("**/trial") as sent:
            page.keyboard.type(f"{value}\n")
    assert sent.value.post_data_json == {"loading.expenses": "20%", "loading.profit": "5%"}
    page.unroute_all(behavior="ignoreErrors")


def test_a_small_window_shows_the_page_and_the_try_box(simple, opened):
    page = opened(simple)
    page.set_viewport_size({"width": 683, "height": 325})  # a laptop at 200%
    page.click("#menu")
    page.get_by_role("navigation").get_by_text("Loading").click()
    figure(page, "loading.ratio").click()
    page.keyboard.type("0.7\n")
    expect(page.locator("#keep-reason")).to_be_visible()
    for part in ("#trial-value", "#keep", "#package", "#headlines button"):
        expect(page.locator(part)).to_be_in_viewport(ratio=0.9)
    room = page.locator("#pages").bounding_box()
    assert room["width"] > 400
    assert room["height"] > 180


def test_a_link_ratio_is_excluded_on_the_page(filing, opened):
    folder = filing("paid: {kind: development, triangle: paid.csv}")
    rows = "2026,100,200,220\n2027,200,300,\n2028,400,,\n"
    page = opened(folder.write("paid.csv", f"Accident Year,12,24,36\n{rows}"))
    page.get_by_role("navigation").get_by_text("Development").click()
    figure(page, "paid.link.2026.12").click()
    page.locator("#choices input").fill("One large claim.")
    page.get_by_role("button", name="Exclude it").click()
    expect(figure(page, "paid.selected.12")).to_have_attribute("data-text", "1.500")
    page.get_by_role("button", name="Include it again").click()
    expect(figure(page, "paid.selected.12")).to_have_attribute("data-text", "1.667")


def test_read_only_has_no_button_that_writes(simple, opened):
    page = opened(simple.edit("2.50%}", "2.50%}  # REVIEW"), "--read-only")
    expect(page.locator("#left .card")).to_contain_text("Profit")
    page.locator("#left h3 button").click()
    figure(page, "loading.profit").click()
    page.keyboard.type("5%\n")
    expect(page.locator("#end-trial")).to_be_visible()
    assert page.locator("#left .actions button, #keep:visible, #undo:visible").count() == 0


def drop(target, name, text):
    make = """([name, text]) => {
        const carried = new DataTransfer();
        carried.items.add(new File([text], name));
        return carried;
    }"""
    carried = target.page.evaluate_handle(make, [name, text])
    target.dispatch_event("drop", {"dataTransfer": carried})


def test_the_starter_is_made_ones_own_on_the_page(tmp_path, opened):
    old, folder = Folder(tmp_path / "last-year"), Folder(tmp_path / "this-year")
    filing_builder.new(old, kind="carrier")
    for edition in ("current", "proposed"):
        old.append(
            f"0913,95.00,Household{',,,' * (edition == 'proposed')}\n", f"loss-costs-{edition}.csv"
        )
    filing_builder.roll(old, folder)
    page = opened(folder)
    cards, dialog = page.locator("#left .card"), page.get_by_role("dialog")
    expect(cards.first).to_contain_text("is the same as in last year's filing")

    # The warning speaks of $100 of payroll, which is no value that it could be tied to.
    doubt = cards.filter(has_text="seems to be per capita")
    doubt.get_by_label("The reason for accepting it").fill("It is on payroll here.")
    doubt.get_by_role("button", name="Accept").click()
    expect(doubt).to_have_count(0)
    assert not any("0913" in each.name for each in filing_builder.check(folder).warnings)
    page.click("#undo")
    doubt.get_by_role("button", name="It is per capita").click()
    expect(doubt).to_have_count(0)
    assert "classes: {0913: {basis: per capita}}" in folder.text()

    page.get_by_role("tab", name="Files").click()
    page.get_by_role("button", name="Edit the names and wording").click()
    dialog.get_by_label("Filer").fill("Tar Heel Mutual")
    dialog.get_by_label("Notice").fill("")
    dialog.locator("textarea").first.fill("Commissioner\nRaleigh")
    dialog.get_by_role("button", name="Save").click()
    expect(dialog).to_be_hidden()
    text = folder.text()
    assert "filer: Tar Heel Mutual\n" in text and "notice:" not in text
    assert "to: |\n      Commissioner\n      Raleigh\n    reference:" in text


def test_a_withdrawn_class_is_replaced_on_the_page(tmp_path, opened):
    filing_builder.new(folder := Folder(tmp_path / "carrier"), kind="carrier")
    page = opened(folder.append("WC-1013,8837,90000,,\n", "book.csv"))
    card = page.locator("#left .card").filter(has_text="Class 8837 is withdrawn")
    assert "Give the class whose proposed rate" in card.inner_text()
    card.get_by_label("Replaced by").fill("8871")
    card.get_by_role("button", name="Save").click()
    expect(card).to_have_count(0)
    assert "classes: {8837: {replaced_by: 8871}}" in folder.text()
    assert filing_builder.check(folder).warnings == ()


def test_last_years_replacement_is_removed_on_the_page(filing, opened):
    folder = filing("loss_costs:\n  proposed: a.csv\n  classes: {8837: {replaced_by: 8810}}")
    page = opened(folder.write("a.csv", "class,loss_cost\n8810,0.10\n"))
    page.locator("#left").get_by_role("button", name="Remove").click()
    expect(page.locator("#left .card")).to_have_count(0)
    assert "classes" not in folder.text()


def test_a_reason_is_given_and_a_stale_acceptance_is_listed_once(filing, opened):
    folder = filing(
        """
        it:
          kind: indicated_and_selected
          companies: {alder: Alder Mutual, birch: Birch Casualty}
          premium: 1000000
          indicated: -3%
          selected: {alder: -3%, birch: 70%}
        """,
        top="""accepted_warnings:
  - {warning: odd-year/gone, reason: It was so.}  # REVIEW
  - {warning: unusual-value/it.selected.birch, value: 65%, reason: It was so.}  # REVIEW
""",
    )
    page = opened(folder)
    cards = page.locator("#left .card")
    doubt, stale = cards.filter(has_text="No reason for"), cards.filter(has_text="odd-year/gone")
    expect(doubt).to_have_count(2)  # the company's and the total's
    expect(cards).to_have_count(4)
    expect(page.locator("#left .review")).to_have_count(0)
    expect(doubt.get_by_role("button", name="Accept")).to_have_count(0)
    birch = doubt.filter(has_text="it.selected.birch")
    birch.get_by_label("Reason").fill("Claims have risen: see #2.")
    birch.get_by_role("button", name="Save").click()
    expect(doubt).to_have_count(0)
    assert 'reason: {birch: "Claims have risen: see #2."}' in folder.text()
    stale.get_by_role("button", name="Remove").click()
    expect(cards).to_have_count(1)


def test_a_rolled_filing_is_finished_on_the_page(tmp_path, opened):
    old, folder = Folder(tmp_path / "last-year"), Folder(tmp_path / "this-year")
    filing_builder.new(old, kind="carrier")
    filing_builder.roll(old, folder)
    page = opened(folder, "--against", old)
    cards, dialog = page.locator("#left .card"), page.get_by_role("dialog")

    def settled(notice):
        expect(page.locator("#notice")).to_contain_text(notice)
        expect(page.locator('[aria-busy="true"]')).to_have_count(0)

    def confirm(name, reading):
        expect(dialog).to_contain_text(reading)
        dialog.get_by_role("button", name="Use this file", exact=True).click()
        settled(f"Brought in {name}")

    expect(page.locator("#package")).to_be_disabled()
    expenses = old.text("expenses.csv").replace("2024,", "2027,")
    drop(cards.filter(has_text="expenses.csv").first, "expenses.csv", expenses)
    confirm("expenses.csv", "Rows read: 3")

    # The bureau's file has a head of its own, and is dropped on the exhibit's page.
    page.get_by_role("navigation").get_by_text("Loss Costs").click()
    costs = old.text("loss-costs-proposed.csv").replace("4.02", "4.10")
    sheet = page.locator('.page:has([data-name="loss_costs.proposed.0042"])').first
    drop(sheet, "bureau.csv", costs.replace("loss_cost", "Item 7"))
    dialog.get_by_role("button", name="loss-costs-proposed.csv").click()
    dialog.locator('[name="columns.loss_cost"]').select_option("Item 7")
    confirm("bureau.csv", "Rows read: 15")
    expect(figure(page, "loss_costs.proposed.0042")).to_have_attribute("data-text", "4.10")

    profit = cards.filter(has_text="Profit and Contingencies")
    expect(profit).to_contain_text("last year 2.50%")
    profit.locator("input").fill("3.00%")
    profit.get_by_role("button", name="Save").click()
    expect(figure(page, "expenses.profit")).to_have_attribute("data-text", "3.00%")

    figure(page, "expenses.selected.taxes").click()
    page.keyboard.type("3.75%\n")
    page.fill("#keep-reason", "The premium tax rises.")
    page.click("#keep")
    expect(page.locator("#trial")).to_be_hidden()

    page.get_by_role("tab", name="Files").click()
    page.locator("#files .card", has_text="memorandum.md").get_by_role("button").click()
    page.fill("#narrative", f"{page.input_value('#narrative')}\nProfit is higher this year.\n")
    dialog.get_by_role("button", name="Save").click()
    settled("Edited memorandum.md")

    page.get_by_role("tab", name="To do").click()
    while count := cards.count():
        card = cards.first
        if "placeholder" in (kind := card.get_attribute("class")):
            card.locator("input").fill("June 1, 2028")
        elif "warning" in kind:
            card.get_by_label("The reason for accepting it").fill("The book has not changed.")
        card.get_by_role("button", name=re.compile("^(It is right|Save|Accept)$")).click()
        expect(cards).to_have_count(count - 1)

    with page.expect_download() as download:
        page.get_by_role("button", name="Download the package").click()
    with zipfile.ZipFile(download.value.path()) as archive:
        downloaded = {name: archive.read(name) for name in archive.namelist()}
    assert run("package", folder, "--against", old, "--out", folder.out).exit_code == 0
    written = (folder.out / "this-year-package").iterdir()
    assert downloaded == {path.name: path.read_bytes() for path in written}
    assert sum(name.endswith(".pdf") for name in downloaded) >= 3

    printed = folder.printed()
    assert (printed["expenses.profit"], printed["expenses.selected.taxes"]) == ("3.00%", "3.75%")
    assert folder.text("memorandum.md").endswith("Profit is higher this year.\n")
    assert "# line (1)" in folder.text()
