"""Has Pango measure and shape each distinct text once."""

import re
from collections.abc import Callable
from typing import Any

from weasyprint.text.line_break import Layout

from filing_builder.render.layout.hooks import hooked

MOST_LINES = 20_000
SHORT = 100  # characters
_FIRST_WORD = re.compile(r"[\w(]+[,.:)]? (?=[\w(])", re.ASCII)
_WRAPPING = ("normal", "pre-wrap", "pre-line")
# Every property that WeasyPrint reads while it measures or draws a line of text.
_TEXT_PROPERTIES = """
    font_family font_style font_stretch font_weight font_size font_kerning font_variant_ligatures
    font_variant_position font_variant_caps font_variant_numeric font_variant_alternates
    font_variant_east_asian font_feature_settings font_variation_settings font_language_override
    lang direction letter_spacing word_spacing white_space overflow_wrap word_break tab_size hyphens
    hyphenate_character hyphenate_limit_chars hyphenate_limit_zone text_decoration_line
""".split()  # noqa: SIM905


def _look(style: Any) -> str:
    """A key that is equal for styles that set text alike. It is kept on the style."""
    look: str | None = vars(style).get("look_of_text")
    if look is None:
        look = style.look_of_text = repr([style[name] for name in _TEXT_PROPERTIES])
    return look


def _is_whole(style: Any) -> bool:
    """Whether a word is never broken."""
    rules = (style["hyphens"], style["overflow_wrap"], style["word_break"])
    return rules == ("manual", "normal", "normal")


class _Dormant(Layout):  # type: ignore[misc]
    """A measured line, which goes back to Pango only if its glyphs are really asked for."""

    def __init__(self, measured: dict[str, Any], max_width: float | None) -> None:
        self.__dict__.update(measured, max_width=max_width)

    def reactivate(self, style: Any) -> None:
        self.style = style
        if style["text_decoration_line"] != "none":
            super().reactivate(style)

    def deactivate(self) -> None:
        for name in ("layout", "language", "style"):
            self.__dict__.pop(name, None)

    def __getattr__(self, name: str) -> Any:
        if name != "layout" or "style" not in vars(self):
            raise AttributeError(name)
        super().reactivate(self.style)
        return self.layout


class Lines:
    """The first line of each text, as it was measured in one set of fonts."""

    def __init__(self) -> None:
        self._measured: dict[tuple[Any, ...], tuple[Any, ...]] = {}

    def split(
        self,
        split: Callable[..., Any],
        text: str,
        style: Any,
        context: Any,
        max_width: float | None,
        spacing: float,
        is_line_start: bool = True,
        minimum: bool = False,
    ) -> tuple[Any, ...]:
        def within(width: float | None, *rules: bool) -> tuple[Any, ...]:
            key = (text, _look(style), width, spacing, rules)
            if (found := self._measured.get(key)) is None:
                if len(self._measured) >= MOST_LINES:
                    self._measured.clear()
                layout, *sizes = split(text, style, context, width, spacing, *rules)
                found = self._measured[key] = (vars(layout), *sizes)
            return (_Dormant(found[0], max_width), *found[1:])

        if max_width is None or style["white_space"] not in _WRAPPING:
            return within(None)
        if minimum and max_width == 0 and (word := _FIRST_WORD.match(text)) and _is_whole(style):
            text = f"{word[0]}x"  # Only the first word is measured, and words come up again.
            return within(0, is_line_start, minimum)
        if len(text) > SHORT:
            whole: tuple[Any, ...] = split(
                text, style, context, max_width, spacing, is_line_start, minimum
            )
            return whole
        _, _, second_line, width, *_ = unbroken = within(None)
        if second_line is None and width <= max_width and style["letter_spacing"] == "normal":
            return unbroken
        return within(max_width, is_line_start, minimum)


class _Recorder:
    """Stands in for a page's drawing, and notes what is drawn after the text is placed."""

    def __init__(self, stream: Any) -> None:
        self._stream = stream
        self.steps: list[tuple[str, tuple[Any, ...]]] = []

    def __getattr__(self, name: str) -> Any:
        found = getattr(self._stream, name)
        if name not in ("set_font_size", "show_text", "set_text_rise"):
            return found

        def noted(*arguments: Any) -> None:
            self.steps.append((name, arguments))
            found(*arguments)

        return noted


class Runs:
    """The glyphs of each text, as they were drawn in one document."""

    def __init__(self) -> None:
        self._steps: dict[tuple[Any, ...], list[tuple[str, tuple[Any, ...]]]] = {}

    def draw(
        self,
        draw: Callable[..., list[Any]],
        stream: Any,
        box: Any,
        overflow: str,
        ellipsis: Any,
        matrix: Any,
    ) -> list[Any]:
        if overflow == "ellipsis" or ellipsis != "none" or not box.text.strip():
            return draw(stream, box, overflow, ellipsis, matrix)
        key = (box.pango_layout.text, _look(box.style), box.pango_layout.justification_spacing)
        if steps := self._steps.get(key):
            stream.set_text_matrix(*matrix.values)
            for name, arguments in steps:
                getattr(stream, name)(*arguments)
            return []
        pictures = draw(recorder := _Recorder(stream), box, overflow, ellipsis, matrix)
        if not pictures:
            self._steps[key] = recorder.steps
        return pictures


def subset_font(subset: Callable[..., None], *arguments: Any) -> None:
    with hooked({"weasyprint.text.ffi:ffi.new": _new_array}):
        subset(*arguments)


def _new_array(new: Callable[..., Any], kind: str, *items: Any) -> Any:
    """cffi would run its C parser for each length of a list of glyphs."""
    return new("hb_codepoint_t[]" if items and kind.startswith("hb_codepoint_t[") else kind, *items)
