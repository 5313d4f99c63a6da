import { report, type Model, type Steps } from '../../src';
import { inRangeOrder } from '../answers/targets';
import type { Argument, Rows } from '../cells';
import type { HostContext } from '../context';
import { modelSteps } from '../fitting';
import { candidateOptions } from '../options/print';
import { readRequest, type Request } from '../request';
import { orEmpty } from './table';

function candidateRows(model: Model, request: Request): Rows {
  return inRangeOrder(request, model.candidates).map((candidate) => [
    request.table.series[candidate.series].name,
    candidate.label,
    ...[candidate.weight, candidate.aicc, candidate.holdoutScore].map(orEmpty),
    candidateOptions(candidate, request),
  ]);
}

/** A saved model involves no search, so its members stand for the candidates. */
function memberRows(model: Model, request: Request): Rows {
  return inRangeOrder(request, report(model, request.table)).flatMap(({ series, members }) =>
    members.map(({ label, weight }) => [request.table.series[series].name, label, weight, '', '', '']),
  );
}

export function* selectRows([data, options]: readonly Argument[], context?: HostContext): Steps<Rows> {
  const request = readRequest(data, options, context);
  const model = yield* modelSteps(request, context);
  return [
    ['Series', 'Model', 'Weight', 'AICc', 'Holdout score', 'Options'],
    ...(request.saved ? memberRows : candidateRows)(model, request),
  ];
}
