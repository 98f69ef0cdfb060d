"""Spares WeasyPrint from working the same thing out twice.

A page of figures has hundreds of cells, but few that differ once their digits are zeros. So some
of WeasyPrint's functions are replaced, during our own layouts, by ones that remember their
answers. They decide nothing themselves, and a test holds that every form is the same without them.
"""

from filing_builder.render.layout.hooks import Hooks
from filing_builder.render.layout.shortcuts import styles, tags
from filing_builder.render.layout.shortcuts.cells import Cells
from filing_builder.render.layout.shortcuts.text import Lines, Runs, subset_font


def shortcuts(lines: Lines, *sources: str) -> Hooks:
    """For one document, whose HTML and style sheets are the `sources`. The same `lines` may serve
    every document that has the same fonts."""
    cells = Cells()
    return {
        "tinyhtml5.tokenizer:HTMLTokenizer.data_state": tags.next_token,
        "cssselect2:Matcher.match": styles.Selectors(*sources).match,
        "weasyprint.css:ComputedStyle.__init__": styles.start_computed,
        "weasyprint.css:AnonymousStyle.__init__": styles.start_anonymous,
        "weasyprint.text.line_break:split_first_line": lines.split,
        "weasyprint.layout.inline:split_first_line": lines.split,
        "weasyprint.layout.preferred:split_first_line": lines.split,
        "weasyprint.draw.text:draw_first_line": Runs().draw,
        "weasyprint.layout.inline:resolve_percentages": cells.resolve,
        "weasyprint.layout.table:resolve_percentages": cells.resolve,
        "weasyprint.layout.preferred:table_cell_min_max_content_width": cells.widths,
        "weasyprint.layout.block:block_container_layout": cells.lay_out,
        "weasyprint.layout.background:layout_box_backgrounds": cells.backgrounds,
        "weasyprint.pdf.fonts:Font.subset": subset_font,
    }
