"""Each policy of a book with its premiums, as a CSV table. It is never part of a packet."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, repeat

import numpy as np

from filing_builder.compiler.filing import Filing
from filing_builder.exhibits.carrier.impact.book.cells import Integers
from filing_builder.exhibits.carrier.impact.book.rating import CENTS
from filing_builder.exhibits.carrier.impact.book.study import Study
from filing_builder.exhibits.carrier.impact.book.totals import BookTotal
from filing_builder.exhibits.carrier.impact.keys import PREMIUM_IMPACT
from filing_builder.figures.formula_tree import Evaluator
from filing_builder.problems import refuse
from filing_builder.system.csv_output import as_text, csv_bytes
from filing_builder.values.axis import Axis
from filing_builder.values.rounding import round_half_up

HEADS = (
    *("policy", "exhibit", "tier"),
    *("current_manual_premium", "current_standard_premium", "current_premium"),
    *("proposed_manual_premium", "proposed_standard_premium", "proposed_premium_before_caps"),
    *("proposed_premium", "premium_change", "change", "company"),
)


def studies_of(filing: Filing) -> dict[str, Study]:
    """The rated books, by the names of their exhibits. Other exhibits may total the same book."""
    impacts = {exhibit.name for exhibit in filing.exhibits if exhibit.kind is PREMIUM_IMPACT}
    found = {
        block.exhibit: block.formula.study
        for block in filing.figures.catalog.blocks
        if block.exhibit in impacts and isinstance(block.formula, BookTotal)
    }
    if not found:
        remedy = "Add an exhibit of kind premium_impact."
        raise refuse(filing.spec.place, "This filing has no book of policies.", remedy)
    return found


def policy_list(filing: Filing) -> bytes:
    evaluation = filing.figures.evaluation
    tables = (_rows(name, study, evaluation) for name, study in studies_of(filing).items())
    return csv_bytes(HEADS, chain.from_iterable(tables))


def _rows(exhibit: str, study: Study, evaluation: Evaluator) -> Iterator[tuple[object, ...]]:
    book, tiers = study.book, study.manual.tiers
    old, new = (study.rating(evaluation, e) for e in (study.current, study.manual.proposed))
    final = study.final_premium(evaluation)
    changes = round_half_up((final - old.premium) / np.maximum(old.premium, 1), 4)

    def with_cents(amounts: Integers) -> Iterator[str]:
        return (f"{cents // CENTS}.{cents % CENTS:02}" for cents in amounts.tolist())

    def keys(axes: Sequence[Axis]) -> Iterable[str]:
        return np.array(axes[0].keys, dtype=object)[study.rows_in(axes[0])] if axes else repeat("")

    return zip(
        map(as_text, book.identities),
        repeat(exhibit),
        keys(tiers[-1:]),
        with_cents(old.manual),
        with_cents(old.standard),
        (old.premium // CENTS).tolist(),
        with_cents(new.manual),
        with_cents(new.standard),
        (new.premium // CENTS).tolist(),
        (final // CENTS).tolist(),
        ((final - old.premium) // CENTS).tolist(),
        (f"{c:.2%}" if had else "" for c, had in zip(changes, old.premium, strict=True)),
        keys([axis for axis in tiers if axis.name == "company"]),
        strict=False,
    )
