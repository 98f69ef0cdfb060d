"""How rates and minimum premiums are made. The current and the proposed ones share the rules."""

from dataclasses import dataclass
from functools import reduce
from operator import mul

from filing_builder.exhibits.carrier.classes import Basis, ClassList, Standing
from filing_builder.exhibits.carrier.rate_sets import for_each, named
from filing_builder.exhibits.carrier.rates import checks
from filing_builder.exhibits.carrier.rates.rating_values import RatingValues
from filing_builder.figures.formula_tree import Block, Constant, Expression
from filing_builder.figures.formulas import greatest, least, look_up, only, pick, rounded, when
from filing_builder.figures.shaping import Join, Stack
from filing_builder.values.axis import Axes, Axis


@dataclass(frozen=True)
class Formulas:
    classes: ClassList
    tiers: Axes

    def factor(self, rated: Axis, multiplier: Block | None, values: RatingValues) -> Expression:
        """The multiplier of the class's group, times the tier's factor and the deviation."""
        of_class: Expression | None = multiplier
        if multiplier and (groups := named(multiplier.axes, "group")):
            in_group = checks.group_of_each(self.classes.on(rated), groups[0])
            of_class = look_up(multiplier, groups[0], rated, in_group)
        factors = (of_class, values.given.get("tier_factors"), self._deviation(rated, values))
        return for_each(
            reduce(mul, [each for each in factors if each] or [Constant(1)]), self.tiers
        )

    def _deviation(self, rated: Axis, values: RatingValues) -> Expression | None:
        """A listed class takes its own deviation in place of its company's."""
        usual, listed = values.given.get("deviation"), values.by_class.columns
        if not any(head.startswith("deviation") for head in listed):
            return usual
        companies = named(self.tiers, "company")
        usual = for_each(usual or Constant(1), (*companies, rated))

        def with_listed(others: Expression, head: str) -> Expression:
            return Join(rated, [others, listed[head]]) if head in listed else others

        usual = with_listed(usual, "deviation")
        if not companies:
            return usual
        keys = companies[0].keys
        return Stack(
            companies[0], [with_listed(pick(usual, company=k), f"deviation_{k}") for k in keys]
        )

    def rate(self, loss_cost: Block, factor: Expression, values: RatingValues) -> Expression:
        """The caller rounds it to the places of a rate. A per capita class may have fewer."""
        rate = factor * loss_cost
        if values.per_capita_places == values.places:
            return rate
        return when(
            self._per_capita(loss_cost.axes[0]), rounded(rate, values.per_capita_places), rate
        )

    def _per_capita(self, classes: Axis) -> Expression:
        per_capita = [each.basis is Basis.PER_CAPITA for each in self.classes.on(classes)]
        return Constant(per_capita, classes, called="per capita")

    def loss_constant(self, edition: str, values: RatingValues) -> Expression | None:
        """Every class in the edition's loss costs has one, unless it is supplemental."""
        usual, listed = values.given.get("loss_constant"), values.by_class.columns
        if usual is None and "loss_constant" not in listed:
            return None
        classes = self.classes.axis(
            each
            for each in self.classes.by_key.values()
            if getattr(each, edition) is not Standing.ABSENT
            and each.basis is not Basis.SUPPLEMENTAL
        )
        every = for_each(usual or Constant(0), (classes,))
        return (
            Join(classes, [every, listed["loss_constant"]]) if "loss_constant" in listed else every
        )

    def minimum_premium(
        self,
        rate: Expression,
        loss_constant: Expression | None,
        values: RatingValues,
        is_proposed: bool,
    ) -> Expression | None:
        """It is a multiple of the rate, plus the constants, held between the least and the maximum.

        A class adds its companion code's rate. A per capita class takes its rate once, unless it
        has a multiple of its own, and a supplemental class has no minimum.
        """
        rated, given = rate.axis("class"), values.given
        members = [
            each
            for each in self.classes.on(rated)
            if each.basis is not Basis.SUPPLEMENTAL
            and each.key not in values.by_class.minimum_words
        ]
        if not members:
            return None
        classes = self.classes.axis(members)
        charged = only(rate, classes)
        if paired := [c for c in members if c.companion_in(is_proposed) in rated.positions]:
            pairs = self.classes.axis(paired)
            companion = look_up(rate, rated, pairs, (c.companion_in(is_proposed) for c in paired))
            charged = Join(classes, [charged, only(rate, pairs) + companion])
        per_person = charged * own if (own := given.get("per_capita_multiple")) else charged
        on_payroll = charged * given["minimum_premium_multiple"]
        premium = (
            when(self._per_capita(classes), per_person, on_payroll) + given["expense_constant"]
        )
        if loss_constant:
            premium += only(loss_constant, classes)
        if floor := given.get("least_minimum_premium"):
            premium = greatest(premium, floor)
        if maximum := given.get("maximum_minimum_premium"):
            premium = least(premium, maximum)
        fixed = values.by_class.columns.get("minimum_premium")
        return Join(classes, [premium, fixed]) if fixed else premium
