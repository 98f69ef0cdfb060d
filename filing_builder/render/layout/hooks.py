"""Puts functions of ours in the place of WeasyPrint's, for the length of one layout."""

import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pkgutil import resolve_name
from typing import Any

# By `module:function`. Ours is given WeasyPrint's own function, and then the call's arguments.
Hooks = dict[str, Callable[..., Any]]


@contextmanager
def hooked(hooks: Hooks) -> Iterator[None]:
    """Any other thread that uses WeasyPrint meanwhile still gets WeasyPrint's own functions.
    A class is never replaced, but only its methods, so that it stays a class for them."""
    with ExitStack() as restore:
        for path, ours in hooks.items():
            module, _, inside = path.partition(":")
            within, _, name = inside.rpartition(".")
            owner = resolve_name(f"{module}:{within}")
            original = getattr(owner, name)
            restore.callback(setattr, owner, name, original)
            setattr(owner, name, _in_this_thread(original, ours))
        yield


def _in_this_thread(original: Callable[..., Any], ours: Callable[..., Any]) -> Callable[..., Any]:
    thread = threading.get_ident()

    def call(*arguments: Any, **options: Any) -> Any:
        if threading.get_ident() == thread:
            return ours(original, *arguments, **options)
        return original(*arguments, **options)

    return call
