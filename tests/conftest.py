import os
import textwrap

import pytest
from filelock import FileLock
from hypothesis import HealthCheck, settings

import filing_builder
from filing_builder.render.layout.pango import require_pango
from tests.support import FILINGS, HEADING, Folder
from tools.samples import make_samples

require_pango()  # On Windows, a test module could not import WeasyPrint without this.

settings.register_profile(
    "seeded", derandomize=True, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def once(tmp_path_factory):
    """Fills a folder once for all test processes."""
    base = tmp_path_factory.getbasetemp()
    base = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base

    def made(name, make):
        with FileLock(base / f"{name}.lock"):
            if not (base / f"{name}.done").exists():
                make(base / name)
                (base / f"{name}.done").touch()
        return base / name

    return made


@pytest.fixture(scope="session")
def source(once):
    """A shipped filing's folder. `small-2025` and `small-2026` are the samples with few classes."""

    def folder(name):
        if not name.startswith("small"):
            return FILINGS / name
        return once("small", lambda path: make_samples(path, 24)) / name.replace("small", "sample")

    return folder


@pytest.fixture(scope="session")
def packet(once, source):
    """The PDF of a shipped filing, with its CSV beside it. Do not change it."""

    def built(name):
        folder = source(name)
        return once(name, lambda out: filing_builder.build(folder, out)) / f"{folder.name}.pdf"

    return built


@pytest.fixture
def copy(tmp_path, source):
    return lambda name, to="": Folder.copied(source(name), tmp_path / (to or name))


@pytest.fixture
def filing(tmp_path):
    """A filing with the given exhibits."""

    def made(exhibits, top="", name="own"):
        body = textwrap.indent(textwrap.dedent(exhibits).strip("\n"), "  ")
        return Folder(tmp_path / name).write("filing.yaml", f"{HEADING}{top}exhibits:\n{body}\n")

    return made


@pytest.fixture
def simple(filing):
    """One page of three lines."""
    return filing("""
        loading:
          kind: lines
          label: 1
          lines:
            expenses: {label: Expenses, value: 25.00%}
            profit: {label: Profit, value: 2.50%}
            ratio: {label: Loss Ratio, value: =1 - expenses - profit, headline: true}
    """)
