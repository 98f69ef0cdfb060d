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
class NextYear:
    """What `roll` does with an exhibit's keys. It marks any other input for review."""

    years: tuple[str, ...] = ()  # experience by year, which moves on by one
    dates: tuple[str, ...] = ()  # dates that move on by a year
    classes: tuple[str, ...] = ()  # tables whose classes' proposed values become the current ones
    current: dict[str, str] = field(default_factory=dict)  # a key, and the figure that it takes


@dataclass(frozen=True)
class Kind:
    name: str
    title: str
    spec: type[ExhibitSpec]
    state: Callable[["Exhibit", Any], None]  # states the exhibit's figures and pages
    # The group of inputs that `diff --why` counts the exhibit's keys under, and the exceptions.
    topic: str = ""
    topics: dict[str, str] = field(default_factory=dict)
    next_year: NextYear = field(default_factory=NextYear)


@cache
def kinds() -> dict[str, Kind]:
    found = pkgutil.walk_packages(exhibits.__path__, f"{exhibits.__name__}.")
    modules = [import_module(module.name) for module in found]
    return {module.KIND.name: module.KIND for module in modules if hasattr(module, "KIND")}
