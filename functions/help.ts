/** What the reference says of each function. It is apart from the catalog so that no host's bundle carries it. */
import type { FunctionName } from './catalog';

interface FunctionHelp {
  /** What it spills, in Markdown. */
  result: string;
  /** A formula in Excel's spelling, for a sheet with a header row, dates in column A and values in column B. */
  example: string;
}

export const FUNCTION_HELP: Record<FunctionName, FunctionHelp> = {
  FORECAST: {
    result: `The result holds numbers only. It has \`horizon\` rows, and a column for each forecast series. Data that runs across
a row spills across a row.`,
    example: '=SARMA.FORECAST(A1:B121, 2, 1, 0.01, 6, "d=1")',
  },
  INTERVALS: {
    result: `The header is \`Period, Forecast, Lower 95%, Upper 95%\`, and \`horizon\` rows follow. Each further \`level\` adds two
columns, and several series add a first column, \`Series\`. \`Period\` continues the dates as the range spells them. Without
dates it counts from 1. In a table, a series of only one or two values repeats its last value and has empty bounds.`,
    example: '=SARMA.INTERVALS(A1:B121, 12, "level=80 95")',
  },
  FILL: {
    result: `The result is \`data\` in its own shape and order. Missing and excluded values become estimates, from the first row
that holds a value up to the origin. Every other cell is unchanged, even one that the model treats as a shock. A blank that a
total fixes gets that value. With \`every\`, the result is a list of the combined periods, headed \`Period\`.`,
    example: '=SARMA.FILL(A1:B121)',
  },
  FITTED: {
    result: `The result has a row for each row of \`data\`, so place it beside the range. Each forecast series gets the four
columns \`Fitted, Std. error, Residual, Z\`, and long data gets them once for each column of values. The labels stand beside the
header row, if there is one. Rows of titles, of padding and of the model's warm-up are empty.

Data that runs across gets a column for each of its columns. A year-by-month grid, and data that \`every\` combines, get a list
whose first column is \`Period\`. Several series then come in the order in which \`FILL\` names them.`,
    example: '=SARMA.FITTED(A1:B121)',
  },
  SUMMARY: {
    result: `The result is a set of labelled blocks. The first says what was read. Each series then has its model or its weighted
models, the coefficients of the heaviest five, the effects of the calendar, steps and drivers, the Ljung-Box test and its
notes. A standard error is empty where the data does not identify it. Under logs, an effect is given in per cent.

A model's \`AICc\` is the same number as in \`SELECT\`, and all the models of one series are scored on the same values.`,
    example: '=SARMA.SUMMARY(A1:B121)',
  },
  SELECT: {
    result: `The header is \`Series, Model, Weight, AICc, Holdout score, Options\`, and the candidates follow. A score that the
search did not use is empty, as is the \`AICc\` of a structural member or a contract. The candidates of one series are scored on the same values, so their \`AICc\` can be compared.
Members that differ only in how they treat a shock are listed once, with their weights added.

To run a candidate alone, pass its \`Options\` to any function with the same range. A row that is run alone is fitted more
thoroughly than it was as a member of the average. It can therefore reach a higher maximum of the likelihood, and give other
coefficients and another forecast than it contributed. Alone, it is also scored on all the values that it can use, which may
change its \`AICc\`.`,
    example: '=SARMA.SELECT(A1:B121, "d=1; search=holdout")',
  },
  BACKTEST: {
    result: `The header is \`Series, Method, Log score, MAE, MASE, Coverage\`. Each series has a row for \`SARMA\`, for \`Naive\`
and, where there is a season, for \`Seasonal naive\`. \`Log score\` is the mean log predictive density, so higher is better.
\`Coverage\` is that of the first \`level\`.

Each withheld value is forecast one period ahead. With \`steps=12\`, the holdout is cut into runs of twelve periods, and every
method forecasts each run from its start. Neither the search nor the fit sees the withheld values. A saved model is scored as
it is. With \`horizons\`, the result is [a backtest by horizon](#a-backtest-by-horizon).`,
    example: '=SARMA.BACKTEST(A1:B121, 24)',
  },
  FIT: {
    result: `The result has two columns, of names and of values. Its first row is \`format\`, with the oldest
[format](saved-models.md#formats) that holds the model. An automatic model needs \`sarma/3\`, and then also allows for a wild value that
arrives after it was saved. To repeat its forecast, give the same \`exclude\`, \`blank\`, \`every\`, \`measure\` and \`group\` below it.`,
    example: '=SARMA.FIT(A1:B121)',
  },
  NOTES: {
    result: `The header is \`Kind, Note, Option\`, and each note has a row. Several series add a first column, \`Series\`, which is
empty for a note on the whole range or on many lines at once. \`SUMMARY\` has the full list, with how each model was built.

A \`Warning\` means that the forecast may be wrong until you look, and warnings come first. A \`Note\` says what was found, or what
was assumed in reading the range. With nothing to say, one \`Note\` says so. \`Option\` takes the other view: add it to your options
after a semicolon. It is empty where there is no other view, or where your own options rule it out.`,
    example: '=SARMA.NOTES(A1:B121)',
  },
  OUTLOOK: {
    result: `The header is \`Period, Actual to date, Outlook, Lower 95%, Upper 95%, Growth, Growth lower 95%, Growth upper 95%\`.
Each further \`level\` adds a pair of bounds before \`Growth\`, and several series add a first column, \`Series\`. The last finished
block comes first, and \`horizon\` blocks follow. A block that starts before the data keeps its row, with empty figures. With
\`regressors\`, the default horizon shrinks to the blocks that they cover.

- \`Period\` reads \`2026\`, \`2026 H2\` or \`2026 Q3\`. With \`yearend\` it reads \`FY2027\` or \`FY2027 Q1\`, named for the year in which it
  ends. Data that is already labelled by financial period is not shifted. Months keep your spelling. Where \`by\` is a number,
  blocks are counted from the first value, and read \`49..60\`.
- \`Actual to date\` is what the cells come to. \`Outlook\` combines them with \`FORECAST\`'s own numbers by \`measure\`. A blank counts
  as \`FILL\` gives it, and widens the bounds.
- A shock or an excluded value counts at its real size. Only a last value that falls short, as a half-posted month does, is topped
  up until you write \`keep\`, and a warning says by how much. Values after \`origin\` are never actuals.
- The bounds are those of the block as a whole, so they are usually narrower than the sum of the monthly bounds.
- \`Growth\` is the change on the same block a year earlier, as a share, unless \`as\` says otherwise. Undated data is compared with
  the block before. Growth is empty where that base is absent or not positive.
- A row belongs to the block that holds its date, and is never split. A week that ends on 3 January and is dated so belongs to
  the new year, while the same week dated by its first day belongs to the old one. A numbered week such as \`2026-W01\`, and a
  week that \`every\` makes, belongs to the block that holds its Thursday. A year can therefore have 53 weeks, and a month four or
  five, which moves its growth.`,
    example: '=SARMA.OUTLOOK(A1:B121, "quarter", 4)',
  },
  ODDS: {
    result: `The result has the shape of \`threshold\`. Each cell is the chance that the \`measure\` over \`when\` is at least that
threshold, with the actuals counted as in \`OUTLOOK\`. For a cost, the chance of staying under budget is one less this. A blank
threshold gives an empty cell, and so does a series that starts after \`when\` does or has too few values for bounds.

Several series need one threshold each, in their order. A budget column that stands beside a statement may also span its
headings and gaps. \`when\` is spelt as \`exclude\` is, and every \`Period\` of \`OUTLOOK\` is valid. Undated data takes positions, counted
from the first value. A \`when\` that starts before the data is refused, and so is one that is only part of a row, such as a month of quarterly data.`,
    example: '=SARMA.ODDS(A1:B121, 500000, 2026)',
  },
  PATHS: {
    result: `The header is \`Period, Path 1, Path 2, …\`, and \`horizon\` rows follow. Several series add a first column, \`Series\`.
Path 1 of every series belongs to the same future, so a margin that you compute from revenue and cost has the right spread.

The same range and \`seed\` give the same paths on every recalculation. A path does not change when \`count\` or \`horizon\` grows.`,
    example: '=SARMA.PATHS(A1:B121, 12, 50)',
  },
  DECOMPOSE: {
    result: `The result lines up beside the data as that of \`FITTED\` does. Each forecast series gets the six columns
\`Adjusted, Trend, Season, Calendar, Shock, Noise\`, in the units of the data. The last five add up to the value, or at a blank to
what \`FILL\` gives. \`Adjusted\` is that value less \`Season\` and \`Calendar\`.

A series with no season and no calendar effect comes back unchanged as \`Adjusted\`. A lasting step is part of \`Trend\`. What an excluded value holds beyond its estimate is part of \`Shock\`.`,
    example: '=SARMA.DECOMPOSE(A1:B121)',
  },
  EXTEND: {
    result: `The result is \`data\` in its own shape and order. Titles, headings, gaps, labels and actuals are unchanged, and a blank
in the history stays blank. An open period gets \`FORECAST\`'s numbers. A total that takes in an open period gets \`OUTLOOK\`'s, so it
adds up and its ratios are right. Other columns, such as an average or a year to date, are unchanged.

- \`horizon\` counts from the origin, and open periods beyond it stay as they are. Periods that the range lacks are added at its
  newest end, in your spelling. They stand before a total that takes them in, and a total of the whole range grows with them.
- A plan or a part period that stands in place of the actuals is replaced, and its label loses its mark. A plan in a sub-column
  is kept, and a variance beside it comes back empty.
- A long table, a ledger and a grid of years give a list headed \`Period\`.

[Assumptions](reference.md#assumptions) has a worked example.`,
    example: '=SARMA.EXTEND(A1:B121, 6)',
  },
  COMPARE: {
    result: `The header is \`Series, Outlook, Plan, Variance, Variance to date, Variance to come, Better, Odds\`, and each line has a row.

| \`plan\` | What the outlook is set against |
| --- | --- |
| A range with periods | A budget or an earlier forecast, in any layout that \`data\` may have, matched by period and by name |
| Names and amounts, or amounts alone as \`ODDS\` takes them | One figure a line for all of \`when\`. The two parts of the variance are empty. |
| \`"previous"\` or \`"as of 2026-06"\` | The outlook one period ago, or at that origin, with today's options, assumptions and typed figures |
| \`"baseline"\` | The outlook with no effect of the assumptions after the origin |
| Left out | The plan that \`data\` holds, beside its actuals or after them |

- \`Variance\` is \`Outlook\` less \`Plan\`. \`Variance to date\` is the gap over the closed periods of \`when\`, which for a balance is
  the gap at the last of them. \`Variance to come\` is the rest. Against \`"previous"\`, they are the surprise in the new actuals and
  what it did to the later periods.
- \`Better\` is \`Higher\` or \`Lower\`, by the line's sign in a profit, or else by its heading or name. It is turned round for costs
  that are booked as negatives, and is empty where nothing tells. The option \`better\` overrides it.
- \`Odds\` is the chance of doing at least as well as the plan or, where \`Better\` is empty, of reaching it.
- Case and spacing do not count in a name. Where two lines share one, the heading decides: put the line under it, or write \`Costs: Other\`.
- A line with no plan has only \`Outlook\` and \`Better\`. A total with no plan takes that of its parts if they all have one, and
  a ratio takes that of its two lines. The plan's lines that match nothing come last, by name, with only \`Plan\`.
- Closed periods before the plan starts count at their actuals. Any other gap in \`when\` is refused, unless \`blank=zero\` says that a
  blank is 0. So is a plan that is plainly in other units or of the opposite sign.
- A plan by quarter or year can be set against months. Its variance is split only where the origin ends one of its periods.
  Months with no year are those of \`when\`.

[Assumptions](reference.md#assumptions) has a worked example.`,
    example: '=SARMA.COMPARE(A1:B121, "previous")',
  },
};

