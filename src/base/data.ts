/** The caller's arrays, checked and copied into the form that the core works on. */
import { LIMITS } from './capacity';
import { SarmaError } from './errors';
import { blanks, lastObserved } from './arrays';

/**
 * How periods combine: sales are summed, a rate is averaged, and a balance is its last value, or its first if it opens the period.
 * A year to date counts what was added.
 */
export const MEASURES = ['sum', 'mean', 'last', 'first', 'ytd'] as const;
export type Measure = (typeof MEASURES)[number];

/** How a series follows from others, which are columns counted from 0. Sums and differences are found from the values instead. */
export type Derivation =
  /** `factor` × numerator / denominator, where the factor is 100 for a share that is written in points. */
  | { kind: 'ratio'; numerator: number; denominator: number; factor: number }
  /** The value of `closing` one row earlier. */
  | { kind: 'opening'; closing: number };

export const CHANGES = ['add', 'percent', 'growth', 'set', 'total', 'share'] as const;
export type Change = (typeof CHANGES)[number];

/** What the user knows of one series, and its history does not. */
export interface Assumption {
  series: number;
  change: Change;
  /** `same`, for a share, is the two series' ratio over the last year. */
  amount: number | 'same';
  /** Rows, counted from 0, with both ends included. Without `to` it has no end. */
  from: number;
  to?: number;
  /** The series that a share follows. */
  of?: number;
  /** Set for a figure that was only typed into a cell. It is passed over on a line that follows from others. */
  typed?: boolean;
  /** What errors and notes call it. */
  label?: string;
}

/** Whether it moves a series from where it would have been, rather than fixing it. */
export const isRelative = ({ change }: Pick<Assumption, 'change'>): boolean => change === 'add' || change === 'percent';

/** A year is `rows` rows long, and one begins at row `start`. */
export interface Year {
  rows: number;
  start: number;
}

export interface Series {
  name: string;
  /** Oldest first and equally spaced; `null` or NaN is a missing value. */
  values: ArrayLike<number | null>;
  /** Rows, counted from 0, that are never discounted as a shock. */
  keep?: readonly number[];
  /** Rows that were made blank on purpose, so that no identity may put their values back. */
  exclude?: readonly number[];
  /** Rows at which a lasting step begins. */
  shift?: readonly number[];
  /** For a series that is written as a share: the value that stands for 100%. */
  fullShare?: 1 | 100;
  /** Default: `sum`. */
  measure?: Measure;
  derivation?: Derivation;
  /** Whether it may fall on either side of zero, whatever it has done so far, as cash may. */
  signed?: boolean;
  /** Series of different books, such as actuals and their budget, never inform each other. Absent for actuals. */
  book?: string;
  /** A value after the origin that is only an estimate, with its standard deviation. */
  provisional?: { row: number; deviation: number };
}

/** The dates of monthly or quarterly rows. */
export interface MonthCalendar {
  /** 12 × year + month, with January as 0, of the first month of row 0. */
  firstMonth: number;
  step: 1 | 3;
}

export interface Table {
  series: readonly Series[];
  /**
   * How many rows are history; by default, all up to the last value of a target. Later rows are ignored for targets,
   * and are known future values for the other columns.
   */
  origin?: number;
  calendar?: MonthCalendar;
  /** The financial year, for a year to date and for growth on a year earlier. */
  year?: Year;
  /** They apply in this order. */
  assumptions?: readonly Assumption[];
}

export type Data = Table | ArrayLike<number | null>;

/** Columns of one length with NaN for missing. Targets are blank from `origin` on. */
export interface Frame extends Pick<Table, 'calendar' | 'year' | 'assumptions'> {
  names: string[];
  columns: Float64Array[];
  /** What the caller said of each series. */
  remarks: Omit<Series, 'name' | 'values'>[];
  origin: number;
}

/** Sums of squares of such values stay within double precision. */
const LARGEST_VALUE = 1e120;

const hasValues = (series: Pick<Series, 'values'> | null): boolean =>
  typeof series?.values === 'object' && Number.isInteger(series.values?.length);

export function asTable(data: Data): Table {
  if (typeof data === 'object' && data !== null) {
    if (!('series' in data) && hasValues({ values: data })) return { series: [{ name: 'Series 1', values: data }] };
    if ('series' in data && Array.isArray(data.series) && data.series.length > 0 && data.series.every(hasValues)) return data;
  }
  throw new SarmaError(
    'no-data',
    'The data holds no series. Give an array of numbers, or a table whose series each have an array of values.',
  );
}

