import { LIMITS, type Steps } from '../../src';
import { inRangeOrder } from '../answers/targets';
import type { Argument, Rows } from '../cells';
import type { HostContext } from '../context';
import { backtestRequestSteps } from '../fitting';
import { countArgument } from '../options/parse';
import { readRequest } from '../request';
import { SHARE, formattedColumns } from './formats';
import { orEmpty } from './table';

export function* backtestRows([data, holdout, options]: readonly Argument[], context?: HostContext): Steps<Rows> {
  const withheld = countArgument('holdout', holdout, 12, LIMITS.points);
  const request = readRequest(data, options, context);
  const result = yield* backtestRequestSteps(request, withheld, context);
  const rows = inRangeOrder(request, result.series).flatMap(({ series, scores }) =>
    scores.map(({ method, logScore, mae, mase, coverage }) => [
      request.table.series[series].name,
      method,
      ...[logScore, mae, mase, coverage].map(orEmpty),
    ]),
  );
  return formattedColumns([['Series', 'Method', 'Log score', 'MAE', 'MASE', 'Coverage'], ...rows], { Coverage: SHARE });
}
