"""Finds the kinds of exhibit, so that adding one needs no edit elsewhere."""

import pkgutil
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any

from filing_builder import exhibits
from filing_builder.spec.model import ExhibitSpec

if TYPE_CHECKING:
    from filing_builder.exhibits.exhibit import Exhibit


@dataclass(frozen=True)
class Kind:
    name: str
    title: str
    spec: type[ExhibitSpec]
    state: Callable[["Exhibit", Any], None]  # states the exhibit's figures and pages
    # The group of inputs that `diff --why` counts the exhibit's keys under, and the exceptions.
    topic: str = ""
    topics: dict[str, str] = field(default_factory=dict)


@cache
def kinds() -> dict[str, Kind]:
    found = pkgutil.walk_packages(exhibits.__path__, f"{exhibits.__name__}.")
    modules = [import_module(module.name) for module in found]
    return {module.KIND.name: module.KIND for module in modules if hasattr(module, "KIND")}
