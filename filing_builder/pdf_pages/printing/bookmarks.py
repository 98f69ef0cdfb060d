"""A PDF's bookmarks, and the pages to which they lead."""

from typing import Any

from pikepdf import Array, Dictionary, Name, NameTree, Pdf, String

from filing_builder.pdf_pages.printing.objects import entry, listed

Bookmark = tuple[int, str, int]  # the depth from 0, the title, and the page from 0


class Destinations:
    def __init__(self, pdf: Pdf) -> None:
        self._pdf = pdf
        self._positions: dict[Any, int] = {page.obj.objgen: n for n, page in enumerate(pdf.pages)}

    def page_of(self, item: Any) -> int | None:
        """The page, from 0, to which a bookmark or a link leads within the file."""
        target = _target(self._pdf, item)
        if isinstance(target, int):
            return target if 0 <= target < len(self._positions) else None
        return self._positions.get(getattr(target, "objgen", ()))


def bookmarks_of(pdf: Pdf) -> list[Bookmark]:
    """The bookmarks in order. A heading with no page of its own leads to the page of the first
    bookmark under it, and a bookmark that leads out of the file is dropped."""
    pages = Destinations(pdf)
    met: set[tuple[int, int]] = set()  # A damaged outline can run in a circle.

    def under(parent: Any, depth: int) -> list[Bookmark]:
        found: list[Bookmark] = []
        item = entry(parent, "/First")
        while isinstance(item, Dictionary) and item.objgen not in met:
            met.add(item.objgen)
            children, page = under(item, depth + 1), pages.page_of(item)
            if page is None:
                page = children[0][2] if children else None
            if page is not None:
                found += [(depth, _title(item), page), *children]
            item = entry(item, "/Next")
        return found

    return under(entry(pdf.Root, "/Outlines"), 0)


def _title(item: Any) -> str:
    try:
        return " ".join(str(entry(item, "/Title") or "").replace("\0", "").split()) or "Untitled"
    except UnicodeError:
        return "Untitled"


def _target(pdf: Pdf, item: Any) -> Any:
    """The page's dictionary or its position, or None."""
    destination = entry(item, "/Dest")
    if destination is None and entry(item, "/A", "/S") == "/GoTo":
        destination = entry(item, "/A", "/D")
    if isinstance(destination, Name | String):
        name = str(destination)[isinstance(destination, Name) :]
        destination, tree = (
            entry(pdf.Root, "/Dests", f"/{name}"),
            entry(pdf.Root, "/Names", "/Dests"),
        )
        if destination is None and isinstance(tree, Dictionary):
            destination = NameTree(pdf.make_indirect(tree)).get(name)
    if isinstance(destination, Dictionary):
        destination = entry(destination, "/D")
    return next(iter(listed(destination)), None) if isinstance(destination, Array) else None
