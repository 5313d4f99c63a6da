/** Simulated futures. */
import { sequence } from '../base/arrays';
import { LIMITS } from '../base/capacity';
import { requireWhole, type Data } from '../base/data';
import { SarmaError } from '../base/errors';
import { keyOf, subkey } from '../base/random';
import { RANKING_ROWS } from '../future/draws';
import { futureOf } from '../future/future';
import { requireRegressors } from '../reading/effect-columns';
import { frameFor, targetsOf, withRegressorsHeld } from '../reading/frame';
import type { Model } from '../stored/types';
import type { PathOptions, Paths } from './types';

export const MOST_PATHS = 2000;
/** Of all series together: 160 MB. */
const MOST_VALUES = 2e7;

/** `count` futures of every target. They depend on the seed and on the series' own values, so unrelated tables do not move in step. */
export function paths(model: Model, data: Data, horizon: number, count: number, options: PathOptions = {}): Paths[] {
  const seed = options?.seed ?? 1;
  requireWhole('The horizon', horizon, 1, LIMITS.horizon);
  requireWhole('The count of paths', count, 1, MOST_PATHS);
  requireWhole('The seed', seed, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  const frame = frameFor(model, data);
  const targets = targetsOf(model);
  if (targets.length * horizon * count > MOST_VALUES) {
    const sizes = `${count} paths of ${horizon} periods for ${targets.length} series are more than ${MOST_VALUES} values.`;
    throw new SarmaError('limit', `${sizes} Ask for fewer paths or periods.`);
  }

  for (const series of targets) requireRegressors(model.columns[series], frame, frame.origin + horizon);
  const reach = Math.max(horizon, RANKING_ROWS);
  const future = futureOf(model, withRegressorsHeld(model, frame, reach), { horizon: reach, bounds: false });
  const seedKey = subkey(Math.floor(seed / 2 ** 32), seed | 0);
  const key = targets.reduce((combined, series) => keyOf(frame.columns[series], combined), seedKey);
  const wanted = targets.filter((series) => options?.series?.includes(series) ?? true);
  const rows = sequence(frame.origin, frame.origin + horizon - 1);
  const cells = wanted.flatMap((series) => rows.map((row) => future.cell(series, row)));
  const drawn = future.paths(cells, horizon, count, key);
  return wanted.map((series, i) => ({
    series,
    paths: drawn.slice(i * horizon, (i + 1) * horizon).map((step) => Array.from(step)),
  }));
}
