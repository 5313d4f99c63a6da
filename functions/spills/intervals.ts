import { LIMITS, type Forecast, type Steps } from '../../src';
import { forecastsOf } from '../answers/forecasts';
import type { Argument, Rows } from '../cells';
import type { HostContext } from '../context';
import { modelSteps } from '../fitting';
import { countArgument } from '../options/parse';
import { withAssumptions } from '../plans/assumptions';
import { readRequest, type Request } from '../request';
import { boundLabels, checkSpillSize, futurePeriods, orEmpty, stacked, withShares } from './table';

/** The forecasts must be at the request's levels. */
function intervalTable(request: Request, forecasts: readonly Forecast[]): Rows {
  const header = ['Period', 'Forecast', ...boundLabels(request.levels)];
  const periods = futurePeriods(request, forecasts[0].point.length);
  return stacked(request, header, forecasts, ({ point, intervals }) =>
    periods.map((period, step) => {
      // A series of one or two values has no bounds.
      const bounds = request.levels.flatMap((_, i) => [intervals[i]?.lower[step], intervals[i]?.upper[step]]);
      return [period, orEmpty(point[step]), ...bounds.map(orEmpty)];
    }),
  );
}

export function* intervalRows([data, periods, options, assumptions]: readonly Argument[], context?: HostContext): Steps<Rows> {
  const horizon = countArgument('horizon', periods, 12, LIMITS.horizon);
  const request = withAssumptions(readRequest(data, options, context), assumptions);
  checkSpillSize(request.shown.length * horizon, 1, 'Give a shorter horizon');
  const model = yield* modelSteps(request, context, horizon);
  return withShares(request, intervalTable(request, forecastsOf(request, model, horizon)), /^(Forecast|Lower|Upper)/);
}
