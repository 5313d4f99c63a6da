/** A cross predictor: a column of the table, counted from 0, and how many rows back it is read. */
export interface PredictorLag {
  series: number;
  lag: number;
}

/** Seasonal AR, differencing and MA orders. */
export type SeasonalOrders = readonly [number, number, number];

/** Fixed seasonal indices, taken out before the model and put back after it. */
export type Adjustment = 'none' | 'additive' | 'multiplicative';

export type Method = 'em' | 'ml';
export type Search = 'average' | 'aicc' | 'holdout';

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
}

export interface FitOptions extends SeriesOptions {
  search?: Search;
  /** Points held out by `search: 'holdout'`. */
  validation?: number;
  /** The columns to forecast, counted from 0. Default: all. */
  targets?: readonly number[];
  /** Choices for single columns, which override those above. */
  overrides?: Readonly<Record<number, SeriesOptions>>;
  /** Points per season that the dates imply; 1 for yearly data. Unlike `period`, it adds no season to a named model. */
  calendarPeriod?: number;
  /** Also model every column with blanks that is not a target, so that `fill` covers it. */
  allSeries?: boolean;
}
