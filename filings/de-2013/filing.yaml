format: 1
filer: Delaware Compensation Rating Bureau, Inc.
state: Delaware
effective: 2013-12-01
title: Internal Rate of Return Model
notice: A reproduction, recomputed from the inputs of a public exhibit. It is not the bureau's own document.

exhibits:
  rate_of_return:
    label: 9
    commission: 5.51%                     # (1)
    other_acquisition: 2.74%              # (2A)
    general_expense: 3.11%                # (2B)
    other_tax: 0.36%                      # (2C)
    premium_tax: 2.00%                    # (3A)
    uncollectible: 1.00%                  # (3B)
    fund_tax: 4.50%                       # (3C)
    premium_discount: 8.86%               # (4)
    deviation: 0%                         # (5)
    dividends: 0%                         # (6)
    premium: $1,000,000                   # (7)
    pre_tax_yield: =investment_returns.pre_tax_yield      # (8A)
    post_tax_yield: =investment_returns.post_tax_yield    # (8C)
    income_tax_rate: =investment_returns.income_tax_rate  # (9A)
    unearned_deductible: 80%                              # (9B)
    reserve_to_surplus: =reserve_to_surplus.ratio.total   # (10)
    target_return: =cost_of_capital.average               # (11)
    patterns: patterns.csv
    tax_years: tax_years.csv
    sensitivity:
      target_return: [7%, 8%, 9%, 10%, 11%]
      pre_tax_yield: [3%, 4%, 5%, 6%]
    notes:
      - >
        The chart and the table of loss ratios are not in the published exhibit. Its expense writing
        pattern, first accident year's payout and six-place discount factors are derived from its figures.

  investment_returns:
    label: 9
    assets: assets.csv
    income_tax_rate: 35%
    proration: 15%
    investment_expense: 0.22%
    notes:
      - >
        Sources named in the published exhibit: Best's Aggregates and Averages, 2012; Federal Reserve
        release H.15 and Dividend Yield Hunter, August 12, 2013; Ibbotson.

  cost_of_capital:
    label: 9
    companies: companies.csv
    risk_free_rate: 0.05%
    market_premium: 8.24%
    notes:
      - >
        Sources named in the published exhibit: Value Line Investment Survey, June 14, 2013;
        Federal Reserve release H.15, August 12, 2013; Ibbotson, 2013 Valuation Edition.

  reserve_to_surplus:
    label: 9
    reserves: reserves.csv
    notes:
      - "Source named in the published exhibit: Best's Aggregates and Averages, Commercial Casualty Composite."

errata:
  - figure: cost_of_capital.capm
    value: =beta.average * market_premium
    reason: The filed figure leaves out the risk-free rate.
  - figure: reserve_to_surplus.unpaid_losses.total
    value: =sum(unpaid_losses) - unpaid_losses.2011
    reason: &without_2011 The filed Total row leaves out 2011.
  - figure: reserve_to_surplus.unpaid_lae.total
    value: =sum(unpaid_lae) - unpaid_lae.2011
    reason: *without_2011
  - figure: reserve_to_surplus.unearned_premium.total
    value: =sum(unearned_premium) - unearned_premium.2011
    reason: *without_2011
  - figure: reserve_to_surplus.surplus.total
    value: =sum(surplus) - surplus.2011
    reason: *without_2011
