import { LIMITS, type Steps } from '../../src';
import { forecastsOf } from '../answers/forecasts';
import { isShare } from '../units';
import { transpose, type Argument, type Rows } from '../cells';
import type { HostContext } from '../context';
import { modelSteps } from '../fitting';
import { countArgument } from '../options/parse';
import { withAssumptions } from '../plans/assumptions';
import { readRequest } from '../request';
import { formatted, SHARE } from './formats';
import { orEmpty } from './table';

export function* forecastRows(
  [data, p, q, sigma, periods, options, assumptions]: readonly Argument[],
  context?: HostContext,
): Steps<Rows> {
  const horizon = countArgument('horizon', periods, 1, LIMITS.horizon);
  const request = withAssumptions(readRequest(data, options, context, { p, q, sigma }), assumptions);
  const model = yield* modelSteps(request, context, horizon);
  const bySeries = forecastsOf(request, model, horizon, []).map(({ point }) => point.map(orEmpty));
  const isAcross = request.layout.direction === 'across';
  return formatted(isAcross ? bySeries : transpose(bySeries), (row, column) =>
    isShare(request.units[request.shown[isAcross ? row : column]]) ? SHARE : undefined,
  );
}
