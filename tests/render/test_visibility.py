"""A figure must be seen: the build refuses one that is not, and `verify` finds it in a packet."""

import base64
from io import BytesIO

import pytest
from PIL import Image

import filing_builder
from filing_builder.pdf_pages.ink.troubles import (
    ADDED_TO,
    COVERED,
    CUT_OFF,
    FAINT,
    HIDDEN,
    NO_INK,
    OTHER_DIGITS,
    RUN_ON,
    SQUEEZED,
    STAMPED,
    TOO_SMALL,
    UNSEEN,
)
from filing_builder.render.layout import visibility


def noise():
    Image.effect_mandelbrot((60, 20), (-2, -1, 1, 1), 20).save(file := BytesIO(), "PNG")
    return f"url(data:image/png;base64,{base64.b64encode(file.getvalue()).decode()})"


def cover(place, paint="white"):
    """A box that is drawn over a part of the figure."""
    return (
        "& data {position: relative} & data::after "
        f"{{content: ''; position: absolute; z-index: 1; {place}; background: {paint}}}"
    )


def clipped(corner):
    shown = f"position: absolute; clip: rect(0, {corner}, 0)"
    return f"& td.n {{text-align: left; vertical-align: top}} & data {{{shown}}}"


WHOLE = "left: -2pt; right: -2pt; top: -1pt; bottom: -1.5pt"
# `&` stands for the row of one line, whose figure is -1,234.50.
UNSEEN_STYLES = {
    "transparent": ("& td {opacity: 0}", UNSEEN),
    "no_color": ("& td {color: transparent}", UNSEEN),
    "white": ("& td {color: white}", UNSEEN),
    "dark_on_dark": ("& td {background: #333}", FAINT),
    "pale": ("& td {color: #ddd}", FAINT),
    "yellow": ("& td {color: yellow}", FAINT),
    "translucent": ("& td {opacity: 0.15}", FAINT),
    "boxed": (cover(WHOLE), UNSEEN),
    "blacked_out": (cover(WHOLE, "black"), UNSEEN),
    "pictured": (cover(WHOLE, noise()), UNSEEN),
    "veiled": (cover(WHOLE, "rgba(255, 255, 255, 0.9)"), FAINT),
    "top_half": (cover("left: 0; right: 0; top: 0; height: 4pt"), COVERED),
    "sign": (cover("left: 0; width: 3pt; top: 0; bottom: 0"), COVERED),
    "point": (cover("right: 10pt; width: 2.5pt; top: 0; bottom: 0"), COVERED),
    "last_digit": (cover("right: 0; width: 5pt; top: 0; bottom: 0", "black"), COVERED),
    "clipped": (clipped("25pt, 20pt"), CUT_OFF),
    "clipped_away": (clipped("1px, 1px"), NO_INK),
}
SEEN_STYLES = {
    "band": "& td {background: #1f3a5f; color: white}",
    "gray": "& td {color: #888}",
    "red": "& td {color: red; background: #fdf3d7}",
    "dimmed": "& td {opacity: 0.7}",
    "gradient": "& td {background: linear-gradient(white, #cde)}",
    "struck": "& td {text-decoration: line-through}",
    "underlined": "& td {text-decoration: underline double; border: 1pt solid black}",
    "highlighted": cover(WHOLE, "rgba(255, 255, 0, 0.3)"),
    "tight": "& td {letter-spacing: -0.3pt}",
    "small": "& td {font-size: 5pt}",
    "large": "& td {font-size: 30pt; font-style: italic}",
}


def styled(filing, styles, top=""):
    """An exhibit with a line for each style."""
    lines = "".join(f"    {name}: {{label: Line, value: '-1,234.50'}}\n" for name in styles)
    css = "\n".join(
        style.replace("&", f".lines tbody tr:nth-child({row})")
        for row, style in enumerate(styles.values(), 1)
    )
    exhibit = f"costs:\n  kind: lines\n  label: 1\n  lines:\n{lines}"
    folder = filing(exhibit, top + "look: {css: ours.css}\n")
    return folder.write("ours.css", css)


def test_verify_finds_unseen_figures_in_a_packet_built_without_the_check(filing, monkeypatch):
    styles = {name: style for name, (style, _) in UNSEEN_STYLES.items()}
    folder = styled(filing, styles | {"tiny": "& td {font-size: 3pt}"} | SEEN_STYLES)
    with monkeypatch.context() as earlier:
        earlier.setattr("filing_builder.render.layout.weasy.unseen", lambda *_: [])
        packet = folder.build().pdf
    expected = {name: trouble for name, (_, trouble) in UNSEEN_STYLES.items()} | {"tiny": TOO_SMALL}
    assert {f.figure: f.found for f in filing_builder.verify(packet, jobs=1).findings} == {
        f"costs.{name}": f"costs.{name} (-1,234.50) {trouble}."
        for name, trouble in expected.items()
    }


