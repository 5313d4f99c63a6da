import { oneStep, type Steps } from '../../src';
import { inRangeOrder } from '../answers/targets';
import { toGrid, type Argument, type Rows } from '../cells';
import type { HostContext } from '../context';
import { modelSteps } from '../fitting';
import { readRequest } from '../request';
import { besideRange } from './aligned';

const LABELS = ['Fitted', 'Std. error', 'Residual', 'Z'];

export function* fittedRows([data, options]: readonly Argument[], context?: HostContext): Steps<Rows> {
  const request = readRequest(data, options, context);
  const model = yield* modelSteps(request, context);
  const results = inRangeOrder(request, oneStep(model, request.table)).map(({ series, fitted, standardError, residual, z }) => ({
    series,
    figures: [fitted, standardError, residual, z],
  }));
  return besideRange(toGrid(data, 'data'), request, LABELS, results);
}
