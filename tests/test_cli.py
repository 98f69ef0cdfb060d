import subprocess
import sys

import pytest

import filing_builder
from filing_builder.render.layout import pango
from tests.support import read_csv, run


def test_help_loads_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "filing_builder", "--help"]
    result = subprocess.run(command, check=True, capture_output=True, text=True)
    loaded = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert "typer" in loaded
    assert not loaded & {"pandas", "weasyprint", "matplotlib", "numpy"}


def test_build_writes_to_build_and_prints_the_headlines(simple, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = run("build", "own")
    assert (result.exit_code, "  Loss Ratio: 0.7250\n" in result.stdout) == (0, True)
    assert (tmp_path / "build" / "own.pdf").read_bytes().startswith(b"%PDF")
    assert read_csv(tmp_path / "build" / "own.csv")[-1] == {
        "name": "loading.ratio",
        "value": "0.725",
        "printed": "0.7250",
        "exhibit": "1",
        "line": "3",
        "label": "Loss Ratio",
        "source": "computed",
    }


def test_a_build_tells_its_progress(simple):
    steps = []
    simple.build(progress=lambda *step: steps.append(step))
    assert ("Laying out", 3, 3) in steps
    assert steps[-1] == ("Writing pages", 3, 3)


@pytest.mark.parametrize("command", ["build", "check", "names", "verify"])
def test_a_path_that_is_not_there(command, tmp_path):
    result = run(command, tmp_path / "nowhere")
    assert result.exit_code == 2
    assert result.stderr.startswith(f"{tmp_path / 'nowhere'}: ")


def test_without_pango_one_line_says_what_to_install(simple, monkeypatch):
    def not_found(name):
        raise OSError("cannot load library 'libpango-1.0-0'")

    monkeypatch.setattr(pango, "import_module", not_found)
    [line] = run("build", simple, "--out", simple.out).stderr.splitlines()
    assert all(system in line for system in ("Pango", "Linux", "macOS", "Windows"))


def test_every_public_name_exists():
    assert all(getattr(filing_builder, name) for name in filing_builder.__all__)
