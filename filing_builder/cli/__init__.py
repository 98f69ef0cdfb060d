"""The `filing-builder` command: options in, a function of the public API, and a report out.

Commands import what they need when they run.
"""

import gc
from typing import Annotated

import typer

from filing_builder.cli import (
    audit,
    build,
    check,
    diff,
    explain,
    package,
    policies,
    preview,
    start,
    tables,
    verify,
)
from filing_builder.cli.code_page import keep_every_character
from filing_builder.cli.shared import reporting
from filing_builder.version import __version__

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

for command in (
    start.new,
    preview.preview,
    build.build,
    check.check,
    explain.explain,
    explain.names,
    policies.policies,
    verify.verify,
    package.package,
    package.amend,
    diff.diff,
    audit.audit,
    tables.tables,
    start.roll,
    start.schema,
):
    app.command()(reporting(command))


def _show_version(asked: bool) -> None:
    if asked:
        print(f"filing-builder {__version__}")
        raise typer.Exit


@app.callback()
def _program(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Compile a workers' compensation rate filing into a PDF packet, and check it.

    The exit status is 0 if all is well, 1 if a difference or a fault is found, and 2 for bad input.
    """


def main() -> None:
    gc.set_threshold(100_000)  # figures are many, and few of them become garbage
    keep_every_character()
    try:
        app(prog_name="filing-builder")
    finally:
        gc.freeze()  # Otherwise Python searches all the figures for garbage as it exits.
