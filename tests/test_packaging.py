import ast
import sys
from importlib.metadata import packages_distributions

from packaging.utils import canonicalize_name

from tests.support import ROOT
from tools.requirements import declared


def imported_packages():
    for path in (ROOT / "filing_builder").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                yield from (each.name.partition(".")[0] for each in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield node.module.partition(".")[0]


def test_every_library_that_is_imported_is_declared():
    wanted = {canonicalize_name(each.name) for each in declared()}
    libraries = set(imported_packages()) - sys.stdlib_module_names - {"filing_builder"}
    homes = packages_distributions()
    assert "weasyprint" in libraries
    assert [name for name in libraries if not wanted & {*map(canonicalize_name, homes[name])}] == []
