import type { Steps } from '../../src';
import { decompositionsOf } from '../answers/decompositions';
import { toGrid, type Argument, type Rows } from '../cells';
import type { HostContext } from '../context';
import { modelSteps } from '../fitting';
import { readRequest } from '../request';
import { besideRange } from './aligned';

const LABELS = ['Adjusted', 'Trend', 'Season', 'Calendar', 'Shock', 'Noise'];

export function* decomposeRows([data, options]: readonly Argument[], context?: HostContext): Steps<Rows> {
  const request = readRequest(data, options, context);
  const model = yield* modelSteps(request, context);
  const results = decompositionsOf(request, model).map(({ series, adjusted, trend, season, calendar, shock, noise }) => ({
    series,
    figures: [adjusted, trend, season, calendar, shock, noise],
  }));
  return besideRange(toGrid(data, 'data'), request, LABELS, results);
}
