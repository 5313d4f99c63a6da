/** What the reference says of each option. It is apart from the declarations so that no host's bundle carries it. */
import type { OptionValues } from './types';

/** In Markdown. */
export const OPTION_HELP: Record<keyof OptionValues, { default: string; description: string }> = {
  p: { default: 'chosen', description: 'The autoregressive order. Giving `p` or `q` asks for a named model.' },
  q: { default: 'chosen', description: 'The moving-average order.' },
  sigma: {
    default: '0.01',
    description:
      'The noise variance, in the units of the standardised, differenced series. 0 gives classical ARIMA. It alone takes a decimal comma.',
  },
  d: { default: 'named: 0; automatic: `auto`', description: 'How often to difference.' },
  period: {
    default: 'from the dates, else from the values',
    description: 'Points per season. Giving it adds a season to a named model.',
  },
  seasonal: {
    default: '`auto`; `none` for a named model without `period`',
    description: 'The seasonal autoregressive, differencing and moving-average orders.',
  },
  constant: {
    default: 'named: `yes` below two differences in all',
    description: 'The intercept, which after one difference is a drift.',
  },
  log: {
    default: 'named: `no`; automatic: `auto`',
    description:
      'Model the logarithm; the forecast is then a median. `yes` passes over a predictor that is not positive. `no` also lets an automatic forecast of a positive series go below zero.',
  },
  beta0: { default: '`fixed`', description: 'Whether the weight of the current error is estimated (σARMA\\*).' },
  method: {
    default: '`em` for a named model with no season and σ above 0, else `ml`',
    description: 'The conditional likelihood by EM, or the exact likelihood maximised directly.',
  },
  adjust: {
    default: 'named: `none`; automatic: chosen',
    description: 'Take fixed seasonal indices out before the model and put them back after it.',
  },
  drift: { default: 'named: 1; automatic: chosen', description: 'The share of the fitted drift that is kept.' },
  predictors: {
    default: 'named: `none`; automatic: `auto`',
    description: 'Other series that help to forecast the target. `auto` tries lags 1 to 3 and one season.',
  },
  search: {
    default: 'named: `aicc`; automatic: `average`',
    description: 'Weigh several models, take the best by AICc, or search greedily on held-out points.',
  },
  validation: { default: '12', description: 'The points that `search=holdout` holds out.' },
  target: {
    default: 'every series',
    description: 'What to forecast. Values of the other series after the origin are known future values.',
  },
  level: { default: '95', description: 'The coverage of the prediction intervals.' },
  origin: {
    default: 'the last value of a forecast series',
    description:
      "The last period of the history; later values of the forecast series are ignored. `end` is the range's last period, even if blank.",
  },
  exclude: { default: 'none', description: 'Periods to treat as missing, in every series. It never moves the origin.' },
  ignore: { default: 'none', description: 'Columns to leave out, whatever they hold.' },
  dates: {
    default: '`auto`',
    description: 'Whether the first column holds the dates. With `no`, the rows are taken in order, oldest first.',
  },
  duplicates: { default: '`error`', description: 'What to do with rows that share a period.' },
  dash: { default: '`error`', description: 'What a bare dash means.' },
  decimal: {
    default: '`auto`',
    description: 'The decimal mark of numbers that are kept as text, for a column that does not show it.',
  },
  dateorder: {
    default: '`auto`',
    description: 'How to read text such as 01/02/2024, where two readings give a regular calendar.',
  },
  layout: { default: '`auto`', description: 'Which way time runs through the range.' },
  totals: {
    default: '`auto`',
    description: 'Whether a row that is not labelled as a total, but adds up the others or lacks a date, is left out.',
  },
};
