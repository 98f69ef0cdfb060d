# An invented filing for an invented insurer. `python -m tools.samples.carrier` writes this folder.
format: 1
filer: Example Mutual Insurance Company
state: State of Example
effective: 2026-12-01
title: Workers' Compensation Loss Cost Adoption and Rate Filing
notice: A sample. The state, the insurer, its policies and every number are invented.

exhibits:
  letter:
    date: 2026-08-03
    to: |
      Commissioner of Insurance
      State of Example
    reference: Workers' compensation loss cost adoption and rates, effective {{ effective }}
    file: letter.md
    signature: |
      Chief Actuary
      {{ filer }}

  memorandum:
    kind: narrative
    title: Actuarial Memorandum
    file: memorandum.md
    details:
      Responsible actuary: The company's chief actuary.
      Scope: The company's rates and rating values for all classes in the state.
      Reliance: The bureau's loss costs, and the company's expense records and policies in force.

  impact:
    kind: premium_impact
    label: 1
    book: book.csv
    largest_increase: 10%
    bands: [-10%, -7.5%, -5%, -2.5%, 2.5%, 5%, 7.5%, 10%]

  multiplier:
    kind: loss_cost_multiplier
    label: 2
    tiers: {preferred: Preferred, standard: Standard}
    modification: {preferred: 0.900, standard: 1.050}
    expense_constant_effect: =impact.current.constant_effect
    current: {preferred: 1.270, standard: 1.450}

  expenses:
    kind: expense_provisions
    label: 3
    history: expenses.csv
    selected:
      commission: 9.00%
    profit: 2.50%

  discount:
    kind: premium_discount
    label: 4
    layers: discount-layers.csv
    taxes: =expenses.selected.taxes
    profit: =expenses.profit
    current: {0: 0.0%, 10000: 5.0%, 200000: 7.0%, 1750000: 8.0%}
    example: $400,000

  loss_costs:
    label: 5
    source: Example Compensation Rating Bureau, filing effective December 1, 2026
    # This is the CSV file of rates that building sample-2026 writes. The ratios are that filing's.
    proposed: sample-2026-class-rates.csv
    current_ratio: $current_ratio
    proposed_ratio: $proposed_ratio
    classes:
      "0175": {basis: supplemental, mark: S}
      "0176": {basis: supplemental, mark: S}
      "0318": {companion: "0175", mark: D}
      "9108": {basis: per capita, mark: P}
    footnotes:
      D: The disease load of the companion code is also charged on this class's payroll.
      P: The rate is for each passenger seat, not for each $100 of payroll.
      S: This code is charged only along with another class, and has no minimum premium.

  rates:
    kind: rate_pages
    label: 6
    expense_constant: {current: $200, proposed: $220}
    minimum_premium_multiple: 125
    maximum_minimum_premium: $1,250
    rating_values:
      Least Weekly Payroll of an Executive Officer: $750
      Most Weekly Payroll of an Executive Officer: $4,400