export const ASSUMPTIONS_HELP = `An assumption says what you know and the history does not. Give them as a range with the header
\`Line, Change, Amount, From, To, Of, Note\`, in any order and case. \`To\`, \`Of\` and \`Note\` may be absent. \`From\` and \`To\` are periods,
as text or as dates, and a blank \`To\` has no end. \`Line\` and \`Of\` are matched as the names of a plan are.

| \`Change\` | From \`From\` to \`To\` | Example |
| --- | --- | --- |
| \`add\` | Each period is higher by \`Amount\`. | New hires |
| \`percent\` | The forecast is scaled by 1 + \`Amount\`, on top of its own growth. 5% is 0.05. | A price rise |
| \`growth\` | Each period is that of a year earlier, times 1 + \`Amount\`. | A rent review |
| \`set\` | Each period is \`Amount\`. | A lease, or 0 for a contract that ends |
| \`total\` | The periods come to \`Amount\`, actuals included, and what is left is spread in the forecast's shape. With a blank \`To\`, it covers the period that \`From\` names. | A capped budget for \`2027\` |
| \`share\` | The line is \`Amount\` times the line in \`Of\`. The word \`same\` is their ratio over the last year. | Materials that follow sales |

- Rows apply in order, after the figures that are typed into open periods. A \`share\` follows the final figures of its driver.
  A row with a blank \`Amount\` is skipped, so an \`IF\` can switch it off.
- Totals, ratios, balances, bounds, odds and paths follow. A \`set\` or a \`total\` leaves no doubt in what it fixes.
- Actuals never change, and nothing is counted twice. An \`add\` or a \`percent\` that has begun is taken out of the history before
  the fit and put back after it, so the table needs no edit when its months close. Under the other changes, an actual wins.
  A \`total\` that is already overspent leaves 0 for the rest, with a warning.
- A \`percent\` on a sum applies to each of its parts. Any other change to a total or a ratio is refused.
- They work with named and saved models. \`FIT\` does not store them, so pass the same ones to it and beside its model.
- \`NOTES\` lists each row. For the first 50 it gives the effect on this year and next, which is what switching that row off would undo.
- An error names its row, counted from the top of the range.

### A worked example

The range \`statement\` is closed to its third quarter:

| Line | 2025 Q3 | 2025 Q4 | 2026 Q1 | 2026 Q2 | 2026 Q3 | 2026 Q4 | FY2026 |
| --- | --- | --- | --- | --- | --- | --- | --- |
| Fees | 470 | 480 | 490 | 510 | 500 |  | 1500 |
| Wages | 280 | 295 | 290 | 305 | 300 |  | 895 |
| Profit | 190 | 185 | 200 | 205 | 200 | 0 | 605 |

The range \`known\` holds one assumption:

| Line | Change | Amount | From | Note |
| --- | --- | --- | --- | --- |
| Wages | add | 40 | 2026 Q4 | A new hire |

To keep the arithmetic plain, the cell \`naive\` names a model that repeats the last value: \`p=0; q=0; d=1; constant=no; sigma=0; reconcile=auto\`.
\`EXTEND(statement, , naive, known)\` then gives:

| Line | 2025 Q3 | 2025 Q4 | 2026 Q1 | 2026 Q2 | 2026 Q3 | 2026 Q4 | FY2026 |
| --- | --- | --- | --- | --- | --- | --- | --- |
| Fees | 470 | 480 | 490 | 510 | 500 | 500 | 2000 |
| Wages | 280 | 295 | 290 | 305 | 300 | 340 | 1235 |
| Profit | 190 | 185 | 200 | 205 | 200 | 160 | 765 |

The range \`budget\` has no line for the profit:

| Line | 2026 Q1 | 2026 Q2 | 2026 Q3 | 2026 Q4 |
| --- | --- | --- | --- | --- |
| Fees | 490 | 490 | 510 | 510 |
| Wages | 290 | 290 | 290 | 290 |

\`COMPARE(statement, budget, , naive, known)\` gives:

| Series | Outlook | Plan | Variance | Variance to date | Variance to come | Better | Odds |
| --- | --- | --- | --- | --- | --- | --- | --- |
| Fees | 2000 | 2000 | 0 | 10 | -10 | Higher | 0.5 |
| Wages | 1235 | 1160 | 75 | 25 | 50 | Lower | 0 |
| Profit | 765 | 840 | -75 | -15 | -60 | Higher | 0 |`;
