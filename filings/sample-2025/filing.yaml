# An invented filing for an invented state. `python -m tools.samples` writes this folder.
format: 1
filer: Example Compensation Rating Bureau
state: State of Example
effective: 2025-12-01
title: Residual Market Rate and Voluntary Market Loss Cost Filing
notice: A sample. The state, the bureau, the companies, the classes and every number are invented.

policy_years: [2020, 2021, 2022, 2023]

industry_groups:
  manufacturing: {name: Manufacturing and Utilities, short: Mfg.}
  contracting: {name: Contracting and Quarrying, short: Cont.}
  other: {name: Other Industries, short: Other}

exhibits:
  letter:
    kind: narrative
    title: Letter of Transmittal
    show_title: false
    file: letter.md

  memorandum:
    kind: narrative
    title: Actuarial Memorandum
    file: memorandum.md
    details:
      Responsible actuary: "[name, credentials and statement of qualification]"
      Scope: Rates and loss costs for the state's classes that are rated on payroll.
      Reliance: "[whose data was relied on, and how it was reviewed]"
      Date of information: "[the date to which information is reflected]"

  indication:
    kind: indicated_change
    label: 1
    loss_ratio:
      indemnity: =indemnity_trend.loss_ratio
      medical: =medical_trend.loss_ratio
    trended_loss_ratio:
      indemnity: =indemnity_trend.trended_ratio
      medical: =medical_trend.trended_ratio
    excess_limit: $1,500,000
    excess_loss_factor: 0.0690
    excess_indemnity_share: 15%
    permissible_loss_ratio: =expense_loading.permissible_loss_ratio
    benefit_change_date: 2026-07-01
    benefit_change: =benefit_change.factor
    loss_cost_ratio: {current: 0.7000, proposed: 0.7030}
    current_collectible_ratio: {manufacturing: 1.0710, contracting: 1.0420, other: 0.9480}
    proposed_collectible_ratio: {manufacturing: 1.0655, contracting: 1.0475, other: 0.9410}
    premium_weight: =class_rates.current_premium
    current_offset: 0.9952
    proposed_offset: 0.9958

  loss_ratios:
    label: 1a
    premium: =premium.ultimate
    premium_factors: {Rate Level Factor: =rate_level.factor}
    losses: {indemnity: =indemnity.ultimate, medical: =medical.ultimate}
    loss_factors:
      indemnity: {Benefit Level Factor: =benefit_level.factor}
    alae: =alae.ultimate
    ulae: ulae.csv
    claims: =claims.ultimate

  premium:
    kind: development
    label: 1b
    title: Development of Standard Earned Premium
    triangle: premium.csv
    places: 4
    select: weighted latest 3
    rounding: factors

  indemnity_paid:
    kind: development
    label: 1b
    title: Development of Paid Indemnity Losses
    triangle: losses.csv
    column: indemnity_paid
    select: weighted latest 3
    rounding: factors
    exclude:
      - {year: 2019, age: 36-48, reason: One group of claims was settled at once.}
    tail: fitted

  indemnity_incurred:
    kind: development
    label: 1b
    title: Development of Incurred Indemnity Losses
    triangle: losses.csv
    column: indemnity_incurred
    select: weighted latest 3
    rounding: factors
    tail: 1.005

  indemnity:
    kind: blend
    label: 1b
    title: Ultimate Indemnity Losses
    weights: {indemnity_paid: 50%, indemnity_incurred: 50%}

  medical_paid:
    kind: development
    label: 1b
    title: Development of Paid Medical Losses
    triangle: losses.csv
    column: medical_paid
    select: weighted latest 3
    rounding: factors
    tail: 1.032

  medical_incurred:
    kind: development
    label: 1b
    title: Development of Incurred Medical Losses
    triangle: losses.csv
    column: medical_incurred
    select: weighted latest 3
    rounding: factors
    tail: fitted

  medical:
    kind: blend
    label: 1b
    title: Ultimate Medical Losses
    weights: {medical_paid: 40%, medical_incurred: 60%}

  alae:
    kind: development
    label: 1b
    title: Development of Paid Allocated Loss Adjustment Expense
    triangle: losses.csv
    column: alae_paid
    select: weighted latest 3
    rounding: factors
    tail: fitted

  claims:
    kind: development
    label: 1b
    title: Development of Claim Counts
    triangle: losses.csv
    column: claims
    select: weighted latest 3
    rounding: factors

  rate_level:
    kind: on_level
    label: 1c
    changes: rate_changes.csv
    basis: policy
    years: &experience_years [2014, 2015, 2016, 2017, 2018, 2019, 2020, 2021, 2022, 2023]

  benefit_level:
    kind: on_level
    label: 1c
    title: Indemnity Benefit Level Factors
    levels: benefit
    changes: benefit_changes.csv
    basis: policy
    years: *experience_years

  benefit_change:
    label: 1d
    wages: wages.csv
    compensation_rate: 66.7%
    minimum: $275
    maximum: {current: "$1,240", proposed: "$1,290"}
    share_of_losses: 46%

  indemnity_trend:
    kind: severity_trend
    label: 2
    losses: Indemnity
    loss_ratio: =loss_ratios.loss_and_lae.indemnity
    points: 7

  medical_trend:
    kind: severity_trend
    label: 2
    losses: Medical
    loss_ratio: =loss_ratios.loss_and_lae.medical
    points: 10
    after_break:
      date: 2024-01-01
      selected_trend: 2.5%

  frequency_trend:
    label: 2
    basis: per $1 million of On-Level Premium
    frequency: =loss_ratios.frequency
    points: 7

  trend_fits:
    label: 2
    series:
      frequency: =frequency_trend.frequency
      indemnity_severity: =indemnity_trend.severity
      medical_severity: =medical_trend.severity

  expense_loading:
    kind: lines
    label: 3
    topic: expenses
    lines:
      commission: {label: Commission, value: 5.80%, heading: Expenses}
      other_acquisition: {label: Other Acquisition, value: 2.60%}
      general_expense: {label: General Expense, value: 3.20%}
      other_tax: {label: Other Tax, value: 0.35%}
      premium_tax: {label: Premium Tax, value: 2.00%}
      uncollectible: {label: Uncollectible Premium, value: 1.20%}
      fund_tax: {label: Workers Compensation Fund, value: 2.50%}
      premium_discount: {label: Premium Discount, value: 8.40%}
      expenses:
        label: Total Expenses
        value: =sum([1], [2], [3], [4], [5], [6], [7], [8])
        format: 0.00%
        style: total
      profit:
        label: Profit and Contingencies
        heading: Other Provisions
        value: =rate_of_return.profit
        format: 0.00%
      assessment: {label: Administrative Assessment, value: 2.10%}
      permissible_loss_ratio:
        label: Permissible Loss and Loss Adjustment Ratio, without Assessments
        value: =1 - expenses - profit - assessment
        style: result
        headline: true

  losses_by_size:
    kind: table
    label: 4
    title: Losses by Size of Claim
    topic: experience
    table: losses_by_size.csv
    rows: Size
    columns:
      claims: {label: Claims, total: sum}
      losses: {label: Losses, format: "$1,000", total: sum}
      average_cost:
        label: Average Cost
        value: =losses / claims
        format: $1,000
        total: =losses.total / claims.total
      share:
        label: Cumulative Share of Losses
        value: =running_sum(losses) / losses.total
        format: 0.0%

  rate_of_return:
    label: 5
    commission: =expense_loading.commission
    other_acquisition: =expense_loading.other_acquisition
    general_expense: =expense_loading.general_expense
    other_tax: =expense_loading.other_tax
    premium_tax: =expense_loading.premium_tax
    uncollectible: =expense_loading.uncollectible
    fund_tax: =expense_loading.fund_tax
    premium_discount: =expense_loading.premium_discount
    deviation: 0%
    dividends: 0%
    premium: $1,000,000
    pre_tax_yield: =investment_returns.pre_tax_yield
    post_tax_yield: =investment_returns.post_tax_yield
    income_tax_rate: =investment_returns.income_tax_rate
    unearned_deductible: 80%
    reserve_to_surplus: =reserve_to_surplus.ratio.total
    target_return: =cost_of_capital.average
    patterns: patterns.csv
    tax_years: tax_years.csv
    sensitivity:
      target_return: [9%, 10%, 11%]
      pre_tax_yield: [4%, 5%]

  investment_returns:
    label: 5
    assets: assets.csv
    income_tax_rate: 21%
    proration: 25%
    investment_expense: 0.20%

  cost_of_capital:
    label: 5
    companies: companies.csv
    risk_free_rate: 4.10%
    market_premium: 7.10%

  reserve_to_surplus:
    label: 5
    reserves: reserves.csv

  classification_index:
    kind: index
    label: 6
    title: Index to Classification Exhibits
    exhibits: [multipliers, ibnr, claim_limits, credibility, table_v, rate_selections, aircraft, class_rates, class_book]

  multipliers:
    label: 6a
    test_correction: {manufacturing: 0.9940, contracting: 1.0110, other: 1.0035}
    off_balance: =indication.proposed_collectible_ratio
    permissible_loss_ratio: =indication.permissible_loss_ratio
    benefit_change_date: =indication.benefit_change_date
    benefit_change: =indication.benefit_change
    target_change: =indication.manual_rate_change

  ibnr:
    label: 6b
    factors: ibnr.csv

  claim_limits:
    label: 6c
    average_cost: =credibility.average_cost.serious
    claim_multiple: 2
    accident_multiple: 2
    relativities: {A: 0.76, B: 0.85, C: 0.94, D: 1.02, E: 1.13, F: 1.26, G: 1.39}

  credibility:
    label: 6d
    serious_multiple: 175
    non_serious_multiple: 500
    medical_share: 10%
    exponent: 0.6667

  table_v:
    label: 6e

  rate_selections:
    label: 6f
    rules: rate_selections.csv
    group_change: =indication.manual_rate_change

  aircraft:
    label: 6g
    classes:
      7413: {relativity: 0.70, share: 0.825}
      7421: {relativity: 0.70}
      7424: {relativity: 1.65}

  class_rates:
    label: 7

  class_book:
    label: 8
    classes: classes.csv
    experience: experience.csv
    occupational_disease: occupational_disease.csv
    test_factor: 0.9850
    on_level_factor: =indication.rate_change
    current_date: 2024-12-01
    largest_increase: 25%
    largest_decrease: 25%
