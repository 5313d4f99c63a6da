/** A cross predictor: a column of the table, counted from 0, and how many rows back it is read. */
export interface PredictorLag {
  series: number;
  lag: number;
}

/** Seasonal AR, differencing and MA orders. */
export type SeasonalOrders = readonly [number, number, number];

/** Fixed seasonal indices, taken out before the model and put back after it. */
export const ADJUSTMENTS = ['none', 'additive', 'multiplicative'] as const;
export type Adjustment = (typeof ADJUSTMENTS)[number];

export const METHODS = ['em', 'ml'] as const;
export type Method = (typeof METHODS)[number];

export const SEARCHES = ['average', 'aicc', 'holdout'] as const;
export type Search = (typeof SEARCHES)[number];

/** The kinds of member that the automatic mode averages. */
export const FAMILIES = ['arima', 'structural', 'contract'] as const;
export type Family = (typeof FAMILIES)[number];

export const CALENDAR_EFFECTS = ['weekdays', 'leap', 'easter', 'lunar', 'paydays'] as const;
export type CalendarEffect = (typeof CALENDAR_EFFECTS)[number];

/** Choices for one series. Giving `p` or `q` asks for a named model; otherwise what is left out is chosen from the data. */
export interface SeriesOptions {
  p?: number | 'auto';
  q?: number | 'auto';
  /** A variance in the units of the modelled series. */
  sigma?: number;
  d?: number | 'auto';
  period?: number | 'none' | 'auto';
  seasonal?: SeasonalOrders | 'none' | 'auto';
  constant?: boolean;
  log?: boolean | 'auto';
  beta0?: 'fixed' | 'free';
  method?: Method;
  adjust?: Adjustment;
  /** The share of the fitted drift that is kept, from 0 to 1. The Theta method keeps half. */
  drift?: number;
  /** A list given for the whole table applies to each target, less the target's own column. */
  predictors?: 'none' | 'auto' | readonly PredictorLag[];
  /**
   * Columns that act on a target with no echo, in their own period or at a lag. They are never targets, and their future must be
   * known. One series' own come on top of the table's.
   */
  regressors?: readonly (number | PredictorLag)[];
  /** Keeps the automatic mode to one kind of member. */
  family?: Family | 'auto';
  /** Whether one-off values, turbulent stretches, lasting steps and launches are found and allowed for. */
  shocks?: 'auto' | 'none';
  /** They need the table's `calendar`. */
  effects?: 'auto' | 'none' | readonly CalendarEffect[];
  /** Forecasts, bounds and fills stay within these. */
  min?: number | 'none' | 'auto';
  max?: number | 'none' | 'auto';
}

export interface FitOptions extends SeriesOptions {
  search?: Search;
  /** Points held out by `search: 'holdout'`. */
  validation?: number;
  /** The columns to forecast, counted from 0. Default: all. */
  targets?: readonly number[];
  /** Columns other than the targets that already have a value in the first forecast period. */
  published?: readonly number[];
  /** Columns other than the targets whose future is given as a path. */
  scenario?: readonly number[];
  /** Those whose future assumptions only move from their own forecast. By default both are read off the table. */
  moved?: readonly number[];
  /** Whether series that add up in the history add up in the forecast. */
  reconcile?: 'auto' | 'none';
  /** Choices for single columns, which override those above. */
  overrides?: Readonly<Record<number, SeriesOptions>>;
  /** Points per season that the dates imply; 1 for yearly data. Unlike `period`, it adds no season to a named model. */
  calendarPeriod?: number;
  /** Also model every column with blanks that is not a target, so that `fill` covers it. */
  allSeries?: boolean;
}

/** The regressors of one series or, by default, of any. */
export function regressorLags(options: FitOptions, series?: number): PredictorLag[] {
  const own = series === undefined ? Object.values(options.overrides ?? {}) : [options.overrides?.[series]];
  const all = [options, ...own].flatMap((each) => each?.regressors ?? []);
  return distinctLags(all.map((each) => (typeof each === 'number' ? { series: each, lag: 0 } : each)));
}

export const distinctLags = (lags: readonly PredictorLag[]): PredictorLag[] => [
  ...new Map(lags.map((each) => [`${each.series}@${each.lag}`, each])).values(),
];
