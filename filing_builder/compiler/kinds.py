"""Finds the kinds of exhibit, so that adding one needs no edit elsewhere."""

import pkgutil
from functools import cache
from importlib import import_module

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


def kinds() -> dict[str, Kind]:
    return {name: method.kind for name, method in methods().items()}
