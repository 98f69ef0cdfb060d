import pytest

from tools.previewing import PATIENCE, Preview, chromium, chromium_path


@pytest.fixture
def preview():
    """Starts the real command. It is stopped when the test ends."""
    started = []

    def start(folder, *options):
        started.append(Preview(folder, *options))
        return started[-1]

    yield start
    for each in started:
        each.stop()


@pytest.fixture(scope="module")
def browser():
    if not chromium_path():
        pytest.skip("Chromium is not installed.")
    with chromium() as launched:
        yield launched


@pytest.fixture
def opened(browser, preview):
    """Opens a filing's preview. A script error, or a request to anywhere else, fails the test."""
    from playwright.sync_api import expect

    expect.set_options(timeout=PATIENCE * 1000)
    page, faults, addresses = browser.new_page(viewport={"width": 1366, "height": 650}), [], []
    page.set_default_timeout(PATIENCE * 1000)
    page.on("pageerror", faults.append)
    page.on("request", lambda r: r.url.startswith(tuple(addresses)) or faults.append(r.url))

    def open_preview(folder, *options):
        addresses.append(preview(folder, *options).address)
        page.goto(addresses[-1])
        expect(page.locator(".page img, #left .error").first).to_be_visible()
        return page

    yield open_preview
    page.close()
    assert faults == []
