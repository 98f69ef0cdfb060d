"""Lays each distinct table cell out once, and copies it to the cells that are its twins."""

from collections.abc import Callable, Hashable, Iterator
from types import SimpleNamespace
from typing import Any, NamedTuple

from weasyprint.css.properties import ZERO_PIXELS
from weasyprint.draw.border import SIDES
from weasyprint.formatting_structure import boxes

_PLAIN_BOXES = (boxes.TableCellBox, boxes.LineBox, boxes.InlineBox, boxes.TextBox)
_PLAIN_TAGS = ("td", "th", "data", "words")
_PLAIN_ATTRIBUTES = frozenset(("class", "value", "colspan"))
_ALIGNMENTS = {"left": 0, "start": 0, "center": 0.5, "right": 1, "end": 1}
_CORNERS = [f"border_{y}_{x}_radius" for y in ("top", "bottom") for x in ("left", "right")]
_LENGTHS = (
    *(f"{kind}_{side}" for kind in ("margin", "padding") for side in SIDES),
    *(f"{limit}{size}" for limit in ("", "min_", "max_") for size in ("width", "height")),
    "text_indent",
)


def _family(box: Any) -> Iterator[Any]:
    yield box
    for child in box.children:
        yield from _family(child)


def _is_plain(box: Any) -> bool:
    """Whether the box's layout depends on nothing but its style, its text and its cell's width."""
    return (
        type(box) in _PLAIN_BOXES
        and box.element_tag in _PLAIN_TAGS
        and _PLAIN_ATTRIBUTES.issuperset(box.element.attrib)
        and box.style["position"] == "static"
        and box.style["float"] == "none"
        and not (box.string_set or box.bookmark_label)
        and box.first_line_style is None
        and box.first_letter_style is None
    )


def _spaces(box: Any) -> tuple[bool, bool]:
    return box.leading_collapsible_space, box.trailing_collapsible_space


def _likeness(cell: Any) -> tuple[Hashable, list[Any]]:
    """What the cell's twins must have in common, or None if it can have none, together with its
    elements. The result is kept on the cell."""
    found: tuple[Any, Hashable, list[Any]] | None = vars(cell).get("likeness")
    if found is None or found[0] is not cell.children:
        family = list(_family(cell))
        likeness = None
        if all(map(_is_plain, family)):
            # WeasyPrint gives one style object to all the elements that are styled alike.
            likeness = tuple(
                (id(box.style), type(box), vars(box).get("text"), len(box.children), _spaces(box))
                for box in family
            )
        found = cell.likeness = (cell.children, likeness, [box.element for box in family])
    return found[1:]


def _moved(box: Any, right: float, down: float, elements: dict[Any, Any]) -> Any:
    twin = box.copy()
    twin.position_x += right
    twin.position_y += down
    twin.element = elements.get(box.element, box.element)
    if box.children:
        twin.children = [_moved(child, right, down, elements) for child in box.children]
    return twin


def _is_absolute(style: Any) -> bool:
    """Whether a box's lengths are the same wherever it stands."""
    return style["border_collapse"] != "collapse" and all(
        style[name] == "auto" or getattr(style[name], "unit", "") == "px" for name in _LENGTHS
    )


class _Model(NamedTuple):
    """A cell as it was laid out."""

    cell: Any
    elements: list[Any]
    next_page: dict[str, Any]
    collapses: bool

    def slides(self) -> bool:
        """Whether, in a wider cell, its one line would only move sideways."""
        style = self.cell.style
        return (
            len(self.cell.children) == 1
            and self.cell.children[0].width <= self.cell.width
            and style["text_align_all"] in _ALIGNMENTS
            and (style["text_align_last"], style["direction"]) == ("auto", "ltr")
            and style["text_overflow"] == "clip"
            and all(_is_absolute(box.style) for box in _family(self.cell))
        )


