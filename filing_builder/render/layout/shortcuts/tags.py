"""Reads a simple HTML tag in one step, where WeasyPrint's parser would take one for each letter."""

import re
from collections.abc import Callable
from typing import Any

from tinyhtml5.constants import Token  # type: ignore[import-untyped]

_ATTRIBUTE = re.compile(r' ([a-z][a-z0-9-]*)="([^"&\0]*)"')
_TAG = re.compile(rf"<([a-z][a-z0-9]*)((?:{_ATTRIBUTE.pattern})*)>|</(?P<end>[a-z][a-z0-9]*)>")


def next_token(read: Callable[[Any], bool], tokenizer: Any) -> bool:
    """Anything else is left to the parser, which also builds the tree by the rules of HTML."""
    stream = tokenizer.stream
    if not (tag := _TAG.match(stream.chunk, stream.chunk_offset)):
        return read(tokenizer)
    stream.chunk_offset = tag.end()
    token: dict[str, Any] = {"selfClosing": False}
    if tag["end"]:
        token.update(type=Token.END_TAG, name=tag["end"], data=[])
    else:
        token.update(type=Token.START_TAG, name=tag[1], data=_ATTRIBUTE.findall(tag[2]))
        token["selfClosingAcknowledged"] = False
    tokenizer.current_token = token
    tokenizer.emit_current_token()
    return True
