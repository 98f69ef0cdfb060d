# An invented filing for an invented group. `python -m tools.samples.group` writes this folder.
format: 1
filer: Example Insurance Group
state: State of Example
effective: 2027-01-01
title: Workers' Compensation Rates and Rating Values
notice: A sample. The state, the insurers, their policies and every number are invented.

exhibits:
  letter:
    date: 2026-09-01
    to: |
      Commissioner of Insurance
      State of Example
    reference: Workers' compensation rates and rating values, effective {{ effective }}
    file: letter.md
    signature: |
      Chief Actuary
      {{ filer }}

  memorandum:
    kind: narrative
    title: Actuarial Memorandum
    file: memorandum.md

  impact:
    kind: premium_impact
    label: 1
    book: book.csv
    whole_dollars: true
    band_width: 5%
    threshold: 10%
    largest_increase: 15%

  multiplier:
    kind: loss_cost_multiplier
    label: 2
    companies:
      mutual: Example Mutual Insurance Company
      casualty: Example Casualty Company
      indemnity: Example Indemnity Company
    class_groups: {contracting: Contracting, other: All Other}
    modification:
      mutual: {contracting: 1.000, other: 0.950}
      casualty: {contracting: 0.900, other: 0.850}
      indemnity: {contracting: 1.150, other: 1.100}
    expense_constant_effect: 1.5%
    loading: 1.020
    current:
      mutual: {contracting: 1.420, other: 1.370}
      casualty: {contracting: 1.290, other: 1.240}
      indemnity: {contracting: 1.610, other: 1.560}
    loss_cost_change: -3.0%
    other_changes: 0.2%

  expenses:
    kind: expense_provisions
    label: 3
    selected: {commission: 9.00%, other_acquisition: 3.80%, general: 7.20%, taxes: 3.30%}
    profit: 2.50%

  discount:
    kind: premium_discount
    label: 4
    layers: {0: 0.0%, 10000: 5.0%, 200000: 6.4%, 1750000: 7.4%}

  loss_costs:
    label: 5
    source: Example Compensation Rating Bureau, filing effective January 1, 2027
    proposed: loss-costs.csv
    pad_codes: true
    classes:
      "0908": {basis: per capita, mark: P}
      "0913": {basis: per capita, mark: P}
      "4771": {companion: "0771", mark: N}
    footnotes:
      N: The rate of the companion code is also charged on this class's payroll.
      P: The rate is for each person, not for each $100 of payroll.

  rates:
    kind: rate_pages
    label: 6
    rate_places: {current: 2, proposed: 3}
    per_capita_places: 0
    tiers: {preferred: Preferred, standard: Standard}
    tier_factors: {preferred: 0.900, standard: 1.000}
    class_values: class-values.csv
    expense_constant: {current: $180, proposed: $200}
    loss_constant: $25
    minimum_premium_multiple: 150
    least_minimum_premium: {current: $250, proposed: $300}
    maximum_minimum_premium: $1,250
    expected_loss_rates: loss-costs.csv

  algorithm:
    kind: premium_algorithm
    label: 7
    order:
      - name: Increased Limits
        column: limits
        charge: {500: 0.8%, 1000: 1.1%}
        at_least: {500: $75, 1000: $120}
      - {name: Waiver of Subrogation, column: waivers, flat_charge: $250}
      - {name: Experience Modification, factor: experience_mod}
      - {name: Drug-Free Workplace Credit, column: drug_free, credit: 5%}
      - name: Deductible Credit
        column: [deductible, hazard_group]
        credit: =deductibles.credit
      - {name: Schedule Rating, factor: schedule_mod}
      - {name: loss constant, up_to: $500}
      - minimum premium
      - standard premium
      - premium discount
      - expense constant
      - {name: Terrorism, payroll_charge: =values.terrorism}
      - {name: Catastrophe, payroll_charge: =values.catastrophe}

  values:
    kind: miscellaneous_values
    label: 8
    charges:
      terrorism: {loss_cost: 0.005, group: other}
      catastrophe: {rate: {mutual: 0.010, casualty: 0.010, indemnity: 0.015}}
    values:
      Least Weekly Payroll of an Executive Officer: $750
      Most Weekly Payroll of an Executive Officer: $4,400
      Yearly Payroll of a Partner or Sole Proprietor: $56,200
      Longshore and Harbor Workers' Coverage Percentage: 52%

  deductibles:
    kind: deductible_credits
    label: 9
    loss_elimination_ratios: loss-elimination.csv
    safety_factor: 0.900
    expected_loss_ratio: 0.620
    variable_expenses: 18.60%

  experience:
    kind: experience_rating
    label: 10
    g: 9.25
    split_point: $18,500
    per_claim_limit: $231,500
    multiple_claim_limit: $463,000
    values:
      Employers' Liability Accident Limitation: $55,000
    example:
      payroll: {"5645": 2400000, "8810": 900000}
      claims: [260000, 42000, 9500]
      medical_only_claims: [21000, 1800]

  retro:
    kind: retrospective_rating
    label: 11
    tax_multiplier: 1.034
    expected_loss_ratio: 0.620
    expected_loss_ratio_with_alae: 0.685
    conversion_factor: 0.760
    excess_factors: excess-factors.csv
    excess_factors_with_alae: excess-factors-alae.csv
    values:
      Tax Multiplier for Federal Classes: 1.061

documents:
  expense_support:
    title: Expense Support
    exhibits: [expenses, discount]
    confidential: true
