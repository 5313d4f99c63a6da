/**
 * Simulated futures. Path k of every series belongs to one future: the series share its tail, and their shocks and their choices of
 * member are correlated as their past errors were. Each path is then tied as the forecasts are.
 */
import { LIMITS } from '../base/capacity';
import { requireWhole, type Data } from '../base/data';
import { requireRegressors } from '../reading/effect-columns';
import { SarmaError } from '../base/errors';
import { errorLoadings, oneStepErrors, type Loadings } from '../future/series-correlation';
import { needsTying, ownDistributions, rowReconciler, type TiedDistribution } from '../future/tied';
import { sequence, sum, zeros } from '../base/arrays';
import { keyOf, subkey } from '../base/random';
import { frameFor, targetsOf, withRegressorsHeld } from '../reading/frame';
import type { Model } from '../stored/types';
import type { TiedFrame } from '../reading/tied-frame';
import { Futures } from '../future/futures';
import { pathScorer } from '../future/path-scores';
import type { PathOptions, Paths } from './types';
import { drawValues, unknownRows, type MemberRows } from '../future/unknown-rows';

export const MOST_PATHS = 2000;
/** Of all series together: 160 MB. */
const MOST_VALUES = 2e7;
/** Members are ranked by their forecasts of this many rows, whatever the horizon. */
const RANKING_ROWS = 12;

/** The item whose share of the weights holds this probability. */
function pick<Item extends { weight: number }>(items: readonly Item[], probability: number): Item {
  let share = 0;
  for (const item of items) {
    share += item.weight;
    if (probability < share) return item;
  }
  return items[items.length - 1];
}

/** Lowest forecast first, so that series that move together tend to take their low members together. */
function ranked(members: readonly MemberRows[]): MemberRows[] {
  const height = ({ log, mean }: MemberRows): number =>
    sum(Array.from(mean.subarray(0, RANKING_ROWS), (x) => (log ? Math.exp(x) : x)));
  return members.slice().sort((a, b) => height(a) - height(b));
}

/** By step, then by path. */
function drawSeries(distribution: TiedDistribution, futures: Futures): number[][] {
  const { series, origin, to, point } = distribution;
  const { horizon, count } = futures;
  const drawn = sequence(origin, origin + horizon - 1).map((row) => zeros(count).fill(point[row]));
  const unknown = unknownRows(distribution, sequence(origin, to - 1));
  const members = ranked(unknown.members);
  const chosen = sequence(0, count - 1).map((path) => pick(members, futures.memberChance(series, path)));
  const [scores, values] = [new Float64Array(to - origin), new Float64Array(to - origin)];

  for (const member of members.filter((candidate) => chosen.includes(candidate))) {
    const score = pathScorer(member.forecast, origin, futures);
    for (let path = 0; path < count; path++) {
      if (chosen[path] !== member) continue;
      score(path, scores);
      drawValues(unknown, member, pick(unknown.tails, futures.tailChance(path)).scale, scores, values);
      for (let step = 0; step < horizon; step++) drawn[step][path] = values[step];
    }
  }
  return drawn;
}

function loadingsOf(frame: TiedFrame, distributions: readonly TiedDistribution[]): Map<number, Loadings> {
  const loadings =
    distributions.length === 1
      ? [{ shared: new Float64Array(0), own: 1 }]
      : errorLoadings(distributions.map(oneStepErrors), (i) => frame.tied[distributions[i].series]);
  return new Map(distributions.map(({ series }, i) => [series, loadings[i]]));
}

/** Makes each path obey the identities, and keeps a running total from falling. */
function tiePaths(frame: TiedFrame, distributions: readonly TiedDistribution[], drawn: readonly number[][][]): void {
  drawn[0].forEach((firstSeries, step) => {
    const tie = rowReconciler(frame, distributions, frame.origin + step);
    firstSeries.forEach((_, path) => {
      const previous = step > 0 ? drawn.map((own) => own[step - 1][path]) : null;
      const values = drawn.map((own) => own[step][path]);
      tie(values, previous);
      drawn.forEach((own, i) => (own[step][path] = values[i]));
    });
  });
}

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
  const rows = Math.max(horizon, RANKING_ROWS);
  const distributions = ownDistributions(model, { ...frame, ...withRegressorsHeld(model, frame, rows) }, rows);
  const seedKey = subkey(Math.floor(seed / 2 ** 32), seed | 0);
  const key = targets.reduce((combined, series) => keyOf(frame.columns[series], combined), seedKey);
  const futures = new Futures(key, loadingsOf(frame, distributions), horizon, count);
  const drawn = distributions.map((distribution) => drawSeries(distribution, futures));
  if (needsTying(frame, distributions)) tiePaths(frame, distributions, drawn);
  return targets
    .map((series, i) => ({ series, paths: drawn[i] }))
    .filter(({ series }) => options?.series?.includes(series) ?? true);
}
