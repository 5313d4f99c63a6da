/** Helpers for arrays in which NaN is a missing value. */

export function zeros(length: number): number[] {
  const array: number[] = [];
  for (let i = 0; i < length; i++) array.push(0);
  return array;
}

/** from, from + 1, …, to. */
export function sequence(from: number, to: number): number[] {
  return zeros(to - from + 1).map((_, i) => from + i);
}

const SLAB_LENGTH = 8192;
let slab = new ArrayBuffer(8 * SLAB_LENGTH);
let slabUsed = 0;

/** Zeros. A buffer of its own costs more than a pass over a short series, so short arrays are cut from a shared one, never twice from one place. */
export function floats(length: number): Float64Array {
  if (length > SLAB_LENGTH / 4) return new Float64Array(length);
  if (slabUsed + length > SLAB_LENGTH) {
    slab = new ArrayBuffer(8 * SLAB_LENGTH);
    slabUsed = 0;
  }
  slabUsed += length;
  return new Float64Array(slab, 8 * (slabUsed - length), length);
}

export function blanks(length: number): Float64Array {
  return floats(length).fill(NaN);
}

export function logarithms(values: Float64Array): Float64Array {
  const result = floats(values.length);
  for (let t = 0; t < values.length; t++) result[t] = Math.log(values[t]);
  return result;
}

/** Cut, or padded with blanks, to `rows`. */
export function resized(values: Float64Array, rows: number): Float64Array {
  if (values.length >= rows) return values.subarray(0, rows);
  const result = blanks(rows);
  result.set(values);
  return result;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export interface Moments {
  count: number;
  mean: number;
  /** With divisor `count`. */
  variance: number;
  min: number;
  max: number;
}

export function moments(values: ArrayLike<number>): Moments {
  let count = 0;
  let total = 0;
  let min = Infinity;
  let max = -Infinity;
  for (let t = 0; t < values.length; t++) {
    const value = values[t];
    if (value !== value) continue;
    count++;
    total += value;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  const mean = total / count;
  let squares = 0;
  for (let t = 0; t < values.length; t++) {
    const deviation = values[t] - mean;
    if (deviation === deviation) squares += deviation * deviation;
  }
  return { count, mean, variance: squares / count, min, max };
}

export function median(values: Float64Array): number {
  const sorted = values.filter((value) => value === value).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** −1 when all are missing. */
export function firstObserved(values: Float64Array): number {
  for (let t = 0; t < values.length; t++) if (values[t] === values[t]) return t;
  return -1;
}

/** −1 when all are missing. */
export function lastObserved(values: Float64Array): number {
  let t = values.length - 1;
  while (t >= 0 && Number.isNaN(values[t])) t--;
  return t;
}

export function hasBlank(values: Float64Array, from: number, to: number): boolean {
  for (let t = from; t < to; t++) if (values[t] !== values[t]) return true;
  return false;
}

/** Straight lines across the inner gaps; blanks at either end stay. */
export function interpolated(values: Float64Array): Float64Array {
  const result = copyOf(values);
  let previous = -1;
  for (let t = 0; t < values.length; t++) {
    if (Number.isNaN(values[t])) continue;
    for (let gap = previous + 1; previous >= 0 && gap < t; gap++) {
      result[gap] = values[previous] + ((values[t] - values[previous]) * (gap - previous)) / (t - previous);
    }
    previous = t;
  }
  return result;
}

/** Lags 1 to `lags`, from the pairs that are both observed, scaled so that complete data gives the usual estimate. */
export function autocorrelations(values: Float64Array, lags: number): number[] {
  const { mean, variance } = moments(values);
  return sequence(1, lags).map((lag) => {
    let total = 0;
    let pairs = 0;
    for (let t = lag; t < values.length; t++) {
      const product = (values[t] - mean) * (values[t - lag] - mean);
      if (product === product) {
        total += product;
        pairs++;
      }
    }
    return variance > 0 ? Math.max(-1, Math.min(1, total / (pairs + lag) / variance)) : 0;
  });
}

/** The first item with the lowest score. */
export function lowest<Item>(items: readonly Item[], score: (item: Item, index: number) => number): Item {
  let best = 0;
  let bestScore = Infinity;
  items.forEach((item, index) => {
    const value = score(item, index);
    if (value < bestScore) [best, bestScore] = [index, value];
  });
  return items[best];
}

export function copyOf(values: ArrayLike<number>): Float64Array {
  const result = floats(values.length);
  result.set(values);
  return result;
}

/** Blank where a value has no logarithm. */
export function positivePart(values: Float64Array): Float64Array {
  const result = floats(values.length);
  for (let t = 0; t < values.length; t++) result[t] = values[t] > 0 ? values[t] : NaN;
  return result;
}
