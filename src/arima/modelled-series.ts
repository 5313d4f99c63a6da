/** From a column's values to the modelled series w, and back. */
import { firstObserved, floats, hasBlank, interpolated, lastObserved, moments } from '../base/arrays';
import { continuation, difference, differencing, diffuseStart, type Differencing, type DiffuseStart } from './differencing';
import type { Structure, Transform } from '../stored/types';

/** The part of a structure that decides what w is. */
export type Shape = Pick<Structure, 'd' | 'seasonalD' | 'period' | 'log' | 'adjust' | 'constant'>;

/** What was taken out of a series before it was modelled: the log of a factor where `proportional`, and otherwise a term. */
export interface RowEffect {
  byRow: Float64Array;
  proportional: boolean;
  /** How many sizes were estimated for it. */
  parameters: number;
}

/** All arrays are indexed by row, with NaN for unknown. */
export interface ModelledSeries {
  shape: Shape;
  transform: Transform;
  /** Without the `effect`, which `restore` puts back. */
  values: Float64Array;
  effect?: RowEffect;
  /** The row at which the series starts, and its last observed row. */
  first: number;
  last: number;
  /** Whether nothing is missing between those. */
  complete: boolean;
  delta: Differencing;
  diffuse: DiffuseStart;
  /** The standardised series before differencing: δ(B) levels = w. */
  levels: Float64Array;
  w: Float64Array;
  /** δ(B) trend = 1: how the levels answer to a unit mean in w. */
  trend: Float64Array;
  /** x = offset + centre · trend + scale · levels. */
  offset: number;
}

/** With fewer differences than this, the standardising variance comes from the interpolated series. */
const ENOUGH_DIFFERENCES = 8;
/** Variation below this share of a series' size is rounding. */
export const ROUNDING = 1e-13;
/** The scale of a series of zeros. Its square is still a normal double. */
const SMALLEST_SCALE = 1e-140;

/** x: the values, logged if asked, less their seasonal indices. */
export function adjusted(
  values: Float64Array,
  { log, adjust }: Pick<Shape, 'log' | 'adjust'>,
  indices: readonly number[],
): Float64Array {
  if (!log && adjust === 'none') return values;
  const x = floats(values.length);
  for (let t = 0; t < x.length; t++) {
    const value = log ? Math.log(values[t]) : values[t];
    if (adjust === 'none') x[t] = value;
    else x[t] = adjust === 'additive' ? value - indices[t % indices.length] : value / indices[t % indices.length];
  }
  return x;
}

/** The centre and scale that standardise the differences of x. */
export function standardise(x: Float64Array, shape: Shape, indices: number[]): Transform {
  const delta = differencing(shape.d, shape.seasonalD, shape.period);
  const { min, max } = moments(x);
  const least = Math.max(ROUNDING * Math.max(-min, max, shape.log ? 1 : 0), SMALLEST_SCALE);
  let spread = moments(difference(delta, x));
  if (spread.count < ENOUGH_DIFFERENCES || Math.sqrt(spread.variance) <= least) {
    spread = moments(difference(delta, interpolated(x)));
  }
  const mean = spread.count > 0 ? spread.mean : 0;
  const deviation = Math.sqrt(spread.variance);
  const centre = shape.constant ? mean : 0;
  return { centre, scale: deviation > least ? deviation : Math.max(least, Math.abs(mean - centre)), indices };
}

/** `first` defaults to the first observed row; an earlier one extends the series backwards. */
export function modelledSeries(
  values: Float64Array,
  shape: Shape,
  transform: Transform,
  x: Float64Array = adjusted(values, shape, transform.indices),
  first: number = Math.max(0, firstObserved(values)),
): ModelledSeries {
  const rows = values.length;
  const delta = differencing(shape.d, shape.seasonalD, shape.period);
  const offset = delta.degree > 0 ? x[firstObserved(x)] : 0;
  const trend = floats(rows);
  const levels = floats(rows);
  const w = floats(rows).fill(NaN);
  const { centre, scale } = transform;
  for (let t = first + delta.degree; t < rows; t++) {
    trend[t] = 1 + continuation(delta, trend, t);
    w[t] = (x[t] - continuation(delta, x, t) - centre) / scale;
  }
  for (let t = 0; t < rows; t++) levels[t] = (x[t] - offset - centre * trend[t]) / scale;
  const last = lastObserved(values);
  const complete = !hasBlank(values, first, last);
  return {
    shape,
    transform,
    values,
    first,
    last,
    complete,
    delta,
    diffuse: diffuseStart(delta, x, first),
    levels,
    w,
    trend,
    offset,
  };
}

/** How much the values, or their logs, change per unit of `levels` at a row. */
export function unitAt({ shape, effect, transform: { scale, indices } }: ModelledSeries, row: number): number {
  const unit = shape.adjust === 'multiplicative' ? scale * indices[row % indices.length] : scale;
  return effect?.proportional && !shape.log ? unit * Math.exp(effect.byRow[row]) : unit;
}

/** The value, or its log when logs are taken, that a level stands for. */
export function restore({ shape, transform, effect, offset, trend }: ModelledSeries, row: number, level: number): number {
  const { centre, scale, indices } = transform;
  let x = offset + centre * trend[row] + scale * level;
  if (shape.adjust === 'additive') x += indices[row % indices.length];
  if (shape.adjust === 'multiplicative') x *= indices[row % indices.length];
  if (!effect) return x;
  return effect.proportional && !shape.log ? x * Math.exp(effect.byRow[row]) : x + effect.byRow[row];
}

/** w with straight lines across the gaps in the levels: good enough for starting values, and used for nothing else. */
export function roughW(series: ModelledSeries): Float64Array {
  return series.complete ? series.w : difference(series.delta, interpolated(series.levels));
}
