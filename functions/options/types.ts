import type { FitOptions, SeriesOptions, Unit } from '../../src';
import type { Measure, ReadingOptions, SeriesReference } from '../reader/types';

/** What a series' values mean, whichever model runs on them. */
export interface DataOptions {
  keep?: string[];
  shift?: string[];
  as?: Unit;
  blank?: 'missing' | 'zero';
  measure?: Measure | 'auto';
  better?: 'higher' | 'lower' | 'auto';
}

export interface NamedSeriesOptions extends Omit<SeriesOptions, 'predictors' | 'regressors'>, DataOptions {
  /** Each may end in a lag, such as `@3`. */
  regressors?: SeriesReference[];
  predictors?: 'none' | 'auto' | { series: SeriesReference; lag: number }[];
}

/** Every option, before series and periods are looked up in a range. */
export interface OptionValues
  extends NamedSeriesOptions, ReadingOptions, Pick<FitOptions, 'search' | 'validation' | 'reconcile'> {
  target?: SeriesReference[];
  show?: SeriesReference[];
  ignore?: SeriesReference[];
  /** Shares, such as 0.95. */
  level?: number[];
  origin?: string;
  exclude?: string[];
  /** From 1 to 12. */
  yearend?: number;
  history?: number;
  seed?: number;
  steps?: number;
  horizons?: number[];
}

export interface Options {
  values: OptionValues;
  /** From names such as `Orders.p`. */
  overrides: { series: SeriesReference; values: NamedSeriesOptions }[];
  /** The rows of a saved model, if the options are one. */
  savedRows: Entry[] | null;
}

/** A name and its value, as text. */
export type Entry = [name: string, value: string];
