/** Point forecasts and bounds, read off each series' distribution. */
import { LIMITS } from '../capacity';
import { requireLevels, requireWhole, type Data } from '../data';
import { normalQuantile } from '../math/distributions';
import { frameFor } from '../model/frame';
import type { Column, Model } from '../model/types';
import { DEFAULTS } from '../planning/defaults';
import type { Forecast, Interval } from '../results';
import { mixtureAt, withinLimits } from './distribution';
import { mixtureQuantile } from './mixture';
import { tidied, tiedDistributions, type TiedDistribution } from './tied';
import { withTiedSpreads } from './tied-spread';

function summarise(distribution: TiedDistribution, column: Column, levels: readonly number[]): Forecast {
  const { series, origin, to, point, shift, stretch, standardError, clipped } = distribution;
  const scores = levels.map((level) => normalQuantile((1 + level) / 2));
  const intervals = levels.map((level): Interval => ({ level, lower: [], upper: [] }));
  const result: Forecast = { series, point: Array.from(point.subarray(origin)), standardError: [], intervals, clipped };
  if (distribution.members.length === 0) return result;

  for (let row = origin; row < to; row++) {
    const components = mixtureAt(distribution, row);
    const bound = (probability: number, score: number): number => {
      if (distribution.min[row] === distribution.max[row]) return point[row];
      const figure = tidied(shift[row] + stretch[row] * mixtureQuantile(components, probability, score), column);
      const limited = withinLimits(distribution, row, figure);
      result.clipped ||= limited !== figure;
      return limited;
    };
    result.standardError.push(stretch[row] * standardError[row]);
    intervals.forEach(({ level, lower, upper }, i) => {
      lower.push(Math.min(point[row], bound((1 - level) / 2, -scores[i])));
      upper.push(Math.max(point[row], bound((1 + level) / 2, scores[i])));
    });
  }
  return result;
}

export function forecast(model: Model, data: Data, horizon: number, levels: readonly number[] = [DEFAULTS.level]): Forecast[] {
  requireWhole('The horizon', horizon, 1, LIMITS.horizon);
  requireLevels(levels);
  const frame = frameFor(model, data);
  const distributions = withTiedSpreads(frame, tiedDistributions(model, frame, horizon));
  return distributions.map((distribution) => summarise(distribution, model.columns[distribution.series], levels));
}
