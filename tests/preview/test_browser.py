"""The preview in a real browser."""

import pytest

from tests.support import FILINGS
from tools.previewing import PATIENCE, chromium, chromium_path

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=PATIENCE * 1000)
pytestmark = pytest.mark.skipif(not chromium_path(), reason="Chromium is not installed.")


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture
def opened(browser, preview):
    """Opens a filing's preview. A script error, or a request to anywhere else, fails the test."""
    page, faults = browser.new_page(viewport={"width": 1400, "height": 900}), []
    page.set_default_timeout(PATIENCE * 1000)
    page.on("pageerror", faults.append)

    def open_preview(folder, *options):
        address = preview(folder, *options).address
        page.on("request", lambda sent: sent.url.startswith(address) or faults.append(sent.url))
        page.goto(address)
        expect(page.locator(".page img").first).to_be_visible()
        return page

    yield open_preview
    page.close()
    assert faults == []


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

    simple.edit("<b>thirty</b>", "20.00%")
    expect(problems).to_be_hidden()
    expect(figure(page, "loading.ratio")).to_have_attribute("data-text", "0.7750")


def test_clicking_down_to_an_input_and_trying_another(copy, opened):
    folder = copy("de-2021")
    page = opened(folder)
    page.get_by_role("navigation").get_by_text("Indicated Change").first.click()
    figure(page, "indication.rate_change").click()
    for name in ("change_before_benefits", "permissible_loss_ratio"):
        page.locator(f'#figure button[data-name="indication.{name}"]').first.click()
        expect(page.locator("#figure code").first).to_have_text(f"indication.{name}")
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
    expect(page.locator("#change-count")).to_contain_text("This is change 1 of")
    page.keyboard.press("/")
    page.keyboard.type("indication.benefit_change")
    page.keyboard.press("Enter")
    expect(page.locator("#figure")).to_contain_text("Last year it was 1.0")
    expect(figure(page, "indication.benefit_change")).to_have_class("changed chosen")
    for key in ("Escape", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#figure code").first).to_have_text("indication.rate_change")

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
