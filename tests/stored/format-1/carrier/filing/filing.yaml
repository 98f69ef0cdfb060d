# yaml-language-server: $schema=filing.schema.json
#
# A small carrier's filing with invented figures. Replace them with your own.
# Type a value as you would in a spreadsheet: $1,500  5.5%  12/1/2027.
# A value that starts with = is a formula. `filing-builder names .` lists what it may refer to.
format: 1
filer: Example Insurance Company
state: State of Example
effective: 2027-12-01
title: Workers' Compensation Loss Cost Adoption and Rate Filing
notice: The figures in this filing are invented.   # on every page; remove it for a real filing

# The exhibits, in packet order. An exhibit's name starts the names of its figures.
exhibits:
  memorandum:
    kind: narrative
    title: Actuarial Memorandum
    file: memorandum.md

  loss_costs:
    label: 1
    source: Example Rating Bureau, advisory loss costs
    current: loss-costs-current.csv         # class, loss_cost
    proposed: loss-costs-proposed.csv       # and the optional columns that this one shows
    footnotes:
      N: The companion code's rate is also charged on this class's payroll.
      P: The rate is for each person, not for each $100 of payroll.

  expenses:
    kind: expense_provisions
    label: 2
    history: expenses.csv
    selected:                               # one that is left out is the history's average
      commission: 9.00%
    profit: 2.50%

  discount:
    kind: premium_discount
    label: 3
    layers:                                 # where each layer of standard premium starts
      0: 0.0%
      10000: 5.0%
      200000: 7.5%

  multiplier:
    kind: loss_cost_multiplier
    label: 4
    modification: 1.000                     # line (1)
    expense_constant_effect: =impact.current.constant_effect    # (6), or a percentage
    current: 1.380                          # (10)

  rates:
    kind: rate_pages
    label: 5
    expense_constant: {current: $160, proposed: $180}
    minimum_premium_multiple: 150
    maximum_minimum_premium: $1,000

  impact:
    kind: premium_impact
    label: 6
    book: book.csv                          # confidential: no policy is named in the packet
    largest_increase: 10%                   # remove this line if there is no cap
    sizes: [1000, 10000, 25000]             # for a small book; remove this line for the usual sizes
    # If your book has other heads or units, say so:
    # columns: {policy: POL_NBR, payroll: Audited Payroll}
    # payroll_in: thousands
    # written_as: {schedule_mod: -15%}      # how that column writes a credit of 15%

# To replace a computed figure by judgment:
#
# selections:
#   - figure: rates.proposed_minimum.8810
#     value: 250
#     reason: No policy is written for less.
