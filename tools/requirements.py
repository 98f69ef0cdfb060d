"""Prints the project's requirements for pip: `python tools/requirements.py windows` or `lowest`."""

import sys
import tomllib
from pathlib import Path

from packaging.requirements import Requirement

PYPROJECT = Path(__file__).parent.parent / "pyproject.toml"
WINDOWS = {"sys_platform": "win32", "platform_machine": "AMD64", "platform_system": "Windows"}


def declared(*extras: str) -> list[Requirement]:
    project = tomllib.loads(PYPROJECT.read_text("utf-8"))["project"]
    optional = (line for extra in extras for line in project["optional-dependencies"][extra])
    return [Requirement(line) for line in (*project["dependencies"], *optional)]


def for_windows() -> list[str]:
    """What the package and its tests need on Windows."""
    return [
        f"{each.name}{each.specifier}"
        for each in declared("test")
        if each.marker is None or each.marker.evaluate(WINDOWS)
    ]


def lowest() -> list[str]:
    """Each library at the lowest version that is declared for it."""
    return [
        f"{each.name}=={next(s.version for s in each.specifier if s.operator == '>=')}"
        for each in declared()
        if each.marker is None or each.marker.evaluate()
    ]


if __name__ == "__main__":
    print("\n".join({"windows": for_windows, "lowest": lowest}[sys.argv[1]]()))
