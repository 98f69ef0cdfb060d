"""Filing Builder: a compiler for workers' compensation rate filings.

The names in `__all__` are the public API; docs/api.md describes them. Each is imported when it
is first used, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from filing_builder.problems import InputError, Place, Problem
from filing_builder.version import __version__

if TYPE_CHECKING:
    from filing_builder.commands.build import BuildResult, build
    from filing_builder.commands.check import CheckResult, check
    from filing_builder.results import Figure, Headline

_MODULES = {
    "commands.build": ("build", "BuildResult"),
    "commands.check": ("check", "CheckResult"),
    "results": ("Figure", "Headline"),
}

__all__ = [
    "BuildResult",
    "CheckResult",
    "Figure",
    "Headline",
    "InputError",
    "Place",
    "Problem",
    "__version__",
    "build",
    "check",
]


def __getattr__(name: str) -> Any:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
