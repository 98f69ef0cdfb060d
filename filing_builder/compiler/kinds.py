"""Finds the kinds of exhibit, so that adding one needs no edit elsewhere."""

import pkgutil
from functools import cache
from importlib import import_module
from pathlib import Path

from filing_builder import exhibits, own_exhibits
from filing_builder.drafting.exhibit import Method
from filing_builder.drafting.kind import Kind


@cache
def methods() -> dict[str, Method]:
    """Every module that defines `METHOD` is a kind of exhibit."""
    modules = [
        import_module(module.name)
        for package in (exhibits, own_exhibits)
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    ]
    found: list[Method] = [module.METHOD for module in modules if hasattr(module, "METHOD")]
    return {method.kind.name: method for method in found}


def method_of(kind: str) -> Method | None:
    """Most kinds have a module of their own name, and then no other module needs to be loaded."""
    if module := _modules_by_name().get(kind):
        method: Method | None = getattr(import_module(module), "METHOD", None)
        if method and method.kind.name == kind:
            return method
    return methods().get(kind)


@cache
def _modules_by_name() -> dict[str, str]:
    return {
        file.stem: ".".join([package.__name__, *file.relative_to(folder).with_suffix("").parts])
        for package in (exhibits, own_exhibits)
        for folder in map(Path, package.__path__)
        for file in sorted(folder.rglob("[!_]*.py"))
    }


def kinds() -> dict[str, Kind]:
    return {name: method.kind for name, method in methods().items()}
