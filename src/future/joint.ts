/**
 * Draws of a sum over several sources. They are made as paths are, but of each source's whole part at once: a draw has one tail for
 * all, and for each source a member and one normal score, which are correlated as the sources' shocks are.
 *
 * Each source has one list of normal numbers with those correlations. Reading every list in another order gives an independent copy.
 */
import { dot, floats, lowest, sequence } from '../base/arrays';
import { normalQuantile } from '../base/distributions';
import { lazy, remembered } from '../base/lazy';
import { valueAt } from '../base/mixture';
import { keyOf, normalScores, subkey, uniforms } from '../base/random';
import { ranked } from './draws';
import type { Projection } from './projection';
import type { Sample } from './sample';
import type { Loadings } from './series-correlation';
import type { Source } from './source';

/** A source's part of a sum, and of a base that the sum is divided by. A part that is too lopsided for moments brings its own `sample`. */
export interface Part {
  sum: Projection;
  base?: Projection;
  sample?: Sample;
}

/** Steps of these sizes pair one list of quantiles evenly with another (Korobov). */
const [SCORE_STRIDE, CHOICE_STRIDE] = [1487, 689];
/** The orders in which a source's list is read: for its member, for its base, and from here on for each span of shocks. */
const [FOR_MEMBER, FOR_BASE, FOR_SHOCKS] = [0, 1, 2];

function shuffled(count: number, key: number): Int32Array {
  const [order, uniform] = [Int32Array.from(sequence(0, count - 1)), uniforms(key)];
  for (let i = count - 1; i > 0; i--) {
    const j = Math.floor(uniform() * (i + 1));
    [order[i], order[j]] = [order[j], order[i]];
  }
  return order;
}

function reordered(values: Float64Array, order: Int32Array): Float64Array {
  const result = floats(order.length);
  for (let k = 0; k < order.length; k++) result[k] = values[order[k]];
  return result;
}

/** The correlation of a stratum's sum with its base, whose rows are among its own. */
function correlationWith({ sum, base }: Required<Omit<Part, 'sample'>>, k: number): number {
  const [own, other] = [sum.strata[k], base.strata[k]];
  let [product, i] = [0, 0];
  base.rows.forEach((row, j) => {
    while (i < sum.rows.length && sum.rows[i] < row) i++;
    if (sum.rows[i] === row) product += other.slopes[j] * own.responses[i];
  });
  const correlation = product / Math.sqrt(dot(own.slopes, own.responses) * dot(other.slopes, other.responses)) || 0;
  return Math.sign(sum.factor * base.factor) * Math.max(-1, Math.min(1, correlation));
}

