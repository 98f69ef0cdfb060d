"""Each warning about development, histories and the indication, on both sides of its threshold."""

from filing_builder.problems.catalog import indication as kinds
from tests.warnings.cases import case

TRIANGLE = "Year,12,24,36,48\n2025,100,150,180,180\n2026,100,150,180\n2027,100,150\n2028,100\n"
TWO_YEARS = "accident_years: [2027, 2028]\n"
INDICATION = "kind: indicated_change, permissible_loss_ratio: 1"
FLAT = f"{INDICATION}, annual_trend_factor: 1"


def paid(filing, keys, more=""):
    exhibit = f"paid: {{kind: development, triangle: paid.csv, {keys}}}\n{more}"
    return filing(exhibit).write("paid.csv", TRIANGLE)


@case(kinds.FAR_FROM_LINKS)
def test_a_selection_above_its_links(slip, filing):
    return paid(filing, f"select_by_age: {{12: {1.876 if slip else 1.875}}}")


@case(kinds.FAR_FROM_LINKS)
def test_a_selection_below_its_links(slip, filing):
    return paid(filing, f"select_by_age: {{12: {1.199 if slip else 1.2}}}")


@case(kinds.FAR_FROM_LINKS)
def test_a_long_tail_after_links_of_one(slip, filing):
    folder = paid(filing, f"tail: {1.251 if slip else 1.25}")
    return folder.write("paid.csv", TRIANGLE.replace("180", "150"))


@case(kinds.FAR_FROM_LINKS)
def test_a_tail_of_many_times_the_last_links(slip, filing):
    folder = paid(filing, f"tail: {1.61 if slip else 1.59}")
    return folder.write("paid.csv", TRIANGLE.replace("180", "153"))


@case(kinds.FITTED_TAIL)
def test_a_fitted_tail_after_development_has_stopped(slip, filing):
    links = f"Year,12-24,24-36,36-48,48-60\n2024,1.2,1.1,{1 if slip else 1.03},1.000\n"
    return paid(filing, "tail: fitted").write("paid.csv", links)


@case(kinds.FITTED_TAIL)
def test_a_fitted_tail_that_is_too_small_to_matter(slip, filing):
    """Each link adds half as much as the one before, so the tail is 1.0105 or 1.0095."""
    links = f"Year,12-24,24-36,36-48,48-60\n2024,{'1.168,1.084' if slip else '1.152,1.076'},1,1\n"
    return paid(filing, "tail_fit: {periods: 1}").write("paid.csv", links)


@case(kinds.NO_TAIL)
def test_a_young_triangle_with_no_tail(slip, filing):
    return paid(filing, f"select_by_age: {{36: {1.101 if slip else 1.1}}}")


@case(kinds.NO_TAIL)
def test_a_tail_of_one_is_a_choice(slip, filing):
    return paid(filing, "select_by_age: {36: 1.2}" + ", tail: 1.000" * (not slip))


@case(kinds.UNLIKE_ESTIMATES)
def test_estimates_in_different_units(slip, filing):
    other = (
        f"losses: {{2028: {541 if slip else 539}}}, to_ultimate: 1, expected_losses: {{2028: 1}}"
    )
    blend = "blend: {weights: {paid: 50%, bornhuetter_ferguson: 50%}}"
    return paid(filing, "tail: 1", f"bornhuetter_ferguson: {{{other}}}\n{blend}")


@case(kinds.SAME_LOSSES)
def test_a_triangle_blended_with_itself(slip, filing):
    more = "incurred: {kind: development, triangle: incurred.csv}\n"
    folder = paid(filing, "tail: 1", more + "blend: {weights: {paid: 50%, incurred: 50%}}")
    return folder.write("incurred.csv", TRIANGLE if slip else TRIANGLE.replace("100", "101", 1))


@case(kinds.SAME_LOSSES)
def test_indemnity_given_as_medical_too(slip, filing):
    parts = f"indemnity: 0.4, medical: {{2027: 0.4, 2028: {0.4 if slip else 0.41}}}"
    return filing(f"it: {{{FLAT}, loss_ratio: {{{parts}}}}}", TWO_YEARS)


@case(kinds.SAME_DATE)
def test_two_changes_on_one_date(slip, filing):
    folder = filing("on_level: {changes: rates.csv, basis: calendar}", TWO_YEARS)
    return folder.write("rates.csv", f"date,change\n7/1/2027,5%\n7/{1 if slip else 2}/2027,2%\n")


