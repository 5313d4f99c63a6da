/** Point forecasts and bounds, read off each series' distribution. */
import { LIMITS } from '../capacity';
import { requireLevels, requireWhole, type Data } from '../data';
import { normalQuantile } from '../math/distributions';
import { frameFor } from '../model/frame';
import type { Column, Model } from '../model/types';
import { DEFAULTS } from '../planning/defaults';
import type { Forecast, Interval } from '../results';
import { overflowError } from './components';
import { distributionsOf, mixtureAt, pointOf, withinLimits, type Distribution } from './distribution';
import { mixtureDeviation, mixtureQuantile } from './mixture';

/** Beyond this, a figure has overflowed in all but name. */
const LARGEST_FIGURE = 1e300;
/** Below this, a figure is only the nominal spread of a series of zeros. */
const SMALLEST_FIGURE = 1e-130;

function summarise(distribution: Distribution, column: Column, levels: readonly number[]): Forecast {
  const { series, origin, to } = distribution;
  const scores = levels.map((level) => normalQuantile((1 + level) / 2));
  const intervals = levels.map((level): Interval => ({ level, lower: [], upper: [] }));
  const result: Forecast = { series, point: [], standardError: [], intervals, clipped: false };

  function shown(row: number, figure: number): number {
    const overflows = !(Math.abs(figure) < LARGEST_FIGURE);
    if (overflows && !(figure > 0 && column.automatic)) throw overflowError(column.name);
    const tidy = Math.abs(figure) < SMALLEST_FIGURE ? 0 : Math.min(figure, LARGEST_FIGURE);
    const limited = withinLimits(distribution, row, tidy);
    result.clipped ||= limited !== tidy;
    return limited;
  }

  for (let row = origin; row < to; row++) {
    const components = mixtureAt(distribution, row);
    if (components.length === 0) throw overflowError(column.name);
    const point = pointOf(distribution, row, components);
    result.point.push(shown(row, point));
    result.standardError.push(Math.min(mixtureDeviation(components, point), LARGEST_FIGURE));
    intervals.forEach(({ level, lower, upper }, i) => {
      lower.push(shown(row, Math.min(point, mixtureQuantile(components, (1 - level) / 2, -scores[i]))));
      upper.push(shown(row, Math.max(point, mixtureQuantile(components, (1 + level) / 2, scores[i]))));
    });
  }
  return result;
}

export function forecast(model: Model, data: Data, horizon: number, levels: readonly number[] = [DEFAULTS.level]): Forecast[] {
  requireWhole('The horizon', horizon, 1, LIMITS.horizon);
  requireLevels(levels);
  const distributions = distributionsOf(model, frameFor(model, data), horizon);
  return distributions.map((distribution) => summarise(distribution, model.columns[distribution.series], levels));
}
