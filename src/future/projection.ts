/**
 * The moments of a weighted sum of one source's rows, under each member and tail. Each row is its mean, plus a slope times its normal
 * score, plus a remainder that logs or limits leave. With a = weight · slope, the slopes give the variance aᵀR a exactly. Row i has the
 * correlation r_i = (R a)_i / √(aᵀR a) with that sum, and the remainders n and third moments κ are added up through it:
 *
 *   variance = aᵀR a + (Σ n_i r_i²)² + Σ n_i² (1 − r_i⁴),   third = Σ κ_i ((R a)_i / a_i)².
 *
 * Both are exact for rows that move as one, and nearly so for independent ones.
 */
import { dot, floats, lowest } from '../base/arrays';
import { pooled, shapeWithin, type LimitedShape, type Shape } from '../base/component-moments';
import { lazy, remembered } from '../base/lazy';
import type { Voice } from '../members/member';
import type { RowWeights } from './cell';
import { componentAt, usableVoices, type Source } from './source';

/** The sum under one member and one of its tails. */
export interface Stratum extends Shape {
  weight: number;
  voice: Voice;
  scale: number;
  /** The slopes a, and R a. */
  slopes: Float64Array;
  responses: Float64Array;
}

/** The sum is taken less its forecast. */
export interface Projection extends Shape, RowWeights {
  source: Source;
  strata: Stratum[];
  least: number;
  most: number;
  /** By row, and last for the choice of member: its loadings on the unit shocks, through which it moves with other sources. */
  loadings(): Map<number, number>;
}

/** The key of the loading on the choice of member. */
const CHOICE = -1;

function stratumShape(
  shapes: readonly LimitedShape[],
  weights: Float64Array,
  slopes: Float64Array,
  responses: Float64Array,
): Shape {
  const linear = Math.max(0, dot(slopes, responses));
  let [mean, shared, own, third] = [0, 0, 0, 0];
  for (let i = 0; i < shapes.length; i++) {
    const shape = shapes[i];
    const weight = weights[i];
    mean += weight * shape.mean;
    if (shape.third === 0 || slopes[i] === 0) continue;
    const remainder = Math.sqrt(Math.max(0, shape.variance - shape.slope * shape.slope)) * weight * Math.sign(shape.third);
    const tied = Math.min(1, (responses[i] * responses[i]) / linear) || 0;
    shared += remainder * tied;
    own += remainder * remainder * (1 - tied * tied);
    third += weight * shape.third * (responses[i] / shape.slope) ** 2;
  }
  return { mean, variance: linear + shared * shared + own, third };
}

/** How the rows ahead answer a shock in the first, under the leading member. */
function responseOf(source: Source, voices: readonly Voice[]): Float64Array {
  const { origin, to } = source;
  const { member, deviation } = lowest(voices, (voice) => (voice.deviation[origin] > 0 ? -voice.weight : 0));
  const rows = Array.from({ length: to - origin }, (_, step) => origin + step);
  const correlations = member.correlated(rows, floats(rows.length).fill(1, 0, 1));
  const doubts = rows.map((row) => (deviation[row] > 0 && deviation[row] < Infinity ? deviation[row] : 0));
  return correlations.map((correlation, step) => (step === 0 ? 1 : (correlation * doubts[step]) / doubts[0] || 0));
}

/** The direction is that of the leading member's shocks, and the length is the members' mean spread. */
function loadingsOf(
  { source, rows, weights, strata, mean }: Omit<Projection, 'loadings'>,
  response: Float64Array,
): Map<number, number> {
  const { origin, standardError } = source;
  const direction = floats(Math.max(0, rows[rows.length - 1] + 1 - origin));
  const loadings = new Map<number, number>();
  rows.forEach((row, i) => {
    if (row < origin) loadings.set(row, (weights[i] * standardError[row]) / standardError[origin] || 0);
    for (let step = 0; step <= row - origin; step++) direction[step] += weights[i] * response[row - origin - step];
  });
  direction.forEach((loading, step) => loadings.set(origin + step, loading));

  const byVoice = new Map<Voice, { linear: number; gap: number }>();
  for (const stratum of strata) {
    const { linear, gap } = byVoice.get(stratum.voice) ?? { linear: 0, gap: 0 };
    const share = stratum.weight / stratum.voice.weight;
    byVoice.set(stratum.voice, {
      linear: linear + share * dot(stratum.slopes, stratum.responses),
      gap: gap + share * (stratum.mean - mean),
    });
  }
  let [spread, between] = [0, 0];
  byVoice.forEach(({ linear, gap }, { weight }) => {
    spread += weight * Math.sqrt(Math.max(0, linear));
    between += weight * gap * gap;
  });
  const all = [...loadings.values()];
  const unit = spread / Math.sqrt(dot(all, all)) || 0;
  loadings.forEach((loading, row) => loadings.set(row, unit * loading));
  return loadings.set(CHOICE, Math.sign(weights.reduce((total, weight) => total + weight)) * Math.sqrt(between));
}

/** A function that gives the source's weighted sums. Totals ask for the same ones as their leaves, so each is kept. */
export function projector(source: Source): (sum: RowWeights) => Projection {
  const { point, min, max } = source;
  const voices = usableVoices(source);
  const tailed = voices.flatMap((voice) =>
    voice.member.tails.map(({ weight, scale }) => ({ voice, scale, weight: weight * voice.weight })),
  );
  const response = lazy(() => responseOf(source, voices));
  const shapesAt = remembered((row: number) =>
    tailed.map(({ voice, scale }) => {
      const shape = shapeWithin(componentAt(source, voice, row, scale), min[row], max[row]);
      shape.mean -= point[row];
      return shape;
    }),
  );

  function project({ rows, weights }: RowWeights): Projection {
    const byRow = rows.map(shapesAt);
    const strata = tailed.map((stratum, k): Stratum => {
      const shapes = byRow.map((all) => all[k]);
      const slopes = floats(rows.length);
      for (let i = 0; i < rows.length; i++) slopes[i] = weights[i] * shapes[i].slope;
      const responses = rows.length > 1 ? stratum.voice.member.correlated(rows, slopes) : slopes;
      return { ...stratum, ...stratumShape(shapes, weights, slopes, responses), slopes, responses };
    });
    const reach = (side: number): number =>
      rows.reduce((total, row, i) => total + weights[i] * ((side * weights[i] > 0 ? max : min)[row] - point[row]) || total, 0);
    const projection = { source, rows, weights, strata, ...pooled(strata), least: reach(-1), most: reach(1) };
    return { ...projection, loadings: lazy(() => loadingsOf(projection, response())) };
  }

  const known = new Map<string, Projection>();
  return (sum) => {
    const key = `${sum.rows} ${sum.weights}`;
    if (!known.has(key)) known.set(key, project(sum));
    return known.get(key) as Projection;
  };
}
