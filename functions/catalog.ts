/** The one declaration of the functions. Each host's metadata, `sarma/formulas` and the reference page come from it. */
import type { Steps } from '../src';
import type { Argument, Rows } from './cells';
import type { HostContext } from './context';
import { withinBudget } from './deadline';
import { backtestRows } from './spills/backtest';
import { compareRows } from './spills/compare';
import { decomposeRows } from './spills/decompose';
import { extendRows } from './spills/extend';
import { fillRows } from './spills/fill';
import { fitRows } from './spills/fit';
import { fittedRows } from './spills/fitted';
import { forecastRows } from './spills/forecast';
import { intervalRows } from './spills/intervals';
import { noteRows } from './spills/notes';
import { oddsRows } from './spills/odds';
import { outlookRows } from './spills/outlook';
import { pathRows } from './spills/paths';
import { selectRows } from './spills/select';
import { summaryRows } from './spills/summary';

export interface Parameter {
  name: string;
  /** `range` and `options` take a range or one cell; `number` and `text` take one cell. In all of them a blank differs from 0. */
  kind: 'range' | 'number' | 'text' | 'options';
  optional: boolean;
  /** A range that is a table of its own, which the command reads from a file or a sheet. */
  table?: true;
  description: string;
}

export type FunctionName =
  | 'FORECAST'
  | 'INTERVALS'
  | 'FILL'
  | 'FITTED'
  | 'SUMMARY'
  | 'SELECT'
  | 'BACKTEST'
  | 'FIT'
  | 'NOTES'
  | 'OUTLOOK'
  | 'ODDS'
  | 'PATHS'
  | 'DECOMPOSE'
  | 'EXTEND'
  | 'COMPARE';

export interface FunctionDeclaration {
  /** Without the host's prefix, `SARMA.` or `SARMA_`. */
  name: FunctionName;
  /** One sentence, for the host's formula help. */
  description: string;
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

const assumptions: Parameter = {
  name: 'assumptions',
  kind: 'range',
  optional: true,
  table: true,
  description: 'What you know and the history does not: a table headed Line, Change, Amount, From, To, Of, Note.',
};

const number = (name: string, description: string): Parameter => ({ name, kind: 'number', optional: true, description });
const text = (name: string, description: string): Parameter => ({ name, kind: 'text', optional: true, description });

const DECLARATIONS: readonly FunctionDeclaration[] = [
  {
    name: 'FORECAST',
    description: 'Forecasts the next values of a series, choosing the model itself unless p or q is given.',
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
      assumptions,
    ],
    run: forecastRows,
  },
  {
    name: 'INTERVALS',
    description: 'Forecasts a series with its future periods and prediction intervals.',
    parameters: [data, number('horizon', 'How many periods to forecast. Default 12.'), options, assumptions],
    run: intervalRows,
  },
  {
    name: 'FILL',
    description: 'Returns the range with each missing value estimated from the values before and after it.',
    parameters: [data, options],
    run: fillRows,
  },
  {
    name: 'FITTED',
    description: 'Gives the one-step-ahead prediction, its standard error and the residual for each row of the range.',
    parameters: [data, options],
    run: fittedRows,
  },
  {
    name: 'SUMMARY',
    description: 'Says how the range was read, which model was fitted, how well it fits and what to watch for.',
    parameters: [data, options],
    run: summaryRows,
  },
  {
    name: 'SELECT',
    description: 'Lists every model that the search tried, best first, with the options that reproduce each.',
    parameters: [data, options],
    run: selectRows,
  },
  {
    name: 'BACKTEST',
    description: 'Withholds the last values, forecasts them and scores the result against naive forecasts.',
    parameters: [data, number('holdout', 'How many of the last periods to withhold. Default 12.'), options],
    run: backtestRows,
  },
  {
    name: 'FIT',
    description: 'Returns the fitted model as a table that, pasted as values and passed as options, forecasts with no refit.',
    parameters: [data, options, assumptions],
    run: fitRows,
  },
  {
    name: 'NOTES',
    description: 'Lists what you should know about a forecast, warnings first, with the option that takes the other view.',
    parameters: [data, options, assumptions],
    run: noteRows,
  },
  {
    name: 'OUTLOOK',
    description: 'Says where each year, half, quarter or month will land, with bounds and growth on the year before.',
    parameters: [
      data,
      text('by', 'The block: year (the default), half, quarter or month. For undated data, give the number of rows in a block.'),
      number('horizon', 'How many blocks to list, from the one that holds the first forecast period. Default 2.'),
      options,
      assumptions,
    ],
    run: outlookRows,
  },
  {
    name: 'ODDS',
    description: 'Gives the chance, from 0 to 1, that a period or a run of periods reaches a threshold such as a budget.',
    parameters: [
      data,
      {
        name: 'threshold',
        kind: 'range',
        optional: false,
        description: 'The figure to reach. One series takes any range of them, and several series take one each.',
      },
      text('when', 'A period or a run, such as 2026, 2026Q3, 2026-07..2026-12 or FY2027. The default is the next period.'),
      options,
      assumptions,
    ],
    run: oddsRows,
  },
  {
    name: 'PATHS',
    description: 'Simulates possible futures for your own model, in which the series of a table move together.',
    parameters: [
      data,
      number('horizon', 'How many periods to simulate. Default 12.'),
      number('count', 'How many futures to simulate, up to 2,000. Default 100.'),
      options,
      assumptions,
    ],
    run: pathRows,
  },
  {
    name: 'DECOMPOSE',
    description: 'Gives the seasonally adjusted series, with its trend, season, calendar effects, shocks and noise.',
    parameters: [data, options],
    run: decomposeRows,
  },
  {
    name: 'EXTEND',
    description: 'Returns a statement in its own shape, with the open periods and the totals over them filled in.',
    parameters: [
      data,
      number(
        'horizon',
        'How many periods to fill. Default: the open ones or, with none, those to the end of the financial year.',
      ),
      options,
      assumptions,
    ],
    run: extendRows,
  },
  {
    name: 'COMPARE',
    description: "Sets each line's outlook against a budget or an earlier forecast, with the variance and the odds of making it.",
    parameters: [
      data,
      {
        name: 'plan',
        kind: 'range',
        optional: true,
        table: true,
        description: 'A budget or a forecast, or "previous", "as of 2026-06" or "baseline". Default: the plan that data holds.',
      },
      text(
        'when',
        'A period or a run, such as 2026, 2026Q3 or FY2027. Default: the financial year of the first forecast period.',
      ),
      options,
      assumptions,
    ],
    run: compareRows,
  },
];

export const FUNCTIONS: readonly FunctionDeclaration[] = DECLARATIONS.map((declaration) => ({
  ...declaration,
  run: (args, context) => withinBudget(declaration.run(args, context), context?.budget),
}));
