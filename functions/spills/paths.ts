import { LIMITS, MOST_PATHS, paths, type Steps } from '../../src';
import { inRangeOrder } from '../answers/targets';
import { unitOptions } from '../units';
import type { Argument, Rows } from '../cells';
import type { HostContext } from '../context';
import { modelSteps } from '../fitting';
import { countArgument } from '../options/parse';
import { withAssumptions } from '../plans/assumptions';
import { readRequest } from '../request';
import { checkSpillSize, futurePeriods, orEmpty, stacked, withShares } from './table';

export function* pathRows(
  [data, periods, futures, options, assumptions]: readonly Argument[],
  context?: HostContext,
): Steps<Rows> {
  const horizon = countArgument('horizon', periods, 12, LIMITS.horizon);
  const count = countArgument('count', futures, 100, MOST_PATHS);
  const request = withAssumptions(readRequest(data, options, context), assumptions);
  const header = ['Period', ...Array.from({ length: count }, (_, path) => `Path ${path + 1}`)];
  checkSpillSize(request.shown.length * horizon, header.length, 'Give a smaller count or a shorter horizon');
  const model = yield* modelSteps(request, context, horizon, count);
  const simulated = inRangeOrder(
    request,
    paths(model, request.table, horizon, count, { ...unitOptions(request), seed: request.seed, series: request.shown }),
  );
  const future = futurePeriods(request, horizon);
  const rows = stacked(request, header, simulated, (result) =>
    future.map((period, step) => [period, ...result.paths[step].map(orEmpty)]),
  );
  return withShares(request, rows, /^Path/);
}
