/** A member for a lumpy series: a normal that is cut off at zero, so that most draws are 0 and the rest are large. */
import { copyOf } from '../base/arrays';
import { normalCdf, normalDensity } from '../base/distributions';
import { NORMAL_TAILS } from '../base/mixture';
import type { Limits } from '../reading/limits';
import type { Member, RowViews } from './member';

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

/** A normal member, widened where zero is a limit so that it keeps its mean and spread within that limit. */
export function lumpyMember(member: Member, { min, max }: Limits): Member {
  function unknown(from: number): RowViews {
    const own = member.unknown(from);
    const [mean, deviation] = [copyOf(own.mean), copyOf(own.deviation)];
    mean.forEach((plain, row) => {
      const side = Number(min[row] === 0) - Number(max[row] === 0);
      if (side === 0) return;
      const wider = uncensored(side * plain, deviation[row]);
      mean[row] = side * wider.mean;
      deviation[row] = wider.deviation;
    });
    return { mean, deviation };
  }
  return { ...member, tails: NORMAL_TAILS, pointIsMean: true, unknown };
}
