"""The only commands that name a policy: the list of all policies, and one policy's rating."""

from collections.abc import Iterable
from pathlib import Path

from filing_builder.compiler.filing import PathName, Settings, load
from filing_builder.problems import Place, refuse
from filing_builder.results.policy_list import policy_list, studies_of
from filing_builder.results.policy_rating import RatingStep, rating_steps
from filing_builder.spec.frames import Frames
from filing_builder.system.files import write_file
from filing_builder.system.progress import Progress, quietly


def policies(
    filing: PathName,
    out: PathName,
    *,
    corrected: bool = False,
    settings: Settings | None = None,
    allow: Iterable[PathName] = (),
    progress: Progress = quietly,
    tables: "Frames | None" = None,
) -> Path:
    """Write a CSV file with each policy's premium at the current and the proposed rates."""
    target = Path(out)
    if target.suffix.lower() != ".csv":
        raise refuse(Place(str(out)), "The list is a CSV file.", "End its name with .csv.")
    computed = load(
        filing,
        corrected=corrected,
        settings=settings,
        allow=allow,
        progress=progress,
        tables=tables,
    )
    if computed.folder.has_read([target]):
        found = "This input of the filing would be overwritten by the list."
        raise refuse(Place(str(out)), found, "Choose another name.")
    return write_file(target, policy_list(computed))


def explain_policy(
    filing: PathName,
    policy: str,
    *,
    corrected: bool = False,
    settings: Settings | None = None,
    allow: Iterable[PathName] = (),
    progress: Progress = quietly,
    tables: "Frames | None" = None,
) -> tuple[RatingStep, ...]:
    """Each step of one policy's rating, at the current and the proposed rates."""
    computed = load(
        filing,
        corrected=corrected,
        settings=settings,
        allow=allow,
        progress=progress,
        tables=tables,
    )
    studies, policy = studies_of(computed).values(), str(policy).strip()
    steps = tuple(
        step
        for study in studies
        if policy in study.book.identities
        for step in rating_steps(study, computed.figures, study.book.identities.index(policy))
    )
    if not steps:
        found = f"There is no such policy in {' or '.join(each.book.file for each in studies)}."
        raise refuse(Place(f"--policy {policy}"), found, "Type it exactly as the book has it.")
    return steps
