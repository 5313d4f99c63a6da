/** Sums with any signs and with other lines in between, such as profit = margin + other income − tax, found by least squares. */
import { hasBlank } from '../base/arrays';
import { regress } from '../base/linear';
import { confirmed, type Relation } from './total-evidence';
import type { Line } from './total-lines';

/** The latest rows propose a sum, and all of them then judge it. */
const PROPOSING_ROWS = 96;
/** How far from −1, 0 or 1 rounding may take a coefficient. */
const SLACK = 0.25;
/** The nearest few lines come first, since they leave the most rows without a blank. */
const FIRST_WINDOW = 6;
const WINDOW_GROWTH = 4;

/** The first column as a sum of the others, if its coefficients are signs. */
function signsOf([response, ...others]: readonly Float64Array[]): number[] | null {
  const regressors = others.map((values) => ({ values, lag: 0 }));
  const { coefficients } = regress(response, regressors, false, 0);
  const signs = coefficients.map(Math.round);
  return signs.every((sign, i) => Math.abs(sign) <= 1 && Math.abs(sign - coefficients[i]) < SLACK) ? signs : null;
}

function combinationAmong(line: Line, others: readonly Line[], logTries: number): Relation | null {
  const columns = [line, ...others].map(({ values }) => values.subarray(-PROPOSING_ROWS));
  const readings = [columns];
  if (columns.some((values) => hasBlank(values, 0, values.length))) {
    readings.push(columns.map((values) => values.map((value) => value || 0)));
  }
  for (const reading of readings) {
    const parts = (signsOf(reading) ?? []).flatMap((sign, i) => (sign === 0 ? [] : [{ line: others[i], sign: -sign }]));
    const logChoices = parts.length * Math.log(2 * others.length);
    const relation = confirmed([{ line, sign: 1 }, ...parts], Math.max(logTries, logChoices));
    if (relation?.terms[0].line === line) return relation;
  }
  return null;
}

/** The line as a signed sum of some of the candidates, of which the earlier ones are preferred. */
export function combinationOf(line: Line, candidates: readonly Line[], logTries: number): Relation | null {
  for (let window = FIRST_WINDOW; ; window *= WINDOW_GROWTH) {
    const relation = combinationAmong(line, candidates.slice(0, window), logTries);
    if (relation || window >= candidates.length) return relation;
  }
}
