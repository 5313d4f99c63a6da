import { type Request, type TimeBudget, blockAt, checkCost } from '../../functions';
import { type Model, isSarmaError, simulationSeconds } from '../../src';
import { yearCount } from './table-view';

/** Whether the formulas of a live sheet would end within a host's time: with their own search, and from a saved model. */
export function affordableKinds(
  request: Request,
  model: Model,
  budget: TimeBudget,
  horizon: number,
): { formulas: boolean; model: boolean } {
  const { targets, table } = request;
  const years = yearCount(request);
  const reach = Math.max(horizon, years > 0 ? blockAt(request, 'year', years - 1).to + 1 - table.origin : 0);
  const isAffordable = (asked: Request): boolean => {
    try {
      checkCost(asked, budget, reach, simulationSeconds(targets.length, table.origin, reach));
      return true;
    } catch (error) {
      if (isSarmaError(error) && error.code === 'too-much-work') return false;
      throw error;
    }
  };
  return { formulas: isAffordable(request), model: isAffordable({ ...request, saved: model }) };
}
