/**
 * The distribution of any cell. It is a sum over sources, of which one leads by its variance. The leader keeps its members and tails, and
 * under each of them the whole sum is the shifted log-normal with its first three moments. That is exact for a sum of normal rows.
 */
import { dot, floats, lowest, sum } from '../base/arrays';
import { matched, pooled, skewnessOf, type Shape } from '../base/component-moments';
import { remembered } from '../base/lazy';
import { mixtureAt } from '../members/member';
import { weightsOf, type Cell, type RowWeights } from './cell';
import { certainOutcome, mixtureOutcome, sampleOutcome, within, type Outcome } from './outcome';
import { projector, type Projection } from './projection';
import { restBeside, sampleOf, type Drawn } from './sample';
import type { Loadings } from './series-correlation';
import type { Source } from './source';

/** A leader is simulated when its members are this skewed, unless so many rows are added up that it cannot be lumpy. */
const LOPSIDED = 0.3;
const MOST_SIMULATED_ROWS = 64;
/** So is any other skewed part that has this share of the variance. */
const LEAST_SHARE = 0.15;

export type WeightedShape = Shape & { weight: number };

/** The moments of a cell less its forecast. */
export interface Sum {
  parts: Projection[];
  leader: Projection | undefined;
  /** Under each member and tail of the leader. */
  strata: WeightedShape[];
  rest: Shape;
  /** Between the leader and the rest. */
  covariance: number;
}

export interface Sums {
  /** By each source's own distribution. `leading` makes the strata of several sums line up. */
  sumOf(cell: Cell, leading?: Source): Sum;
  outcomeOf(cell: Cell): Outcome;
  draws: number;
}

/** By the root mean square of the members' skewness. */
export function isLopsided({ leader, strata }: Sum): boolean {
  const square = sum(strata.map((stratum) => stratum.weight * skewnessOf(stratum) ** 2));
  return leader !== undefined && leader.rows.length <= MOST_SIMULATED_ROWS && square > LOPSIDED ** 2;
}

/** By row, the loadings of a sum of parts on the shared factors. */
type Exposure = Map<number, Float64Array>;

function overlapOf(one: Exposure, other: Exposure): number {
  let total = 0;
  one.forEach((factors, row) => (total += other.has(row) ? dot(factors, other.get(row) as Float64Array) : 0));
  return total;
}

