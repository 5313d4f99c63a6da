/** The moments of a component that is held within limits, and the component that has given moments. */
import { normalCdf, normalDensity } from './distributions';
import { scoreOf, valueAt, type Component } from './mixture';

export interface Shape {
  mean: number;
  variance: number;
  /** The third central moment. */
  third: number;
}

export interface LimitedShape extends Shape {
  /** E[value · z]: the part of the spread that is in step with the normal score. */
  slope: number;
  /** The chance of being at a limit. */
  held: number;
}

/** A limit this many deviations away changes no figure that anyone reads. */
const OUT_OF_REACH = 6;
/** A log-normal that is wider than this has moments beyond double precision. */
const WIDEST_LOG = 5;
/** With less skewness than this, a normal serves. */
const LEAST_SKEWNESS = 1e-3;

/** E[y^k; low < z < high] for k from 0 to 3, where y = z. */
function normalPowers(low: number, high: number): number[] {
  const edge = (z: number, power: number): number => (Number.isFinite(z) ? z ** power * normalDensity(z) : 0);
  const inside = normalCdf(high) - normalCdf(low);
  const first = edge(low, 0) - edge(high, 0);
  return [inside, first, inside + edge(low, 1) - edge(high, 1), 2 * first + edge(low, 2) - edge(high, 2)];
}

/** The same for y = exp(σ z). */
function logNormalPowers(low: number, high: number, sigma: number): number[] {
  return [0, 1, 2, 3].map((k) => Math.exp((k * sigma) ** 2 / 2) * (normalCdf(k * sigma - low) - normalCdf(k * sigma - high)));
}

/** Of a component that is not mirrored. */
export function shapeWithin(component: Component, min: number, max: number): LimitedShape {
  const { log, offset = 0 } = component;
  const median = valueAt(component, 0);
  const sigma = log ? Math.min(component.deviation, WIDEST_LOG) : component.deviation;
  const low = min > -Infinity ? scoreOf(component, min) : -Infinity;
  const high = max < Infinity ? scoreOf(component, max) : Infinity;
  if (sigma === 0 || min === max || low > OUT_OF_REACH || high < -OUT_OF_REACH) {
    return { mean: Math.min(Math.max(median, min), max), variance: 0, third: 0, slope: 0, held: Number(sigma > 0) };
  }
  if (low < -OUT_OF_REACH && high > OUT_OF_REACH + (log ? 3 * sigma : 0)) {
    if (!log) return { mean: median, variance: sigma * sigma, third: 0, slope: sigma, held: 0 };
    const size = (median - offset) * Math.exp((sigma * sigma) / 2);
    const excess = Math.expm1(sigma * sigma);
    const third = size ** 3 * excess * excess * (excess + 3);
    return { mean: offset + size, variance: size * size * excess, third, slope: size * sigma, held: 0 };
  }
  // value = base + unit · y between the limits, and each limit holds the chance beyond it.
  const [base, unit] = log ? [offset, median - offset] : [median, sigma];
  const powers = log ? logNormalPowers(low, high, sigma) : normalPowers(low, high);
  const slope = unit * (log ? sigma * powers[1] : powers[0]);
  const [below, above] = [normalCdf(low), normalCdf(-high)];
  const atLimit = (chance: number, limit: number, k: number): number => (chance > 0 ? chance * ((limit - base) / unit) ** k : 0);
  const [, first, second, third] = powers.map((power, k) => power + atLimit(below, min, k) + atLimit(above, max, k));
  return {
    mean: base + unit * first,
    variance: unit * unit * Math.max(0, second - first * first),
    third: unit ** 3 * (third - 3 * first * second + 2 * first ** 3),
    slope,
    held: below + above,
  };
}

export const skewnessOf = ({ variance, third }: Shape): number => third / variance ** 1.5 || 0;

/** The shifted log-normal with these moments. With u² = exp(σ²) − 1, its skewness is u³ + 3u. */
export function matched(weight: number, shape: Shape): Component {
  const deviation = Math.sqrt(shape.variance);
  const skewness = skewnessOf(shape);
  if (!(Math.abs(skewness) > LEAST_SKEWNESS && Number.isFinite(skewness)))
    return { weight, mean: shape.mean, deviation, log: false };
  const u = 2 * Math.sinh(Math.asinh(Math.abs(skewness) / 2) / 3);
  const logVariance = Math.log1p(u * u);
  const size = deviation / u;
  return {
    weight,
    mean: Math.log(size) - logVariance / 2,
    deviation: Math.sqrt(logVariance),
    log: true,
    offset: shape.mean - Math.sign(skewness) * size,
    mirrored: skewness < 0,
  };
}

/** Of a mixture whose weights add up to 1. */
export function pooled(shapes: readonly (Shape & { weight: number })[]): Shape {
  let [mean, variance, third] = [0, 0, 0];
  for (const shape of shapes) mean += shape.weight * shape.mean;
  for (const shape of shapes) {
    const gap = shape.mean - mean;
    variance += shape.weight * (shape.variance + gap * gap);
    third += shape.weight * (shape.third + 3 * gap * shape.variance + gap ** 3);
  }
  return { mean, variance, third };
}
