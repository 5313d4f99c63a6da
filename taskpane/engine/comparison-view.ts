import { type Cell, comparisonSteps } from '../../functions';
import type { Steps } from '../../src';
import { cacheWith } from './memory';
import type { ComparisonView, Fitted, Query } from './views';

/** `COMPARE`, with the model in hand. `null` is the plan that the data holds. */
export function* comparisonView(
  query: Query,
  fitted: Fitted,
  plan: Cell[][] | 'previous' | null,
  when: string,
): Steps<ComparisonView> {
  const { cells, options, assumptions, date1904 } = query;
  const { run, lines, unmatched } = yield* comparisonSteps([cells, plan, when, options, assumptions], {
    date1904,
    cache: cacheWith(fitted),
  });
  return { from: run.from, rows: lines, unmatched: unmatched.map(({ name }) => name) };
}
