"""Checks that each column refers to the right figure of the right exhibit."""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.wrong_figures import (
    Reference,
    key_of_exhibit,
    keys_under,
    references,
    warn_if_one_for_all_years,
    warn_of,
)
from filing_builder.exhibits.loss_ratios.columns import labeled_factors
from filing_builder.exhibits.loss_ratios.keys import LossRatios
from filing_builder.spec.document import Node

_ESTIMATES = ("development", "blend", "bornhuetter_ferguson", "cape_cod")
_LEVEL_FACTORS = ("factor", "to_latest", "future_factor")


def check_sources(exhibit: Exhibit, spec: LossRatios) -> None:
    columns: dict[str, tuple[Node | None, Node | None]] = {
        "premium": (spec.premium, spec.premium_factors),
        **{f"{p} losses": (each, spec.loss_factors.get(p)) for p, each in spec.losses.items()},
        "ALAE": (spec.alae, None),
        "claims": (spec.claims, None),
    }
    used_for: dict[str, str] = {}
    for what, (amount, factors) in columns.items():
        for source in (amount, *labeled_factors(factors).values()):
            warn_if_one_for_all_years(exhibit, source)
        applied = list(references(exhibit, factors))
        _check_factors(exhibit, what, applied)
        for each in references(exhibit, amount):
            if each.kind in _ESTIMATES:
                _check_developed_once(exhibit, what, each, applied)
                _check_used_once(exhibit, what, each, used_for)


def _check_factors(exhibit: Exhibit, what: str, factors: list[Reference]) -> None:
    for number, each in enumerate(factors):
        if each.match.free and each.name in (other.name for other in factors[:number]):
            warn_of(exhibit, each, f"is applied to the {what} twice.", "Keep one of them.")
        if each.kind != "on_level":
            continue
        if each.figure not in _LEVEL_FACTORS:
            warn_of(
                exhibit, each, "is not an on-level factor.", f"Refer to ={each.exhibit}.factor."
            )
        levels = key_of_exhibit(exhibit, each.exhibit, "levels") or "rate"
        if levels == ("benefit" if what == "premium" else "rate"):
            found = f"is for {levels} levels, but it is applied to the {what}."
            warn_of(exhibit, each, found, f"Check the reference, and `levels` of {each.exhibit}.")


def _check_developed_once(
    exhibit: Exhibit, what: str, amount: Reference, factors: list[Reference]
) -> None:
    """The latest amounts may be developed here, by a factor. Premium need not be developed."""
    developing = [f for f in factors if f.kind == "development" and f.figure == "to_ultimate"]
    if amount.figure in ("ultimate", "estimate"):
        for each in developing:
            found = f"develops {amount.name}, which is already at ultimate."
            warn_of(exhibit, each, found, "Remove the factor.")
    elif not (amount.figure == "latest" and (developing or what == "premium")):
        found = f"is not developed to ultimate, but it stands for the ultimate {what}."
        warn_of(exhibit, amount, found, f"Refer to ={amount.exhibit}.ultimate.")


def _check_used_once(
    exhibit: Exhibit, what: str, amount: Reference, used_for: dict[str, str]
) -> None:
    """A triangle may also come in through a blend."""
    for triangle in keys_under(exhibit, amount.exhibit, "weights") or [amount.exhibit]:
        if (other := used_for.setdefault(triangle, what)) != what:
            found = f"gives the {what}, but {triangle} is also behind the {other}."
            warn_of(exhibit, amount, found, "Check which exhibit each one is taken from.")
