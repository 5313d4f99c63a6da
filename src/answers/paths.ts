/** Simulated futures. */
import { sequence } from '../base/arrays';
import { LIMITS } from '../base/capacity';
import { requireWhole, type Data } from '../base/data';
import { SarmaError } from '../base/errors';
import { keyOf, subkey } from '../base/random';
import { constant, type Cell } from '../future/cell';
import { RANKING_ROWS } from '../future/draws';
import { futureOf, withPaths } from '../future/future';
import { requireRegressors } from '../reading/effect-columns';
import { frameFor, targetsOf, withRegressorsHeld } from '../reading/frame';
import type { Model } from '../stored/types';
import { baseOf, comparisonFor, reachFor } from './quoted';
import type { PathOptions, Paths } from './types';
import { compared, unitOf } from './units';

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

  const known = withPaths(model, frame, horizon);
  for (const series of targets) requireRegressors(model.columns[series], known, frame.origin + horizon);
  const reach = Math.max(horizon, RANKING_ROWS);
  const future = futureOf(model, withRegressorsHeld(model, frame, reach), {
    horizon: reach,
    bounds: false,
    ...reachFor(options ?? {}, frame.columns.length),
  });
  const seedKey = subkey(Math.floor(seed / 2 ** 32), seed | 0);
  const key = targets.reduce((combined, series) => keyOf(frame.columns[series], combined), seedKey);
  const wanted = targets.filter((series) => options?.series?.includes(series) ?? true);
  const rows = sequence(frame.origin, frame.origin + horizon - 1);
  const comparisons = wanted.map((series) => comparisonFor(future, series, unitOf(options ?? {}, series)));
  const cells = wanted.flatMap((series) => rows.map((row) => future.cell(series, row)));
  const bases = wanted.flatMap((series, i) => {
    const comparison = comparisons[i];
    return rows.map((row) => comparison && (baseOf(future, series, row, comparison) ?? constant(NaN)));
  });
  const needed = [...new Set([...cells, ...bases.filter((base) => base !== null)])];
  const drawn = new Map<Cell | null, Float64Array>(
    future.paths(needed, horizon, count, key).map((values, i) => [needed[i], values]),
  );
  return wanted.map((series, i) => ({
    series,
    paths: rows.map((_, step) => {
      const [comparison, own, base] = [
        comparisons[i],
        drawn.get(cells[i * horizon + step]) ?? [],
        drawn.get(bases[i * horizon + step]),
      ];
      return comparison && base ? Array.from(own, (value, path) => compared(value, base[path], comparison)) : Array.from(own);
    }),
  }));
}
