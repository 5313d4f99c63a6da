/** The one declaration of the functions. Each host's metadata, `sarma/formulas` and the reference page come from it. */
import type { Steps } from '../src';
import type { Argument, Rows } from './cells';
import type { HostContext } from './context';
import { backtestRows } from './spills/backtest';
import { fillRows } from './spills/fill';
import { fitRows } from './spills/fit';
import { fittedRows } from './spills/fitted';
import { forecastRows } from './spills/forecast';
import { intervalRows } from './spills/intervals';
import { selectRows } from './spills/select';
import { summaryRows } from './spills/summary';

export interface Parameter {
  name: string;
  /** `range` and `options` take a range or one cell; `number` takes one cell. In all of them a blank differs from 0. */
  kind: 'range' | 'number' | 'options';
  optional: boolean;
  description: string;
}

export type FunctionName = 'FORECAST' | 'INTERVALS' | 'FILL' | 'FITTED' | 'SUMMARY' | 'SELECT' | 'BACKTEST' | 'FIT';

export interface FunctionDeclaration {
  /** Without the host's prefix, `SARMA.` or `SARMA_`. */
  name: FunctionName;
  /** One sentence, for the host's formula help. */
  description: string;
  /** What it spills, in Markdown, for the reference. */
  result: string;
  /** A formula in Excel's spelling, for a sheet with a header row, dates in column A and values in column B. */
  example: string;
  parameters: readonly Parameter[];
  /** Takes the arguments in the parameters' order. Bad input throws a `SarmaError` from a step. */
  run(args: readonly Argument[], context?: HostContext): Steps<Rows>;
}

const data: Parameter = {
  name: 'data',
  kind: 'range',
  optional: false,
  description: 'A column, row or table of values, with or without a header and dates. A blank cell is a missing value.',
};

const options: Parameter = {
  name: 'options',
  kind: 'options',
  optional: true,
  description: 'Text such as "d=1; level=80 95", a two-column range of names and values, or a saved model.',
};

const number = (name: string, description: string): Parameter => ({ name, kind: 'number', optional: true, description });

export const FUNCTIONS: readonly FunctionDeclaration[] = [
  {
    name: 'FORECAST',
    description: 'Forecasts the next values of a series, choosing the model itself unless p or q is given.',
    result:
      'Numbers only: `horizon` rows, and a column for each forecast series. Data that runs across a row spills across a row.',
    example: '=SARMA.FORECAST(A1:B121, 2, 1, 0.01, 6, "d=1")',
    parameters: [
      data,
      number('p', 'The autoregressive order. Leave out both p and q for the automatic mode.'),
      number('q', 'The moving-average order.'),
      number(
        'sigma',
        'The noise variance, as a share of the variance of the modelled series. Default 0.01; 0 gives classical ARIMA.',
      ),
      number('horizon', 'How many periods to forecast. Default 1.'),
      options,
    ],
    run: forecastRows,
  },
  {
    name: 'INTERVALS',
    description: 'Forecasts a series with its future periods and prediction intervals.',
    result:
      'The header `Period, Forecast, Lower 95%, Upper 95%`, then `horizon` rows. Each further level adds two columns, and several ' +
      'series add a first column, `Series`. `Period` continues the dates as the range spells them; without dates it counts from 1.',
    example: '=SARMA.INTERVALS(A1:B121, 12, "level=80 95")',
    parameters: [data, number('horizon', 'How many periods to forecast. Default 12.'), options],
    run: intervalRows,
  },
  {
    name: 'FILL',
    description: 'Returns the range with each missing value estimated from the values before and after it.',
    result:
      '`data` in its own shape and order. Missing and excluded values, from the first row that holds a value up to the origin, ' +
      'become estimates. Every other cell is unchanged.',
    example: '=SARMA.FILL(A1:B121)',
    parameters: [data, options],
    run: fillRows,
  },
  {
    name: 'FITTED',
    description: 'Gives the one-step-ahead prediction, its standard error and the residual for each row of the range.',
    result:
      'A row for each row of `data`, to place beside it, with `Fitted, Std. error, Residual, Z` for each forecast series in turn. ' +
      'The labels stand beside the header row, if there is one. Title, warm-up and padding rows are empty. Data that runs across ' +
      'gets a column for each of its columns; a year-by-month grid gets a list with a first column, `Period`.',
    example: '=SARMA.FITTED(A1:B121)',
    parameters: [data, options],
    run: fittedRows,
  },
  {
    name: 'SUMMARY',
    description: 'Says how the range was read, which model was fitted, how well it fits and what to watch for.',
    result:
      'Labelled blocks: what was read; then for each series the model or weighted models with log-likelihood, AICc and convergence, ' +
      'the coefficients of the heaviest five with standard errors (empty where not identified), the Ljung-Box test, and notes.',
    example: '=SARMA.SUMMARY(A1:B121)',
    parameters: [data, options],
    run: summaryRows,
  },
  {
    name: 'SELECT',
    description: 'Lists every model that the search tried, best first, with the options that reproduce each.',
    result:
      'The header `Series, Model, Weight, AICc, Holdout score, Options`, then the candidates. A score that the search did not use ' +
      "is empty. Pass a row's `Options` to any function, with the same range, to run that candidate alone.",
    example: '=SARMA.SELECT(A1:B121, "d=1; search=holdout")',
    parameters: [data, options],
    run: selectRows,
  },
  {
    name: 'BACKTEST',
    description: 'Withholds the last values, forecasts them one step at a time and scores the result against naive forecasts.',
    result:
      'The header `Series, Method, Log score, MAE, MASE, Coverage`, then a row each for `SARMA`, `Naive` and, with a season, ' +
      '`Seasonal naive`. `Log score` is the mean log predictive density, so higher is better. `Coverage` is for the first `level`. ' +
      'Neither the search nor the fit sees the withheld values. A saved model is scored as it is.',
    example: '=SARMA.BACKTEST(A1:B121, 24)',
    parameters: [data, number('holdout', 'How many of the last periods to withhold. Default 12.'), options],
    run: backtestRows,
  },
  {
    name: 'FIT',
    description: 'Returns the fitted model as a table that, pasted as values and passed as options, forecasts with no refit.',
    result: 'Two columns of names and values, starting with `format`, `sarma/1`.',
    example: '=SARMA.FIT(A1:B121)',
    parameters: [data, options],
    run: fitRows,
  },
];
