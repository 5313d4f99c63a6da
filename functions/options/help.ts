/** What the reference says of each option. It is apart from the declarations so that no host's bundle carries it. */
import type { OptionValues } from './types';

/** What a user wants to do, in the order of the reference. */
export const TOPICS = [
  'Choose what to forecast',
  'Deal with unusual periods',
  'Set limits and tie totals',
  'Use the calendar and other series',
  'Set up outlooks, intervals, paths and backtests',
  'Read a long table or a ledger',
  'Settle how a range is read',
  'Specify the model',
] as const;

export type Topic = (typeof TOPICS)[number];

/** In Markdown. */
export interface OptionHelp {
  topic: Topic;
  default: string;
  description: string;
}

const [WHAT, UNUSUAL, LIMITS, DRIVERS, RESULTS, LONG, READING, MODEL] = TOPICS;

const help = (topic: Topic, usual: string, description: string): OptionHelp => ({ topic, default: usual, description });

const AUTO_UNLESS_NAMED = 'automatic: `auto`; named: `none`';

/** In the order of the reference. */
export const OPTION_HELP: Record<keyof OptionValues, OptionHelp> = {
  target: help(
    WHAT,
    'every series',
    'Names the series to forecast. The other series may help, and their values after the origin count as known. In a long table, the name of a value column stands for all of its series.',
  ),
  show: help(
    WHAT,
    'every forecast series',
    'Returns only these series. Unlike `target`, it still forecasts the whole table, so the numbers are those that tie with the other series.',
  ),
  ignore: help(
    WHAT,
    'none',
    'Leaves out columns, whatever they hold, or single series of a long table. Where a ledger has several columns of dates, ignoring one by its header passes on to the next. It may be given more than once.',
  ),
  origin: help(
    WHAT,
    'the last closed period',
    "Sets the last period of the history, whatever the labels say. Later values of the forecast series are ignored, and a warning says so if they include a closed period. `end` is the range's last period, even if it is blank. Without it, the last periods are open if they are labelled as a plan, if their header covers only part of them, or if the table has a total and most of its other lines go blank or 0 together.",
  ),

  shocks: help(
    UNUSUAL,
    AUTO_UNLESS_NAMED,
    'With `auto`, one-off values, turbulent stretches, lasting steps and launches are found and allowed for. With `none`, every value is taken at face value.',
  ),
  keep: help(UNUSUAL, 'none', 'Names periods that are never discounted as a shock. It may be given more than once.'),
  shift: help(
    UNUSUAL,
    'none',
    'Names periods at which a lasting step begins, such as a price rise or an acquisition. It may be given more than once.',
  ),
  exclude: help(
    UNUSUAL,
    'none',
    'Treats these periods as missing in every series but the drivers. It never moves the origin, and it may be given more than once.',
  ),
  blank: help(
    UNUSUAL,
    '`missing`',
    'Says what a blank means, from the first period to the origin. Use `zero` for a line of occasional bills. A flow that is blank in a quarter of its periods or more, and never 0, gets a warning.',
  ),

  min: help(
    LIMITS,
    AUTO_UNLESS_NAMED,
    'Keeps forecasts, bounds, fills and paths at or above a number. `auto` keeps a series that was never negative from going below zero, unless it is the difference of other lines, as a profit is.',
  ),
  max: help(
    LIMITS,
    AUTO_UNLESS_NAMED,
    'Keeps forecasts, bounds, fills and paths at or below a number. `auto` keeps negative costs negative and a share at or under 100%. As in a cell, `100%` is the number 1.',
  ),
  reconcile: help(
    LIMITS,
    AUTO_UNLESS_NAMED,
    'With `auto`, series that add up in the history also add up in forecasts, outlooks and paths. Their bounds do not add up. A total gives way to parts that are exact, and a limit comes before a tie. A series with a named model moves only if you write `reconcile=auto`.',
  ),

  effects: help(
    DRIVERS,
    AUTO_UNLESS_NAMED,
    "Allows for the calendar: each month's count of weekdays, the leap day, Western Easter, the lunar new year, and `paydays`, each month's count of a fortnightly pay day, whose phase is found from the data. It needs monthly or quarterly dates. The lunar new year is China's, and its dates are known from 1900 to 2100. Any other year counts as a usual one.",
  ),
  regressors: help(
    DRIVERS,
    'none',
    'Names drivers, which are columns that act in their own period, such as a promotion or a price, or at a lag, as `Rate@3` does. Those set for one series act on it alone. Their future values must be in the range. In a column of only 0s and 1s a blank is 0, and any other blank makes its period missing. Without `target`, every other series is forecast.',
  ),
  predictors: help(
    DRIVERS,
    AUTO_UNLESS_NAMED,
    'Names other series that help to forecast the target, each with its lag. `auto` tries lags 1 to 3 and one season, and lag 0 for a series that already has a value for the period being forecast. A series with a [path](#scenarios) is tried at lags 0 to 12.',
  ),

  level: help(RESULTS, '95', 'Sets the share of outcomes that the bounds should hold. Each level adds a pair of columns.'),
  measure: help(
    RESULTS,
    '`auto`',
    'Says how periods combine in `OUTLOOK`, in `ODDS` and under `every`. Use `sum` for sales and costs, `mean` for rates and indices, `last` for balances and headcount, `first` for opening balances, and `ytd` for a year to date. `auto` sums unless a `%`, a plain name such as `Closing balance` or `CPI`, or a roll-forward says otherwise, and a note gives each such choice. Lines that add up are of one kind. A margin that is one line over another is the ratio of their figures. Under `every`, a named model, `sarma/1` and `sarma/2` keep the sum.',
  ),
  yearend: help(
    RESULTS,
    'as the labels place it, else December',
    'Names the month in which the financial year ends. `FY2027` is then the year that ends in 2027, in every option and argument, while `2027` and `2027Q1` stay calendar periods. `FY25` or `2024/25` beside named months sets the default. It does not shift data that is already labelled by financial period, such as `FY25 Q1`, or `FY25 P13` in a year of thirteen periods.',
  ),
  better: help(RESULTS, '`auto`', 'Says which way a line is good news in `COMPARE`, and so what its `Odds` are the chance of.'),
  history: help(RESULTS, '1', 'Sets how many finished blocks `OUTLOOK` lists before the current one.'),
  seed: help(RESULTS, '1', 'Chooses the random draws of `PATHS`. The same seed always gives the same paths.'),
  horizons: help(
    RESULTS,
    'none',
    'Makes `BACKTEST` forecast from every origin in the holdout, and score each of these horizons apart. It cannot go with `steps`.',
  ),
  as: help(
    RESULTS,
    '`level`',
    'Gives results in the [units that are quoted](#economic-indicators): growth on a year earlier, growth on the period before, that growth compounded to a year, or the difference from the period before. It never changes the fit. `annualized` works too.',
  ),
  steps: help(
    RESULTS,
    '1',
    "Cuts `BACKTEST`'s holdout into runs of this many periods, and forecasts each run from its own start.",
  ),

  group: help(
    LONG,
    '`auto`, but `none` when `duplicates` is given without `every`',
    'Names the columns whose labels tell stacked series apart. When periods repeat, `auto` takes the fewest columns that do. An irregular ledger is grouped only when you name the columns. A label on the first row of a section holds for the rows under it. A series is named by its labels, and then by its column if several hold values.',
  ),
  every: help(
    LONG,
    '`none`',
    'Combines finer or irregular rows into these periods by `measure`. A period with no rows is 0 under `sum`, missing under `mean`, and the value before under `last`. Under `sum`, a first or last period that the rows plainly cover only in part is left out, and such a last period is left out of the other series too. Weeks start on Monday.',
  ),
  duplicates: help(LONG, '`error`', 'Says whether the rows of one series that share a period are refused, added up or averaged.'),

  dates: help(
    READING,
    '`auto`',
    'Says whether the first column holds the dates. With `no`, the rows are taken in order, oldest first.',
  ),
  dateorder: help(READING, '`auto`', 'Says how to read text such as 01/02/2024, where two readings are possible.'),
  decimal: help(
    READING,
    '`auto`',
    'Gives the decimal mark of numbers that are kept as text, for a column that does not show it.',
  ),
  dash: help(READING, '`error`', 'Says whether a cell that holds only a dash is refused, counts as 0 or counts as missing.'),
  layout: help(READING, '`auto`', 'Says which way time runs through the range.'),
  totals: help(
    READING,
    '`auto`',
    'Deals with a row that is not labelled as a total. `skip` leaves it out if it adds up the others or lacks a date, and `keep` takes it as a value.',
  ),

  p: help(MODEL, 'chosen', 'Sets the autoregressive order. Giving `p` or `q` asks for a named model.'),
  q: help(MODEL, 'chosen', 'Sets the moving-average order.'),
  d: help(MODEL, 'automatic: `auto`; named: 0', 'Says how many times the series is differenced.'),
  sigma: help(
    MODEL,
    '0.01',
    'Sets the noise variance, in the units of the standardised, differenced series. A value of 0 gives classical ARIMA. This is the only option in which a comma may be the decimal mark.',
  ),
  period: help(
    MODEL,
    'from the dates, else from the values',
    'Sets the number of points in a season. Giving it adds a season to a named model.',
  ),
  seasonal: help(
    MODEL,
    '`auto`; `none` for a named model without `period`',
    'Sets the seasonal autoregressive, differencing and moving-average orders.',
  ),
  constant: help(
    MODEL,
    'named: `yes` below two differences in all',
    'Says whether the model has an intercept. After one difference, the intercept is a drift.',
  ),
  family: help(
    MODEL,
    '`auto`',
    'Keeps the automatic mode to one kind of member: `arima` for σARMA, `structural` for a level, a trend and a season, or `contract` for a fixed amount or bills on a schedule. An option that only σARMA can obey, such as `d` or `seasonal`, implies `arima`.',
  ),
  drift: help(MODEL, 'automatic: chosen; named: 1', 'Sets the share of the fitted drift that is kept.'),
  log: help(
    MODEL,
    'automatic: `auto`; named: `no`',
    'Models the logarithm of the series, so that the forecast is a median. `yes` passes over a predictor that is not positive. `no` also lets an automatic forecast of a positive series go below zero.',
  ),
  adjust: help(
    MODEL,
    'automatic: chosen; named: `none`',
    'Takes fixed seasonal indices out before the model runs, and puts them back afterwards.',
  ),
  beta0: help(MODEL, '`fixed`', 'Says whether the weight of the current error is estimated (σARMA\\*).'),
  method: help(
    MODEL,
    '`em` for a named model with no season and σ above 0, else `ml`',
    'With `em`, the conditional likelihood is maximised by EM. With `ml`, the exact likelihood is maximised directly.',
  ),
  search: help(
    MODEL,
    'automatic: `average`; named: `aicc`',
    '`average` weighs several models, `aicc` takes the best one by AICc, and `holdout` searches greedily on held-out points.',
  ),
  validation: help(MODEL, '12', 'Sets the number of points that `search=holdout` holds out.'),
};
