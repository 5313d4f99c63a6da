import type { FitOptions, SeriesOptions } from '../../src';
import type { DateOrder } from '../dates/labels';
import type { DecimalMark } from '../reader/numbers';

/** A series as the user named it. Digits outside quotes are a column number. */
export interface SeriesReference {
  text: string;
  quoted: boolean;
}

/** What settles how a range is read. Left out, the reader decides or refuses. */
export interface ReadingOptions {
  dates?: 'yes' | 'no';
  duplicates?: 'sum' | 'mean';
  dash?: 'zero' | 'missing';
  decimal?: DecimalMark;
  dateorder?: DateOrder;
  layout?: 'down' | 'across';
  totals?: 'skip' | 'keep';
}

export interface NamedSeriesOptions extends Omit<SeriesOptions, 'predictors'> {
  predictors?: 'none' | 'auto' | { series: SeriesReference; lag: number }[];
}

/** Every option, before series and periods are looked up in a range. */
export interface OptionValues extends NamedSeriesOptions, ReadingOptions, Pick<FitOptions, 'search' | 'validation'> {
  target?: SeriesReference[];
  ignore?: SeriesReference[];
  /** Shares, such as 0.95. */
  level?: number[];
  origin?: string;
  exclude?: string[];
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