class Cells:
    """The cells of one document. Each entry keeps its style, so that no id is used again."""

    def __init__(self) -> None:
        self._lengths: dict[int, tuple[Any, dict[str, Any] | None]] = {}
        self._widths: dict[Hashable, tuple[Any, tuple[float, float]]] = {}
        self._bare: dict[int, tuple[Any, dict[str, Any]]] = {}
        self._models: dict[Hashable, _Model] = {}

    def resolve(self, resolve: Callable[..., None], box: Any, containing_block: Any) -> None:
        """Sets a box's margins, padding, borders and size from its style."""
        if type(box) not in _PLAIN_BOXES:
            return resolve(box, containing_block)
        if id(box.style) not in self._lengths:
            bare = SimpleNamespace(style=box.style)
            resolve(bare, containing_block)
            self._lengths[id(box.style)] = (
                box.style,
                vars(bare) if _is_absolute(box.style) else None,
            )
        if lengths := self._lengths[id(box.style)][1]:
            vars(box).update(lengths)
            return None
        return resolve(box, containing_block)

    def backgrounds(
        self, lay_out: Callable[..., None], page: Any, box: Any, *arguments: Any, **options: Any
    ) -> None:
        """A box has no background, and square corners, if one with the same style had none."""
        if type(box) not in _PLAIN_BOXES or len(arguments) > 1 or options:
            lay_out(page, box, *arguments, **options)
        elif bare := self._bare.get(id(box.style)):
            vars(box).update(bare[1])
            for child in box.children:
                self.backgrounds(lay_out, page, child, *arguments)
        else:
            lay_out(page, box, *arguments)
            pictures = (box.style["border_image_source"][0], box.style["mask_border_source"][0])
            square = dict.fromkeys(_CORNERS, (0, 0))
            is_square = all(box.style[name] == (ZERO_PIXELS, ZERO_PIXELS) for name in square)
            if box.background is None and is_square and pictures == ("none", "none"):
                self._bare[id(box.style)] = box.style, {**square, "background": None}

    def widths(
        self,
        measure: Callable[..., tuple[float, float]],
        context: Any,
        cell: Any,
        outer: bool = True,
    ) -> tuple[float, float]:
        """The least and the greatest width that a cell can use."""
        likeness, _ = _likeness(cell)
        if likeness is None or cell.style["border_collapse"] == "collapse":
            return measure(context, cell, outer)
        if (likeness, outer) not in self._widths:
            self._widths[likeness, outer] = cell, measure(context, cell, outer)
        return self._widths[likeness, outer][1]

    def lay_out(
        self,
        lay_out: Callable[..., tuple[Any, ...]],
        context: Any,
        box: Any,
        bottom_space: float,
        skip_stack: Any,
        *arguments: Any,
        **options: Any,
    ) -> tuple[Any, ...]:
        """A cell that starts on an earlier page, or may run on to the next, is left alone."""
        whole = type(box) is boxes.TableCellBox and skip_stack is None
        likeness, elements = _likeness(box) if whole else (None, [])
        if likeness is None:
            return lay_out(context, box, bottom_space, skip_stack, *arguments, **options)
        any_width = (likeness, box.min_height, box.max_height)
        model = self._models.get(any_width)
        if model is None or model.cell.children[0].width > box.width:
            model = self._models.get((any_width, box.width))
        if model:
            bottom = box.content_box_y() + model.cell.height
            bottom += box.padding_bottom + box.border_bottom_width
            if not context.overflows_page(bottom_space, bottom + 1):
                twin = _twin(model, box, elements)
                return twin, None, dict(model.next_page), [], model.collapses, None
        result = lay_out(context, box, bottom_space, skip_stack, *arguments, **options)
        cell, rest, next_page, _, collapses, _ = result
        if cell is not None and rest is None:
            model = _Model(_moved(cell, 0, 0, {}), elements, dict(next_page), collapses)
            self._models[any_width if model.slides() else (any_width, box.width)] = model
        return result


def _twin(model: _Model, box: Any, elements: list[Any]) -> Any:
    cell, its_own = model.cell, dict(zip(model.elements, elements, strict=True))
    right = box.content_box_x() - cell.content_box_x()
    right += (box.width - cell.width) * _ALIGNMENTS.get(cell.style["text_align_all"], 0)
    down = box.content_box_y() - cell.content_box_y()
    twin = box.copy()
    twin.children = [_moved(line, right, down, its_own) for line in cell.children]
    twin.height = cell.height
    return twin