export function requireWhole(name: string, value: unknown, min: number, max: number): void {
  if (typeof value !== 'number' || !Number.isInteger(value) || value < min || value > max) {
    throw new SarmaError('bad-option', `${name} is ${String(value)}. Give a whole number from ${min} to ${max}.`);
  }
}

export function requireLevels(levels: readonly number[]): void {
  if (!Array.isArray(levels)) throw new SarmaError('bad-option', 'The levels are no array. Give one, such as [0.8, 0.95].');
  for (const level of levels) {
    if (!(level >= 0.5 && level <= 0.999 + 1e-12))
      throw new SarmaError('bad-option', `The level is ${level}. Give a share from 0.5 to 0.999.`);
  }
}

function readColumn({ name, values }: Series, rows: number): Float64Array {
  const column = blanks(rows);
  for (let t = 0; t < values.length; t++) {
    const value = values[t];
    if (value === null || value === undefined) continue;
    if (typeof value !== 'number' || Math.abs(value) > LARGEST_VALUE) {
      const remedy = `Give a number between ±${LARGEST_VALUE}, or leave it blank.`;
      throw new SarmaError('bad-value', `Value ${t + 1} of ${name} is ${String(value)}. ${remedy}`);
    }
    column[t] = value;
  }
  return column;
}

/**
 * The targets have already answered to a change that has begun in a column that drives them, so it stays in the history. All that is
 * still to come is its end, which undoes it.
 */
function stillToCome(assumption: Assumption, origin: number): Assumption {
  const { change, amount, from, to = Infinity } = assumption ?? {};
  if (!isRelative({ change }) || typeof amount !== 'number' || !(from < origin)) return assumption;
  const undone = change === 'add' ? -amount : 1 / (1 + amount) - 1;
  const endsAhead = to >= origin - 1 && to < Infinity;
  return { ...assumption, amount: endsAhead ? undone : 0, from: endsAhead ? to + 1 : origin, to: undefined };
}

export function readFrame(table: Table, isTarget: (series: number) => boolean): Frame {
  const rows = table.series.reduce((most, { values }) => Math.max(most, values.length), table.origin ?? 0);
  if (table.series.length > LIMITS.series) {
    throw new SarmaError(
      'limit',
      `The table has ${table.series.length} series and the limit is ${LIMITS.series}. Use fewer columns.`,
    );
  }
  if (rows > LIMITS.points + LIMITS.horizon) {
    throw new SarmaError('limit', `The data has ${rows} rows and the limit is ${LIMITS.points}. Use the most recent rows.`);
  }
  if (table.year) {
    requireWhole('The rows of a year', table.year.rows, 1, LIMITS.period);
    requireWhole('The start of a year', table.year.start, -LIMITS.points, LIMITS.points);
  }
  if (table.origin !== undefined) requireWhole('origin', table.origin, 0, rows);
  const columns = table.series.map((series) => readColumn(series, rows));
  const origin = table.origin ?? Math.max(0, ...columns.map((column, i) => (isTarget(i) ? lastObserved(column) + 1 : 0)));
  columns.forEach((column, i) => isTarget(i) && column.fill(NaN, origin));
  return {
    names: table.series.map(({ name }) => name),
    columns,
    remarks: table.series.slice(),
    calendar: table.calendar,
    year: table.year,
    assumptions: table.assumptions?.map((one) => (isTarget(one?.series) ? one : stillToCome(one, origin))),
    origin,
  };
}

/** The frame without anything from row `origin` on: all that a fit may see. */
export function history(frame: Frame, origin: number = frame.origin): Frame {
  return { ...frame, columns: frame.columns.map((column) => column.subarray(0, origin)), origin };
}

export function tableOf({ names, columns, remarks, calendar, year, assumptions, origin }: Frame): Table {
  return { series: columns.map((values, i) => ({ ...remarks[i], name: names[i], values })), calendar, year, assumptions, origin };
}

export function withColumn(frame: Frame, series: number, values: Float64Array): Frame {
  const columns = frame.columns.slice();
  columns[series] = values;
  return { ...frame, columns };
}
