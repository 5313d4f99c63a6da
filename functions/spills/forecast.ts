/** FORECAST and INTERVALS. */
import { LIMITS, forecast, type Forecast, type Steps } from '../../src';
import { transpose, type Argument, type Rows } from '../cells';
import type { HostContext } from '../context';
import { periodCell } from '../dates/timeline';
import { modelSteps } from '../fitting';
import { countArgument } from '../options/parse';
import { readRequest, type Request } from '../request';

/** Results that the core gives for each series, for the targets alone and in the range's order. */
export function inRangeOrder<Result extends { series: number }>(request: Request, results: readonly Result[]): Result[] {
  return request.targets.flatMap((target) => results.filter(({ series }) => series === target));
}

function* forecastSteps(request: Request, horizon: number, levels: number[], context?: HostContext): Steps<Forecast[]> {
  const model = yield* modelSteps(request, context, horizon);
  return inRangeOrder(request, forecast(model, request.table, horizon, levels));
}

export function* forecastRows([data, p, q, sigma, horizon, options]: readonly Argument[], context?: HostContext): Steps<Rows> {
  const steps = countArgument('horizon', horizon, 1, LIMITS.horizon);
  const request = readRequest(data, options, context, { p, q, sigma });
  const bySeries = (yield* forecastSteps(request, steps, [], context)).map(({ point }) => point);
  return request.layout.direction === 'across' ? bySeries : transpose(bySeries);
}

export function* intervalRows([data, horizon, options]: readonly Argument[], context?: HostContext): Steps<Rows> {
  const steps = countArgument('horizon', horizon, 12, LIMITS.horizon);
  const request = readRequest(data, options, context);
  const { table, timeline, levels } = request;
  const forecasts = yield* forecastSteps(request, steps, levels, context);
  const several = forecasts.length > 1;
  const percents = levels.map((level) => `${Number((100 * level).toPrecision(10))}%`);
  const header = [
    ...(several ? ['Series'] : []),
    'Period',
    'Forecast',
    ...percents.flatMap((percent) => [`Lower ${percent}`, `Upper ${percent}`]),
  ];
  const periods = Array.from({ length: steps }, (_, step) =>
    timeline.kind === 'none' ? step + 1 : periodCell(timeline, table.origin + step),
  );
  const rows: Rows = [header];
  for (const { series, point, intervals } of forecasts) {
    periods.forEach((period, step) => {
      const row = several ? [table.series[series].name, period, point[step]] : [period, point[step]];
      for (const { lower, upper } of intervals) row.push(lower[step], upper[step]);
      rows.push(row);
    });
  }
  return rows;
}
