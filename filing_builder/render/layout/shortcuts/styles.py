"""Matches each selector once for elements that stand alike, and fills in default styles quickly."""

import re
from collections.abc import Callable, Hashable
from functools import lru_cache
from types import CodeType, SimpleNamespace
from typing import Any

from weasyprint.css import ComputedStyle
from weasyprint.css.properties import INHERITED, INITIAL_NOT_COMPUTED, INITIAL_VALUES

# What a compiled selector may read of an element, and still be the same for all that stand alike.
_TAGS_AND_ATTRIBUTES = frozenset(
    """any next parent ancestors local_name classes id etree_element attrib get lower tag
    in_html_document""".split()  # noqa: SIM905
)
# WeasyPrint styles five such pseudo-elements for every element, in case one is a note or an item.
_RARE_PSEUDO_ELEMENT = re.compile("marker|(foot)?note-")
_MAY_NEED_THEM = re.compile(r"list-item|:\s*footnote|note\(|@import|<link", re.IGNORECASE)

_INHERITED = frozenset(name for name in INHERITED if not name.startswith("text_decoration_"))
_DEFAULTS = {
    name: value
    for name, value in INITIAL_VALUES.items()
    if name not in {*INHERITED, *INITIAL_NOT_COMPUTED, "page", "position", "float"}
    and not name.startswith("text_decoration_")
}
_LOGICAL = re.compile("block|inline|start|end")  # as in margin-inline-start, which sets margin-left


@lru_cache(maxsize=5_000)
def _ignores_position(selector: CodeType) -> bool:
    inner = (each for each in selector.co_consts if isinstance(each, CodeType))
    return (
        _TAGS_AND_ATTRIBUTES.issuperset(selector.co_names)
        and "value" not in selector.co_consts
        and all(map(_ignores_position, inner))
    )


class Selectors:
    """Elements stand alike if they and their ancestors have the same tags and attributes, apart
    from the `value` that numbers a blank. A selector such as `:nth-child` is tried on each one."""

    def __init__(self, *sources: str) -> None:
        """`sources` are the document's HTML and style sheets."""
        self._plain = not any(map(_MAY_NEED_THEM.search, sources))
        self._standings: dict[Hashable, int] = {}
        self._known: dict[tuple[Any, int], tuple[list[Any], list[Any]]] = {}

    def match(self, match: Callable[..., Any], matcher: Any, element: Any) -> list[Any]:
        key = matcher, self._standing(element)
        if key not in self._known:
            self._known[key] = self._sorted_out(match, matcher, element)
        matched, to_try = self._known[key]
        return sorted(matched + [each[1:] for each in to_try if each[0](element)])

    def _sorted_out(
        self, match: Callable[..., Any], matcher: Any, element: Any
    ) -> tuple[list[Any], list[Any]]:
        """The selectors that match all that stand as the element does, and those that might."""
        found: list[Any] = []
        noting = SimpleNamespace(**vars(matcher))
        noting.add_relevant_selectors = lambda element, selectors, _: found.extend(selectors)
        match(noting, element)
        if self._plain and element.local_name not in ("li", "summary"):
            found = [each for each in found if not _RARE_PSEUDO_ELEMENT.match(each[3] or "")]
        settled = [each for each in found if _ignores_position(each[0].__code__)]
        to_try = [each for each in found if not _ignores_position(each[0].__code__)]
        return [each[1:] for each in settled if each[0](element)], to_try

    def _standing(self, element: Any) -> int:
        standing: int | None = vars(element).get("standing")
        if standing is None:
            attributes = [each for each in element.etree_element.items() if each[0] != "value"]
            parent = -1 if element.parent is None else self._standing(element.parent)
            key = (parent, element.etree_element.tag, *attributes)
            standing = element.standing = self._standings.setdefault(key, len(self._standings))
        return standing


class _Style(ComputedStyle):  # type: ignore[misc]
    def __missing__(self, name: str) -> Any:
        if name in _INHERITED and name not in self.cascaded:
            value = self[name] = self.parent_style[name]
            return value
        return super().__missing__(name)


def start_computed(
    start: Callable[..., None], style: Any, parent: Any, declared: dict[str, Any], *rest: Any
) -> None:
    """A style starts with the default of each property that no rule sets."""
    start(style, parent, declared, *rest)
    if not (parent is None or rest[0] or _LOGICAL.search(" ".join(declared))):
        style.__class__ = _Style
        style.update(_DEFAULTS)
        for name in declared:
            style.pop(name, None)


def start_anonymous(start: Callable[..., None], style: Any, parent: Any) -> None:
    start(style, parent)
    style.update(_DEFAULTS)
