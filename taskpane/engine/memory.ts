/** What a thread remembers between jobs, so that a click on a large table neither reads nor fits it again. */
import { type HostContext, type Request, memoryCache, modelSteps, readRequest } from '../../functions';
import type { Model, Steps } from '../../src';
import type { Fitted, Query } from './views';

/** Enough to undo a few changes at no cost. */
const models = memoryCache(4);
let lastRead: { id: number; options: string; request: Request } | undefined;

export function requestOf({ id, cells, options, date1904 }: Query): Request {
  if (lastRead?.id !== id || lastRead.options !== options)
    lastRead = { id, options, request: readRequest(cells, options, { date1904 }) };
  return lastRead.request;
}

export function modelOf({ key, json }: Fitted): Model {
  const model = models.get(key) ?? (JSON.parse(json) as Model);
  models.set(key, model);
  return model;
}

/** `previous` may come from another thread. It serves again if the options have changed in nothing that a fit sees. */
export function* fittedSteps(request: Request, previous?: Fitted): Steps<Fitted> {
  let key = '';
  const cache: HostContext['cache'] = {
    get(wanted) {
      key = wanted;
      return key === previous?.key ? modelOf(previous) : models.get(key);
    },
    set: models.set,
  };
  const model = yield* modelSteps(request, { cache });
  return key === previous?.key ? previous : { key, json: JSON.stringify(model) };
}
