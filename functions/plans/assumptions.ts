/** A request with what the user knows and the history does not. */
import type { Assumption } from '../../src';
import type { Argument } from '../cells';
import type { Request } from '../request';
import { readAssumptionRows, type AssumptionRow } from './assumption-rows';

export interface AssumedRequest extends Request {
  /** The rows of the table of assumptions that are in force. */
  assumed: AssumptionRow[];
}

function assuming(request: Request, assumptions: Assumption[]): Request {
  return { ...request, table: { ...request.table, assumptions } };
}

/** Each figure that is typed into an open period sets that period. */
const typedFigures = ({ known }: Request): Assumption[] =>
  known.map(({ series, row, value }) => ({ series, change: 'set', amount: value, from: row, to: row, typed: true }));

/** Every answer for the result follows the typed figures, and then the assumptions. */
export function withAssumptions(request: Request, argument: Argument): AssumedRequest {
  const assumed = readAssumptionRows(argument, request);
  const assumptions = [...typedFigures(request), ...assumed.map(({ assumption }) => assumption)];
  return { ...(assumptions.length > 0 ? assuming(request, assumptions) : request), assumed };
}

/**
 * The request as if these rows had no effect after the origin. What they did before it is still taken out of the history, so
 * the model is the same one, and hires who are already on the books do not come back as a step.
 */
export function withoutRows(request: AssumedRequest, rows: readonly AssumptionRow[]): Request {
  const { origin, assumptions = [] } = request.table;
  const dropped = new Set(rows.map(({ assumption }) => assumption));
  const kept = assumptions.flatMap((each): Assumption[] => {
    if (!dropped.has(each)) return [each];
    const isInHistory = each.from < origin && (each.change === 'add' || each.change === 'percent');
    if (isInHistory) return [{ ...each, to: Math.min(each.to ?? Infinity, origin - 1) }];
    // A regressor whose future came from this row stays where it was.
    return request.regressors.includes(each.series) ? [{ series: each.series, change: 'add', amount: 0, from: origin }] : [];
  });
  return assuming(request, kept);
}