/** `loadingsOf` tells how a source's shocks move with those of others, and `draws` how many a simulation takes. */
export function sumsOver(loadingsOf: (source: Source) => Loadings | undefined, draws: number): Sums {
  const projectorOf = remembered(projector);
  const drawnOf = remembered((part: Projection): Drawn => ({ ...part, draws: sampleOf(part, draws).sums }));

  function exposureOf(parts: readonly Projection[]): Exposure {
    const exposure: Exposure = new Map();
    for (const part of parts) {
      const shared = loadingsOf(part.source)?.shared;
      if (!shared) continue;
      part.loadings().forEach((loading, row) => {
        const factors = exposure.get(row) ?? floats(shared.length);
        for (let k = 0; k < shared.length; k++) factors[k] += loading * shared[k];
        exposure.set(row, factors);
      });
    }
    return exposure;
  }

  /** The part of a projection's variance that its exposure holds. */
  function sharedVariance(part: Projection): number {
    const shared = loadingsOf(part.source)?.shared;
    const loadings = shared ? [...part.loadings().values()] : [];
    return shared ? dot(shared, shared) * dot(loadings, loadings) : 0;
  }

  const sumOf = (cell: Cell, leading?: Source): Sum => sumFrom([...weightsOf(cell, false)], leading);

  function sumFrom(all: readonly [Source, RowWeights][], leading?: Source): Sum {
    const parts = all.map(([source, weights]) => projectorOf(source)(weights));
    const leader = leading ? parts.find(({ source }) => source === leading) : lowest(parts, ({ variance }) => -variance);
    const others = parts.filter((part) => part !== leader);
    const exposure = parts.length > 1 ? exposureOf(others) : new Map<number, Float64Array>();
    const between = others.length > 1 ? overlapOf(exposure, exposure) - sum(others.map(sharedVariance)) : 0;
    const total = (moment: keyof Shape): number => sum(others.map((part) => part[moment]));
    const rest = { mean: total('mean'), variance: Math.max(0, total('variance') + between), third: total('third') };
    const covariance = leader && others.length > 0 ? overlapOf(exposureOf([leader]), exposure) : 0;
    return { parts, leader, rest, covariance, strata: leader ? strataOf(leader, rest, covariance) : [{ ...rest, weight: 1 }] };
  }

  function outcomeOf(cell: Cell): Outcome {
    const weights = [...weightsOf(cell)];
    if (weights.length === 0) return certainOutcome(cell.value);
    if (weights.length === 1 && weights[0][1].rows.length === 1) {
      const [[source, own]] = weights;
      return rowOutcome(source, own.rows[0], own.weights[0], cell.value);
    }
    const whole = sumFrom(weights);
    const { parts, strata, rest, covariance } = whole;
    const leader = whole.leader as Projection;
    const { variance, mean } = pooled(strata);
    const components = strata.map((stratum) => matched(stratum.weight, stratum));
    const smooth = mixtureOutcome(components, cell.value, 1, Math.sqrt(variance + mean * mean));
    const [least, most] = [sum(parts.map((part) => part.least)), sum(parts.map((part) => part.most))];
    if (!isLopsided(whole)) return within(smooth, cell.value + least, cell.value + most);
    const own = drawnOf(leader);
    const shaping = parts.filter(
      (part) => part !== leader && part.variance > LEAST_SHARE * variance && Math.abs(skewnessOf(part)) > LOPSIDED,
    );
    const others = parts.length > 1 ? restBeside(own, rest, covariance, shaping.map(drawnOf)) : null;
    const sample = own.draws.map((draw, k) => draw + (others ? others[k] : 0));
    return within({ ...smooth, ...sampleOutcome(sample.sort(), cell.value) }, cell.value + least, cell.value + most);
  }

  return { sumOf, outcomeOf, draws };
}

/** The rest is turbulent when the leader is, and has the same correlation with it under every member. */
function strataOf(leader: Projection, rest: Shape, covariance: number): WeightedShape[] {
  const meanSquare = sum(leader.strata.map(({ weight, scale }) => weight * scale * scale));
  const restVariances = leader.strata.map(({ scale }) => (rest.variance * scale * scale) / meanSquare);
  const products = leader.strata.map(({ variance }, k) => Math.sqrt(variance * restVariances[k]));
  // What the spreads within the members cannot hold of the covariance goes with the gaps between them.
  const meanProduct = sum(leader.strata.map(({ weight }, k) => weight * products[k]));
  const gapVariance = sum(leader.strata.map(({ weight, mean }) => weight * (mean - leader.mean) ** 2));
  const follows = leader.variance > 0 ? covariance / leader.variance : 0;
  const kept = rest.variance > 0 ? Math.max(0, 1 - (follows * follows * gapVariance) / rest.variance) : 0;
  const correlation = Math.max(-1, Math.min(1, (covariance - follows * gapVariance) / (meanProduct * Math.sqrt(kept)) || 0));
  return leader.strata.map(({ weight, mean, variance, third }, k) => ({
    weight,
    mean: mean + rest.mean + follows * (mean - leader.mean),
    variance: Math.max(0, variance + kept * restVariances[k] + 2 * correlation * Math.sqrt(kept) * products[k]),
    // The part of the rest that follows the leader shares its shape, and the other part has the rest's own.
    third: third * (1 + follows) ** 3 + rest.third * (1 - correlation * correlation) ** 1.5,
  }));
}

/** One row has its source's own mixture. */
export function rowOutcome(source: Source, row: number, factor: number, value: number): Outcome {
  const added = value - factor * source.point[row];
  const free = mixtureOutcome(mixtureAt(source.voices, row), added, factor, Math.abs(factor) * source.standardError[row]);
  const limits = [source.min[row], source.max[row]].map((limit) => added + factor * limit);
  return within(free, Math.min(...limits), Math.max(...limits));
}
