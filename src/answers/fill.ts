import type { Data } from '../base/data';
import { futureOf } from '../future/future';
import { frameFor } from '../reading/frame';
import type { Model } from '../stored/types';

/** Each column up to the origin, with its observed values unchanged; `null` for a column that the model does not describe. */
export function fill(model: Model, data: Data): (number[] | null)[] {
  const future = futureOf(model, frameFor(model, data), { horizon: 0 });
  return model.columns.map((_, series) => future.filled(series)?.slice() ?? null);
}
