"""Loss and LAE ratios by year, as in Appendix D of Werner and Modlin's Basic Ratemaking.

Ultimate losses at the current benefit level are divided by premium at the current rate level, and
are then loaded for loss adjustment expense. A column's number depends on the factors and parts that
the filer gives, so columns are numbered as they are stated. Find each by its table and its label.
"""

from dataclasses import dataclass
from functools import reduce
from operator import add, mul

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.year_basis import (
    ByYear,
    year_head,
)
from filing_builder.exhibits.loss_ratios import checks
from filing_builder.exhibits.loss_ratios.adjustment_expense import lae_factor
from filing_builder.exhibits.loss_ratios.columns import Columns
from filing_builder.exhibits.loss_ratios.keys import LOSS_RATIOS, LossRatios
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.shaping import Later
from filing_builder.spec.document import Typed
from filing_builder.values.names import in_words

MILLION = 1_000_000
LOADED = "Loss and LAE Ratio"


@dataclass(frozen=True)
class Ratios(ByYear):
    kind = LOSS_RATIOS.name
    premium: Block  # that by which the losses are divided


def state(exhibit: Exhibit, spec: LossRatios) -> Ratios:
    checks.check_keys(spec)
    columns = Columns(
        exhibit,
        spec,
        [spec.premium, *spec.losses.values(), spec.alae, spec.claims],
        [spec.historical_mod, spec.expected_mod, spec.premium_factors, *spec.loss_factors.values()],
    )
    premium, format = _on_level_premium(columns, spec), Format(spec.places)
    losses, ratios = {}, {}
    for part in spec.losses:
        losses[part] = _on_level_losses(columns, spec, part)
        label = f"{in_words(part)} Loss Ratio"
        ratios[part] = columns.ratio(f"loss_ratio.{part}", label, losses[part], premium, format)
    loading = lae_factor(columns, spec, list(losses.values()))

    columns.start_table("Loss and LAE Ratios" if loading else "Loss Ratios")
    whole = _sum_of_parts(columns, "loss_ratio", "Loss Ratio", list(ratios.values()))
    if loading and spec.lae_on == "losses":
        _loaded_losses(columns, losses, loading, premium, format)
    elif loading:
        _loaded_ratios(columns, ratios, whole, loading)

    checks.check_parts(exhibit, spec, losses)
    basis = columns.checked_basis(*spec.losses.values())
    sections = [each for each in columns.sections if each["names"]]
    exhibit.page(
        "page", year_head=year_head(basis), sections=sections, parts=list(map(str, ratios))
    )
    return Ratios(basis, premium)


def _on_level_premium(columns: Columns, spec: LossRatios) -> Block:
    """The table Premium: premium times its factors, at the expected experience modification."""
    columns.start_table("Premium")
    premium = columns.amount("premium", "Premium", spec.premium)
    factors: list[Expression] = [*columns.factors("premium_factor", spec.premium_factors)]
    adjusted: Expression = reduce(mul, factors, premium)
    if spec.historical_mod is not None and spec.expected_mod is not None:
        past = columns.factor("historical_mod", "Historical Experience Mod", spec.historical_mod)
        expected = columns.factor("expected_mod", "Expected Experience Mod", spec.expected_mod)
        adjusted = adjusted * expected / past
    on_level = premium
    if adjusted is not premium:
        on_level = columns.computed_amount(
            "on_level_premium", "On-Level Premium", adjusted, premium.format
        )
    if spec.claims is not None:
        claims = columns.amount("claims", "Ultimate Claims", spec.claims)
        label = "Claims per Million of Premium"
        columns.ratio("frequency", label, claims, on_level, Format(2), per=MILLION)
    return on_level


def _on_level_losses(columns: Columns, spec: LossRatios, part: Typed) -> Block:
    """Each part, such as indemnity, has a table of its ultimate losses times their factors."""
    words = "Losses" if part == "combined" else in_words(part)
    columns.start_table(words if "loss" in words.lower() else f"{words} Losses")
    source = spec.losses[part]
    is_undeveloped = isinstance(source, Typed) and source.endswith(".latest")
    label = f"{words} to Date" if is_undeveloped else f"Ultimate {words}"
    ultimate = columns.amount(f"losses.{part}", label, source)
    factors: list[Expression] = [
        *columns.factors(f"loss_factor.{part}", spec.loss_factors.get(part))
    ]
    if not factors:
        return ultimate
    adjusted = reduce(mul, factors, ultimate)
    return columns.computed_amount(
        f"on_level_losses.{part}", f"On-Level {words}", adjusted, ultimate.format
    )


def _sum_of_parts(columns: Columns, name: str, label: str, parts: list[Block]) -> Block:
    if len(parts) == 1:
        return columns.copied(name, label, parts[0])
    return columns.computed_with_total(name, label, parts, lambda *each: reduce(add, each))


def _loaded_ratios(
    columns: Columns, ratios: dict[Typed, Block], whole: Block, loading: Block
) -> None:
    """Each part is loaded alone for the trend exhibits, and then the sum of the parts is loaded."""

    def loaded(ratio: Block) -> Expression:
        return ratio * loading

    for part, ratio in ratios.items():
        label = f"{in_words(part)} {LOADED}"
        last = columns.computed_with_total(f"loss_and_lae.{part}", label, [ratio], loaded)
    only_part = last if len(ratios) == 1 else None
    columns.computed_with_total("loss_and_lae", LOADED, [whole], loaded, printed_as=only_part)


def _loaded_losses(
    columns: Columns, losses: dict[Typed, Block], loading: Block, premium: Block, format: Format
) -> None:
    """As in the book's Appendix A, the loading is one more factor in a product rounded once."""
    amounts = []
    for part, on_level in losses.items():
        words = f"{in_words(part)} " * (len(losses) > 1)
        loaded = _unrounded(columns, on_level) * loading
        amounts.append(
            columns.computed_amount(
                f"loaded_losses.{part}", f"{words}Losses and LAE", loaded, on_level.format
            )
        )
        ratio = columns.ratio(f"loss_and_lae.{part}", words + LOADED, amounts[-1], premium, format)
    whole = _sum_of_parts(columns, "loaded_losses", "Losses and LAE", amounts)
    if len(amounts) == 1:
        columns.copied("loss_and_lae", LOADED, ratio)
    else:
        columns.ratio("loss_and_lae", LOADED, whole, premium, format)


def _unrounded(columns: Columns, losses: Block) -> Expression:
    """The product behind the column, unless one of the column's figures has been replaced."""

    def find() -> Expression:
        return losses if losses.unit or losses.overrides else losses.formula

    return columns.exhibit.draft.references.later(Later(find, *losses.axes))


METHOD = Method(LOSS_RATIOS, state)
