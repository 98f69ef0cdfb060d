# An invented filing for an invented group. `python -m tools.samples.group` writes this folder.
format: 1
filer: Example Insurance Group
state: State of Example
effective: 2027-01-01
title: Workers' Compensation Rates and Rating Values
notice: A sample. The state, the insurers, their policies and every number are invented.

accident_years: [2021, 2022, 2023, 2024, 2025]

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

  rate_information:
    label: 1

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
    companies: &companies
      mutual: Example Mutual Insurance Company
      casualty: Example Casualty Company
      indemnity: Example Indemnity Company
    class_groups: {contracting: Contracting, other: All Other}
    modification:
      contracting: =indication.modification * current.contracting / current.other
      other: =indication.modification
    selected:
      mutual: {contracting: 1.422, other: 1.351}
      casualty: {contracting: 1.280, other: 1.209}
      indemnity: {contracting: 1.635, other: 1.564}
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
    fixed: {other_acquisition: 50%, general: 50%}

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
        charge: {500/500/500: 0.8%, 1000/1000/1000: 1.1%}
        at_least: {500/500/500: $75, 1000/1000/1000: $120}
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

  selection:
    kind: indicated_and_selected
    label: 12
    companies: *companies
    premium: =impact.by_company.current
    indicated: =indication.indicated_change
    selected: =impact.by_company.proposed / impact.by_company.current - 1
    reason:
      indemnity: >
        The indication of {{ indicated.indemnity }} rests on years that include a trucking program,
        which the company no longer writes. Its rates follow the bureau's loss costs only in part.
    history: filings.csv

  indication:
    kind: loss_ratio_method
    label: 13
    title: Indicated Rate Change of Each Company
    companies: *companies
    loss_ratio:
      mutual: =mutual_ratios.loss_and_lae.total
      casualty: =casualty_ratios.loss_and_lae.total
      indemnity: =indemnity_ratios.loss_and_lae.total
    large_loss_load: =group_indication.large_loss_load
    claims:
      mutual: =mutual_ratios.claims.total
      casualty: =casualty_ratios.claims.total
      indemnity: =indemnity_ratios.claims.total
    full_credibility: =group_indication.full_credibility
    complement: =group_indication.indicated_change
    current_multiplier: =multiplier.current.other
    loss_cost_change: =multiplier.loss_cost_change.other
    unmodified_multiplier: =multiplier.unmodified.other
    notes: The multipliers are those of all other classes. Contracting keeps its relativity to them.

  group_indication:
    kind: loss_ratio_method
    label: 14
    title: Indicated Rate Change of the Group
    loss_ratio: =group_ratios.loss_and_lae.total
    large_losses: large-losses.csv
    claims: =group_ratios.claims.total
    z_score: 1.960
    tolerance: 2.0%
    last_indicated: -3.0%
    last_filed: -2.5%
    loss_trend: =loss_trend.projected_trend
    premium_trend: =premium_trend.projected_trend
    trend_years: 1

  group_ratios:
    kind: loss_ratios
    label: 15
    title: Projected Loss Ratios of the Group
    table: &experience {file: experience.csv, where: {Company: [Mutual, Casualty, Indemnity]}}
    losses: {limited: =group_losses.ultimate}
    <<: &projection
      premium: Earned Premium
      premium_factors: {Rate Level Factor: =rate_level.factor, Trend Factor: =premium_trend.factor}
      loss_factors: {limited: {Trend Factor: =loss_trend.factor}}
      claims: Claims
      alae_ratio: 8.5%
      ulae_ratio: 6.5%
      lae_on: losses

  mutual_ratios:
    kind: loss_ratios
    label: 15
    title: Projected Loss Ratios of Example Mutual
    table: {file: experience.csv, where: {Company: Mutual}}
    losses: {limited: =mutual_incurred.ultimate}
    <<: *projection

  casualty_ratios:
    kind: loss_ratios
    label: 15
    title: Projected Loss Ratios of Example Casualty
    table: {file: experience.csv, where: {Company: Casualty}}
    losses: {limited: =casualty_incurred.ultimate}
    <<: *projection

  indemnity_ratios:
    kind: loss_ratios
    label: 15
    title: Projected Loss Ratios of Example Indemnity
    table: {file: experience.csv, where: {Company: Indemnity}}
    losses: {limited: =indemnity_incurred.ultimate}
    <<: *projection

  group_losses:
    kind: blend
    label: 16
    title: Ultimate Losses of the Group
    weights:
      group_paid: {2021: 50%, 2022: 50%, 2023: 50%}
      group_incurred: 50%
      cape_cod: {2024: 50%, 2025: 50%}

  cape_cod:
    label: 16
    development: group_paid
    table: *experience
    premium: Earned Premium
    premium_factors: {Rate Level Factor: =rate_level.factor, Premium Trend: =premium_trend.current_factor}
    loss_trend: =loss_trend.current_trend

  group_paid:
    kind: development
    label: 16
    triangle: &triangles {file: triangles.csv, where: {Company: [Mutual, Casualty, Indemnity]}}
    column: Paid
    tail: 1.042

  group_incurred:
    kind: development
    label: 16
    triangle: *triangles
    column: Incurred
    standard_error: true

  mutual_incurred:
    kind: development
    label: 16
    triangle: {file: triangles.csv, where: {Company: Mutual}}
    column: Incurred

  casualty_incurred:
    kind: development
    label: 16
    triangle: {file: triangles.csv, where: {Company: Casualty}}
    column: Incurred

  indemnity_incurred:
    kind: development
    label: 16
    triangle: {file: triangles.csv, where: {Company: Indemnity}}
    column: Incurred

  rate_level:
    kind: on_level
    label: 17
    changes: filings.csv
    columns: filed
    basis: calendar

  premium_trend:
    label: 18
    table: *experience
    premium: Earned Premium
    premium_factors: =rate_level.factor
    exposure: Earned Policies
    latest_average: 18,480.00
    latest_date: 2025-07-01
    projected_trend: 2.0%

  loss_trend:
    label: 18
    current_trend: 1.5%
    projected_trend: 1.0%

  trend_fits:
    label: 18
    series:
      average_premium: =premium_trend.average
      losses_per_policy: {of: =group_losses.ultimate, per: =premium_trend.exposure, places: 0}

documents:
  expense_support:
    title: Expense Support
    exhibits: [expenses, discount]
    confidential: true
