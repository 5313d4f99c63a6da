/** A weighted mixture of normal and log-normal distributions. Bounds are its quantiles, never an average of the members' bounds. */
import { sum } from './arrays';
import { normalCdf, normalDensity, normalLogDensity } from './distributions';

export interface Component {
  weight: number;
  /** Of the value or, with `log`, of its logarithm. */
  mean: number;
  deviation: number;
  log: boolean;
}

/** With this probability, every deviation is multiplied by `scale`. Several of them give heavier tails than a normal's. */
export interface Tail {
  weight: number;
  scale: number;
}

export const NORMAL_TAILS: readonly Tail[] = [{ weight: 1, scale: 1 }];

/** Each member under each tail, reweighted over the members that have a distribution. */
export function mixtureOf(members: readonly Component[], tails: readonly Tail[] = NORMAL_TAILS): Component[] {
  const usable = members.filter(({ mean, deviation }) => Number.isFinite(mean) && deviation > 0 && deviation < Infinity);
  const total = sum(usable.map(({ weight }) => weight));
  const components: Component[] = [];
  for (const { weight, mean, deviation, log } of usable) {
    for (const tail of tails)
      components.push({ weight: (weight / total) * tail.weight, mean, deviation: deviation * tail.scale, log });
  }
  return components;
}

/** Of the narrowest member's spread. Newton's last step squares it. */
const PRECISION = 1e-7;
const MOST_STEPS = 200;

/** A member's quantile at the normal score z. */
function quantileAt({ mean, deviation, log }: Component, z: number): number {
  return log ? Math.exp(Math.min(mean + z * deviation, 700)) : mean + z * deviation;
}

/** The quantile at `probability`, whose normal score is z, by Newton's method within a shrinking bracket. */
export function mixtureQuantile(components: readonly Component[], probability: number, z: number): number {
  let low = Infinity;
  let high = -Infinity;
  let heaviest = components[0];
  let narrowest = Infinity;
  for (const component of components) {
    const quantile = quantileAt(component, z);
    low = Math.min(low, quantile);
    high = Math.max(high, quantile);
    narrowest = Math.min(narrowest, component.log ? component.deviation * quantile : component.deviation);
    if (component.weight > heaviest.weight) heaviest = component;
  }
  let x = quantileAt(heaviest, z);
  for (let step = 0; step < MOST_STEPS && high > low; step++) {
    const logX = x > 0 ? Math.log(x) : -Infinity;
    let excess = -probability;
    let slope = 0;
    for (let i = 0; i < components.length; i++) {
      const { weight, mean, deviation, log } = components[i];
      if (log && x <= 0) continue;
      const score = ((log ? logX : x) - mean) / deviation;
      const density = normalDensity(score);
      excess += weight * normalCdf(score, density);
      slope += (weight * density) / (log ? deviation * x : deviation);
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
    const median = quantileAt(component, 0);
    total +=
      component.weight * ((component.log ? component.deviation * median : component.deviation) ** 2 + (median - centre) ** 2);
  }
  return Math.sqrt(total);
}

export function mixtureLogDensity(components: readonly Component[], value: number): number {
  const terms = components.map(({ weight, mean, deviation, log }) => {
    if (log && value <= 0) return -Infinity;
    return (
      Math.log(weight / deviation / (log ? value : 1)) + normalLogDensity(((log ? Math.log(value) : value) - mean) / deviation, 1)
    );
  });
  const top = Math.max(...terms);
  return top + Math.log(terms.reduce((total, term) => total + Math.exp(term - top), 0));
}

export function mixtureCdf(components: readonly Component[], value: number): number {
  const below = ({ mean, deviation, log }: Component): number =>
    log && value <= 0 ? 0 : normalCdf(((log ? Math.log(value) : value) - mean) / deviation);
  return sum(components.map((component) => component.weight * below(component)));
}
