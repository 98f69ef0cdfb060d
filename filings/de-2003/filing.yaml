format: 1
filer: Delaware Compensation Rating Bureau, Inc.
state: Delaware
effective: 2003-12-01
title: Classification Exhibits
notice: A reproduction, recomputed from the inputs of a public exhibit. It is not the bureau's own document.

industry_groups:
  manufacturing: {name: Manufacturing and Utilities, short: Mfg.}
  contracting: {name: Contracting and Quarrying, short: Cont.}
  other: {name: Other Industries, short: Other}

exhibits:
  multipliers:
    label: 1
    test_correction: {manufacturing: 0.9974, contracting: 1.0285, other: 1.0290}       # (1)
    off_balance: {manufacturing: 1.1699, contracting: 1.1257, other: 1.0532}           # (2)
    permissible_loss_ratio: 0.7075                                                     # (3)
    benefit_change_date: 2004-07-01                                                    # (4)
    benefit_change: 1.0037
    rate_test_correction: {manufacturing: 1.0058, contracting: 0.9452, other: 0.9434}  # (5)

  ibnr:
    label: 2
    factors:
      1996: {serious: (0.3341), non_serious: (0.2003), medical: 0.0000}
      1997: {serious: (0.1919), non_serious: (0.1518), medical: 0.0035}
      1998: {serious: 0.0129, non_serious: (0.0668), medical: 0.0062}
      1999: {serious: (0.1748), non_serious: (0.1100), medical: 0.0178}
      2000: {serious: (0.0433), non_serious: (0.0345), medical: 0.0480}

  claim_limits:
    label: 3
    average_cost: =credibility.average_cost.serious
    claim_multiple: 2
    accident_multiple: 2
    relativities: {I: 0.856, II: 0.910, III: 1.092, IV: 1.285}
    notes: The relativities are from the filing's excess loss factor study.

  credibility:
    label: 4
    serious_multiple: 175
    non_serious_multiple: 500
    medical_share: 10%
    exponent: 0.6667
    payroll_hundreds: 376,768,470
    expected_losses:
      serious: 437,708,823
      non_serious: 303,691,405
      medical: 40,524,542

  table_v:
    label: 5
    summaries: table_v.csv

  rate_selections:
    label: 6
    rules: rate_selections.csv
    notes:
      - The rates are before DCCPAP surcharges.
      - \* Entered as filed, because the exhibit does not give the rate that it comes from.

  aircraft:
    label: 7
    classes:
      7413: {relativity: 0.70, share: 0.825, payroll_thousands: 451, current_rate: 2.84}
      7421: {relativity: 0.70, payroll_thousands: 7243, current_rate: 3.44}
      7424: {relativity: 1.65, payroll_thousands: 11573, current_rate: 8.11}
      7453: {relativity: 0.70, share: 0.175, payroll_thousands: 0, current_rate: 0.60}

  class_book:
    label: 8
    classes: classes.csv
    experience: experience.csv
    test_factor: 1.0059
    on_level_factor: 0.9287
    current_date: 2002-12-01
    notes: The two statewide factors are not in the published exhibit; they are derived from its pages.

selections:
  - figure: multipliers.composite.manufacturing
    value: 1.6650
    reason: &more_places As filed. The bureau's five factors carried more places than it printed.
  - figure: multipliers.composite.contracting
    value: 1.5524
    reason: *more_places
  - figure: rate_selections.rate.970
    value: 10.84
    reason: &non_reviewed Filed under the procedure for non-reviewed classes, which the exhibit does not show.
  - figure: rate_selections.rate.991
    value: =rate.970
    reason: *non_reviewed

errata:
  - figure: aircraft.current_rate.average
    value: =(sumproduct(current_rate, payroll_thousands) - current_rate.7413 * payroll_thousands.7413) / payroll_thousands.total
    reason: &without_7413 The filed average has class 7413 in the payroll but not in the weighted sum.
  - figure: aircraft.indicated_rate.average
    value: =(sumproduct(indicated_rate, payroll_thousands) - indicated_rate.7413 * payroll_thousands.7413) / payroll_thousands.total
    reason: *without_7413
  - figure: aircraft.adjusted_rate.average
    value: =(sumproduct(adjusted_rate, payroll_thousands) - adjusted_rate.7413 * payroll_thousands.7413) / payroll_thousands.total
    reason: *without_7413
  - figure: table_v.contracting.medical.c.cases.total.temporary
    value: 2242
    reason: &not_the_sum The filed ALL row is not the sum of the years.
  - figure: table_v.other.medical.c.cases.total.death
    value: 19
    reason: *not_the_sum
