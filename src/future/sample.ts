/**
 * A sum that is too lopsided for matched moments, as that of a few rare bills is, by simulation.
 *
 * Given the member and the tail, the sum depends mostly on one combination of the rows' scores, u = aᵀz. So each member and tail gets its
 * exact share of the draws, u steps evenly through its quantiles, and only the rest of z is random:
 *
 *   z ← z + R a (u − aᵀz),   with R the rows' correlation and aᵀR a = 1   (Glasserman, Heidelberger and Shahabuddin 1999).
 */
import { dot, floats } from '../base/arrays';
import { remembered } from '../base/lazy';
import { LARGEST_LOG } from '../base/mixture';
import { normalScores, scoreFiller } from '../base/random';
import { correlatorOver, type Correlate } from '../members/correlator';
import type { Voice } from '../members/member';
import type { Projection, Stratum } from './projection';
import { componentAt } from './source';

/** The rest of z serves this many draws. Their u lie far apart, so no two of them decide the same quantile. */
const REUSES = 4;
/** Two years of months are exact. In a longer run u is still exact, and it is what matters. */
const MEMORY = 12;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Equally likely draws of a sum less its forecast, and of another over the same rows. */
export interface Sample {
  sums: Float64Array;
  others: Float64Array;
}

function drawStratum(
  { source, rows, weights }: Projection,
  stratum: Stratum,
  correlate: Correlate,
  key: number,
  other: Float64Array,
  { sums: draws, others }: Sample,
): void {
  const size = rows.length;
  const components = rows.map((row) => componentAt(source, stratum.voice, row, stratum.scale));
  const norm = Math.sqrt(dot(stratum.slopes, stratum.responses)) || Infinity;
  const [a, response] = [stratum.slopes.map((slope) => slope / norm), stratum.responses.map((own) => own / norm)];
  const [min, max, point] = [source.min, source.max, source.point].map((byRow) => rows.map((row) => byRow[row]));
  const [table, fill, offset] = [normalScores(), scoreFiller(key), (0.5 + key * GOLDEN) % 1];
  const [shocks, scores] = [floats(size), floats(size)];
  const stride = Math.ceil(draws.length / REUSES);
  for (let first = 0; first < stride; first++) {
    fill(shocks);
    correlate(shocks, scores);
    const drawnU = dot(a, scores);
    for (let k = first; k < draws.length; k += stride) {
      const move = table[Math.floor(((k + offset) / draws.length) * table.length)] - drawnU;
      let total = 0;
      let otherTotal = 0;
      for (let i = 0; i < size; i++) {
        const { mean, deviation, log, offset: shift = 0 } = components[i];
        const x = mean + deviation * (scores[i] + response[i] * move);
        const value = log ? shift + Math.exp(x < LARGEST_LOG ? x : LARGEST_LOG) : x;
        const error = (value < min[i] ? min[i] : value > max[i] ? max[i] : value) - point[i];
        total += weights[i] * error;
        otherTotal += other[i] * error;
      }
      draws[k] = total;
      others[k] = otherTotal;
    }
  }
}

/** `other` holds the second sum's weights. */
export function sampleOf(projection: Projection, count: number, other: Float64Array = floats(projection.rows.length)): Sample {
  const [sums, others] = [floats(count), floats(count)];
  const correlatorOf = remembered(({ member }: Voice) => correlatorOver(projection.rows, member.correlated, MEMORY));
  let [share, drawn] = [0, 0];
  projection.strata.forEach((stratum, k) => {
    share += stratum.weight;
    const end = k === projection.strata.length - 1 ? count : Math.min(count, Math.round(share * count));
    const part = { sums: sums.subarray(drawn, end), others: others.subarray(drawn, end) };
    if (end > drawn) drawStratum(projection, stratum, correlatorOf(stratum.voice), k, other, part);
    drawn = end;
  });
  return { sums, others };
}
