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
whose first column is \`Period\`.`,
    example: '=SARMA.FITTED(A1:B121)',
  },
  SUMMARY: {
    result: `The result is a set of labelled blocks. The first says what was read. Each series then has its model or its weighted
models, the coefficients of the heaviest five, the effects of the calendar, steps and regressors, the Ljung-Box test and its
notes. A standard error is empty where the data does not identify it. Under logs, an effect is given in per cent.

A model's \`AICc\` is the same number as in \`SELECT\`, and all the models of one series are scored on the same values.`,
    example: '=SARMA.SUMMARY(A1:B121)',
  },
  SELECT: {
    result: `The header is \`Series, Model, Weight, AICc, Holdout score, Options\`, and the candidates follow. A score that the
search did not use is empty. The candidates of one series are scored on the same values, so their \`AICc\` can be compared.

To run a candidate alone, pass its \`Options\` to any function with the same range. A row that is run alone is fitted more
thoroughly than it was as a member of the average. It can therefore reach a higher maximum of the likelihood, and give other
coefficients and another forecast than it contributed.`,
    example: '=SARMA.SELECT(A1:B121, "d=1; search=holdout")',
  },
  BACKTEST: {
    result: `The header is \`Series, Method, Log score, MAE, MASE, Coverage\`. Each series has a row for \`SARMA\`, for \`Naive\`
and, where there is a season, for \`Seasonal naive\`. \`Log score\` is the mean log predictive density, so higher is better.
\`Coverage\` is that of the first \`level\`.

Each withheld value is forecast one period ahead. With \`steps=12\`, the holdout is cut into runs of twelve periods, and every
method forecasts each run from its start. Neither the search nor the fit sees the withheld values. A saved model is scored as
it is.`,
    example: '=SARMA.BACKTEST(A1:B121, 24)',
  },
  FIT: {
    result: `The result has two columns, of names and of values. Its first row is \`format\`, with \`sarma/1\` where that format
can hold the model and \`sarma/2\` otherwise.`,
    example: '=SARMA.FIT(A1:B121)',
  },
};
