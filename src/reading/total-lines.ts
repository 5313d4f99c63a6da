/** A series as the search for identities sees it, and how far rounding can keep a true identity from holding. */
import { moments } from '../base/arrays';

export interface Line {
  series: number;
  name: string;
  /** The history, with NaN for a blank. */
  values: Float64Array;
  /** The power of ten that the values are rounded to; 0 when they are not rounded. */
  unit: number;
  /** The largest absolute value. */
  size: number;
}

const UNITS = [1e6, 1e5, 1e4, 1e3, 100, 10, 1, 0.1, 0.01, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8];
/** The share of a value that a spreadsheet's arithmetic and its fifteen digits may lose. */
export const ARITHMETIC = 1e-12;
/** The sum of many rounding errors stays within this many times the root of the sum of the squared units: four deviations. */
export const ROUNDING_REACH = 1.2;

function isRoundedTo(values: Float64Array, unit: number): boolean {
  return values.every((value) => !(Math.abs(value - unit * Math.round(value / unit)) > ARITHMETIC * Math.abs(value)));
}

export function lineOf(series: number, name: string, values: Float64Array): Line {
  const { min, max } = moments(values);
  const unit = UNITS.find((candidate) => isRoundedTo(values, candidate)) ?? 0;
  return { series, name, values, unit, size: Math.max(0, -min, max) };
}

/** The finest step in which the lines' sum can differ from zero. */
export function finestUnit(lines: readonly Line[]): number {
  const arithmetic = ARITHMETIC * Math.max(...lines.map(({ size }) => size));
  return Math.max(Math.min(...lines.map(({ unit }) => unit)), arithmetic);
}

/** The largest gap that rounding explains. A rent of 8,000 is a round figure and not a rounded one, unless every line is as round. */
export function toleranceOf(lines: readonly Line[]): number {
  const coarsest = Math.max(1, finestUnit(lines));
  let [worst, squares, size] = [0, 0, 0];
  for (const line of lines) {
    const unit = Math.min(line.unit, coarsest);
    worst += unit / 2;
    squares += unit * unit;
    size += line.size;
  }
  return Math.min(worst, ROUNDING_REACH * Math.sqrt(squares)) + ARITHMETIC * size;
}