def test_the_build_names_a_figure_for_each_way_of_hiding_it(filing):
    said = styled(
        filing, {name: style for name, (style, _) in UNSEEN_STYLES.items()}
    ).build_problems()
    page = "(-1,234.50) on the page “Costs”"
    assert f"costs.transparent {page} {UNSEEN}. The same is true of 5 more figures there." in said
    assert f"costs.dark_on_dark {page} {FAINT}. The same is true of 4 more figures there." in said
    assert f"costs.top_half {page} {COVERED}. The same is true of 3 more figures there." in said
    assert f"costs.clipped {page} {CUT_OFF}." in said
    assert f"costs.clipped_away {page} {NO_INK}." in said


def test_figures_that_are_left_out_or_tiny_fail_the_build(filing):
    styles = {
        "dropped": "& {display: none}",
        "invisible": "& td {visibility: hidden}",
        "collapsed": "& {visibility: collapse}",
        "tiny": "& td {font-size: 4pt}",
        "squeezed": "& td.n {letter-spacing: -3pt}",
        "plain": "",
    }
    said = styled(filing, styles).build_problems()
    assert (
        f"costs.dropped (-1,234.50) on the page “Costs” {HIDDEN}. The same is true of 2 m" in said
    )
    assert f"costs.tiny (-1,234.50) on the page “Costs” {TOO_SMALL}. Make its type larger" in said
    assert f"costs.squeezed (-1,234.50) on the page “Costs” {SQUEEZED}" in said


def test_type_on_huge_paper_is_judged_as_it_would_be_printed(filing):
    said = styled(filing, {"poster": "@page {size: 40in 50in}"}).build_problems()
    assert f"costs.poster (-1,234.50) on the page “Costs” {TOO_SMALL}" in said


def test_an_unseen_page_number_of_the_index_is_called_that(filing):
    said = styled(filing, {"index": "nav td {color: white}"}).build_problems()
    assert f"A page number on the page “Index” {UNSEEN}" in said


def test_a_figure_in_a_drawing_is_not_silently_left_out(simple):
    page = '{% extends "page.html" %}{% block content %}<svg><text>{{ figure("profit") }}</text>'
    simple.write("templates/lines/page.html", page + "</svg>{% endblock %}")
    assert f"loading.profit (2.50%) on the page “Loading” {HIDDEN}" in simple.build_problems()


def test_a_figure_under_a_stamp_fails_the_build(filing):
    said = styled(filing, {"high": "@page {margin-top: 20pt} header, thead {display: none}"})
    assert f"costs.high (-1,234.50) on the page “Costs” {STAMPED}" in said.build_problems()


def with_content(filing, content, top=""):
    """A page that may print `profit`, which is 2.50%, `loss`, -0.75, and `count`, 120."""
    values = {"profit": "2.50%", "loss": "-0.75", "count": "120"}
    lines = ", ".join(f"{name}: {{label: L, value: {value}}}" for name, value in values.items())
    folder = filing(f"costs: {{kind: lines, label: 1, lines: {{{lines}}}}}", top)
    for name in values:
        content = content.replace(f"@{name}", f"{{{{ figure('{name}') }}}}")
    page = '{% extends "page.html" %}{% block content %}' + content + "{% endblock %}"
    return folder.write("templates/lines/page.html", page)


def test_a_figure_is_refused_only_where_the_footer_notice_really_lies(filing):
    low = "<style>@page {margin-bottom: 0} p {position: absolute; bottom: 22pt; left: 90pt}</style>"
    assert with_content(filing, f"{low}<p>@profit").build().warnings == ()
    folder = with_content(filing, f"{low}<p>@profit", f"notice: {'Not yet approved. ' * 4}\n")
    assert f"costs.profit (2.50%) on the page “Costs” {STAMPED}" in folder.build_problems()


RUN_ONS = {
    "before": "& td.n::before {content: '1'}",
    "within": "& data::before {content: '1'}",
    "after": "& td.n::after {content: '7'}",
}


def test_digits_that_join_a_figure_fail_the_build_and_verify(filing, monkeypatch):
    folder = styled(filing, RUN_ONS)
    folder.write("filing.yaml", folder.text().replace("-1,234.50", "34.50"))
    said = folder.build_problems()
    assert f"costs.before (34.50) on the page “Costs” {RUN_ON}. The same is true of 2 more" in said
    monkeypatch.setattr(visibility, "misread", lambda *_: [])
    findings = filing_builder.verify(folder.build().pdf, jobs=1).findings
    assert [f.found for f in findings] == [f"costs.{name} (34.50) {RUN_ON}." for name in RUN_ONS]


