"""Validate and compute a filing without rendering it."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass

from filing_builder.compiler.filing import PathName, Settings, load, open_folder
from filing_builder.problems import InputError, InputWarning, Problem, Problems, TableAccount
from filing_builder.problems.input_warnings import listening
from filing_builder.results.figures import Figure, FigureMap, Headline, WithTables, headlines
from filing_builder.results.tie_out import TieOut, tie_out
from filing_builder.spec.document import read_document
from filing_builder.spec.folder import FILED
from filing_builder.spec.frames import Frames
from filing_builder.spec.review import MARK, Unreviewed, unreviewed
from filing_builder.system.progress import Progress, quietly


@dataclass(frozen=True)
class CheckResult(WithTables):
    name: str
    figures: Mapping[str, Figure]
    headlines: tuple[Headline, ...]
    tie_out: TieOut | None  # None where the folder has no filed.csv
    unreviewed: tuple[Unreviewed, ...]
    warnings: tuple[InputWarning, ...] = ()
    accepted: tuple[tuple[InputWarning, str], ...] = ()  # each with the filer's reason
    accounts: tuple[TableAccount, ...] = ()

    @property
    def ok(self) -> bool:
        return not self.unreviewed and not (self.tie_out and self.tie_out.having("wrong"))


def check(
    filing: PathName,
    *,
    corrected: bool = False,
    settings: Settings | None = None,
    allow: Iterable[PathName] = (),
    tables: "Frames | None" = None,
    progress: Progress = quietly,
) -> CheckResult:
    """Compute every figure, and tie them to filed.csv if there is one."""
    allow = list(allow)
    try:
        computed = load(
            filing,
            corrected=corrected,
            settings=settings,
            allow=allow,
            tables=tables,
            progress=progress,
        )
    except InputError as error:
        raise InputError(*error.problems, *_still_to_review(filing)) from None
    ties = None
    if computed.folder.has(FILED):
        as_filed = computed
        if computed.corrected:
            with listening(lambda warning: None):  # Only the corrected filing's warnings count.
                as_filed = load(filing, settings=settings, allow=allow, tables=tables)
        ties = tie_out(computed, as_filed)
    figures = FigureMap(computed)
    problems = computed.problems
    accepted = [each for each in problems.warnings if problems.is_accepted(each.name)]
    return CheckResult(
        computed.name,
        figures,
        headlines(figures, computed.exhibits),
        ties,
        computed.unreviewed,
        computed.warnings,
        tuple((each, problems.acceptances[each.name].reason) for each in accepted),
        problems.accounts,
    )


def _still_to_review(filing: PathName) -> list[Problem]:
    """A filing that was just rolled cannot be computed yet, but all of its work can be listed."""
    with suppress(InputError):
        folder = open_folder(filing)
        remedy = f"Bring it up to date, and delete `{MARK}`."
        marked = unreviewed(folder, read_document(folder, Problems()))
        return [Problem(each.place, f"{each.name} is not yet reviewed.", remedy) for each in marked]
    return []
