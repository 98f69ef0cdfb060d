from filing_builder.problems.catalog.printed_pages import (
    BESIDE_FIGURE,
    HIDDEN_NOTE,
    MISSING_FONT,
    REWRITTEN_FIGURE,
)
from tests.warnings.cases import case


def with_note(folder, note):
    template = '{% extends "builtin/lines/page.html" %}{% block notes %}NOTE{% endblock %}'
    return folder.write("templates/lines/page.html", template.replace("NOTE", note))


@case(HIDDEN_NOTE)
def test_hidden_note(slip, simple):
    words = "{{ figure('profit') }}" if slip else "a profit"
    return with_note(simple, f'<p style="display: none">We propose {words}.</p>')


@case(BESIDE_FIGURE)
def test_beside_figure(slip, simple):
    style = f'<style>i::after {{ content: "{"%" if slip else "*"}" }}</style>'
    return with_note(simple, style + "<p><i>{{ figure('ratio') }}</i></p>")


@case(REWRITTEN_FIGURE)
def test_rewritten_figure(slip, simple):
    sign = "%" if slip else "$"
    return with_note(simple, f"<p>{{{{ figure('profit') | replace('{sign}', '') }}}}</p>")


@case(MISSING_FONT)
def test_missing_font(slip, simple):
    css = f'h1 {{ font-family: "{"Bureau Grotesk" if slip else "Filing Sans"}" }}'
    return simple.append("look: {css: own.css}\n").write("own.css", css)
