/** Forecasts of withheld rows by a fixed model, each from what was known when its run began. */
import { sequence } from '../base/arrays';
import { tableOf, type Frame } from '../base/data';
import { mixtureMedian } from '../base/mixture';
import type { Cell } from '../future/cell';
import { futureOf, type Future } from '../future/future';
import { mixtureOutcome, within, type Outcome } from '../future/outcome';
import { withinLimits } from '../future/source';
import { rowOutcome } from '../future/sums';
import { linesOf } from '../members/judge';
import { oneStepMixtures } from '../members/one-step';
import { frameFor, regressorsOf, targetsOf } from '../reading/frame';
import type { Steps } from '../stored/progress';
import type { Model } from '../stored/types';
import { comparisonFor, quotedRow, reachFor } from './quoted';
import { unitOf, type Comparison, type UnitOptions } from './units';

/** The point is NaN, and there is no outcome, where the row has no forecast. */
export interface PastForecast {
  point: number;
  outcome: Outcome | null;
}

/** By series, then by row counted from the first withheld one. */
export type PastForecasts = Map<number, PastForecast[]>;

export const NO_FORECAST: PastForecast = { point: NaN, outcome: null };

/**
 * The future as it stood at an earlier origin. Regressors keep their true values. Other columns that are no targets are known for the
 * first period ahead only where they `areOut`.
 */
export function futureAt(
  model: Model,
  frame: Frame,
  origin: number,
  horizon: number,
  areOut: boolean,
  units: UnitOptions = {},
): Future {
  const regressors = regressorsOf(model);
  const columns = frame.columns.map((values, series) => {
    const known = regressors.includes(series) ? horizon : Number(areOut && !model.columns[series].target);
    return values.subarray(0, origin + known);
  });
  return futureOf(model, frameFor(model, tableOf({ ...frame, columns, origin })), {
    horizon,
    lenient: true,
    ...reachFor(units, columns.length),
  });
}

/** Where a forecast depends on the data through the equations alone, one pass of the filter gives every one-step forecast. */
function filtered(model: Model, frame: Frame, firstRow: number): PastForecasts {
  const lines = linesOf(model, { ...frame, origin: firstRow }, frame.origin, true);
  return new Map(
    targetsOf(model).map((series) => {
      const line = lines(series);
      const mixtureAt = oneStepMixtures(line, true);
      const forecasts = sequence(firstRow, frame.origin - 1).map((row): PastForecast => {
        const components = model.columns[series].weak ? [] : mixtureAt(row);
        if (components.length === 0) return NO_FORECAST;
        const outcome = within(mixtureOutcome(components, 0, 1, NaN), line.min[row], line.max[row]);
        return { point: withinLimits(line, row, mixtureMedian(components)), outcome };
      });
      return [series, forecasts];
    }),
  );
}

/** An exact pattern is certain, but keeps its members' nominal density. */
function scored(future: Future, cell: Cell): Outcome {
  const { source, row } = cell.drawn ?? {};
  return source && row !== undefined && source.standardError[row] > 0 && cell.drawn?.certain
    ? rowOutcome(source, row, 1, cell.value)
    : future.outcome(cell);
}

export function pastForecast(future: Future, series: number, row: number, comparison: Comparison | null): PastForecast {
  const { target, weak } = future.model.columns[series];
  if (!target || (weak && !future.ruleOf(series))) return NO_FORECAST;
  const cell = future.cell(series, row);
  if (Number.isNaN(cell.value)) return NO_FORECAST;
  if (!comparison) return { point: cell.value, outcome: scored(future, cell) };
  const figure = quotedRow(future, series, row, comparison);
  return figure ? { point: figure.value, outcome: figure.outcome() } : NO_FORECAST;
}

/** `frame` holds the figures as they were given. */
export function* pastForecasts(
  model: Model,
  frame: Frame,
  firstRow: number,
  steps: number,
  units: UnitOptions,
): Steps<PastForecasts> {
  const inLevels = targetsOf(model).every((series) => unitOf(units, series) === 'level');
  const readsData = model.columns.some(
    ({ shocks, turbulence, tied, negated, reading }) => shocks || turbulence || tied || negated || reading,
  );
  if (steps === 1 && inLevels && !readsData && !frame.assumptions?.length) return filtered(model, frame, firstRow);
  const result: PastForecasts = new Map(targetsOf(model).map((series) => [series, []]));
  for (let origin = firstRow; origin < frame.origin; origin += steps) {
    const horizon = Math.min(steps, frame.origin - origin);
    const future = futureAt(model, frame, origin, horizon, steps === 1, units);
    result.forEach((forecasts, series) => {
      const comparison = comparisonFor(future, series, unitOf(units, series));
      for (let row = origin; row < origin + horizon; row++) forecasts.push(pastForecast(future, series, row, comparison));
    });
    yield { series: targetsOf(model)[0], stage: 'Forecasting the withheld periods', fraction: 1 };
  }
  return result;
}
