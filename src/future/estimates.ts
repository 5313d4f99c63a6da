/** Estimates of the missing values of the history, given all that is observed before and after them. */
import { sequence, sum, zeros } from '../base/arrays';
import { remembered, lazy } from '../base/lazy';
import { checkpoint } from '../base/watch';
import type { Line, Lines } from '../members/line';
import { storedRules } from '../reading/derived';
import type { Limits } from '../reading/limits';
import type { ModelledFrame } from '../reading/modelled-frame';
import type { Model } from '../stored/types';
import { overflowError, withinLimits } from './source';
import { tiedFills } from './tied-fills';

/** A running total's blank lies under the next value too. */
function limitsOfBlanks({ min, max: given, neverFalls }: Line, history: Float64Array): Limits {
  const max = given.slice();
  for (let row = history.length - 2; row >= 0 && neverFalls; row--) {
    const next = Number.isNaN(history[row + 1]) ? max[row + 1] : history[row + 1];
    max[row] = Math.max(min[row], Math.min(max[row], next));
  }
  return { min, max, neverFalls };
}

/** In the units that are modelled: the members' estimates, averaged by weight and held within the limits. */
export function estimatesAt(line: Line, frame: ModelledFrame, rows: readonly number[]): number[] {
  checkpoint();
  const limits = limitsOfBlanks(line, frame.columns[line.series].subarray(0, frame.origin));
  const open = rows.filter((row) => limits.min[row] < limits.max[row]);
  const means = zeros(open.length);
  for (const member of open.length > 0 ? line.fitted : [])
    member.estimates(open).forEach((own, i) => (means[i] += member.weight * own));
  if (!means.every(Number.isFinite)) throw overflowError(frame.names[line.series]);
  const byRow = new Map(open.map((row, i) => [row, means[i]]));
  return rows.map((row) => withinLimits(limits, row, byRow.get(row) ?? limits.min[row]));
}

/** A series' history in its own units with its blanks filled, and tied; `null` for one that the model does not describe. */
export function filler(model: Model, frame: ModelledFrame, lines: Lines): (series: number) => number[] | null {
  const { origin, actuals } = frame;
  const described = new Set(model.equations.flatMap(({ series, weight }) => (weight > 0 ? [series] : [])));
  const blanksOf = (series: number): number[] => sequence(0, origin - 1).filter((row) => Number.isNaN(actuals[series][row]));

  const rules = storedRules(model);

  const own = remembered((series: number): number[] | null => {
    if (!described.has(series) && !model.columns[series].target && !model.columns[series].members) return null;
    const filled = Array.from(actuals[series].subarray(0, origin));
    const blanks = blanksOf(series);
    const estimates = blanks.length > 0 ? estimatesAt(lines(series), frame, blanks) : [];
    blanks.forEach((row, i) => (filled[row] = frame.restore(series, row, estimates[i], filled[row - 1] ?? 0)));
    return filled;
  });

  /** The history of each series, where a blank in a line that follows from others is worked out from theirs. */
  function following(leafOf: (series: number) => number[] | null): (series: number) => number[] | null {
    const known = remembered((series: number) => remembered((row: number) => valueAt(series, row)));
    function valueAt(series: number, row: number): number {
      const rule = rules[series];
      const at = (source: number): number => known(source)(row);
      if (!Number.isNaN(actuals[series][row])) return actuals[series][row];
      if (rule?.kind === 'sum') return sum(rule.plus.map(at)) - sum(rule.minus.map(at));
      if (rule?.kind === 'ratio')
        return at(rule.denominator) === 0 ? 0 : (rule.factor * at(rule.numerator)) / at(rule.denominator);
      return rule && row > 0 ? known(rule.closing)(row - 1) : (leafOf(series)?.[row] ?? NaN);
    }
    return remembered((series: number) => (rules[series] ? sequence(0, origin - 1).map(known(series)) : leafOf(series)));
  }
  const alone = following(own);

  /** Those of the lines' limits that hold in their own units. */
  function limitsOf(series: number): Pick<Limits, 'min' | 'max'> {
    const { min, max } = limitsOfBlanks(lines(series), frame.columns[series].subarray(0, origin));
    const restored = (limits: Float64Array): Float64Array =>
      limits.subarray(0, origin).map((limit, row) => frame.restore(series, row, limit, alone(series)?.[row - 1] ?? 0));
    return model.columns[series].negated
      ? { min: restored(max), max: restored(min) }
      : { min: restored(min), max: restored(max) };
  }

  const tied = lazy(() => tiedFills({ ...frame, columns: actuals }, alone, limitsOf));
  return following((series) => (frame.tied[series] && blanksOf(series).length > 0 ? tied()[series] : own(series)));
}
