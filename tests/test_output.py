"""Whatever goes wrong, the last good packet stays whole."""

import errno
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import given
from hypothesis import strategies as st

from filing_builder.render.layout import scheduler
from filing_builder.system import files
from filing_builder.system.csv_output import csv_bytes, csv_lines
from tests.support import run


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


@pytest.fixture
def rebuild(simple):
    """Builds a changed filing over a good packet, and checks that the packet is untouched."""
    simple.build()
    before = contents(simple.out)
    simple.edit("label: Profit", "label: Margin").edit("label: Loss Ratio", "label: Ratio")

    def failing(*options):
        result = run("build", simple, "--out", simple.out, *options)
        assert result.exit_code != 0
        assert contents(simple.out) == before
        return result

    return failing


def raising(error):
    def fail(*arguments):
        raise error

    return fail


def test_a_full_disk(rebuild, monkeypatch):
    monkeypatch.setattr(os, "fsync", raising(OSError(errno.ENOSPC, "No space left on device")))
    assert "No file was changed. Free some space" in rebuild().stderr


@pytest.mark.parametrize("locked", ["own.pdf", "own.csv"])
def test_a_file_that_is_open_in_a_viewer(locked, rebuild, monkeypatch):
    replace = Path.replace

    def as_on_windows(path, target):
        if target.name == locked:
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    said = rebuild().stderr
    assert f"{locked}: It cannot be written" in said
    assert "Close it" in said


def test_an_interruption(rebuild, monkeypatch):
    monkeypatch.setattr(os, "fsync", raising(KeyboardInterrupt()))
    result = rebuild()
    assert (result.exit_code, result.stderr) == (130, "Interrupted. Earlier output is as it was.\n")


def test_a_dead_worker(rebuild, monkeypatch):
    monkeypatch.setattr(scheduler, "lay_out", lambda job: os._exit(1))
    assert "A worker process died" in rebuild("--jobs", 2).stderr


def test_a_build_that_holds_the_folder(rebuild, simple, monkeypatch):
    monkeypatch.setattr(files, "WAIT_FOR_LOCK", 0)
    with FileLock(simple.out / files.WORK_FOLDER / "lock"):
        assert "Another build is writing" in rebuild().stderr


def test_one_bad_filing_stops_them_all(rebuild, filing):
    assert "not a kind of exhibit" in rebuild(filing("odd: {label: 1}", name="bad")).stderr


def test_builds_at_once_never_mix_their_files(tmp_path):
    def write(number):
        files.write_files(tmp_path, dict.fromkeys("abc", bytes([number]) * 100_000))

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(write, range(12)))
    assert len(contents(tmp_path)) == 3
    assert len(set(contents(tmp_path).values())) == 1


def test_an_input_is_never_overwritten(simple):
    simple.append("  t: {kind: table, rows: Row, table: own.csv, columns: {a: {label: A}}}\n")
    simple.write("own.csv", "row,a\nx,1\n")
    assert "would be overwritten" in run("build", simple, "--out", simple).stderr
    assert simple.text("own.csv") == "row,a\nx,1\n"


@given(st.lists(st.tuples(*[st.text('a ,"\n')] * 2), max_size=4), st.text('a ,"\n'))
def test_the_quick_csv_writer_agrees_with_the_standard_one(rows, label):
    quick = csv_lines([[row[0] for row in rows], label, [row[1] for row in rows]])
    assert b"".join([b"head\n", *quick]) == csv_bytes(["head"], [(a, label, b) for a, b in rows])
