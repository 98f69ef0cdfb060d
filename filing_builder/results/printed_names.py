"""Names any figure of a compiled filing in the words of its page."""

from filing_builder.compiler.filing import Filing
from filing_builder.drafting.quoted_labels import stubs
from filing_builder.figures.formula_tree import Cell
from filing_builder.record.naming import DATES, PrintedName, exhibit_heading, key_in_words, named


class PrintedNames:
    """Make one for a filing, and ask it for any number of names."""

    def __init__(self, filing: Filing) -> None:
        self._filing = filing
        self._stubs = stubs(filing.figures.catalog.blocks)
        self._replaced = {each.computed: each.cell for each in filing.replacements.values()}
        self._exhibits = {
            exhibit.name: exhibit_heading(
                exhibit.label, exhibit.pages[0].title if len(exhibit.pages) == 1 else exhibit.title
            )
            for exhibit in filing.exhibits
        }

    def of(self, figure: Cell | str) -> PrintedName:
        """`figure` is a cell, or a figure's name."""
        cell = self._filing.cell(figure) if isinstance(figure, str) else figure
        if cell in self._replaced:
            name = self.of(self._replaced[cell])
            return name._replace(label=f"{name.label}, as computed")
        block, at = cell
        keys = [
            (axis.name, key_in_words(axis.name, axis.label(axis.keys[row])))
            for axis, row in zip(block.axes, at, strict=True)
        ]
        exhibit = self._exhibits.get(block.exhibit, DATES)
        line, label = self._stubs[block]
        return named(exhibit, block.line_at(at) or line, label, keys)
