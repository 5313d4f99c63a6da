import type { Measure } from '../base/data';
import type { Run } from '../future/figures';
import type { Interval } from '../stored/results';
import type { UnitOptions } from './units';

export type { Run };

export interface Block extends Run {
  /** The rows that growth on a year earlier is measured against. */
  base?: Run;
  /** Those for the other units. Default: as many rows, just before. */
  previous?: Run;
}

export interface BlockOptions extends UnitOptions {
  /** For all series, or by column. Default: each series' own `measure`. */
  measures?: Measure | Readonly<Record<number, Measure>>;
}

interface SomeSeries {
  /** The columns to give, with the numbers that they have in the whole table. Default: every target. */
  series?: readonly number[];
}

export interface OutlookOptions extends BlockOptions, SomeSeries {
  levels?: readonly number[];
  /** `false` leaves out the intervals and the odds, which is quicker. */
  bounds?: boolean;
}

export interface PathOptions extends SomeSeries, UnitOptions {
  /** A whole number. Default: 1. */
  seed?: number;
}

export type Bounds = Pick<Interval, 'level'> & { lower: number; upper: number };

export interface BlockOutlook {
  /** The measure of the actuals so far. */
  actual: number | null;
  /** The measure of the actuals, the estimates of blanks and the forecasts; `null` when the block starts before the series. */
  value: number | null;
  /** One for each level, stretched to hold `value`. There are none where a series too short for a model is guessed at. */
  intervals: Bounds[];
  /** The chance of reaching `value`; `null` when it is certain or has no bounds. */
  odds: number | null;
  /** value / base − 1, or as `as` has it; `null` when the base is absent, or is not positive for a share. */
  growth: number | null;
  /** At the first level. It is `null` too when the base may well be 0 or less. */
  growthInterval: Bounds | null;
}

export interface Outlook {
  series: number;
  blocks: BlockOutlook[];
}

export interface Odds {
  series: number;
  /** One for each threshold; `null` where `outlook` would give no bounds. */
  odds: (number | null)[];
}

export interface Paths {
  series: number;
  /** By step after the origin, then by path. */
  paths: number[][];
}
