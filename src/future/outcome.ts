/** The distribution of one figure, such as a year's total, in closed form or as a sample. */
import { sampleQuantile } from './lumpy-totals';
import { mixtureQuantile, type Component } from '../base/mixture';
import { sum } from '../base/arrays';
import { normalCdf, normalQuantile } from '../base/distributions';

export interface Outcome {
  /** The chance of this value or more. */
  atLeast(threshold: number): number;
  quantile(probability: number): number;
}

/** A figure short of a threshold by less than this share of it has reached it: a sheet adds the same numbers in another order. */
const ROUNDING = 1e-13;

const lowered = (threshold: number): number => threshold - ROUNDING * Math.abs(threshold);

/** offset + factor · X held between `min` and `max`, for X from the mixture and a positive factor. */
export function mixtureOutcome(
  components: readonly Component[],
  offset: number,
  factor: number,
  min: number,
  max: number,
): Outcome {
  return {
    atLeast(threshold) {
      if (lowered(threshold) <= min) return 1;
      if (lowered(threshold) > max) return 0;
      const x = (threshold - offset) / factor;
      const above = ({ mean, deviation, log }: Component): number =>
        log && x <= 0 ? 1 : normalCdf((mean - (log ? Math.log(x) : x)) / deviation);
      return Math.min(1, sum(components.map((component) => component.weight * above(component))));
    },
    quantile(probability) {
      const value = offset + factor * mixtureQuantile(components, probability, normalQuantile(probability));
      return Math.min(Math.max(value, min), max);
    },
  };
}

/** From equally likely draws in rising order. A single one is a figure that is certain. */
export function sampleOutcome(sorted: ArrayLike<number>): Outcome {
  const count = sorted.length;
  return {
    atLeast(threshold) {
      let [low, high] = [0, count];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (sorted[middle] < lowered(threshold)) low = middle + 1;
        else high = middle;
      }
      return 1 - low / count;
    },
    quantile: (probability) => sampleQuantile(sorted, probability),
  };
}
