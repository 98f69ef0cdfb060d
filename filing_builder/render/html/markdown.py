"""Markdown as HTML. Any HTML that the user typed stays text."""

import re
from collections.abc import Callable

from markupsafe import Markup

from filing_builder.drafting.prose import LIVE


def narrative(markdown: str, live: Callable[[str], Markup]) -> Markup:
    from markdown_it import MarkdownIt

    names: list[str] = []

    def set_aside(found: re.Match[str]) -> str:
        names.append(found[1])
        return f"F{len(names) - 1}LIVEFIGURE"

    def put_back(found: re.Match[str]) -> str:
        return live(names[int(found[1])]) if found[1] and int(found[1]) < len(names) else found[0]

    parser = MarkdownIt("commonmark", {"html": False, "typographer": True})
    html = parser.enable(["table", "smartquotes"]).render(LIVE.sub(set_aside, markdown))
    return Markup(re.sub(r"<[^>]*>|F(\d+)LIVEFIGURE", put_back, html))
