"""Filing Builder: a compiler for workers' compensation rate filings.

The names in `__all__` are the public API; docs/api.md describes them. Each is imported when it
is first used, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from filing_builder.problems import InputError, InputWarning, Place, Problem
from filing_builder.version import __version__

if TYPE_CHECKING:
    from filing_builder.commands.amend import AmendResult, amend
    from filing_builder.commands.audit import AuditResult, audit
    from filing_builder.commands.build import BuildResult, build
    from filing_builder.commands.check import CheckResult, check
    from filing_builder.commands.diff import diff
    from filing_builder.commands.explain import Explanation, explain, names
    from filing_builder.commands.new import new
    from filing_builder.commands.package import PackageResult, package
    from filing_builder.commands.policies import explain_policy, policies
    from filing_builder.commands.roll import RollResult, roll
    from filing_builder.commands.schema import schema
    from filing_builder.commands.tables import TablesResult, tables
    from filing_builder.commands.verify import VerifyResult, verify
    from filing_builder.compare.differences import DiffResult
    from filing_builder.readback.packet import Packet
    from filing_builder.results.figures import Figure, Headline
    from filing_builder.submission.readiness import NotReadyError

_MODULES = {
    "commands.amend": ("amend", "AmendResult"),
    "commands.audit": ("audit", "AuditResult"),
    "commands.build": ("build", "BuildResult"),
    "commands.check": ("check", "CheckResult"),
    "commands.diff": ("diff",),
    "commands.explain": ("explain", "names", "Explanation"),
    "commands.new": ("new",),
    "commands.package": ("package", "PackageResult"),
    "commands.policies": ("policies", "explain_policy"),
    "commands.roll": ("roll", "RollResult"),
    "commands.schema": ("schema",),
    "commands.tables": ("tables", "TablesResult"),
    "commands.verify": ("verify", "VerifyResult"),
    "compare.differences": ("DiffResult",),
    "readback.packet": ("Packet",),
    "results.figures": ("Figure", "Headline"),
    "submission.readiness": ("NotReadyError",),
}

__all__ = [
    "AmendResult",
    "AuditResult",
    "BuildResult",
    "CheckResult",
    "DiffResult",
    "Explanation",
    "Figure",
    "Headline",
    "InputError",
    "InputWarning",
    "NotReadyError",
    "PackageResult",
    "Packet",
    "Place",
    "Problem",
    "RollResult",
    "TablesResult",
    "VerifyResult",
    "__version__",
    "amend",
    "audit",
    "build",
    "check",
    "diff",
    "explain",
    "explain_policy",
    "names",
    "new",
    "package",
    "policies",
    "roll",
    "schema",
    "tables",
    "verify",
]


def __getattr__(name: str) -> Any:
    for module, exported in _MODULES.items():
        if name in exported:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
