/** A lumpy series as a normal that is cut off at zero, so that most draws are 0 and the rest are large. */
import { sum } from '../base/arrays';
import { normalCdf, normalDensity } from '../base/distributions';
import type { Component } from '../base/mixture';

/** E[max(0, z + Z)] for a standard normal Z. */
const meanAbove = (z: number): number => z * normalCdf(z) + normalDensity(z);

/** E[max(0, z + Z)²]. */
const squareAbove = (z: number): number => (z * z + 1) * normalCdf(z) + z * normalDensity(z);

/** The normal that has this mean and deviation once it is cut off at zero. Its share of zeros follows from their ratio. */
export function uncensored(mean: number, deviation: number): { mean: number; deviation: number } {
  if (!(mean > 0)) return { mean, deviation };
  const wanted = 1 + (deviation / mean) ** 2;
  let [low, high] = [-5, mean / deviation];
  for (let step = 0; step < 40; step++) {
    const z = (low + high) / 2;
    if (squareAbove(z) / meanAbove(z) ** 2 > wanted) low = z;
    else high = z;
  }
  const scale = mean / meanAbove(high);
  return { mean: high * scale, deviation: scale };
}

/** The mean of a mixture of normals whose values are held within limits. */
export function meanWithin(components: readonly Component[], min: number, max: number): number {
  const means = components.map(({ weight, mean, deviation }) => {
    const raised = min > -Infinity ? meanAbove((min - mean) / deviation) : 0;
    const lowered = max < Infinity ? meanAbove((mean - max) / deviation) : 0;
    return weight * (mean + deviation * (raised - lowered));
  });
  return sum(means);
}
