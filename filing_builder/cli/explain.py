from typing import TYPE_CHECKING, Annotated

import typer

from filing_builder.cli import shared
from filing_builder.cli.policies import show_policy
from filing_builder.problems import Place, refuse

if TYPE_CHECKING:
    from filing_builder.commands.explain import Explanation

MOST_PARTS, MOST_NAMES = 15, 200
BLANK = "(blank)"


def explain(
    filing: shared.FilingFolder,
    figure: Annotated[
        list[str] | None,
        typer.Argument(metavar="FIGURE", help='A name, or an exhibit and line: "12 (4a)".'),
    ] = None,
    policy: Annotated[
        str | None, typer.Option(metavar="ID", help="Show this policy's rating instead.")
    ] = None,
    depth: Annotated[int, typer.Option(min=0, metavar="N", help="How many levels to show.")] = 2,
    all_: Annotated[bool, typer.Option("--all", help="Go down to every input.")] = False,
    corrected: shared.Corrected = False,
    set_: shared.Set = None,
    allow: shared.Allow = None,
) -> None:
    """Show a figure's formula and where its values come from."""
    from filing_builder.commands.explain import explain

    if bool(figure) == (policy is not None):
        trouble = "There is both a figure and a policy." if figure else "No figure is named."
        remedy = "Name one figure after the folder, or one policy with --policy."
        raise refuse(Place("explain"), trouble, remedy)
    if policy is not None:
        show_policy(filing, policy, corrected, shared.settings(set_), allow or [])
        return
    found = explain(
        filing,
        " ".join(figure or []),
        depth=None if all_ else depth,
        corrected=corrected,
        settings=shared.settings(set_),
        allow=allow or [],
    )
    for each in found:
        _show(each, "", "", all_)
        print()


def _show(each: "Explanation", first: str, rest: str, whole: bool) -> None:
    figure = each.figure
    print(
        f"{first}{figure.name} = {figure.printed or BLANK}   "
        f"{figure.label}{f' [{each.where}]' if each.where else ''}"
    )
    place = each.place and f"{'stated' if each.formula or each.note else 'input'} at {each.place}"
    for line in filter(
        None,
        (
            each.formula and f"= {each.formula}",
            each.filled_in and f"= {each.filled_in}",
            each.note,
            place,
        ),
    ):
        print(f"{rest}{'|' if each.parts else ' '}   {line}")
    shown = each.parts if whole else each.parts[:MOST_PARTS]
    for part in shown:
        _show(part, f"{rest}+- ", f"{rest}{' ' if part is each.parts[-1] else '|'}  ", whole)
    if len(shown) < len(each.parts):
        print(f"{rest}+- and {len(each.parts) - len(shown):,} more; --all shows them")


def names(
    filing: shared.FilingFolder,
    words: Annotated[
        list[str] | None,
        typer.Argument(metavar="[WORD...]", help="Words that a name or label must have."),
    ] = None,
    all_: Annotated[bool, typer.Option("--all", help=f"List more than {MOST_NAMES}.")] = False,
    allow: shared.Allow = None,
) -> None:
    """List and search the names of a filing's figures."""
    from filing_builder.commands.explain import names

    found = names(filing, *(words or []), allow=allow or [])
    shown = found if all_ else found[:MOST_NAMES]
    width = max((len(figure.name) for figure in shown), default=0)
    for figure in shown:
        print(f"{figure.name:{width}}  {figure.printed or BLANK:>14}  {figure.label}")
    if len(shown) < len(found):
        print(f"and {len(found) - len(shown):,} more: add a word, or use --all")
    elif not found:
        print("No figure has all of these words in its name or label.")
