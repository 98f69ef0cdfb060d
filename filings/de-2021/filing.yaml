format: 1
filer: Delaware Compensation Rating Bureau, Inc.
state: Delaware
effective: 2021-12-01
title: Indicated Residual Market Rate Change
notice: A reproduction, recomputed from the inputs of a public exhibit. It is not the bureau's own document.

policy_years: [2016, 2017, 2018, 2019]

industry_groups:
  manufacturing: {name: Manufacturing and Utilities, short: Mfg.}
  contracting: {name: Contracting and Quarrying, short: Cont.}
  other: {name: Other Industries, short: Other}

exhibits:
  indication:
    kind: indicated_change
    label: 12
    loss_ratio:                           # (1)
      indemnity: =indemnity_trend.loss_ratio
      medical: =medical_trend.loss_ratio
    trended_loss_ratio:                   # (2)
      indemnity: =indemnity_trend.trended_ratio
      medical: =medical_trend.trended_ratio
    excess_limit: $1,732,150              # (3a)
    excess_basis: Post-Legislative Basis
    excess_loss_factor: 0.0702
    excess_indemnity: 0.0037              # (3b)
    permissible_loss_ratio: 0.6812        # (5)
    benefit_change_date: 2022-07-01       # (7)
    benefit_change: 1.0036
    loss_cost_multiplier: {current: 1.3916, proposed: 1.4094}  # (9)
    current_collectible_ratio: {manufacturing: 1.0913, contracting: 1.0498, other: 0.9260}   # (10)
    proposed_collectible_ratio: {manufacturing: 1.0621, contracting: 1.0579, other: 0.9069}  # (11)
    collectible_change_total: 0.9841      # (12) the premium weights were not published
    current_offset: 0.9957                # (15)
    proposed_offset: 0.9965               # (16)

  indemnity_trend:
    kind: severity_trend
    label: 12
    losses: Indemnity
    loss_ratio: loss_ratios.csv
    points: 7

  medical_trend:
    kind: severity_trend
    label: 12
    losses: Medical
    loss_ratio: loss_ratios.csv
    points: 7
    first_x: 4
    after_break:
      date: 2018-01-31
      points: 10

  frequency_trend:
    label: 12
    basis: per $1 million of Expected Losses
    frequency: frequency.csv
    points: 7
