/**
 * A series in parts that add up in the data's units. Where the season grows with the level,
 *
 *   value = adjusted × calendar factor × seasonal factor,
 *
 * and the parts are what each factor adds in turn; otherwise they are sums from the start.
 */
import type { Data } from '../data';
import { fill } from '../forecasting/fill';
import { floats, moments, sum } from '../math/arrays';
import { frameFor, targetsOf } from '../model/frame';
import type { Model, Structure } from '../model/types';
import { spansTwoSeasons } from '../series/seasonality';
import { seasonMeans, seasonOf, trendOf, type Observations } from './season-and-trend';

/** By row up to the origin. The last five add up to the value or, at a blank, to its estimate. */
export interface Decomposition {
  series: number;
  /** The value less `season` and `calendar`. */
  adjusted: number[];
  trend: number[];
  season: number[];
  calendar: number[];
  shock: number[];
  noise: number[];
}

/** A blank's estimate only holds the parts in place across a long gap. */
const BLANK_WEIGHT = 0.05;

function weightWhere({ equations }: Model, series: number, has: (structure: Structure) => boolean): number {
  return sum(equations.filter((equation) => equation.series === series && has(equation.structure)).map(({ weight }) => weight));
}

/** The values without their season. The factors average 1 over any one season, so that a year's total barely changes. */
function withoutSeason(values: Float64Array, observations: Observations, period: number, proportional: boolean): Float64Array {
  const season = seasonOf(observations, period);
  const factors = proportional ? season.map(Math.exp) : season;
  const means = seasonMeans(factors, period);
  return values.map((value, t) => (proportional ? value / (factors[t] / means[t]) : value - (factors[t] - means[t])));
}

function decomposeSeries(model: Model, series: number, observed: Float64Array, values: Float64Array): Decomposition {
  const { period } = model.columns[series];
  const proportional =
    moments(values).min > 0 && weightWhere(model, series, ({ log, adjust }) => log || adjust === 'multiplicative') >= 0.5;
  const scaled = (column: Float64Array): Float64Array => (proportional ? column.map(Math.log) : column);
  const weights = values.map((_, t) => (Number.isNaN(observed[t]) ? BLANK_WEIGHT : 1));
  const seasonal = weightWhere(model, series, (structure) => structure.period > 1) > 0 && spansTwoSeasons(values, period);
  const adjusted = seasonal ? withoutSeason(values, { x: scaled(values), weights, steps: [] }, period, proportional) : values;
  const smooth = trendOf({ x: scaled(adjusted), weights, steps: [] }, period);
  const trend = proportional ? smooth.map(Math.exp) : smooth;
  return {
    series,
    adjusted: Array.from(adjusted),
    trend: Array.from(trend),
    season: Array.from(values, (value, t) => value - adjusted[t]),
    calendar: Array.from(floats(values.length)),
    shock: Array.from(floats(values.length)),
    noise: Array.from(adjusted, (value, t) => value - trend[t]),
  };
}

/** One for each target. */
export function decompose(model: Model, data: Data): Decomposition[] {
  const frame = frameFor(model, data);
  const filled = fill(model, data);
  return targetsOf(model).map((series) =>
    decomposeSeries(model, series, frame.columns[series], Float64Array.from(filled[series] ?? [])),
  );
}
