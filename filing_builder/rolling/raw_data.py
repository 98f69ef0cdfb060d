"""How `roll` moves on the exhibits that start from triangles, histories and series."""

from collections.abc import Collection

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.last_year import file_named
from filing_builder.drafting.referents import is_formula, is_head
from filing_builder.exhibits.development.keys import Development
from filing_builder.exhibits.indication.keys import IndicatedChange, TrendFits
from filing_builder.exhibits.indication.series import PERIOD_HEADS
from filing_builder.exhibits.levels.keys import OnLevel
from filing_builder.problems import Problems
from filing_builder.rolling.rollover import Rollover, Rule, names_a_file
from filing_builder.rolling.triangles import next_triangle
from filing_builder.rolling.yaml_edits import key_in, leaves
from filing_builder.spec.document import Node, Section, Typed
from filing_builder.spec.sources import open_table
from filing_builder.system.csv_output import table_bytes
from filing_builder.values.numbers import parse_number
from filing_builder.values.periods import Period, a_year_later, parse_period
from filing_builder.values.years import parse_year

# These keys say how a table is read or printed, and hold no judgment.
_READING = (
    *("values", "column", "less", "where", "averages", "places", "rounding"),
    *("stepwise", "standard_error"),
    *("levels", "method", "columns", "share"),
)


def _advance(roller: Rollover, section: Section, name: str) -> None:
    """Moves on a year, or a list of years or quarters. An alias moves with its anchor."""
    if name in section and not roller.edits.is_alias(key := key_in(section, name), section[key]):
        for year in leaves(section[key]):
            span = roller.edits.span(key, year) if year is section[key] else year.span
            roller.edits.replace(span, a_year_later(year))


def _replace_value(roller: Rollover, key: Typed, node: Node, text: str) -> None:
    roller.edits.replace(roller.edits.span(key, node), text)


def _development(roller: Rollover, exhibit: Exhibit, section: Section) -> Collection[str]:
    spec = exhibit.spec
    assert isinstance(spec, Development)
    _advance(roller, section, "valued_through")
    if spec.valued_through is None and names_a_file(spec.triangle):
        key = key_in(section, "triangle")
        roller.replace_table(exhibit, key, spec.triangle, lambda: next_triangle(spec))
    if spec.latest is not None and names_a_file(spec.latest):
        # Every year has a new latest amount, so none of the old ones may stay.
        name = roller.free_name(f"{exhibit.name}-latest", file_named(spec.latest))
        years = exhibit.block("latest").axes[0].keys
        rows = [["year", spec.column or "amount"], *([str(int(year) + 1), ""] for year in years)]
        roller.files[name] = table_bytes(rows)
        _replace_value(roller, key_in(section, "latest"), spec.latest, name)
    elif spec.latest is not None and not is_formula(spec.latest):
        empty = ", ".join(f'{int(year) + 1}: ""' for year in exhibit.block("latest").axes[0].keys)
        _replace_value(roller, key_in(section, "latest"), spec.latest, f"{{{empty}}}")
    return (*_READING, "valued_through")


def _blend(roller: Rollover, exhibit: Exhibit, section: Section) -> Collection[str]:
    weights = section[key_in(section, "weights")]
    for each in weights.values() if isinstance(weights, Section) else ():
        _advance_weights(roller, each)
    return ()


def _indicated_change(roller: Rollover, exhibit: Exhibit, section: Section) -> Collection[str]:
    assert isinstance(exhibit.spec, IndicatedChange)
    _advance_weights(roller, exhibit.spec.weights)
    return ("weights",) if exhibit.spec.weights in ("premium", "equal") else ()


def _advance_weights(roller: Rollover, weights: Node | None) -> None:
    """A weight by year belongs to the year's age, so it moves on with the years."""
    for year in weights if isinstance(weights, Section) else ():
        roller.edits.replace(year.span, a_year_later(year))


def _on_level(roller: Rollover, exhibit: Exhibit, section: Section) -> Collection[str]:
    """A dated history stays whole, and is marked so that the latest change is added to it."""
    assert isinstance(exhibit.spec, OnLevel)
    _advance(roller, section, "years")
    if exhibit.spec.method == "chained":
        roller.advance_years(exhibit, key_in(section, "changes"), exhibit.spec.changes)
    return (*_READING, "years")


def _columns_by_year(roller: Rollover, exhibit: Exhibit, section: Section) -> Collection[str]:
    """Outside `table` and `ulae`, a word is a column's head and not a file's name."""

    def advance_typed_years(key: Typed, node: Node) -> None:
        if isinstance(node, Section) and node and all(map(parse_year, node)):
            roller.advance_years(exhibit, key, node)
        elif isinstance(node, Section) and not roller.edits.is_alias(key, node):
            for each in node.items():
                advance_typed_years(*each)

    _advance(roller, section, "years")
    named: list[str] = []
    plan = exhibit.kind.next_year
    for key, node in section.items():
        if key not in (*plan.years, *plan.dates, "title", "notes"):
            advance_typed_years(key, node)
            named += [key] if all(is_head(v) or is_formula(v) for v in leaves(node)) else []
    return ("places", "years", *named)


def _trend_fits(roller: Rollover, exhibit: Exhibit, section: Section) -> Collection[str]:
    """Drops the oldest year's rows, and adds empty ones for a new year."""
    assert isinstance(exhibit.spec, TrendFits)
    if (source := exhibit.spec.table) is None or not names_a_file(source):
        return ("series", "points")

    def content() -> bytes:
        heads = {"period": PERIOD_HEADS}
        table = open_table(source, Problems(), ["period"], also_called=heads, others=True)
        names = ["period", *table.others]
        rows = sorted(zip(*map(table.text, names), strict=True), key=lambda row: _period(row[0]))
        later = [a_year_later(row[0]) for row in rows]
        new = [text for text in later if _period(text) > _period(rows[-1][0])]
        added = ([text, *[""] * len(table.others)] for text in new)
        delimiter = "," if table.parse is parse_number else ";"
        return table_bytes([list(map(table.head, names)), *rows[len(new) :], *added], delimiter)

    roller.replace_table(exhibit, key_in(section, "table"), source, content)
    return ("series", "points")


def _period(text: str) -> Period:
    return parse_period(text) or Period(0)


RULES: dict[str, Rule] = {
    "development": _development,
    "blend": _blend,
    "indicated_change": _indicated_change,
    "on_level": _on_level,
    **dict.fromkeys(
        ("loss_ratios", "bornhuetter_ferguson", "cape_cod", "premium_trend", "loss_trend"),
        _columns_by_year,
    ),
    "trend_fits": _trend_fits,
}
