/** The reference's section for economists. Its formulas are run by the manual's tests. */
export const INDICATORS_SECTION = `## Economic indicators

### Units

The option \`as\` gives \`FORECAST\`, \`INTERVALS\`, \`PATHS\`, \`BACKTEST\` and the threshold of \`ODDS\` in the units that are quoted. In
\`OUTLOOK\` it chooses what the three \`Growth\` columns show. The other functions stay in levels, and the fit never changes.

| \`as\` | A period, or a block, as |
| --- | --- |
| \`level\` | Itself. \`OUTLOOK\`'s growth is then that of \`yoy\`. |
| \`yoy\` | Its growth on the same one a year earlier, as a share |
| \`change\` | Its growth on the one before, as a share |
| \`annualised\` | That growth compounded to a year |
| \`difference\` | Its difference from the one before, in its own units |

A point figure is worked out from the point forecasts. Bounds and odds come from the joint distribution of a period and its base,
so they allow for a base that is itself a forecast. A share is empty where its base is not positive, or lies before the data. In
\`ODDS\`, the run before \`when\` is as long as \`when\`. Without dates, a year is the series' \`period\`.

### Scenarios

With \`target\`, give another series a path by typing three or more values after the origin, or by naming it in the assumptions.
The automatic mode looks for a relation in the same period and at delays of up to twelve. It does so before it discounts any
shock, and it keeps the shocks that the two series share. Where the path ends, that series is forecast too. If the model does not
read the path, \`NOTES\` warns and offers \`regressors\`, which imposes the relation. A relation is what the history shows, and is no
proof of a cause.

A path that is typed or fixed by an assumption is taken as certain, so the target's bounds narrow. If it starts late, the
periods before it lead up to it. An \`add\` or a \`percent\` moves the target from the forecast that it would have had, and leaves
its doubt in place. \`COMPARE\` against \`"baseline"\` gives the effect. A regressor has no forecast of its own, so
an \`add\`, a \`percent\` and the baseline all start from its last value.

### Quarterly figures beside monthly ones

A series with one value a quarter, always in the same month, is quarterly once it has four of them. \`OUTLOOK\` and \`ODDS\` combine
those values alone, its \`change\` is on the quarter before, and \`FILL\` estimates the months between.

\`every=quarter\` takes such figures as they are, and makes a quarter of another series only from all three months. With a quarterly
\`target\`, a last quarter that is partly out is finished first. Its missing months are forecast by σARIMA(1,1,1) with seasonal
indices, and their doubt widens the target's bounds.

### A backtest by horizon

With \`horizons\`, \`BACKTEST\` forecasts from every origin in the holdout, and fits again once a year from the past alone. The header
is then \`Series, Method, Horizon, Count, MAE, RMSE, Bias, Coverage, p\`. A holdout of 36 scores 25 forecasts at a horizon of 12.

| Method | Its forecast |
| --- | --- |
| \`SARMA\` | That of \`INTERVALS\` from the origin. A saved model is scored as it is. |
| \`Naive\` | The last figure, in the units of \`as\` |
| \`Seasonal naive\` | The last figure for that part of the season, in those units. It needs a season. |
| \`Drift\` | The level goes on at the last year's rate of growth, or by its change where a value is not positive. |

\`Bias\` is the mean of forecast less actual. The bounds of the last three methods come from their own earlier errors. \`p\` is that
of the two-sided Diebold–Mariano test of a method's squared errors against SARMA's, with the correction of Harvey, Leybourne and
Newbold, as R's \`dm.test\` gives it. It is empty unless \`Count\` is above the horizon.

Drivers enter a backtest at their true values, which flatters SARMA if they would not have been known. Every other series ends
at each origin. The data is today's, with all its revisions.

### An inflation note

The sheet \`Prices\` has months in column A, a price index headed \`CPI\` in column B and \`Oil\` in column C, to December 2029.

| For | Formula |
| --- | --- |
| Inflation over the next year, with a fan | \`=SARMA.INTERVALS(Prices!A1:B121, 12, "as=yoy; level=50 90")\` |
| Annualised inflation by quarter | \`=SARMA.OUTLOOK(Prices!A1:B121, "quarter", 4, "as=annualised")\` |
| The chance of 3% or more next December | \`=SARMA.ODDS(Prices!A1:B121, 0.03, "2030-12", "as=yoy")\` |
| Inflation if oil follows the path in C122:C133 | \`=SARMA.INTERVALS(Prices!A1:C133, 12, "target=CPI; as=yoy")\` |
| The record against simple rules | \`=SARMA.BACKTEST(Prices!A1:B121, 36, "as=yoy; horizons=1 3 6 12")\` |

### A nowcast

The sheet \`Economy\` has months in column A, \`GDP\` in the last month of each quarter in column B, and monthly \`Payrolls\` in column
C. GDP runs to the end of 2029, and payrolls to January 2030.

| For | Formula |
| --- | --- |
| This quarter's annualised growth | \`=SARMA.INTERVALS(Economy!A1:C122, 1, "target=GDP; every=quarter; measure=mean; as=annualised")\` |
| The chance that it is 2% or more | \`=SARMA.ODDS(Economy!A1:C122, 0.02, "2030 Q1", "target=GDP; every=quarter; measure=mean; as=annualised")\` |
| What the payrolls did to it | \`=SARMA.NOTES(Economy!A1:C122, "target=GDP; every=quarter; measure=mean")\` |`;
