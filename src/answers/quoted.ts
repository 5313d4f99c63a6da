/** A figure of the future in the units that are quoted: a difference or a quotient of two cells, and for a growth a rising function of that. */
import { difference, quotient, type Cell } from '../future/cell';
import { firstRowOf } from '../future/figures';
import type { Future } from '../future/future';
import type { Outcome } from '../future/outcome';
import { compared, comparisonIn, growthOf, ratioFor, type Comparison, type Unit, type UnitOptions, unitOf } from './units';

export interface Quoted {
  value: number;
  outcome(): Outcome;
}

export const comparisonFor = ({ model, frame }: Future, series: number, unit: Unit, length?: number): Comparison | null =>
  comparisonIn(unit, frame, frame.actuals[series], model.columns[series].period, length);

/** What a future must describe of the history, where a base may lie. */
export const reachFor = (options: UnitOptions, seriesCount: number): { from?: number; actuals?: UnitOptions['actuals'] } =>
  Array.from({ length: seriesCount }, (_, series) => unitOf(options, series)).some((unit) => unit !== 'level')
    ? { from: 0, actuals: options.actuals }
    : {};

function growthOutcome(ratio: Outcome, power: number, centre: number): Outcome {
  const slopeAt = (value: number): number => power * value ** (power - 1);
  return {
    atLeast: (growth) => (ratioFor(growth, power) === -Infinity ? 1 : ratio.atLeast(ratioFor(growth, power))),
    quantile: (probability) => growthOf(ratio.quantile(probability), power),
    logDensity: (growth) => ratio.logDensity(ratioFor(growth, power)) - Math.log(slopeAt(ratioFor(growth, power))),
    standardError: ratio.standardError * Math.abs(slopeAt(centre)),
    least: growthOf(ratio.least, power),
    most: growthOf(ratio.most, power),
  };
}

/** `null` for a share of a base that is not positive. */
export function quotedAgainst(future: Future, figure: Cell, base: Cell, comparison: Comparison): Quoted | null {
  const { power } = comparison;
  const value = compared(figure.value, base.value, comparison);
  if (!Number.isFinite(value)) return null;
  if (power === null) return { value, outcome: () => future.outcome(difference(figure, base)) };
  return { value, outcome: () => growthOutcome(future.outcome(quotient(figure, base)), power, figure.value / base.value) };
}

/** The cell that a row is compared with; `null` if it lies before the series. */
export function baseOf(future: Future, series: number, row: number, { lag }: Comparison): Cell | null {
  return row - lag >= firstRowOf(future, series) ? future.cell(series, row - lag) : null;
}

/** One row. It is `null` too where it has no base. */
export function quotedRow(future: Future, series: number, row: number, comparison: Comparison): Quoted | null {
  const base = baseOf(future, series, row, comparison);
  return base && quotedAgainst(future, future.cell(series, row), base, comparison);
}
