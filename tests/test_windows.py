"""What differs on Windows. `make test-windows` runs these, and the rest, under Wine."""

import os
import shutil
import stat
import subprocess
import sys
import tempfile
import threading
from pathlib import Path

import pdfplumber
import pytest
from PIL import Image

import filing_builder
from filing_builder.render.layout.font_folder import IN_USE, PREFIX
from filing_builder.system.files import write_file, write_files
from tests.support import Folder, refusal, run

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

    (temporary := tmp_path / "José").mkdir()  # On Windows it is within the user's own folder.
    variables = os.environ | dict.fromkeys(("TEMP", "TMP", "TMPDIR"), str(temporary))

    def command(*words):
        line = [sys.executable, "-m", "filing_builder", *words]
        return subprocess.run(line, cwd=home, env=variables, input=b"", capture_output=True)

    assert command("new", "révision 2027").stdout.rstrip().endswith(b'vision 2027"')
    with_logo(Folder(home / "révision 2027"))
    built = command(
        "build", "révision 2027", "--out", "à déposer", "--xlsx", "--strict", "--jobs", "2"
    )
    assert (built.returncode, b"Traceback" in built.stderr) == (0, False)
    packet = home / "à déposer" / "révision 2027.pdf"
    assert pictures_on_the_cover(packet) == [(60, 20)]
    with pdfplumber.open(packet) as document:
        assert all(
            "Filing-Sans" in each["fontname"] or "Liberation" in each["fontname"]
            for each in document.pages[0].chars
        )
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


@on_windows
def test_a_file_that_is_held_for_a_moment_is_waited_for(tmp_path):
    target = write_file(tmp_path / "a.csv", b"old")
    threading.Timer(0.2, target.open().close).start()
    assert write_file(target, b"new").read_bytes() == b"new"


@on_windows
def test_a_failed_build_leaves_no_way_to_change_the_file_that_is_held(tmp_path):
    held, other = write_files(tmp_path, {"a.pdf": b"a", "b.pdf": b"b"})
    with held.open():
        assert "Close it" in refusal(write_files, tmp_path, {"a.pdf": b"new a"})
        write_files(tmp_path, {"b.pdf": b"new b"})
    assert (held.read_bytes(), other.read_bytes()) == (b"a", b"new b")


@on_windows
def test_a_read_only_packet_stops_only_its_own_build(tmp_path):
    filed, other = write_files(tmp_path, {"a.pdf": b"a", "b.pdf": b"b"})
    filed.chmod(stat.S_IREAD)
    assert "marked read-only" in refusal(write_files, tmp_path, {"a.pdf": b"new a"})
    write_files(tmp_path, {"b.pdf": b"new b"})
    assert (filed.read_bytes(), other.read_bytes()) == (b"a", b"new b")


@on_windows
def test_two_filings_whose_names_differ_only_in_capitals(simple, tmp_path):
    other = Folder.copied(simple.path, tmp_path / "other" / "OWN")
    result = run("build", simple, other, "--out", simple.out)
    assert result.exit_code == 2
    assert "would both be written as" in result.stderr


@on_windows
def test_a_path_that_is_too_long(tmp_path):
    result = run("check", tmp_path / ("x" * 130) / ("y" * 130))
    assert result.exit_code == 2
    assert "Use a folder with a shorter path." in result.stderr


@on_windows
def test_the_fonts_of_ended_runs_are_removed_and_those_in_use_are_kept(tmp_path):
    ended, running = (tmp_path / f"{PREFIX}{name}" for name in ("ended", "running"))
    for folder in (ended, running):
        write_file(folder / IN_USE, b"")
    code = "from filing_builder.render.layout.font_folder import *; new_font_folder()"
    variables = os.environ | dict.fromkeys(("TEMP", "TMP", "TMPDIR"), str(tmp_path))
    with (running / IN_USE).open():
        line = [sys.executable, "-c", code]
        subprocess.run(line, env=variables, input=b"", capture_output=True, check=True)
    assert (ended.exists(), running.exists()) == (False, True)


@pytest.fixture
def starter(tmp_path):
    return Folder(filing_builder.new(tmp_path / "this year"))


@pytest.mark.parametrize("name", [r"data\new.csv", r"data\Losses.csv", r"C:\Users\me\a.csv"])
def test_a_backslash_between_double_quotes(starter, name):
    starter.edit(": experience.csv", f': "{name}"')
    assert "Use single quotes, or write / for each backslash." in starter.problems()


@pytest.mark.parametrize(
    ("typed", "remedy"),
    [
        ('My Filings" --strict', "Leave out the backslash before the closing quotation mark."),
        ("'filing'", "double quotation marks"),
    ],
)
def test_a_path_that_the_command_prompt_has_misread(typed, remedy):
    assert remedy in run("check", typed).stderr


def test_a_specification_to_which_notepad_has_added_txt(simple):
    (simple.path / "filing.yaml").rename(simple.path / "filing.yaml.txt")
    assert "Rename filing.yaml.txt to filing.yaml." in simple.problems()


@pytest.mark.parametrize("start", ["{}", "../this year"])
def test_a_roll_with_a_table_named_from_outside_and_a_workbook_open(starter, tmp_path, start):
    name = Path(start.format(starter), "experience.csv")
    starter.write("filing.yaml", starter.text().replace(": experience.csv", f": {name}"))
    before = starter.write("~$losses.xlsx", "Excel's lock").text("experience.csv")
    rolled = filing_builder.roll(starter, tmp_path / "next year")
    assert [table.parent for table in rolled.tables] == [rolled.folder]
    assert "2026,,," in rolled.tables[0].read_text("utf-8")
    assert starter.text("experience.csv") == before
    assert not (rolled.folder / "~$losses.xlsx").exists()


def test_output_in_a_code_page_keeps_its_signs(simple):
    simple.edit("label: Profit", "label: Société Ł ≥ −5%")
    line = [sys.executable, "-m", "filing_builder", "names", simple]
    variables = os.environ | {"PYTHONIOENCODING": "cp1252"}
    output = subprocess.run(line, env=variables, input=b"", capture_output=True).stdout
    assert "Société \\u0141 >= -5%" in output.decode("cp1252")
