"""What differs on Windows. `make test-windows` runs these, and the rest, under Wine."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pdfplumber
import pytest
from PIL import Image

import filing_builder
from tests.support import Folder, run

on_windows = pytest.mark.skipif(os.name != "nt", reason="It needs Windows: make test-windows.")
HOLD_OPEN = "import sys; file = open(sys.argv[1], 'rb'); print(flush=True); sys.stdin.read()"


def with_logo(folder):
    Image.new("RGB", (60, 20), "navy").save(folder.path / "notre société.png")
    return folder.append("look: {logo: notre société.png}\n")


def pictures_on_the_cover(pdf):
    with pdfplumber.open(pdf) as document:
        return [picture["srcsize"] for picture in document.pages[0].images]


@on_windows
@pytest.mark.parametrize("held", ["own.pdf", "own.csv"])
def test_a_file_that_another_process_holds_open(simple, held):
    before = {file: file.read_bytes() for file in simple.build().files}
    simple.edit("25.00%", "30.00%")
    command = [sys.executable, "-c", HOLD_OPEN, simple.out / held]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as viewer:
        viewer.stdout.readline()
        result = run("build", simple, "--out", simple.out)
    assert result.exit_code == 2
    assert held in result.stderr
    assert "Close it if it is open in a viewer" in result.stderr
    assert {file: file.read_bytes() for file in before} == before
    assert simple.build().figures["loading.ratio"].printed == "0.6750"


def test_a_path_with_spaces_and_accents(tmp_path):
    """Each command is a process of its own, so that its output goes through the code page."""
    home = tmp_path / "Dépôts de tarifs (l'an prochain) №1"
    home.mkdir()

    def command(*words):
        line = [sys.executable, "-m", "filing_builder", *words]
        return subprocess.run(line, cwd=home, input=b"", capture_output=True, check=False)

    assert command("new", "révision 2027").returncode == 0
    with_logo(Folder(home / "révision 2027"))
    built = command("build", "révision 2027", "--out", "à déposer", "--xlsx", "--jobs", "2")
    assert (built.returncode, b"Traceback" in built.stderr) == (0, False)
    packet = home / "à déposer" / "révision 2027.pdf"
    assert pictures_on_the_cover(packet) == [(60, 20)]
    assert command("verify", packet).returncode == 0
    assert command("diff", packet, "révision 2027").returncode == 0


@on_windows
@pytest.mark.skipif("TEST_SHARE" not in os.environ, reason="Set TEST_SHARE to a UNC path.")
def test_a_filing_with_a_logo_on_a_shared_drive(simple):
    share = Path(tempfile.mkdtemp(dir=Path(os.environ["TEST_SHARE"]) / ""))
    try:
        folder = with_logo(Folder.copied(simple.path, share / "rate filing"))
        assert str(folder).startswith("\\\\")
        packet = folder.build().pdf
        assert pictures_on_the_cover(packet) == [(60, 20)]
        assert filing_builder.verify(packet).ok
    finally:
        shutil.rmtree(share)
