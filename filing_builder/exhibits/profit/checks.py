"""What the rate of return model requires of its patterns and keys."""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.profit.keys import RateOfReturn
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.problems import Place, refuse
from filing_builder.problems.catalog.values import UNUSUAL_VALUE
from filing_builder.values.axis import Array


def adds_to_one(exhibit: Exhibit, head: str, place: Place, whole: Block) -> None:
    def check(value: Array) -> None:
        if value != 1:
            found = f"The pattern {head} adds to {whole.format.text(float(value))}, not 100%."
            raise refuse(place, found, "Correct it; the last interval usually takes what is left.")

    exhibit.require(whole, check)


def rises_to_one(exhibit: Exhibit, head: str, pattern: Block) -> None:
    def check(to_date: Array) -> None:
        for row in (to_date[1:] < to_date[:-1]).nonzero()[0].tolist():
            found = f"The pattern {head} falls here."
            raise refuse(pattern.place_at((row + 1,)), found, "Give it cumulatively.")
        if to_date[-1] != 1:
            found = f"The cumulative pattern {head} ends at {to_date[-1]:.4%}, not 100%."
            raise refuse(pattern.place_at((len(to_date) - 1,)), found, "Correct it.")

    exhibit.require(pattern, check)


def within_policy_year(exhibit: Exhibit, first_year: Block, policy_year: Expression) -> None:
    """Accident year 1 cannot pay more in a year than the whole policy year does."""

    def check(rest: Array) -> None:
        for row in (rest < -1e-9).nonzero()[0].tolist():
            found = f"Accident year 1 pays more in year {row + 1} than the whole policy year does."
            remedy = "Correct first_year_payout or loss_payout."
            raise refuse(first_year.place_at((row,)), found, remedy)

    exhibit.require(policy_year - first_year, check)


def tax_lowers_the_yield(exhibit: Exhibit, pre_tax: Block, post_tax: Block) -> None:
    def check(before: Array, after: Array) -> None:
        if after > before > 0:
            exhibit.draft.problems.warn(
                UNUSUAL_VALUE,
                post_tax.name,
                post_tax.place_at(()),
                f"The yield after tax, {after:.2%}, is above the yield before tax, {before:.2%}.",
                "The tax on investment income was taken to be negative.",
                "Check whether the two have been exchanged.",
            )

    exhibit.require(pre_tax, check, post_tax)


def sensitivity_has_a_target(spec: RateOfReturn) -> None:
    if spec.sensitivity and spec.target_return is None:
        found = "This table needs target_return."
        raise refuse(spec.sensitivity.place, found, "Give it in place of loss_ratio.")
