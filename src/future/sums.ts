/**
 * The distribution of any cell. One row of one source has its members' own mixture. A sum of its rows is, under each member and tail,
 * the shifted log-normal with its first three moments, which is exact for normal rows. Only what is left needs draws: a sum that is too
 * lopsided, a sum over several sources, and a quotient.
 */
import { sum } from '../base/arrays';
import { skewnessOf } from '../base/component-moments';
import { remembered } from '../base/lazy';
import { checkpoint } from '../base/watch';
import { mixtureAt } from '../members/member';
import { scaled, weightedSum, weightsOf, type Cell, type RowWeights } from './cell';
import { jointSampler, type Part } from './joint';
import { certainOutcome, mixtureOutcome, sampleOutcome, within, type Outcome } from './outcome';
import { projector, type Projection } from './projection';
import { sampleOf, type Sample } from './sample';
import type { Loadings } from './series-correlation';
import type { Source } from './source';

/** When a source's sum is simulated row by row, and how many draws any simulation takes. */
export interface Effort {
  /** A stratum is lopsided when it is more skewed than this, and its rows are at a limit at least this often. */
  skewness: number;
  held: number;
  /** The sum is simulated when such strata have more than this weight. */
  weight: number;
  /** A power of 2. */
  draws: number;
}

/** Matched moments fail only where many outcomes sit at a limit, as the empty months of rare bills do. */
export const USUAL_EFFORT: Effort = { skewness: 0.6, held: 0.2, weight: 0.1, draws: 2048 };
/** The bounds of a named model, or of one in an older format, are held to those that a finer simulation always gave them. */
export const RELEASED_EFFORT: Effort = { skewness: 0.4, held: 0, weight: 0.02, draws: 32_768 };

/** A sum of more rows than this cannot be lumpy. */
const MOST_SIMULATED_ROWS = 64;
/** A third moment this large comes from outcomes too rare to say anything of the bounds. */
const WILD_SKEWNESS = 4;
/** Below this share of its forecast, a base has fallen to zero. */
const ROUNDING = 1e-9;

function isLopsided({ rows, strata }: Projection, effort: Effort): boolean {
  const lopsided = strata.filter(
    (stratum) => Math.abs(skewnessOf(stratum)) > (stratum.held >= effort.held ? effort.skewness : WILD_SKEWNESS),
  );
  return rows.length > 1 && rows.length <= MOST_SIMULATED_ROWS && sum(lopsided.map(({ weight }) => weight)) > effort.weight;
}

export function rowOutcome(source: Source, row: number, factor: number, value: number): Outcome {
  checkpoint();
  const added = value - factor * source.point[row];
  const free = mixtureOutcome(mixtureAt(source.voices, row), added, factor, Math.abs(factor) * source.standardError[row]);
  const limits = [source.min[row], source.max[row]].map((limit) => added + factor * limit);
  return within(free, Math.min(...limits), Math.max(...limits));
}

/** `loadingsOf` tells how a source's shocks move with those of others. */
export function outcomesOver(loadingsOf: (source: Source) => Loadings | undefined, effort: Effort): (cell: Cell) => Outcome {
  const projectorOf = remembered(projector);
  const project = ([source, weights]: [Source, RowWeights]): Projection => projectorOf(source)(weights);
  const drawn = jointSampler(loadingsOf, effort.draws);
  const unitSample = remembered((unit: Projection) => sampleOf(unit, effort.draws));

  function partOf(own: Projection, base?: Projection, above?: Projection): Part {
    checkpoint();
    if (![own, base, above].some((one) => one && isLopsided(one, effort))) return { sum: own, base };
    if (base) {
      const baseWeight = (row: number): number => base.weights[base.rows.indexOf(row)] ?? 0;
      return { sum: own, sample: sampleOf(own, effort.draws, Float64Array.from(own.rows, baseWeight)) };
    }
    const { sums, others } = unitSample(own.unit ?? own);
    return { sum: own, sample: { sums: sums.map((draw) => own.factor * draw), others } };
  }

  const sampleFrom = (parts: readonly Part[]): Sample => (parts.length === 1 && parts[0].sample ? parts[0].sample : drawn(parts));

  function sumOutcome(cell: Cell): Outcome {
    const weights = [...weightsOf(cell)];
    if (weights.length === 0) return certainOutcome(cell.value);
    const [[source, first]] = weights;
    if (weights.length === 1 && first.rows.length === 1) return rowOutcome(source, first.rows[0], first.weights[0], cell.value);
    const parts = weights.map((entry) => partOf(project(entry)));
    const [{ sum: own, sample }] = parts;
    const free =
      parts.length > 1 || sample
        ? sampleOutcome(sampleFrom(parts).sums, cell.value)
        : mixtureOutcome(own.components(), cell.value, 1, Math.hypot(Math.sqrt(own.variance), own.mean));
    const reach = (limit: 'least' | 'most'): number => cell.value + sum(parts.map((part) => part.sum[limit]));
    return within(free, reach('least'), reach('most'));
  }

  /** N / D = r + (N − r D) / D. With r the forecast of the quotient, the gap N − r D holds nearly all of its doubt. */
  function ratioOutcome(numerator: Cell, denominator: Cell, ratio: number): Outcome {
    // At 0 the gap would lack the rows of the base.
    const r = ratio || ROUNDING;
    const [above, base] = [numerator, denominator].map((cell) => scaled(cell, 1 / denominator.value));
    const [aboves, bases] = [above, base].map(
      (cell) => new Map([...weightsOf(cell, false)].map((entry) => [entry[0], project(entry)])),
    );
    const gap = weightedSum([
      [above, 1],
      [base, -r],
    ]);
    const parts = [...weightsOf(gap, false)].map((entry) => partOf(project(entry), bases.get(entry[0]), aboves.get(entry[0])));
    if (parts.length === 0) return certainOutcome(ratio);
    const { sums, others } = sampleFrom(parts);
    const draws = sums.map((own, k) => {
      const [size, excess] = [1 + others[k], ratio - r + own];
      // As a base falls to zero the quotient grows without bound, and it is taken to stay there.
      return size > ROUNDING ? r - ratio + excess / size : Math.abs(excess) > ROUNDING ? excess * Infinity : -ratio;
    });
    const least = ratio + sum([...aboves.values()].map((part) => part.least));
    return within(sampleOutcome(draws, ratio), least > -ROUNDING ? 0 : -Infinity, Infinity);
  }

  return (cell) =>
    cell.quotient ? ratioOutcome(cell.quotient.numerator, cell.quotient.denominator, cell.value) : sumOutcome(cell);
}
