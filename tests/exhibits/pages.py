"""The words and figures of an exhibit's pages, without laying them out."""

import html
import re

from filing_builder.compiler.filing import load
from filing_builder.render.html.composition import compose


def page_words_of(folder, exhibit, page=""):
    parts = compose(load(folder)).parts
    pages = " ".join(p.written_in() for p in parts if p.page.key.startswith(f"{exhibit}.{page}"))
    return " ".join(
        html.unescape(re.sub("<[^>]+>", "", re.sub("</(td|th|p)>", " ", pages))).split()
    )