def test_signs_that_css_adds_fail_the_build(filing):
    added = ["before {content: '-'}", "before {content: '− '}", "before {content: '-$'}"]
    added += ["before {content: '.'}", "before {content: '1,'}", "after {content: '.5'}"]
    added += ["before {content: '-'; margin-right: 6pt}"]
    styles = {f"line_{n}": f"& td.n::{rule}" for n, rule in enumerate(added)}
    said = styled(filing, styles).build_problems()
    assert f"costs.line_0 (-1,234.50) on the page “Costs” {ADDED_TO}. The same is true of 6" in said


def test_a_template_may_not_change_or_add_digits(filing):
    content = "<p>1@profit <p>{{ figure('count') | replace('12', '13') }}"
    said = with_content(filing, content).build_problems()
    assert f"costs.profit (2.50%) on the page “Costs” {RUN_ON}" in said
    assert f"costs.count (120) on the page “Costs” {OTHER_DIGITS}" in said


def test_what_may_be_meant_is_warned_of_even_from_the_cache(filing):
    content = """<style>.gone, .formula {display: none} i::after {content: ",000"}
        .a td::before {content: "("} .a td::after {content: ")"}</style>
        <p class="gone">We propose <b>@profit</b>.</p> <p>Loss <span class="formula">@loss</span>
        <p><i>@count</i> <table class="a"><tr>{{ cell("profit") }}</table>
        <p>Down {{ figure("loss") | replace("-", "") }}"""
    folder = with_content(filing, content)
    said = {w.name: f"{w.found} {w.assumed}" for w in folder.build().warnings}
    assert "left out: costs.profit (2.50%), costs.loss (-0.75)." in said["hidden-note/costs"]
    assert "against costs.count (120), costs.profit (2.50%) on" in said["beside-figure/costs"]
    assert (
        "costs.loss (-0.75) on the page “Costs”. The page has “0.75”"
        in said["rewritten-figure/costs"]
    )
    assert [warning.name for warning in folder.build().warnings] == list(said)
    accepted = "".join(f"  - {{warning: {name}, reason: It is meant.}}\n" for name in said)
    folder.append(f"accepted_warnings:\n{accepted}")
    assert not folder.build().warnings


def test_less_than_a_whole_note_or_any_part_of_a_table_may_not_be_hidden(filing):
    content = """<style>.gone {display: none}</style>
        <p>We propose <b class="gone">@profit</b>.</p>
        <p>It is <span class="gone">not @profit</span>.</p> <p class="gone">@profit</p>
        <div class="gone notes">Words <table><tr><td>Count @count</table></div>
        <table><tr><td>Shown<td class="gone"><p>Loss @loss</p></table>"""
    assert f"{HIDDEN}. The same is true of 4 more" in with_content(filing, content).build_problems()


def test_ordinary_neighbors_of_a_figure_build_and_verify_with_no_warning(filing):
    content = """<style>u::before {content: "$"} u::after {content: "*"}
        i + i::before {content: "–"}
        li::before {content: "- "} q::before {content: leader(".")} q::after {content: ""}
        s::after {content: "1"; vertical-align: super; font-size: 6pt}
        h2 {text-transform: uppercase}</style>
        <p>(@profit), @count-@count, -@profit, @count,000, @loss0 and @count. <u>@count</u>
        <p><i>@count</i><i>@count</i> <s>@count</s> @count<sup>2</sup> <p>Claims <q>@count</q>
        <ul><li>@count</ul> <h2>{{ figure("filing.effective") }}</h2>"""
    built = with_content(filing, content).build()
    assert (built.warnings, filing_builder.verify(built.pdf, jobs=1).findings) == ((), ())


def test_a_style_in_a_template_is_checked_too(simple):
    page = (
        '{% extends "page.html" %}{% block content %}<p style="color: #fff">{{ figure("profit") }}'
    )
    simple.write("templates/lines/page.html", page + "</p>{% endblock %}")
    assert f"loading.profit (2.50%) on the page “Loading” {UNSEEN}" in simple.build_problems()


def test_reasonable_styles_build_and_verify_under_a_watermark(filing):
    styles = SEEN_STYLES | {"no_index": "nav {display: none}", "bleed": "@page {bleed: 9pt}"}
    packet = styled(filing, styles, "watermark: DRAFT\n").build().pdf
    assert filing_builder.verify(packet, jobs=1).findings == ()


def test_pages_in_the_built_in_style_are_not_drawn_by_the_build(simple, monkeypatch):
    monkeypatch.setattr(visibility, "_without_ink", lambda *_: pytest.fail("A page was drawn."))
    assert simple.build().pdf.exists()
