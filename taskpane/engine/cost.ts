import { type Request, type TimeBudget, blockAt, canSimulate } from '../../functions';
import type { Model } from '../../src';
import { yearCount } from './table-view';

/** Whether the formulas of a live sheet would end within a host's time: with their own search, and from a saved model. */
export function affordableKinds(
  request: Request,
  model: Model,
  budget: TimeBudget,
  horizon: number,
): { formulas: boolean; model: boolean } {
  const years = yearCount(request);
  const reach = Math.max(horizon, years > 0 ? blockAt(request, 'year', years - 1).to + 1 - request.table.origin : 0);
  return { formulas: canSimulate(request, reach, budget), model: canSimulate({ ...request, saved: model }, reach, budget) };
}
