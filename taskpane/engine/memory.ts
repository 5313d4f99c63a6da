/** What a thread remembers between jobs, so that a click on a large table neither reads nor fits it again. */
import {
  type AssumedRequest,
  type ModelCache,
  type Request,
  baselineModelSteps,
  memoryCache,
  modelSteps,
  readRequest,
  withAssumptions,
} from '../../functions';
import { type Model, type Steps, complete } from '../../src';
import type { Fitted, Query } from './views';

/** Enough to undo a few changes at no cost. */
const models = memoryCache(4);
let lastRead: { id: number; options: string; request: AssumedRequest } | undefined;

/** The pane shows only the actuals. A plan that stands beside them is what they are compared with. */
export function requestOf({ id, cells, options, date1904, assumptions }: Query): AssumedRequest {
  if (lastRead?.id === id && lastRead.options === options) return lastRead.request;
  const request = readRequest(cells, options, { date1904 });
  const actuals = request.shown.filter((series) => !request.sources[series].facet);
  lastRead = {
    id,
    options,
    request: withAssumptions({ ...request, shown: actuals.length > 0 ? actuals : request.shown }, assumptions),
  };
  return lastRead.request;
}

export function modelOf({ key, json }: Fitted): Model {
  const model = models.get(key) ?? (JSON.parse(json) as Model);
  models.set(key, model);
  return model;
}

/** The thread's models, and one that may come from another thread. */
export function cacheWith(fitted: Fitted | undefined): ModelCache {
  return { get: (key) => (key === fitted?.key ? modelOf(fitted) : models.get(key)), set: models.set };
}

/** The model without the assumptions, which is another only where one of them sets a driver's path. */
export const baselineOf = (request: AssumedRequest, model: Model): Model =>
  complete(baselineModelSteps(request, model, { cache: models }));

/** `previous` serves again if the options have changed in nothing that a fit sees. */
export function* fittedSteps(request: Request, previous?: Fitted): Steps<Fitted> {
  let key = '';
  const { get, set } = cacheWith(previous);
  const model = yield* modelSteps(request, { cache: { get: (wanted) => get((key = wanted)), set } });
  return key === previous?.key ? previous : { key, json: JSON.stringify(model) };
}
