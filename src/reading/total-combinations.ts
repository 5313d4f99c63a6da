/** Sums with any signs and with other lines in between, such as profit = margin + other income − tax, found by least squares. */
import { hasBlank, sum } from '../base/arrays';
import { regress } from '../base/linear';
import { checkpoint } from '../base/watch';
import { confirmed, type Bar, type Relation, type SignedLine } from './total-evidence';
import type { Line } from './total-lines';

/** The latest rows propose a sum, and all of them then judge it. */
const PROPOSING_ROWS = 96;
/** How far from −1, 0 or 1 rounding may take a coefficient. */
const SLACK = 0.25;
/** The nearest few lines come first, since they leave the most rows without a blank. */
const FIRST_WINDOW = 6;
const WINDOW_GROWTH = 4;

/** Least squares of the first column on the others. */
function coefficientsOf([response, ...others]: readonly Float64Array[]): number[] {
  checkpoint();
  return regress(
    response,
    others.map((values) => ({ values, lag: 0 })),
    false,
    0,
  ).coefficients;
}

/** The columns with the row that fits worst left out. */
function withoutWorstRow(columns: readonly Float64Array[], coefficients: readonly number[]): Float64Array[] {
  const [response, ...others] = columns;
  const misses = response.map(
    (value, row) => Math.abs(value - sum(others.map((values, i) => coefficients[i] * values[row]))) || 0,
  );
  const worst = misses.indexOf(Math.max(...misses));
  return [response.map((value, row) => (row === worst ? NaN : value)), ...others];
}

/** The lines that the coefficients count once each, with their signs. A line that is counted twice stands for itself and a copy. */
function partsFrom(
  coefficients: readonly number[],
  others: readonly Line[],
  copyOf: (line: Line) => Line | undefined,
): SignedLine[] {
  const parts: SignedLine[] = [];
  for (const [i, coefficient] of coefficients.entries()) {
    const count = Math.round(coefficient);
    const lines = [others[i], Math.abs(count) === 2 && copyOf(others[i])].slice(0, Math.abs(count));
    if (!(Math.abs(count - coefficient) < SLACK) || Math.abs(count) > 2 || lines.some((line) => !line)) return [];
    for (const line of lines) parts.push({ line: line as Line, sign: -Math.sign(count) });
  }
  return parts;
}

function combinationAmong(
  line: Line,
  others: readonly Line[],
  bar: Bar,
  copyOf: (line: Line) => Line | undefined,
): Relation | null {
  const columns = [line, ...others].map(({ values }) => values.subarray(-PROPOSING_ROWS));
  const readings = [columns];
  if (columns.some((values) => hasBlank(values, 0, values.length))) {
    readings.push(columns.map((values) => values.map((value) => value || 0)));
  }
  for (const reading of readings) {
    const coefficients = coefficientsOf(reading);
    const parts = partsFrom(coefficients, others, copyOf);
    const logChoices = parts.length * Math.log(2 * others.length);
    const relation = confirmed([{ line, sign: 1 }, ...parts], { ...bar, logTries: Math.max(bar.logTries, logChoices) });
    if (relation?.terms[0].line === line) return relation;
    if (bar.lenient && reading === columns) readings.push(withoutWorstRow(columns, coefficients));
  }
  return null;
}

/** The line as a signed sum of some of the candidates, of which the earlier ones are preferred. A lenient search tries only the nearest. */
export function combinationOf(
  line: Line,
  candidates: readonly Line[],
  bar: Bar,
  copyOf: (line: Line) => Line | undefined,
): Relation | null {
  for (let window = FIRST_WINDOW; ; window *= WINDOW_GROWTH) {
    const relation = combinationAmong(line, candidates.slice(0, window), bar, copyOf);
    if (relation || window >= candidates.length || bar.lenient) return relation;
  }
}
