"""Validate and compute a filing without rendering it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from filing_builder.filing import PathName, Settings, load
from filing_builder.results import Figure, FigureMap, Headline, headlines
from filing_builder.tie_out import FILED, TieOut, tie_out


@dataclass(frozen=True)
class CheckResult:
    name: str
    figures: Mapping[str, Figure]
    headlines: tuple[Headline, ...]
    tie_out: TieOut | None  # None where the folder has no filed.csv

    @property
    def ok(self) -> bool:
        return not (self.tie_out and self.tie_out.having("wrong"))


def check(
    filing: PathName,
    *,
    corrected: bool = False,
    settings: Settings | None = None,
    allow: Iterable[PathName] = (),
) -> CheckResult:
    """Compute every figure, and tie them to filed.csv if there is one."""
    allow = list(allow)
    computed = load(filing, corrected=corrected, settings=settings, allow=allow)
    ties = None
    if computed.folder.has(FILED):
        as_filed = load(filing, settings=settings, allow=allow) if computed.corrected else computed
        ties = tie_out(computed, as_filed)
    figures = FigureMap(computed)
    return CheckResult(computed.name, figures, headlines(figures, computed.exhibits), ties)
