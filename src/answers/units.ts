/** The units that figures are quoted in. Each but the level compares a period, or a run of them, with a base some rows earlier. */
import { readFrame, type Frame, type Table } from '../base/data';
import { SarmaError } from '../base/errors';
import { yearOf } from '../reading/modelled-frame';
import { paceOf } from '../reading/quarterly';

export const UNITS = ['level', 'yoy', 'change', 'annualised', 'difference'] as const;
export type Unit = (typeof UNITS)[number];

export interface UnitOptions {
  /** For all series, or by column. Default: `level`. */
  as?: Unit | Readonly<Record<number, Unit>>;
  /** By column and row: the real values of rows that the data leaves blank, such as excluded ones. */
  actuals?: Readonly<Record<number, ArrayLike<number | null>>>;
}

export function unitOf({ as }: UnitOptions, series: number): Unit {
  const unit = (typeof as === 'object' ? as?.[series] : as) ?? 'level';
  if (UNITS.includes(unit)) return unit;
  throw new SarmaError('bad-option', `as is ${String(unit)}. Give one of: ${UNITS.join(', ')}.`);
}

/** value − base where `power` is null, and otherwise (value / base)^power − 1. */
export interface Comparison {
  lag: number;
  power: number | null;
}

/** For a run of `length` rows of a series with this season, which stands for the year where there are no dates. The level has none. */
export function comparisonIn(unit: Unit, frame: Frame, values: Float64Array, period: number, length = 1): Comparison | null {
  if (unit === 'level') return null;
  const { stride } = paceOf(values, frame);
  const lag = stride * Math.ceil(length / stride);
  if (unit === 'change' || unit === 'difference') return { lag, power: unit === 'change' ? 1 : null };
  const isDated = Boolean(frame.year ?? frame.calendar);
  const year = isDated ? yearOf(frame).rows : period;
  if (!isDated && period === 1) {
    const remedy = 'Include the dates, or give the periods in a year, such as period=12.';
    throw new SarmaError('bad-option', `as=${unit} needs to know how long a year is. ${remedy}`);
  }
  return unit === 'yoy' ? { lag: year, power: 1 } : { lag, power: year / lag };
}

/** A fall to zero or below compounds to −100%. */
export const growthOf = (ratio: number, power: number): number => (power === 1 ? ratio : Math.max(0, ratio) ** power) - 1;

/** The least ratio that has this growth. */
export function ratioFor(growth: number, power: number): number {
  if (power === 1) return 1 + growth;
  return growth > -1 ? (1 + growth) ** (1 / power) : -Infinity;
}

/** NaN for a share of a base that is not positive. */
export function compared(value: number, base: number, { power }: Comparison): number {
  if (power === null) return value - base;
  return base > 0 ? growthOf(value / base, power) : NaN;
}

/** Each row in the units, or NaN where it has no base. */
export function quoted(values: Float64Array, comparison: Comparison | null): Float64Array {
  return comparison ? values.map((value, row) => compared(value, values[row - comparison.lag], comparison)) : values;
}

/** The history of a table's first series in the units, with `null` where a value or its base is blank. */
export function quotedHistory(table: Table, unit: Unit, period = 1): (number | null)[] {
  const frame = readFrame(table, () => true);
  const values = frame.columns[0].subarray(0, frame.origin);
  return Array.from(quoted(values, comparisonIn(unit, frame, values, period)), (value) =>
    Number.isFinite(value) ? value : null,
  );
}
