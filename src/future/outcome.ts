/** The distribution of one figure, such as a month or a year's total, and the forms that it takes. */
import { dot, sequence } from '../base/arrays';
import { normalQuantile } from '../base/distributions';
import { remembered } from '../base/lazy';
import { mixtureCdf, mixtureLogDensity, mixtureQuantile, type Component } from '../base/mixture';

export interface Outcome {
  /** The chance of this value or more. */
  atLeast(threshold: number): number;
  quantile(probability: number): number;
  /** Before any limit. It is NaN for a figure that is certain. */
  logDensity(value: number): number;
  standardError: number;
  /** The limits that hold it. They are equal when it is certain. */
  least: number;
  most: number;
}

/** A figure short of a threshold by less than this share of it has reached it: a sheet adds the same numbers in another order. */
const ROUNDING = 1e-12;

const lowered = (threshold: number): number => threshold - Math.max(ROUNDING * Math.abs(threshold), Number.MIN_VALUE);

const scoreAt = remembered(normalQuantile);

/** The distribution with whatever lies beyond a limit put at that limit. */
export function within(free: Omit<Outcome, 'least' | 'most'>, least: number, most: number): Outcome {
  return {
    ...free,
    least,
    most,
    atLeast: (threshold) => (lowered(threshold) <= least ? 1 : lowered(threshold) > most ? 0 : free.atLeast(threshold)),
    quantile: (probability) => Math.min(Math.max(free.quantile(probability), least), most),
  };
}

export function certainOutcome(value: number): Outcome {
  return within({ atLeast: () => 0, quantile: () => value, logDensity: () => NaN, standardError: 0 }, value, value);
}

/** added + factor · X, for X from the mixture. */
export function mixtureOutcome(components: readonly Component[], added: number, factor: number, standardError: number): Outcome {
  return {
    atLeast(threshold) {
      const below = mixtureCdf(components, (lowered(threshold) - added) / factor);
      return Math.max(0, Math.min(1, factor > 0 ? 1 - below : below));
    },
    quantile(probability) {
      const own = factor > 0 ? probability : 1 - probability;
      return added + factor * mixtureQuantile(components, own, scoreAt(own));
    },
    logDensity: (value) => mixtureLogDensity(components, (value - added) / factor) - Math.log(Math.abs(factor)),
    standardError,
    least: -Infinity,
    most: Infinity,
  };
}

/** A sample's density is that of so many normals on its quantiles, each as wide as the gap to its neighbours. */
const KERNELS = 32;

/** Of `added` plus equally likely draws. */
export function sampleOutcome(draws: Float64Array, added: number): Omit<Outcome, 'least' | 'most'> {
  const sorted = draws.slice().sort();
  const count = sorted.length;
  const finite = Number.isFinite(sorted[0] + sorted[count - 1]) ? sorted : sorted.filter(Number.isFinite);
  const node = (i: number): number => sorted[Math.max(0, Math.min(count - 1, Math.floor(((i + 0.5) / KERNELS) * count)))];
  const kernel = (i: number): Component => ({
    weight: 1 / KERNELS,
    mean: node(i),
    deviation: (node(i + 1) - node(i - 1)) / 2,
    log: false,
  });
  return {
    standardError: Math.sqrt(dot(finite, finite) / finite.length),
    logDensity: (value) => mixtureLogDensity(sequence(0, KERNELS - 1).map(kernel), value - added),
    atLeast(threshold) {
      const reached = lowered(threshold) - added;
      let [low, high] = [0, count];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (sorted[middle] < reached) low = middle + 1;
        else high = middle;
      }
      return 1 - low / count;
    },
    quantile(probability) {
      const position = Math.min(Math.max(probability * count - 0.5, 0), count - 1);
      const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
      return added + (below === above ? below : below + (position % 1) * (above - below));
    },
  };
}
