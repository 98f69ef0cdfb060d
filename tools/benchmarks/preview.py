"""Times a save until its figure is on the page in a browser, and follows the preview's memory."""

import shutil
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median

import psutil

from tools.benchmarks.bench import NEW, Bench, Goal, Line
from tools.benchmarks.measuring import Measure
from tools.previewing import PATIENCE, Preview, chromium

SAVES = 100
PAUSE = 1.5  # seconds between seeing one change and saving the next
SHOWN = (
    "([name, text]) => document.querySelector(`.page [data-name='${name}']`).dataset.text != text"
)


def preview(bench: Bench) -> Iterator[Line]:
    """Memory is flat if the last 20 saves typically take at most 5% more than saves 11 to 30.

    Single readings vary by more than that, with the number of old builds not yet freed.
    """
    seconds, megabytes = _saves(Path(shutil.copytree(NEW, bench.work / "previewed")))
    found = Measure(median(seconds), max(megabytes))
    early, late = median(megabytes[10:30]), median(megabytes[-20:])
    flat = Goal(f"flat, from {early:,.0f} MB to {late:,.0f}", late <= 1.05 * early)
    goals = [bench.share_of_b(found, 100), flat]
    yield Line(f"preview, from a save to the page, over {SAVES} saves", found, goals)


def _payroll_saver(filing: Path) -> tuple[str, Callable[[int], None]]:
    """The name of one class's payroll, and a function that saves it raised by some thousands."""
    file = filing / "experience.csv"
    lines = file.read_text().split("\n")
    code, year, payroll, rest = lines[500].split(",", 3)

    def save(thousands: int) -> None:
        lines[500] = f"{code},{year},{int(payroll) + thousands},{rest}"
        file.write_text("\n".join(lines))

    return f"class_book.{code}.payroll.{year}", save


def _saves(filing: Path) -> tuple[list[float], list[float]]:
    """The seconds that each save took, and the megabytes in use after it."""
    (name, save), server = _payroll_saver(filing), Preview(filing)
    seconds, megabytes = [], []
    try:
        with chromium() as browser:
            page = browser.new_page(viewport={"width": 1400, "height": 900})
            page.set_default_timeout(PATIENCE * 1000)
            page.goto(server.address)
            page.wait_for_selector(".page img")
            page.fill("#search", name)
            page.keyboard.press("Enter")
            for number in range(1, SAVES + 1):
                text = page.get_attribute(f".page [data-name='{name}']", "data-text")
                time.sleep(PAUSE)
                start = time.perf_counter()
                save(1_000 * number)
                page.wait_for_function(SHOWN, arg=[name, text], polling=20)
                seconds.append(time.perf_counter() - start)
                megabytes.append(psutil.Process(server.process.pid).memory_info().rss / 1e6)
    finally:
        server.stop()
    return seconds, megabytes
