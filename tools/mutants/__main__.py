"""`make mutants`. Its exit status is 1 if too few of the mutants are killed.

What it learns is kept in build/mutants, so that a later run tries each mutant's last killer first.
"""

import argparse
import pickle
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import pytest

import filing_builder
from filing_builder.commands import build
from filing_builder.compiler.kinds import kinds
from tools.mutants.changes import ROOT, Mutant, files, mutants_in, shown
from tools.mutants.trials import Trials, in_a_fork, reach_of

GOAL = 0.95
TESTS = ["exhibits", "carrier", "figures", "arithmetic", "own_exhibits", "warnings/test_book.py"]
TESTS += ["test_filings.py::test_every_filed_figure_ties"]
EQUIVALENT = Path(__file__).with_name("equivalent")
KEPT = ROOT / "build" / "mutants"


def equivalent() -> set[str]:
    """The mutants that change no behavior, as a model judged. Each group is under its reason."""
    lines = (line for f in EQUIVALENT.glob("*.txt") for line in f.read_text("utf-8").splitlines())
    return {line for line in lines if line and not line.startswith("#")}


def recalled(name: str) -> Any:
    with suppress(FileNotFoundError):
        return pickle.loads((KEPT / name).read_bytes())
    return {}


def keep(name: str, what: object) -> None:
    KEPT.mkdir(parents=True, exist_ok=True)
    (KEPT / name).write_bytes(pickle.dumps(what))


class Run:
    """A plugin of pytest, which takes over once the tests are collected."""

    def __init__(self, mutants: list[Mutant], seconds: float, survivors_only: bool) -> None:
        self.mutants, self.seconds, self.survivors_only = mutants, seconds, survivors_only
        self.killed: dict[str, str] = recalled("killed")

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        tests = session.items
        # Making pages is slow and adds nothing on the arithmetic, so a test ends where it builds.
        pytest.MonkeyPatch().setattr(build, "build_all", lambda *_: pytest.skip())
        kinds()
        filing_builder.check(ROOT / "filings" / "de-2007")  # Each fork then starts warm.
        trials = Trials(tests, self._reach(tests))
        for mutant in self.mutants:
            if self.survivors_only and mutant.name in self.killed:
                continue
            if killer := trials.killer_of(mutant, self.seconds, self.killed.pop(mutant.name, "")):
                self.killed[mutant.name] = killer
                keep("killed", self.killed)
            else:
                print(f"line {mutant.line} survived: {mutant.name}", flush=True)
        return True

    def _reach(self, tests: list[pytest.Item]) -> Any:
        """A test is traced again if it is new, or if a file that it reaches has changed."""
        sources = {str(file): file.read_text("utf-8") for file in files()}
        wanted = {str(each.file) for each in self.mutants}
        known, traced = recalled("reach"), recalled("sources")
        stale = {file for file in wanted if traced.get(file) != sources[file]}
        again = [
            test
            for test in tests
            if test.nodeid not in known or stale & {file for file, _ in known[test.nodeid][1]}
        ]
        known = in_a_fork(lambda: known | reach_of(again, set(sources)), known)
        keep("reach", known)
        keep("sources", traced | {file: sources[file] for file in wanted} if traced else sources)
        return known


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="*", help="the start of a path, such as exhibits/levels")
    parser.add_argument("--seconds", type=float, default=5, help="of tests, for each mutant")
    parser.add_argument("--tests", nargs="*", default=TESTS, help="files or folders in tests/")
    parser.add_argument("--survivors", action="store_true", help="try only the last survivors")
    options = parser.parse_args()
    chosen = [file for file in files() if shown(file).startswith(tuple(options.only or [""]))]
    every = [mutant for file in chosen for mutant in mutants_in(file)]
    harmless = equivalent()
    run = Run(
        [each for each in every if each.name not in harmless], options.seconds, options.survivors
    )
    paths = [str(ROOT / "tests" / each) for each in options.tests]
    pytest.main(
        [*paths, "-q", "--no-summary", "--capture=no", "-Wignore", "-p", "no:cacheprovider"], [run]
    )
    killed, count = sum(each.name in run.killed for each in run.mutants), len(run.mutants)
    print(f"{killed:,} of {count:,} mutants were killed, which is {killed / count:.1%}.")
    print(f"{len(every) - count:,} more are listed as changing nothing.")
    return int(killed < GOAL * count)


if __name__ == "__main__":
    sys.exit(main())
