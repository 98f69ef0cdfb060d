"""Writes text, and lists and sections of it, as they would be typed in filing.yaml."""

import json
import re
from typing import Any

PLAIN = re.compile(r"(?:[\w$(+=.]|-[\w.$])[\w $%()+=.,/;'*&-]*(?<! )")


def in_brackets(value: Any, escaped: bool = False) -> str:
    """`escaped` spells out the letters that a code page may lack.

    >>> print(in_brackets({"a": "-5.0%", "b": {"c": "1,200"}, "d": ["All Other", "x"], "e": ""}))
    {a: -5.0%, b: {c: "1,200"}, d: ["All Other", x], e: ""}
    """
    if isinstance(value, dict):
        pairs = (": ".join(in_brackets(each, escaped) for each in pair) for pair in value.items())
        return f"{{{', '.join(pairs)}}}"
    if isinstance(value, list):
        entries = (  # Unquoted, `[All Other, x]` would be refused as a sentence cut at its comma.
            (quoted if isinstance(each, str) and " " in each else in_brackets)(each, escaped)
            for each in value
        )
        return f"[{', '.join(entries)}]"
    if PLAIN.fullmatch(value) and "," not in value and not escaped:
        return str(value)
    return quoted(value, escaped)


def quoted(text: str, escaped: bool = False) -> str:
    return json.dumps(text, ensure_ascii=escaped)


def in_lines(key: str | int, value: Any, escaped: bool = False) -> list[str]:
    """A new key or entry of a list, in the style of the manual."""
    if isinstance(key, int) and isinstance(value, dict):
        lines = [line for pair in value.items() for line in in_lines(*pair, escaped)]
        return [f"{'  ' if n else '- '}{line}" for n, line in enumerate(lines)]
    if isinstance(key, int):
        return [f"- {in_brackets(value, escaped)}"]
    if isinstance(value, list):
        entries = (line for each in value for line in in_lines(0, each, escaped))
        return [f"{in_brackets(key, escaped)}:", *(f"  {line}" for line in entries)]
    return [in_brackets({key: value}, escaped)[1:-1]]