def benefits(filing, wages):
    bands = f"{{Low: {{workers: 10, wages: {wages}}}}}"
    maximum = "{current: 800, proposed: 1000}"
    return filing(f"benefit_change: {{wages: {bands}, compensation_rate: 60%, maximum: {maximum}}}")


@case(kinds.UNLIKELY_WAGES)
def test_wages_that_are_too_high_for_a_week(slip, filing):
    return benefits(filing, 32001 if slip else 32000)


@case(kinds.UNLIKELY_WAGES)
def test_wages_that_are_too_low_for_a_whole_band(slip, filing):
    return benefits(filing, 2499 if slip else 2500)


RATIOS = "loss_ratios: {premium: {2027: 1000, 2028: 3000}, losses: {combined: LOSSES}"


@case(kinds.WRONG_FIGURE)
def test_a_loss_ratio_without_its_expense(slip, filing):
    ratio = f"=loss_ratios.{'loss_ratio' if slip else 'loss_and_lae'}.total"
    return filing(
        RATIOS.replace("LOSSES", "{2027: 700, 2028: 2100}") + ", ulae_ratio: 8%}\n"
        f"loss_ratio_method: {{loss_ratio: {ratio}, variable_expenses: 20%, profit: 2%}}"
    )


@case(kinds.UNWEIGHTED_YEARS)
def test_a_straight_average_of_unequal_years(slip, filing):
    """The ratios are 0.74 and 0.70. Their average is 0.72, or 0.71 when it is weighted."""
    losses = f"{{2027: {741 if slip else 740}, 2028: 2100}}"
    indication = f"it: {{{FLAT}, loss_ratio: {{combined: =loss_ratios.loss_ratio}}}}"
    return filing(RATIOS.replace("LOSSES", losses) + "}\n" + indication, TWO_YEARS)


@case(kinds.KIND_OF_YEAR)
def test_policy_years_with_accident_years(slip, filing):
    given = "expected_losses: {2028: 150}, losses: =paid.latest, to_ultimate: =other.to_ultimate"
    basis = "policy" if slip else "accident"
    other = f"other: {{kind: development, triangle: paid.csv, basis: {basis}}}"
    return paid(filing, "basis: accident", f"{other}\nbornhuetter_ferguson: {{{given}}}")


@case(kinds.NOT_TRENDED)
def test_trended_ratios_that_are_not(slip, filing):
    trended = f"{{combined: {{2027: 0.9, 2028: {0.9 if slip else 0.91}}}}}"
    ratios = f"loss_ratio: {{combined: 0.9}}, trended_loss_ratio: {trended}"
    return filing(f"it: {{{INDICATION}, {ratios}}}", TWO_YEARS)


@case(kinds.RATIO_OR_MULTIPLIER)
def test_a_multiplier_given_as_a_ratio(slip, filing):
    ratios = f"loss_cost_ratio: {{current: 0.9, proposed: {1.01 if slip else 1}}}"
    return filing(f"it: {{{FLAT}, loss_ratio: {{combined: 0.9}}, {ratios}}}", TWO_YEARS)


@case(kinds.RATIO_OR_MULTIPLIER)
def test_a_ratio_given_as_a_multiplier(slip, filing):
    ratios = f"loss_cost_multiplier: {{current: 1.1, proposed: {0.99 if slip else 1}}}"
    return filing(f"it: {{{FLAT}, loss_ratio: {{combined: 0.9}}, {ratios}}}", TWO_YEARS)


@case(kinds.SHORT_TABLE)
def test_last_years_export(slip, filing):
    folder = filing("loss_ratios: {table: t.csv, premium: P, losses: {combined: L}}", TWO_YEARS)
    return folder.write(
        "t.csv", "Year,P,L\n2026,100,60\n2027,110,70\n" + "2028,120,75\n" * (not slip)
    )


@case(kinds.SHORT_TABLE)
def test_earlier_years_that_are_listed(slip, filing):
    keys = "table: t.csv, premium: P, losses: {combined: L}" + ", years: [2027]" * (not slip)
    return filing(f"loss_ratios: {{{keys}}}", TWO_YEARS).write("t.csv", "Year,P,L\n2027,110,70\n")


@case(kinds.NO_REASON)
def test_an_increase_where_a_decrease_is_indicated(slip, filing):
    reason = ", reason: Claims have since risen." * (not slip)
    return filing(f"indicated_and_selected: {{indicated: -3%, selected: 2%{reason}}}")
