format: 1
filer: Example Rating Bureau
state: State of Example
effective: 2027-12-01
title: Workers' Compensation Rate Filing
notice: The figures in this filing are invented.   # on every page; remove it for a real filing

policy_years: [2023, 2024, 2025]

industry_groups:
  manufacturing: {name: Manufacturing, short: Mfg.}
  other: {name: Other Industries, short: Other}

# The exhibits, in packet order. An exhibit's name starts the names of its figures.
exhibits:
  memorandum:
    kind: narrative
    title: Actuarial Memorandum
    file: memorandum.md

  indication:
    kind: indicated_change
    label: 1
    loss_ratio:                             # line (1)
      indemnity: =indemnity_trend.loss_ratio
      medical: =medical_trend.loss_ratio
    trended_loss_ratio:                     # (2)
      indemnity: =indemnity_trend.trended_ratio
      medical: =medical_trend.trended_ratio
    excess_limit: $1,500,000                # (3a)
    excess_loss_factor: 0.0700
    excess_indemnity_share: 15%             # (3b)
    permissible_loss_ratio: 0.7200          # (5)
    benefit_change_date: 2028-07-01         # (7)
    benefit_change: 1.0040
    loss_cost_ratio: {current: 0.7150, proposed: 0.7200}                # (9)
    current_collectible_ratio: {manufacturing: 1.0700, other: 0.9500}   # (10)
    proposed_collectible_ratio: {manufacturing: 1.0600, other: 0.9450}  # (11)
    premium_weight: {manufacturing: 30, other: 70}                      # (12)
    current_offset: 0.9950                  # (15)
    proposed_offset: 0.9960                 # (16)

  indemnity_trend:
    kind: severity_trend
    label: 2
    losses: Indemnity                       # the column of the table
    loss_ratio: experience.csv
    points: 7                               # or, for instance, selected_trend: -1.5%

  medical_trend:
    kind: severity_trend
    label: 2
    losses: Medical
    loss_ratio: experience.csv
    points: 7

  frequency_trend:
    label: 2
    frequency: experience.csv
    points: 7

  claims:
    kind: table
    label: 3
    rows: Year
    table: claims.csv
    columns:
      count: {label: Claims, total: sum}
      share: {label: Share, value: =count / count.total, format: 0.0%}

  cover:
    kind: lines
    label: 4
    lines:
      year: {label: Year of the Century, value: 27}
    notes: ["The rates take effect in 20{{ year }}."]
