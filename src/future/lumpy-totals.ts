/**
 * A total whose doubt comes largely from lumpy parts is as lopsided as they are: mostly a little under its forecast, and now and then
 * far over it. Its own model cannot show that. It is therefore taken as those parts plus the rest, which are independent.
 */
import { floats, sum } from '../base/arrays';
import { normalCdf } from '../base/distributions';
import { normalScores } from '../base/random';
import { termsOf, type Identity } from '../stored/identity';
import type { LumpyPart, TiedDistribution } from './tied';

/** The value at a probability, whose normal score is given too. */
export type Quantile = (probability: number, score: number) => number;

/** A lumpy part shapes its total when it has this share of the total's variance. */
const LEAST_SHARE = 0.2;

/** Each term's quantiles are read at normal scores this far apart, out to the reach of `normalScores`, and interpolated. */
const SCORE_STEP = 0.25;
const WIDEST_SCORE = 3.75;
/** Term j takes the scores in the order k · this^j, a lattice that pairs each term's quantiles evenly with the others' (Korobov). */
const LATTICE = 1487;

/** The lumpy lines that the series adds up, directly or through subtotals. */
function allLumpyParts(series: number, identities: readonly Identity[], distributions: readonly TiedDistribution[]): LumpyPart[] {
  const identity = identities.find(({ total }) => total === series);
  if (!identity) return [];
  const others = identities.filter((other) => other !== identity);
  const [, ...parts] = termsOf(identity);
  return parts.flatMap((term) => {
    const distribution = distributions.find((one) => one.series === term.series);
    const inner = allLumpyParts(term.series, others, distributions);
    if (inner.length === 0 && distribution?.pointIsMean) inner.push({ sign: 1, distribution });
    return inner.map((part) => ({ ...part, sign: -term.sign * part.sign }));
  });
}

/** Those that shape the total. */
export function lumpyPartsOf(
  total: TiedDistribution,
  identities: readonly Identity[],
  distributions: readonly TiedDistribution[],
): LumpyPart[] {
  const varianceOf = ({ standardError, origin }: TiedDistribution): number => standardError[origin] ** 2;
  const parts = allLumpyParts(total.series, identities, distributions);
  const variance = Math.max(varianceOf(total), sum(parts.map(({ distribution }) => varianceOf(distribution))));
  return parts.filter(({ distribution }) => varianceOf(distribution) > LEAST_SHARE * variance);
}

/** The total less its lumpy parts. The limits are the total's, so they are left to the sum. */
export function restOf(total: TiedDistribution): TiedDistribution {
  const { origin, to, lumpyParts, restShare } = total;
  const [point, shift, stretch] = [total.point.slice(), total.shift.slice(), total.stretch.slice()];
  const [min, max] = [total.min.slice().fill(-Infinity, origin), total.max.slice().fill(Infinity, origin)];
  for (let row = origin; row < to; row++) {
    point[row] -= sum(lumpyParts.map(({ sign, distribution }) => sign * distribution.point[row]));
    shift[row] = point[row] - restShare[row] * (total.point[row] - total.shift[row]);
    stretch[row] *= restShare[row];
    if (!(stretch[row] > 0 && total.standardError[row] > 0)) min[row] = max[row] = point[row];
  }
  return { ...total, point, shift, stretch, min, max, lumpyParts: [] };
}

/** Equally likely values of a sum of independent terms, in rising order. */
export function independentSum(terms: readonly Quantile[]): Float64Array {
  const scores = normalScores();
  const sums = floats(scores.length);
  const nodeScores = floats((2 * WIDEST_SCORE) / SCORE_STEP + 1).map((_, i) => i * SCORE_STEP - WIDEST_SCORE);
  let stride = 1;
  for (const valueAt of terms) {
    const nodes = nodeScores.map((score) => valueAt(normalCdf(score), score));
    for (let k = 0; k < sums.length; k++) {
      const position = (scores[(k * stride + (stride >> 1)) % scores.length] + WIDEST_SCORE) / SCORE_STEP;
      const below = Math.floor(position);
      sums[k] += nodes[below] + (position - below) * (nodes[below + 1] - nodes[below]);
    }
    stride = (stride * LATTICE) % scores.length;
  }
  return sums.sort();
}

/** Of equally likely values in rising order. */
export function sampleQuantile(sorted: ArrayLike<number>, probability: number): number {
  const position = Math.min(Math.max(probability * sorted.length - 0.5, 0), sorted.length - 1);
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return below === above ? below : below + (position % 1) * (above - below);
}
