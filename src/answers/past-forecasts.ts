/** Forecasts of withheld rows by a fixed model, each from what was known when its run began. */
import type { Frame } from '../base/data';
import { bind } from '../members/bind';
import { distributionsOf, mixtureAt, pointOf } from '../future/distribution';
import { mixtureMedian, type Component } from '../base/mixture';
import { oneStepMixtures } from './one-step';
import { tailsOf } from '../members/spread';
import { sequence } from '../base/arrays';
import { regressorsOf, targetsOf } from '../reading/frame';
import type { Model } from '../stored/types';
import type { Steps } from '../stored/progress';
import { limitsOf } from '../reading/limits';

/** A row's distribution before its limits, and those limits. */
export interface PastForecast {
  components: Component[];
  point: number;
  min: number;
  max: number;
}

/** By series, then by row counted from the first withheld one. */
export type PastForecasts = Map<number, PastForecast[]>;

/** Past this many one-step runs, shocks are looked for once, before the first, so that the work stays linear in the rows. */
const MOST_RUNS = 60;

/** Regressors keep their future. Other columns are known for the period itself only when it is forecast one step ahead. */
function knownAt(model: Model, frame: Frame, origin: number, steps: number): Frame {
  const regressors = regressorsOf(model);
  const columns = frame.columns.map((values, series) => {
    const isOut = steps === 1 && !model.columns[series].target;
    return values.subarray(0, origin + (isOut || regressors.includes(series) ? steps : 0));
  });
  return { ...frame, columns, origin };
}

/** One pass of the filter gives every one-step forecast. */
function filtered(model: Model, frame: Frame, firstRow: number): PastForecasts {
  const { processes } = bind(model, { ...frame, origin: firstRow }, frame.origin, true);
  return new Map(
    targetsOf(model).map((series) => {
      const column = model.columns[series];
      const mixtureAt = oneStepMixtures(processes, series);
      const { min, max } = limitsOf(
        column,
        frame.columns[series].subarray(0, firstRow),
        frame.remarks[series].fullShare,
        frame.origin,
      );
      const forecasts = sequence(firstRow, frame.origin - 1).map((row) => {
        const components = column.weak ? [] : mixtureAt(row, tailsOf(column.turbulence));
        return { components, point: components.length > 0 ? mixtureMedian(components) : NaN, min: min[row], max: max[row] };
      });
      return [series, forecasts];
    }),
  );
}

export function* pastForecasts(model: Model, frame: Frame, firstRow: number, steps: number): Steps<PastForecasts> {
  const looksAtData = model.columns.some(({ shocks, turbulence }) => shocks || turbulence !== undefined);
  if (steps === 1 && !(looksAtData && frame.origin - firstRow <= MOST_RUNS)) return filtered(model, frame, firstRow);
  const result: PastForecasts = new Map(targetsOf(model).map((series) => [series, []]));
  for (let origin = firstRow; origin < frame.origin; origin += steps) {
    const horizon = Math.min(steps, frame.origin - origin);
    for (const distribution of distributionsOf(model, knownAt(model, frame, origin, steps), horizon, origin, undefined, true)) {
      for (let row = origin; row < origin + horizon; row++) {
        const components = mixtureAt(distribution, row);
        const point = components.length > 0 ? pointOf(distribution, row, components) : NaN;
        result.get(distribution.series)?.push({ components, point, min: distribution.min[row], max: distribution.max[row] });
      }
    }
    yield { series: targetsOf(model)[0], stage: 'Forecasting the withheld periods', fraction: 1 };
  }
  return result;
}
