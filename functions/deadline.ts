/** One deadline over a whole call: reading the range, fitting, and every answer. */
import { SarmaError, watched, type Steps } from '../src';
import type { TimeBudget } from './context';

const REMEDIES =
  'To shrink it, forecast fewer series with target, select only the more recent rows, or look fewer periods ahead. The task pane has no such limit.';

/** The steps, stopped within or between any two of them once the time is up. Without a budget no clock is read. */
export function* withinBudget<Result>(steps: Steps<Result>, budget?: TimeBudget): Steps<Result> {
  if (!budget) return yield* steps;
  const deadline = Date.now() + 1000 * budget.seconds;
  const check = (): void => {
    if (Date.now() <= deadline) return;
    throw new SarmaError(
      'too-much-work',
      `data: the work was stopped after ${budget.seconds} seconds, the limit here. ${REMEDIES}`,
    );
  };
  for (;;) {
    const step = watched(check, () => steps.next());
    if (step.done) return step.value;
    check();
    yield step.value;
  }
}
