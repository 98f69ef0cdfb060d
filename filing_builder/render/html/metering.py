"""Stops a filing's own template when it takes too long or makes too much.

Windows cannot interrupt a thread or cap its memory. So each loop and expression of such a template
reports to a meter, and a function that could make a huge text in one step is asked about first.
"""

import re
import time
from collections.abc import Callable, Iterable, Iterator, Sized
from functools import wraps
from typing import Any

from jinja2 import nodes, pass_context
from jinja2.runtime import Context
from jinja2.visitor import NodeTransformer

from filing_builder.render import packet_limits

MEGABYTE = 1_000_000
_ITEM = 64  # about the bytes that an item of a list takes
# Filters and methods that make as much as a number asks for, or that much for each character.
_PADDING = ("center", "ljust", "rjust", "zfill", "to_bytes", "batch", "slice", "round")
_MULTIPLYING = ("indent", "expandtabs", "wordwrap", "tojson", "translate", "join", "urlize")
_FORMATTING = ("format", "format_map", "%")
_FIELD = re.compile(r"%(?:\([^)]*\))?([-+ #\d.*]*)|\{[^{}:]*(:[^}]*)?")


class OverLimitError(Exception):
    """Its text ends the sentence that starts with "The template"."""


class Meter:
    """Counts what is printed and every large text that is made, in one filling of a template."""

    def __init__(self) -> None:
        self.running = False  # It runs once a template of the filing's own has been read.
        self.start()

    def start(self) -> None:
        self._deadline = time.thread_time() + packet_limits.TEMPLATE_SECONDS
        self._room = packet_limits.TEMPLATE_MEGABYTES * MEGABYTE
        self._steps = 0

    def filters(self) -> dict[str, Callable[..., Any]]:
        """The filters that `Metered` puts into a template. No template can spell their names."""
        return {"each turn": self._turns, "when made": self._made, "when printed": self._printed}

    def guarded(self, name: str, function: Callable[..., Any]) -> Callable[..., Any]:
        """One of Jinja's filters, which is asked about before it runs."""
        subject = int(hasattr(function, "jinja_pass_arg"))  # Some are given a context first.

        @wraps(function)
        def ask_first(*arguments: Any, **options: Any) -> Any:
            if name == "join":
                arguments = listed(arguments)
            self.foresee(name, arguments[subject], [*arguments[subject + 1 :], *options.values()])
            return self.made(function(*arguments, **options))

        return ask_first

    def foresee(self, name: str, subject: Any, arguments: list[Any]) -> None:
        """Refuses a filter, method or operator whose result would be too large."""
        if name in _PADDING:
            self._require(_ITEM * max(map(_amount, arguments), default=0))
        elif name in _MULTIPLYING:
            times = self._size(subject) if name == "tojson" else _amount(subject)
            self._require(times * max(map(_amount, _opened(arguments)), default=0))
        elif name == "replace" and len(arguments) > 1:
            old, new = arguments[:2]
            self._require(str(subject).count(str(old)) * len(str(new)))
        elif name in _FORMATTING and isinstance(subject, str):
            self._require(_formatted(subject, _opened(arguments)))

    def made(self, value: Any) -> Any:
        if not self.running:
            return value
        size = self._size(value)
        self._require(size)
        if size >= MEGABYTE and isinstance(value, str | bytes):
            self._room -= size
        return value

    # A filter that takes the context is never run while the template is being compiled.
    @pass_context
    def _made(self, context: Context, value: Any) -> Any:
        return self.made(value)

    @pass_context
    def _printed(self, context: Context, value: Any) -> Any:
        self._room -= self._size(value)
        self._require(0)
        return value

    @pass_context
    def _turns(self, context: Context, items: Iterable[Any], characters: int) -> Iterator[Any]:
        """`characters` is how much fixed text the loop prints in each turn."""
        for item in items:
            self._room -= characters
            self._require(0)
            yield item

    def _require(self, size: int) -> None:
        if not self.running:
            return
        if size > self._room:
            raise OverLimitError(f"needs more than {packet_limits.TEMPLATE_MEGABYTES} MB of memory")
        self._steps += 1
        if (size >= MEGABYTE or self._steps % 64 == 0) and time.thread_time() > self._deadline:
            raise OverLimitError(f"runs for more than {packet_limits.TEMPLATE_SECONDS} seconds")

    def _size(self, value: Any) -> int:
        """About the bytes of a value when it is written out. Counting stops at the limit."""
        if isinstance(value, str | bytes):
            return len(value)
        size, waiting = 0, [value]
        while waiting and size <= self._room:
            each = waiting.pop()
            if isinstance(each, str | bytes):
                size += len(each)
            elif isinstance(each, list | tuple | dict):
                size += _ITEM * len(each)
                waiting += each.values() if isinstance(each, dict) else each
        return size


def listed(arguments: Iterable[Any]) -> tuple[Any, ...]:
    """The arguments of `join`, with a list in the place of what can be read only once."""
    return tuple(list(each) if isinstance(each, Iterator) else each for each in arguments)


def _amount(value: Any) -> int:
    if isinstance(value, int):
        return abs(value)
    return len(value) if isinstance(value, Sized) else 0


def _opened(arguments: list[Any]) -> list[Any]:
    """The arguments, and the values within those that are tuples or mappings."""
    opened = list(arguments)
    for each in arguments:
        if isinstance(each, tuple | dict):
            opened += each.values() if isinstance(each, dict) else each
    return opened


def _formatted(pattern: str, values: list[Any]) -> int:
    """The most that a pattern such as `%10s` or `{:>10}` can make of these values."""
    longest = max((len(each) for each in values if isinstance(each, str)), default=0)
    largest = max((abs(each) for each in values if isinstance(each, int)), default=0)
    size = 0
    for field in _FIELD.finditer(pattern):
        shape = field[1] or field[2] or ""
        size += longest + sum(int(width[:18]) for width in re.findall(r"[1-9]\d*", shape))
        size += largest if "*" in shape or "{" in shape else 0
    return size


class Metered(NodeTransformer):
    """Rewrites a template so that it reports to the meter."""

    def generic_visit(self, node: nodes.Node, *arguments: Any, **options: Any) -> nodes.Node:
        node = super().generic_visit(node)
        if isinstance(node, nodes.For):
            fixed = sum(len(text.data) for text in node.find_all(nodes.TemplateData))
            node.iter = _through("each turn", node.iter, nodes.Const(fixed))
        elif isinstance(node, nodes.Output):
            node.nodes = [
                each if isinstance(each, nodes.TemplateData) else _through("when printed", each)
                for each in node.nodes
            ]
        elif isinstance(node, nodes.Concat | nodes.Add | nodes.List | nodes.Dict) or (
            isinstance(node, nodes.Tuple) and node.ctx == "load"
        ):
            return _through("when made", node)
        return node


def _through(name: str, value: nodes.Node, *arguments: nodes.Expr) -> nodes.Expr:
    return nodes.Filter(value, name, list(arguments), [], None, None, lineno=value.lineno)
