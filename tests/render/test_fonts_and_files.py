"""Fonts that are missing, marks that belong to a figure, shared drives, and threads."""

import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pdfplumber
import pytest
from PIL import Image

import filing_builder
from filing_builder.system.shipped_files import FONT_FILES


def styled(folder, css):
    return folder.append("look: {css: own.css}\n").write("own.css", css)


def test_a_missing_font_is_warned_of_even_from_the_cache(simple):
    styled(simple, 'h1 { font-family: "Bureau Grotesk" }')
    for _ in range(2):
        (warning,) = simple.build().warnings
        assert warning.name == "missing-font/bureau-grotesk"
        assert "own.css" in str(warning) and "Bureau Grotesk is neither installed" in str(warning)
    simple.append("accepted_warnings: [{warning: missing-font/bureau-grotesk, reason: Any does.}]")
    assert not simple.build().warnings


def test_a_font_from_the_folder_is_not_missing(simple):
    simple.write("ours.ttf", FONT_FILES[2].read_bytes())
    styled(simple, "@font-face { font-family: Ours; src: url(ours.ttf) } h1 { font-family: Ours }")
    assert not simple.build().warnings


@pytest.mark.skipif(sys.platform != "linux", reason="It installs a font as Linux does.")
def test_a_font_that_is_installed_later_replaces_the_cached_substitute(
    simple, tmp_path, monkeypatch
):
    from fontTools.ttLib import TTFont

    styled(simple, 'h1 { font-family: "Bureau Grotesk" }')
    assert simple.build().warnings
    font = TTFont(FONT_FILES[1])
    for record in font["name"].names:
        if record.nameID in (1, 4, 6, 16):
            record.string = "Bureau Grotesk"
    (tmp_path / "data" / "fonts").mkdir(parents=True)
    font.save(tmp_path / "data" / "fonts" / "bureau.ttf")
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    command = [sys.executable, "-m", "filing_builder", "build", simple, "--out", simple.out]
    subprocess.run([*command, "--strict", "--jobs", "1"], check=True, capture_output=True)
    with pdfplumber.open(simple.out / "own.pdf") as pdf:
        assert any("Bureau" in letter["fontname"] for letter in pdf.pages[2].chars)


@pytest.mark.parametrize(
    "css", ["td.n { text-decoration: underline }", "td.n data { border-bottom: 1pt solid }"]
)
def test_an_underline_is_under_its_figure(css, simple):
    with pdfplumber.open(styled(simple, css).build().pdf) as pdf:
        page = pdf.pages[2]
        figures = [w for w in page.extract_words() if w["text"] in ("25.00%", "2.50%", "0.7250")]
        assert len(figures) == 3
        for word in figures:
            under = [
                (mark["x0"], mark["x1"])
                for mark in page.lines + page.rects + page.curves
                if abs(mark["bottom"] - word["bottom"]) < 3 and mark["width"] < 100
            ]
            assert under[0] == pytest.approx((word["x0"], word["x1"]), abs=0.3)


def test_a_logo_on_a_shared_drive(simple, monkeypatch):
    """Windows gives such a folder an address with a host, which is imitated here."""
    Image.new("RGB", (9, 9), "navy").save(simple.path / "our logo.png")
    simple.append("look: {logo: our logo.png}\n")
    usual, root = Path.as_uri, simple.path.resolve()

    def shared(path):
        return usual(path).replace(usual(root), "file://server/share/own")

    monkeypatch.setattr(Path, "as_uri", shared)
    with pdfplumber.open(simple.build().pdf) as pdf:
        assert len(pdf.pages[0].images) == 1
    simple.write("templates/cover.html", '<img src="file://elsewhere.invalid/share/own/a.png">')
    assert "nothing is fetched from a network" in simple.build_problems()


def test_builds_in_several_threads_give_the_bytes_of_one(simple, tmp_path):
    other = shutil.copytree(simple.path, tmp_path / "other")
    folders = [styled(simple, "h1 { color: green }"), other] * 3

    def built(number):
        out = tmp_path / f"out-{number}"
        return filing_builder.build(folders[number], out, jobs=1).pdf.read_bytes()

    alone = [built(0), built(1)]
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(built, range(2, 6))) == alone * 2
