format: 1
filer: Delaware Compensation Rating Bureau, Inc.
state: Delaware
effective: 2007-12-01
title: Indicated Residual Market Rate Change
notice: A reproduction, recomputed from the inputs of a public exhibit. It is not the bureau's own document.

policy_years: [2002, 2003, 2004, 2005]

industry_groups:
  manufacturing: {name: Manufacturing and Utilities, short: Mfg.}
  contracting: {name: Contracting and Quarrying, short: Cont.}
  other: {name: Other Industries, short: Other}

exhibits:
  indication:
    kind: indicated_change
    label: 12
    loss_ratio:                           # (1)
      indemnity: {2002: 0.2668, 2003: 0.2617, 2004: 0.2256, 2005: 0.2079}
      medical: {2002: 0.3331, 2003: 0.3447, 2004: 0.3208, 2005: 0.3047}
    annual_trend_factor: {indemnity: 0.9453, medical: 1.00457}  # (2)
    excess_limit: $1,900,000              # (3a)
    excess_loss_factor: 0.1242
    excess_indemnity: 0.0118              # (3b)
    permissible_loss_ratio: 0.7376        # (5)
    benefit_change_date: 2008-07-01       # (7)
    benefit_change: 1.0042
    rate_compromise: 0.9663               # (8a)
    loss_cost_ratio: {current: 0.7292, proposed: 0.7627}  # (9)
    loss_cost_compromise: 0.9742          # (9a)
    current_collectible_ratio: {manufacturing: 1.0979, contracting: 1.1053, other: 1.0489}   # (10)
    proposed_collectible_ratio: {manufacturing: 1.1079, contracting: 1.0761, other: 1.0108}  # (11)
    collectible_change_total: 0.9728      # (12) the premium weights were not published
    current_offset: 0.9764                # (15)
    proposed_offset: 0.9832               # (16)
    notes:
      - The published exhibit has no trend pages. The two annual factors are derived from its trended ratios.
