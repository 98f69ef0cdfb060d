format: 1
filer: Example Rating Bureau
state: State of Example
effective: December 1, 2027
notice: The figures in this filing are invented.
exhibits:
  loading:
    kind: lines
    label: 3a
    lines:
      expenses: {label: Expenses, value: =costs.share.total, format: 0.0%}
      profit: {label: Profit, value: 2.5%}  # REVIEW
      ratio: {label: Permissible Loss Ratio, value: "=1 - [1] - profit", headline: true}
  costs:
    kind: table
    label: 4
    table: costs.csv
    rows: Cost
    columns:
      share: {label: Share, total: sum}
    notes: These leave {{ loading.ratio }} for losses.
selections:
  - {figure: loading.ratio, value: 0.7300, reason: Rounded down.}
