import type { FitOptions, Model, Series, Table, Unit } from '../../src';
import type { Timeline } from '../dates/timeline';
import type { Kind } from '../kinds/kinds';
import type { Options } from '../options/types';
import type { SheetMap } from '../reader/map-types';
import type { DecimalMark } from '../reader/numbers';
import type { Layout, Measure, ReadingNote, ReadingOptions, Source } from '../reader/types';

export interface RequestTable extends Table {
  series: (Series & { values: Float64Array; exclude?: readonly number[] })[];
  origin: number;
}

/** A figure that the range gives for an open period. */
export interface Known {
  series: number;
  row: number;
  value: number;
}

/** A range and its options, read and checked: all that the functions and the task pane need, as plain data. */
export interface Request {
  /** Oldest first, with NaN for what is missing or excluded. `origin` rows are history; later ones are known future values. */
  table: RequestTable;
  /** Each series before `exclude` and `origin`. A blank that counts as 0 is 0 here too. */
  observed: Float64Array[];
  /** Where each series is in the range. `number` is 0 for a saved model's series that is not needed and not there. */
  sources: Source[];
  /** The series to forecast, in the range's order. */
  targets: number[];
  /** The targets whose results are returned. */
  shown: number[];
  /** The series that act as known drivers, by the options or by the saved model. */
  regressors: readonly number[];
  /** How each series' periods combine. */
  measures: Measure[];
  /** The units of each series' results. */
  units: Unit[];
  /** What `measure=auto` made of each series; null where the options give its measure. */
  guesses: (Kind | null)[];
  timeline: Timeline;
  layout: Layout;
  map: SheetMap;
  /** For each series of actuals, the plan that the range itself holds, by row; null if it holds none. */
  plan: (Float64Array | null)[];
  /** The figures typed into the targets' open periods, and those of a plan that is a series of its own. */
  known: Known[];
  notes: ReadingNote[];
  fitOptions: FitOptions;
  /** Aligned with the table. It replaces `fitOptions`. */
  saved: Model | null;
  levels: number[];
  seed: number;
  /** The finished blocks that an outlook lists. */
  history: number;
  /** The periods that a backtest forecasts from each start. */
  steps: number;
  excludedRows: number[];
  /** The options as they were given, and those of them that say how to read the range. */
  options: Options;
  reading: ReadingOptions;
  /** That of the data's numbers that are text, where they show it. */
  decimalMark?: DecimalMark;
}
