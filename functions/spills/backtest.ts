import { LIMITS, type Steps } from '../../src';
import { inRangeOrder } from '../answers/targets';
import { isShare } from '../units';
import type { Argument, Rows } from '../cells';
import type { HostContext } from '../context';
import { backtestRequestSteps, horizonBacktestSteps } from '../fitting';
import { countArgument } from '../options/parse';
import { readRequest, type Request } from '../request';
import { SHARE, formatted, formattedColumns } from './formats';
import { orEmpty } from './table';

/** Each series has rows of its own, which start with its name. Errors are shares where `as` makes the figures so. */
function scoreTable<Result extends { series: number }>(
  request: Request,
  header: string[],
  results: Result[],
  rowsOf: (result: Result) => Rows,
): Rows {
  const scored = inRangeOrder(request, results).flatMap((result) =>
    rowsOf(result).map((cells) => ({ series: result.series, cells })),
  );
  const rows = [['Series', ...header], ...scored.map(({ series, cells }) => [request.table.series[series].name, ...cells])];
  const isError = (column: number): boolean => ['MAE', 'RMSE', 'Bias'].includes(header[column - 1]);
  formatted(rows, (row, column) =>
    row > 0 && isError(column) && isShare(request.units[scored[row - 1].series]) ? SHARE : undefined,
  );
  return formattedColumns(rows, { Coverage: SHARE });
}

export function* backtestRows([data, holdout, options]: readonly Argument[], context?: HostContext): Steps<Rows> {
  const withheld = countArgument('holdout', holdout, 12, LIMITS.points);
  const request = readRequest(data, options, context);
  if (request.options.values.horizons) {
    const header = ['Method', 'Horizon', 'Count', 'MAE', 'RMSE', 'Bias', 'Coverage', 'p'];
    return scoreTable(request, header, yield* horizonBacktestSteps(request, withheld, context), ({ scores }) =>
      scores.map(({ method, horizon, count, mae, rmse, bias, coverage, p }) => [
        method,
        ...[horizon, count, mae, rmse, bias, coverage, p].map(orEmpty),
      ]),
    );
  }
  const { series } = yield* backtestRequestSteps(request, withheld, context);
  return scoreTable(request, ['Method', 'Log score', 'MAE', 'MASE', 'Coverage'], series, ({ scores }) =>
    scores.map(({ method, logScore, mae, mase, coverage }) => [method, ...[logScore, mae, mase, coverage].map(orEmpty)]),
  );
}
