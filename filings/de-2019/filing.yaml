format: 1
filer: Delaware Compensation Rating Bureau, Inc.
state: Delaware
effective: 2019-12-01
title: Classification Exhibits
notice: A reproduction, recomputed from the inputs of a public exhibit. It is not the bureau's own document.

industry_groups:
  manufacturing: {name: Manufacturing and Utilities, short: Mfg.}
  contracting: {name: Contracting and Quarrying, short: Cont.}
  other: {name: Other Industries, short: Other}

exhibits:
  multipliers:
    label: 1
    test_correction: {manufacturing: 0.9852, contracting: 0.9995, other: 0.9928}       # (1)
    off_balance: {manufacturing: 1.1130, contracting: 1.0522, other: 0.9358}           # (2)
    permissible_loss_ratio: 0.7128                                                     # (3)
    benefit_change_date: 2020-07-01                                                    # (4)
    benefit_change: 1.0039
    rate_test_correction: {manufacturing: 1.0386, contracting: 0.9960, other: 1.0158}  # (5)

  claim_limits:
    label: 2
    average_cost: =credibility.selected_cost.serious
    claim_multiple: 1
    accident_multiple: 2
    relativities: {A: 0.75, B: 0.84, C: 0.93, D: 1.03, E: 1.14, F: 1.27, G: 1.41}
    notes: The relativities are from the filing's excess loss analysis.

  credibility:
    label: 3-6
    serious_multiple: 175
    non_serious_multiple: 500
    medical_share: 10%
    exponent: 0.6667
    selected_cost:
      serious: 1,112,079
      non_serious: 62,556
    payroll_hundreds: 777,987,980
    expected_losses:
      serious: 526,328,141
      non_serious: 427,385,110
      medical: 45,457,294

  table_v:
    label: 7
    summaries: table_v.csv

  rate_selections:
    label: 8
    rules: rate_selections.csv
    notes:
      - The rates are before DCCPAP surcharges.
      - \* Entered as filed, because the exhibit does not give the rate that it comes from.

  aircraft:
    label: 9
    classes:
      7413: {relativity: 0.70, share: 0.825, payroll_thousands: 27, current_rate: 1.22}
      7421: {relativity: 0.70, payroll_thousands: 26500, current_rate: 1.48}
      7424: {relativity: 1.65, payroll_thousands: 32838, current_rate: 3.48}
      7453: {relativity: 0.70, share: 0.175, payroll_thousands: 27, current_rate: 0.26}

  class_book:
    label: 10
    classes: classes.csv
    experience: experience.csv
    test_factor: 0.9420
    on_level_factor: 0.8640
    current_date: 2018-12-01
    notes: The two statewide factors are not in the published exhibit; they are derived from its pages.

selections:
  - figure: multipliers.composite.other
    value: 1.3292
    reason: As filed. The bureau's five factors carried more places than it printed.
  - figure: rate_selections.rate.670
    value: 7.98
    reason: &non_reviewed Filed under the procedure for non-reviewed classes, which the exhibit does not show.
  - figure: rate_selections.rate.681
    value: =rate.670
    reason: *non_reviewed

errata:
  - figure: aircraft.current_rate.average
    value: =(sumproduct(current_rate, payroll_thousands) - current_rate.7413 * payroll_thousands.7413) / payroll_thousands.total
    reason: The filed average is what results when class 7413 is in the payroll but not in the weighted sum, as in 2003.
