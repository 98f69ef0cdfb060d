"""Start next year's filing from this year's."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from filing_builder.compiler.filing import PathName, load
from filing_builder.drafting.last_year import LAST_YEAR, fingerprints
from filing_builder.rolling.copying import copy_filing, response_files
from filing_builder.rolling.roller import Roller
from filing_builder.spec.as_filed import AS_FILED
from filing_builder.spec.folder import FILED, SPECIFICATION
from filing_builder.spec.stored_json import stored


@dataclass(frozen=True)
class RollResult:
    folder: Path
    tables: tuple[Path, ...]  # those that were rewritten
    unreviewed: int  # lines of filing.yaml
    to_replace: tuple[str, ...] = ()  # the inputs that should be new each year


def roll(old: PathName, new: PathName, *, allow: Iterable[PathName] = ()) -> RollResult:
    """`new` must not exist. Nothing is invented: the new year's rows are left empty."""
    filing, target = load(old, allow=allow), Path(new)
    roller = Roller(filing)
    files = {SPECIFICATION: roller.specification().encode(), **roller.files}
    if renewed := fingerprints(filing.exhibits, filing.figures, filing.folder):
        files[LAST_YEAR] = stored(renewed)
    without = [
        FILED,
        LAST_YEAR,
        *[AS_FILED] * bool(filing.spec.amendments),
        *response_files(filing),
    ]
    marked = copy_filing(filing, target, files, without)
    tables = tuple(target / name for name in roller.files)
    return RollResult(target, tables, len(marked), tuple(renewed))
