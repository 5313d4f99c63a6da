/** A weighted mixture of normal and log-normal distributions. Bounds are its quantiles, never an average of the members' bounds. */
import { sum } from './arrays';
import { normalCdf, normalDensity, normalLogDensity } from './distributions';

/** With z standard normal: mean + deviation · z or, with `log`, offset + exp(mean + deviation · z). A deviation of 0 is certainty. */
export interface Component {
  weight: number;
  mean: number;
  deviation: number;
  log: boolean;
  offset?: number;
  /** Whether the exponential is subtracted from the offset, so that the long tail is the lower one. */
  mirrored?: boolean;
}

/** With this probability, every deviation is multiplied by `scale`. Several of them give heavier tails than a normal's. */
export interface Tail {
  weight: number;
  scale: number;
}

export const NORMAL_TAILS: readonly Tail[] = [{ weight: 1, scale: 1 }];

/** The exponential of this, and a sum of such, is still a number. */
export const LARGEST_LOG = 700;
/** Of the narrowest member's spread. Newton's last step squares it. */
const PRECISION = 1e-7;
const MOST_STEPS = 200;

/** The component's quantile at the normal score z. */
export function valueAt({ mean, deviation, log, offset = 0, mirrored }: Component, z: number): number {
  if (!log) return mean + z * deviation;
  const side = mirrored ? -1 : 1;
  return offset + side * Math.exp(Math.min(mean + side * z * deviation, LARGEST_LOG));
}

/** The normal score of a value. A certain component lies wholly at or below its own value. */
export function scoreOf({ mean, deviation, log, offset = 0, mirrored }: Component, value: number): number {
  const side = mirrored ? -1 : 1;
  const distance = log ? side * (Math.log(Math.max(0, side * (value - offset))) - mean) : value - mean;
  return distance === 0 && deviation === 0 ? Infinity : distance / deviation;
}

/** How fast the value rises with the score there. */
const slopeAt = ({ deviation, log, offset = 0 }: Component, value: number): number =>
  log ? deviation * Math.abs(value - offset) : deviation;

export function mixtureCdf(components: readonly Component[], value: number): number {
  let total = 0;
  for (let i = 0; i < components.length; i++) total += components[i].weight * normalCdf(scoreOf(components[i], value));
  return total;
}

/** The certain value that holds this probability, if one does. */
function certainQuantile(components: readonly Component[], probability: number): number | undefined {
  const certain = components.filter(({ deviation }) => deviation === 0).map((one) => ({ ...one, value: valueAt(one, 0) }));
  return certain.find(({ value }) => {
    const excess = mixtureCdf(components, value) - probability;
    return excess >= 0 && excess <= sum(certain.map((other) => (other.value === value ? other.weight : 0)));
  })?.value;
}

/** The quantile at `probability`, whose normal score is z, by Newton's method within a shrinking bracket. */
export function mixtureQuantile(components: readonly Component[], probability: number, z: number): number {
  let [low, high, narrowest] = [Infinity, -Infinity, Infinity];
  let heaviest = components[0];
  let hasCertain = false;
  for (let i = 0; i < components.length; i++) {
    const component = components[i];
    const quantile = valueAt(component, z);
    if (quantile < low) low = quantile;
    if (quantile > high) high = quantile;
    if (component.deviation === 0) hasCertain = true;
    else narrowest = Math.min(narrowest, slopeAt(component, quantile));
    if (component.weight > heaviest.weight) heaviest = component;
  }
  const certain = hasCertain ? certainQuantile(components, probability) : undefined;
  if (certain !== undefined) return certain;
  let x = valueAt(heaviest, z);
  for (let step = 0; step < MOST_STEPS && high > low; step++) {
    let excess = -probability;
    let slope = 0;
    for (let i = 0; i < components.length; i++) {
      const component = components[i];
      const score = scoreOf(component, x);
      const density = normalDensity(score);
      excess += component.weight * normalCdf(score, density);
      if (density > 0) slope += (component.weight * density) / slopeAt(component, x);
    }
    if (excess > 0) high = x;
    else low = x;
    const newton = x - excess / slope;
    if (Math.abs(newton - x) <= PRECISION * narrowest) return newton;
    // Halving on the asinh scale crosses hundreds of orders of magnitude in a few steps.
    const middle =
      high - low > 1e6 * narrowest
        ? narrowest * Math.sinh((Math.asinh(low / narrowest) + Math.asinh(high / narrowest)) / 2)
        : NaN;
    const next = newton > low && newton < high ? newton : middle > low && middle < high ? middle : (low + high) / 2;
    if (next === x) break;
    x = next;
  }
  return x;
}

export function mixtureMedian(components: readonly Component[]): number {
  return mixtureQuantile(components, 0.5, 0);
}

/** The root mean square distance from `centre`, with each log-normal member linearised at its median. */
export function mixtureDeviation(components: readonly Component[], centre: number): number {
  let total = 0;
  for (const component of components) {
    const median = valueAt(component, 0);
    total += component.weight * (slopeAt(component, median) ** 2 + (median - centre) ** 2);
  }
  return Math.sqrt(total);
}

/** Of the components that have a density. */
export function mixtureLogDensity(components: readonly Component[], value: number): number {
  const terms = components.map((component) => {
    const score = scoreOf(component, value);
    return Number.isFinite(score)
      ? Math.log(component.weight / slopeAt(component, value)) + normalLogDensity(score, 1)
      : -Infinity;
  });
  const top = Math.max(...terms);
  return top + Math.log(terms.reduce((total, term) => total + Math.exp(term - top), 0));
}
