"""Options and reporting that several commands have in common."""

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import wraps
from pathlib import Path
from typing import Annotated, ParamSpec

import typer

from filing_builder.problems import InputError, InputWarning, Place, refuse
from filing_builder.problems.input_warnings import listening
from filing_builder.system.paths import too_long
from filing_builder.system.progress import Progress
from filing_builder.values.counts import counted

DIFFERENCES, BAD_INPUT, INTERRUPTED = 1, 2, 130
MOST_PROBLEMS = 200
BAR_WIDTH = 20

FilingFolder = Annotated[Path, typer.Argument(metavar="FILING", help="A folder with filing.yaml.")]
Corrected = Annotated[bool, typer.Option("--corrected", help="Leave the errata out.")]
Set = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="NAME=VALUE", help="Change a figure for this run. Repeatable."),
]
Allow = Annotated[
    list[Path] | None,
    typer.Option(metavar="DIR", help="Let the filing read files in this folder too. Repeatable."),
]
Only = Annotated[
    list[str] | None,
    typer.Option(metavar="EXHIBIT", help="Take only these exhibits, by label or name."),
]
Strict = Annotated[
    bool, typer.Option("--strict", help="Fail, with exit status 1, if there is a warning.")
]
Jobs = Annotated[int | None, typer.Option(min=1, metavar="N", help="Use this many processes.")]

Arguments = ParamSpec("Arguments")


def reporting(command: Callable[Arguments, None]) -> Callable[Arguments, None]:
    """Reports warnings, bad input and an interruption in plain words, with their exit status."""

    @wraps(command)
    def run(*args: Arguments.args, **kwargs: Arguments.kwargs) -> None:
        try:
            with _warnings_shown():
                command(*args, **kwargs)
        except InputError as error:
            for problem in error.problems[:MOST_PROBLEMS]:
                print(problem, file=sys.stderr)
            if (count := len(error.problems)) > 1:
                shown = f"; the first {MOST_PROBLEMS} are shown" if count > MOST_PROBLEMS else ""
                print(f"{count:,} problems{shown}.", file=sys.stderr)
            raise typer.Exit(BAD_INPUT) from None
        except OSError as error:
            if not error.filename:
                raise
            remedy = too_long(error.filename) or "Check its name and its permissions."
            print(
                f"{error.filename}: It cannot be used ({error.strerror}). {remedy}", file=sys.stderr
            )
            raise typer.Exit(BAD_INPUT) from None
        except KeyboardInterrupt:
            print("Interrupted. Earlier output is as it was.", file=sys.stderr)
            raise typer.Exit(INTERRUPTED) from None

    return run


@contextmanager
def _warnings_shown() -> Iterator[None]:
    """They are printed last, where they will not scroll out of sight."""
    heard: dict[InputWarning, None] = {}
    try:
        with listening(heard.setdefault):
            yield
    finally:
        sys.stdout.flush()
        for warning in list(heard)[:MOST_PROBLEMS]:
            print(warning, file=sys.stderr)
        if heard:
            print(
                f"{counted(len(heard), 'warning')}. If an input is right as it "
                "stands, list its warning's name under accepted_warnings in filing.yaml.",
                file=sys.stderr,
            )


def settings(given: list[str] | None) -> dict[str, str]:
    found: dict[str, str] = {}
    for setting in given or []:
        name, sign, value = (part.strip() for part in setting.partition("="))
        if not sign or name in found:
            trouble = "This name is set twice." if sign else "There is no value."
            raise refuse(Place(f"--set {setting}"), trouble, "Write --set NAME=VALUE once.")
        found[name] = value
    return found


def words(given: list[str] | None) -> list[str]:
    """The values of an option that may be repeated, or be a list with commas."""
    return [word.strip() for each in given or [] for word in each.split(",") if word.strip()]


@contextmanager
def progress_on_screen() -> Iterator[Progress]:
    """Shows nothing for quick work. Longer work gets a bar, or an occasional line in a log."""
    on_screen = sys.stderr.isatty()
    due, shown = time.monotonic() + 1, False

    def progress(stage: str, done: int, total: int) -> None:
        nonlocal due, shown
        if time.monotonic() >= due:
            due, shown = time.monotonic() + (0.1 if on_screen else 2), True
            line = f"{stage}: {done:,} of {total:,}"
            bar = "#" * (BAR_WIDTH * done // max(total, done, 1))
            text = f"\r[{bar:{BAR_WIDTH}}] {line:54}" if on_screen else f"{line}\n"
            print(text, end="", file=sys.stderr, flush=True)

    try:
        yield progress
    finally:
        if shown and on_screen:
            print(f"\r{'':{BAR_WIDTH + 57}}\r", end="", file=sys.stderr, flush=True)


def print_first(lines: Sequence[str], most: int = 50) -> None:
    for line in lines[:most]:
        print(f"  {line}")
    if len(lines) > most:
        print(f"  and {len(lines) - most:,} more")


def print_table(heads: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """The first column is set left and the others right. A row of one cell is a heading."""
    full = [row for row in (heads, *rows) if len(row) > 1]
    widths = [max(map(len, column)) for column in zip(*full, strict=True)]
    indent = "    " if len(full) <= len(rows) else "  "
    for first, *others in (heads, *rows) if rows else ():
        figures = "".join(
            f"  {text:>{width}}" for text, width in zip(others, widths[1:], strict=False)
        )
        print(f"{indent}{first:{min(widths[0], 70)}}{figures}".rstrip() if others else f"  {first}")
