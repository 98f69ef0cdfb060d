"""Every kind of warning, declared once. Each module is a section of docs/warnings.md.

Filings store the names of the warnings that they accept. So a kind that is no longer given goes
into its module's `RETIRED`, and its acceptances are passed over.
"""

import pkgutil
from importlib import import_module
from types import ModuleType

from filing_builder.problems.warning_kind import WarningKind


def subjects() -> dict[str, ModuleType]:
    names = (module.name for module in pkgutil.iter_modules(__path__))
    return {name: import_module(f"{__name__}.{name}") for name in names}


def kinds_in(subject: ModuleType) -> list[WarningKind]:
    return [each for each in vars(subject).values() if isinstance(each, WarningKind)]


def kinds() -> dict[str, WarningKind]:
    return {kind.name: kind for subject in subjects().values() for kind in kinds_in(subject)}


def retired() -> set[str]:
    return {name for subject in subjects().values() for name in getattr(subject, "RETIRED", ())}
