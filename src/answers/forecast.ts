/** Point forecasts and bounds. */
import { sequence } from '../base/arrays';
import { LIMITS } from '../base/capacity';
import { requireLevels, requireWhole, type Data } from '../base/data';
import type { Cell } from '../future/cell';
import { isGuessed, type Run } from '../future/figures';
import { futureOf, type Future } from '../future/future';
import type { Outcome } from '../future/outcome';
import { tidied } from '../future/source';
import { frameFor, targetsOf } from '../reading/frame';
import { DEFAULTS } from '../stored/defaults';
import type { Forecast, Interval } from '../stored/results';
import type { Column, Model } from '../stored/types';
import { comparisonFor, quotedRow, reachFor } from './quoted';
import type { Bounds } from './types';
import { unitOf, type Comparison, type UnitOptions } from './units';

/** The quantiles at a level, stretched to hold the forecast. */
export function boundsOf(outcome: Outcome, level: number, centre: number): Bounds {
  const lower = Math.min(centre, outcome.quantile((1 - level) / 2));
  return { level, lower, upper: Math.max(centre, outcome.quantile((1 + level) / 2)) };
}

function withBounds(future: Future, result: Forecast, cells: readonly Cell[], column: Column): Forecast {
  const outcomes = cells.map(future.outcome);
  let { clipped } = result;
  const intervals = result.intervals.map(({ level }): Interval => {
    const bounds = outcomes.map((outcome, step) => boundsOf(outcome, level, result.point[step]));
    clipped ||= outcomes.some(
      ({ least, most }, step) => least < most && (bounds[step].lower === least || bounds[step].upper === most),
    );
    return {
      level,
      lower: bounds.map(({ lower }) => tidied(lower, column)),
      upper: bounds.map(({ upper }) => tidied(upper, column)),
    };
  });
  const standardError = cells.map(({ drawn }, step) => drawn?.source.standardError[drawn.row] ?? outcomes[step].standardError);
  return { ...result, standardError, intervals, clipped };
}

/** NaN stands for a figure or a bound that has no base. */
function inUnits(future: Future, series: number, run: Run, levels: readonly number[], comparison: Comparison): Forecast {
  const figures = sequence(run.from, run.to).map((row) => quotedRow(future, series, row, comparison));
  const point = figures.map((figure) => figure?.value ?? NaN);
  const outcomes = isGuessed(future, series, run) ? [] : figures.map((figure) => figure?.outcome());
  const finite = (bound = NaN): number => (Number.isFinite(bound) ? bound : NaN);
  const intervals = levels.map((level): Interval => {
    const bounds = outcomes.map((outcome, step) => outcome && boundsOf(outcome, level, point[step]));
    return { level, lower: bounds.map((each) => finite(each?.lower)), upper: bounds.map((each) => finite(each?.upper)) };
  });
  return { series, point, standardError: outcomes.map((outcome) => finite(outcome?.standardError)), intervals, clipped: false };
}

export function forecast(
  model: Model,
  data: Data,
  horizon: number,
  levels: readonly number[] = [DEFAULTS.level],
  units: UnitOptions = {},
): Forecast[] {
  requireWhole('The horizon', horizon, 1, LIMITS.horizon);
  requireLevels(levels);
  const frame = frameFor(model, data);
  const future = futureOf(model, frame, { horizon, ...reachFor(units, frame.columns.length) });
  const run = { from: frame.origin, to: frame.origin + horizon - 1 };
  return targetsOf(model).map((series) => {
    const comparison = comparisonFor(future, series, unitOf(units, series));
    if (comparison) return inUnits(future, series, run, levels, comparison);
    const cells = sequence(run.from, run.to).map((row) => future.cell(series, row));
    const result: Forecast = {
      series,
      point: cells.map(({ value }) => tidied(value, model.columns[series])),
      standardError: [],
      intervals: levels.map((level) => ({ level, lower: [], upper: [] })),
      clipped: !future.ruleOf(series) && future.sources.own(series).clipped,
    };
    return isGuessed(future, series, run) ? result : withBounds(future, result, cells, model.columns[series]);
  });
}