/** A function that gives `count` equally likely draws of the parts' sum and of their base, each less its forecast. */
export function jointSampler(
  loadingsOf: (source: Source) => Loadings | undefined,
  count: number,
): (parts: readonly Part[]) => Sample {
  const quantiles = lazy(() =>
    floats(count).map((_, k) => normalScores()[Math.floor(((k + 0.5) / count) * normalScores().length)]),
  );
  const evenly = remembered((stride: number) => quantiles().map((_, k, all) => all[(k * stride + (stride >> 1)) % count]));
  const orderOf = remembered((copy: number) => shuffled(count, subkey(1, copy)));
  const pool = lazy(() => reordered(quantiles(), shuffled(count, 0)));

  /** The count is a power of 2, so any odd stride reads the whole pool. */
  const stream = remembered((key: number): Float64Array => {
    const [all, numbers, stride, start] = [
      pool(),
      floats(count),
      (subkey(key, 0) & (count - 1)) | 1,
      subkey(key, 1) & (count - 1),
    ];
    for (let k = 0; k < count; k++) numbers[k] = all[(start + k * stride) & (count - 1)];
    return numbers;
  });

  const listOf = remembered((source: Source): Float64Array => {
    const { shared = floats(0), own = 1 } = loadingsOf(source) ?? {};
    const list = stream(keyOf(source.line.cleaning.seen, shared.length)).map((number) => own * number);
    shared.forEach((loading, factor) => {
      const numbers = loading === 0 ? [] : stream(factor);
      for (let k = 0; k < numbers.length; k++) list[k] += loading * numbers[k];
    });
    return list;
  });

  /** By draw, the place of its member and tail among the source's strata. The draws go through the tails in order. */
  function strataDrawn({ source, strata }: Projection, choices: ArrayLike<number>): Int32Array {
    let share = 0;
    const members = ranked(source).map((voice) => {
      share += voice.weight;
      const first = strata.findIndex((stratum) => stratum.voice.member === voice.member);
      return { first, tails: voice.member.tails, limit: share < 1 ? normalQuantile(share) : Infinity };
    });
    const chosen = new Int32Array(count);
    for (let k = 0; k < count; k++) {
      let m = 0;
      while (m < members.length - 1 && choices[k] >= members[m].limit) m++;
      const { first, tails } = members[m];
      let tail = 0;
      for (let rest = (k + 0.5) / count; tail < tails.length - 1 && rest >= tails[tail].weight; tail++)
        rest -= tails[tail].weight;
      chosen[k] = first + tail;
    }
    return chosen;
  }
  const [together, alone] = [new Map<Source, Int32Array>(), new Map<Source, Int32Array>()];
  function strataOf(part: Projection, isAlone: boolean): Int32Array {
    const [known, { source }] = [isAlone ? alone : together, part];
    if (!known.has(source))
      known.set(source, strataDrawn(part, isAlone ? evenly(CHOICE_STRIDE) : reordered(listOf(source), orderOf(FOR_MEMBER))));
    return known.get(source) as Int32Array;
  }

  function scoresOf(part: Projection, chosen: Int32Array, last: number): Float64Array {
    const [list, loadings, scores] = [listOf(part.source), part.loadings(last), floats(count)];
    loadings[0].forEach((_, span) => {
      const [order, bySpan] = [orderOf(FOR_SHOCKS + span), loadings.map((own) => own[span])];
      if (bySpan.some(Boolean)) for (let k = 0; k < count; k++) scores[k] += bySpan[chosen[k]] * list[order[k]];
    });
    return scores;
  }

  /** The quantiles, turned round with the widest part, so that a change of sign mirrors every draw. */
  function scoresFor(parts: readonly Part[]): Float64Array {
    const side = Math.sign(lowest(parts, ({ sum }) => -sum.spread).sum.factor);
    return side > 0 ? evenly(SCORE_STRIDE) : evenly(SCORE_STRIDE).map((score) => -score);
  }

  /** The sum depends mostly on one combination of the scores, which is made to step evenly through its quantiles. */
  function stratified(parts: readonly Part[], scores: Float64Array[]): Float64Array[] {
    const combined = floats(count);
    parts.forEach(({ sum: { spread } }, i) => {
      for (let k = 0, own = scores[i]; k < count; k++) combined[k] += spread * own[k];
    });
    const size = Math.sqrt(dot(combined, combined) / count);
    const moves = scoresFor(parts).map((wanted, k) => wanted - combined[k] / size);
    for (const own of size > 0 ? scores : []) {
      const response = dot(own, combined) / (count * size);
      for (let k = 0; k < count; k++) own[k] += response * moves[k];
    }
    return scores;
  }

  function addPart({ sum, base, sample }: Part, chosen: Int32Array, scores: Float64Array, totals: Sample): void {
    if (sample) {
      const rising = (values: Float64Array): number[] => sequence(0, count - 1).sort((a, b) => values[a] - values[b]);
      const from = rising(sample.sums);
      rising(scores).forEach((k, rank) => {
        totals.sums[k] += sample.sums[from[rank]];
        totals.others[k] += sample.others[from[rank]];
      });
      return;
    }
    const add = (to: Float64Array, { components, least, most }: Projection, own: Float64Array): void => {
      for (let k = 0, all = components(); k < count; k++) {
        const value = valueAt(all[chosen[k]], own[k]);
        to[k] += value < least ? least : value > most ? most : value;
      }
    };
    add(totals.sums, sum, scores);
    if (!base) return;
    const shared = sum.strata.map((_, k) => correlationWith({ sum, base }, k));
    const apart = shared.map((correlation) => Math.sqrt(1 - correlation * correlation));
    const list = stream(keyOf(sum.source.line.cleaning.seen, FOR_BASE));
    add(
      totals.others,
      base,
      scores.map((score, k) => shared[chosen[k]] * score + apart[chosen[k]] * list[k]),
    );
  }

  return (parts) => {
    const totals = { sums: floats(count), others: floats(count) };
    if (parts.length === 1) {
      addPart(parts[0], strataOf(parts[0].sum, true), scoresFor(parts), totals);
      return totals;
    }
    const last = Math.max(...parts.map(({ sum: { rows } }) => rows[rows.length - 1]));
    const chosen = parts.map(({ sum }) => strataOf(sum, false));
    const scores = stratified(
      parts,
      parts.map(({ sum }, i) => scoresOf(sum, chosen[i], last)),
    );
    parts.forEach((part, i) => addPart(part, chosen[i], scores[i], totals));
    return totals;
  };
}
