/** Point forecasts and bounds, read off each series' distribution. */
import { LIMITS } from '../base/capacity';
import { requireLevels, requireWhole, type Data } from '../base/data';
import { normalQuantile } from '../base/distributions';
import { frameFor } from '../reading/frame';
import type { Column, Model } from '../stored/types';
import { DEFAULTS } from '../stored/defaults';
import type { Forecast, Interval } from '../stored/results';
import { mixtureAt, withinLimits } from '../future/distribution';
import { independentSum, restOf, sampleQuantile, type Quantile } from '../future/lumpy-totals';
import { mixtureQuantile } from '../base/mixture';
import { tidied, tiedDistributions, type TiedDistribution } from '../future/tied';
import { withTiedSpreads } from '../future/tied-spread';

/** Before the row's limits. */
function quantilesAt(distribution: TiedDistribution, row: number): Quantile {
  const { point, shift, stretch, min, max, lumpyParts } = distribution;
  if (min[row] === max[row]) return () => point[row];
  if (lumpyParts.length > 0) {
    const parts = lumpyParts.map(({ sign, distribution: part }): Quantile => {
      const quantile = quantilesAt(part, row);
      return (probability, score) => sign * withinLimits(part, row, quantile(probability, score));
    });
    const sums = independentSum([quantilesAt(restOf(distribution), row), ...parts]);
    return (probability) => sampleQuantile(sums, probability);
  }
  const components = mixtureAt(distribution, row);
  return (probability, score) => shift[row] + stretch[row] * mixtureQuantile(components, probability, score);
}

function summarise(distribution: TiedDistribution, column: Column, levels: readonly number[]): Forecast {
  const { series, origin, to, point, stretch, standardError, clipped } = distribution;
  const scores = levels.map((level) => normalQuantile((1 + level) / 2));
  const intervals = levels.map((level): Interval => ({ level, lower: [], upper: [] }));
  const result: Forecast = { series, point: Array.from(point.subarray(origin)), standardError: [], intervals, clipped };
  if (distribution.members.length === 0) return result;

  for (let row = origin; row < to; row++) {
    const quantile = quantilesAt(distribution, row);
    const bound: Quantile = (probability, score) => {
      const figure = tidied(quantile(probability, score), column);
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
