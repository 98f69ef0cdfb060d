"""The tutorial, with its commands as they are printed and its clicks in a real browser."""

import re
import shlex
from pathlib import Path

import pytest

from tests.support import ROOT, Folder, run

expect = pytest.importorskip("playwright.sync_api").expect


def try_and_keep(page):
    expect(page.locator("#headlines")).to_contain_text("+0.62%")
    page.get_by_role("navigation").get_by_text("Indicated Change").click()
    page.locator('.page [data-name="indication.permissible_loss_ratio"]').first.click()
    page.keyboard.type("0.73\n")
    page.get_by_role("button", name="Keep this").click()
    expect(page.locator("#trial")).to_be_hidden()


def empty_the_list(page):
    cards = page.locator("#left .card")
    for head, value in {"indemnity": "0.3210", "medical": "0.3720", "frequency": "7.15"}.items():
        cards.first.get_by_label(head).fill(value)
    cards.first.get_by_role("button", name="Save").click()
    expect(page.locator("#left .error")).to_have_count(0)

    count, ratio = cards.count(), cards.filter(has_text="Permissible")
    ratio.locator("input").fill("0.7250")
    ratio.get_by_role("button", name="Save").click()
    for left in range(count - 1, 0, -1):
        expect(cards).to_have_count(left)
        cards.first.get_by_role("button", name="It is right").click()
    expect(page.get_by_role("button", name="Download the package")).to_be_enabled()


def test_the_tutorial(tmp_path, monkeypatch, opened):
    monkeypatch.chdir(tmp_path)
    text, on_the_page = (
        (ROOT / "docs/tutorial.md").read_text("utf-8"),
        [try_and_keep, empty_the_list],
    )
    shown = ""
    for language, body in re.findall(r"```(\w+)\n(.*?)```", text, re.DOTALL):
        if language == "diff":
            file, *lines = body.splitlines()
            old, new = ("".join(f"{x[1:]}\n" for x in lines if x[0] in by) for by in ("- ", "+ "))
            Folder(Path()).edit(old, new, file.removeprefix("--- "))
        elif language == "sh":
            shown = ""
            for _, command, *rest in map(shlex.split, body.splitlines()):
                if command == "preview":
                    on_the_page.pop(0)(opened(*rest))
                    continue
                result = run(command, *rest)
                assert result.exit_code == (command == "diff"), result.stderr
                shown += result.stdout
        else:
            assert [line for line in body.splitlines() if line not in shown] == [], shown
    assert (on_the_page, Path("build/redline.pdf").exists()) == ([], True)
