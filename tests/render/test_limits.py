"""A packet that is too long, and a template that takes too much, are refused in plain words."""

import pytest

from filing_builder.compiler.filing import load
from filing_builder.render import packet_limits
from filing_builder.render.html.composition import compose
from tests.support import refusal

HUGE = 10_000_000_000
LONG = '{% set long = "x" | center(90000) %}'


def with_notes(folder, notes):
    page = '{% extends "builtin/lines/page.html" %}\n{% block notes %}' + notes + "{% endblock %}"
    return folder.write("templates/lines/page.html", page)


def doubled(start, step):
    return (
        f"{{% set n = namespace(a={start}) %}}"
        f"{{% for _ in range(60) %}}{{% set n.a = {step} %}}{{% endfor %}}{{{{ n.a }}}}"
    )


@pytest.mark.parametrize(
    "notes",
    [
        f'{{{{ "x" | center({HUGE}) }}}}',
        f'{{{{ "x" | center(width={HUGE}) }}}}',
        f"{{{{ title.ljust({HUGE}) }}}}",
        f"{{{{ title | indent({HUGE}, true) }}}}",
        f'{{{{ "%{HUGE}s" % title }}}}',
        f'{{{{ "%*s" | format({HUGE}, title) }}}}',
        f'{{{{ "{{:>{HUGE}}}".format(title) }}}}',
        f'{{{{ "{{:>{{}}}}".format(title, {HUGE}) }}}}',
        f"{{{{ [1] | batch({HUGE}, 0) | list }}}}",
        f'{{{{ ["x"] | map("center", {HUGE}) | list }}}}',
        LONG + '{{ long | replace(" ", long) }}',
        LONG + '{{ range(90000) | map("string") | join(long) }}',
        LONG + '{{ long.join(range(90000) | map("string")) }}',
        LONG + "{% set all %}{% for _ in long %}{{ long }}{% endfor %}{% endset %}",
        "{% for _ in range(90000) %}" + "words " * 2000 + "{% endfor %}",
        doubled('"x"', "n.a ~ n.a"),
        doubled('"x"', "n.a + n.a"),
        doubled("[1]", "[n.a, n.a]"),
    ],
    ids=lambda notes: notes[-50:],
)
def test_a_template_that_needs_too_much_memory(notes, simple, monkeypatch):
    monkeypatch.setattr(packet_limits, "TEMPLATE_MEGABYTES", 8)
    said = with_notes(simple, notes).build_problems()
    assert "page.html:2: The template needs more than 8 MB of memory." in said


@pytest.mark.parametrize(
    "notes",
    [
        "{% set many = range(90000) %}"
        "{% for a in many %}{% for b in many if b < 0 %}{% endfor %}{% endfor %}",
        "{% macro again(n) %}{% if n and not (again(n - 1) or again(n - 1)) %}{% endif %}"
        "{% endmacro %}{{ again(50) }}",
    ],
)
def test_a_template_that_runs_too_long(notes, simple, monkeypatch):
    monkeypatch.setattr(packet_limits, "TEMPLATE_SECONDS", 0.1)
    said = with_notes(simple, notes).build_problems()
    assert "page.html:2: The template runs for more than 0.1 seconds." in said


def test_the_meter_changes_nothing_that_a_template_prints(simple):
    notes = (
        "{% for a, b in [(1, '<'), (2, '&')] %}{{ loop.index }}/{{ loop.length }}{{ b ~ a }}"
        "{{ ',' if not loop.last }}{% else %}none{% endfor %}"
        "{% for x in [[1, [2]]] recursive %}{{ loop(x) if x is iterable else x }}{% endfor %}"
        "{{ '%03d' % 7 }} {{ 7 % 4 }} {{ '{:>3}'.format('a') }} "
        "{{ 'ab' | map('upper') | join('-') }}{{ '<b>' | safe ~ title[:0] ~ '<' }}"
        "{{ {'items': 1}.items() | list | length }}"
    )
    html = compose(load(with_notes(simple, notes))).parts[-1].html
    assert "1/2&lt;1,2/2&amp;212007 3   a A-B<b>&lt;1" in html


@pytest.mark.parametrize(
    ("limit", "value", "said"),
    [
        ("PACKET_PAGES", 2, "The packet has at least 3 pages, and the limit is 2."),
        ("PACKET_PAGES", 4, "The packet has at least 5 pages, and the limit is 4."),
        ("PART_PAGES", 2, "runs past 2 pages"),
        ("PART_TAGS", 20, "HTML tags, and the limit is 20."),
        ("PART_CHARACTERS", 20, "characters of text, and the limit is 20."),
        ("LAYOUT_SECONDS", -1, "seconds to lay out"),
    ],
)
def test_a_packet_that_is_too_long(limit, value, said, simple, monkeypatch):
    monkeypatch.setattr(packet_limits, limit, value)
    with_notes(simple, '<p style="break-before: page">More</p>' * 2)
    assert said in refusal(simple.build)
    assert not list(simple.out.glob("*.pdf"))
