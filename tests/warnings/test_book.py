"""The warnings about rating the book."""

import pytest

from filing_builder.problems.catalog import book
from tests.warnings.cases import case


@pytest.fixture
def with_book(filing):
    def made(heads, rows, keys=""):
        folder = filing(f"""
            loss_costs:
              current: costs.csv
              proposed: costs.csv
              classes: {{"0908": {{basis: per capita}}, "4771": {{companion: "0771"}}}}
            loss_cost_multiplier: {{modification: 1, expenses: 25%, current: 1.3}}
            rate_pages: {{expense_constant: 200, minimum_premium_multiple: 100}}
            impact: {{kind: premium_impact, book: book.csv, {keys}}}
        """)
        folder.write("costs.csv", "class,loss_cost\n8810,1\n0908,90\n4771,2\n0771,0.5\n9088,A\n")
        return folder.write("book.csv", "\n".join([f"policy,class,payroll{heads}", *rows]))

    return made


@case(book.UNUSUAL_MODIFICATION)
@pytest.mark.parametrize(
    ("head", "written_as", "odd", "usual"),
    [
        ("factor", "0.85", "0.39", "0.40"),
        ("factor", "0.85", "4.01", "4.00"),
        ("change", "-0.15", "0.61", "0.60"),
        ("change", "-0.15", "-0.41", "-0.40"),
        ("change", "-15", "1.9", "2"),
        ("credit", "-15", "5", "-5"),
        ("debit", "15", "5", "-5"),
    ],
)
def test_an_unusual_modification(slip, with_book, head, written_as, odd, usual):
    keys = f"modifications: {head}, written_as: {{{head}: {written_as}}}"
    return with_book(f",{head}", [f"A,8810,50000,{odd if slip else usual}"], keys)


@case(book.ZERO_MODIFICATION)
def test_a_modification_of_zero(slip, with_book):
    return with_book(",experience_mod", [f"A,8810,50000,{'0' if slip else ''}"])


@case(book.UNUSUAL_PAYROLLS)
@pytest.mark.parametrize(
    ("odd", "usual"),
    [((10, 9_999), (10, 10_000)), ((10, 20_000_001), (10, 20_000_000)), ((10, 1_000), (9, 1_000))],
)
def test_unusual_payrolls(slip, with_book, odd, usual):
    count, payroll = odd if slip else usual
    return with_book("", [f"P{n},8810,{payroll}" for n in range(count)])


@case(book.MANY_PERSONS)
def test_many_persons(slip, with_book):
    return with_book("", [f"A,0908,{200 + slip}"])


@case(book.UNUSED_A_RATE)
def test_an_a_rate_that_is_not_used(slip, with_book):
    return with_book(",a_rate", [f"A,{'8810' if slip else '9088'},50000,2.50"])


@case(book.COMPANION_PAYROLL)
def test_a_companion_code_with_another_payroll(slip, with_book):
    return with_book("", ["A,4771,50000", f"A,0771,{50_000 + slip}"])


@case(book.SUPPLEMENTAL_ALONE)
def test_a_supplemental_code_alone(slip, with_book):
    return with_book("", ["A,4771,50000", f"{'B' if slip else 'A'},0771,50000"])


@case(book.FEW_POLICIES)
def test_few_policies_of_the_largest_size(slip, with_book):
    return with_book("", [f"P{n},8810,{50_000 + n}" for n in range(3 - slip)])


@case(book.SELECTED_IMPACT)
def test_a_selected_impact(slip, with_book):
    figure = "impact.premium_change" if slip else "rate_pages.proposed_minimum.8810"
    selection = f"selections: [{{figure: {figure}, value: 300, reason: Judgment.}}]"
    return with_book("", ["A,8810,50000"]).append(selection)
