/**
 * The moments of a weighted sum of one source's rows, under each member and tail. Each row is its mean, plus a slope times its normal
 * score, plus a remainder that logs or limits leave. With a = weight · slope, the slopes give the variance aᵀR a exactly. Row i has the
 * correlation r_i = (R a)_i / √(aᵀR a) with that sum, and the remainders n and third moments κ are added up through it:
 *
 *   variance = aᵀR a + (Σ n_i r_i²)² + Σ n_i² (1 − r_i⁴),   third = Σ κ_i ((R a)_i / a_i)².
 *
 * Both are exact for rows that move as one, and nearly so for independent ones.
 */
import { dot, floats, sequence, sum } from '../base/arrays';
import { matched, pooled, shapeWithin, type LimitedShape, type Shape } from '../base/component-moments';
import { lazy, remembered } from '../base/lazy';
import type { Component } from '../base/mixture';
import type { Voice } from '../members/member';
import type { RowWeights } from './cell';
import { componentAt, usableVoices, type Source } from './source';

/** The sum under one member and one of its tails. */
export interface Stratum extends Shape {
  weight: number;
  voice: Voice;
  scale: number;
  /** The mean chance that a row is at a limit. */
  held: number;
  /** The slopes a, and R a, up to a common factor. */
  slopes: Float64Array;
  responses: Float64Array;
}

/** The sum is taken less its forecast. */
export interface Projection extends Shape, RowWeights {
  source: Source;
  strata: Stratum[];
  least: number;
  most: number;
  /** It is this multiple of the `unit` one, whose slopes it keeps. Without one, the factor is 1. */
  factor: number;
  unit?: Projection;
  /** The mean of its strata's standard deviations, which rare wild outcomes sway less than they do the variance. */
  spread: number;
  /** For each stratum: its distribution before the limits. */
  components(): Component[];
  /** For each stratum: its score's loadings on spans of shocks, which count back from row `last`. */
  loadings(last: number): number[][];
}

/** The squared cosine between two lists of slopes that count as parallel. */
const PARALLEL = 0.999;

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

/** Under one member, the running sums of how the rows ahead answer a shock in the first. */
function responseOf({ origin, to }: Source, { member, deviation }: Voice): Float64Array {
  const rows = sequence(origin, to - 1);
  const correlations = member.correlated(rows, floats(rows.length).fill(1, 0, 1));
  let total = 0;
  return correlations.map((correlation, step) => {
    const response = step === 0 ? 1 : (correlation * deviation[origin + step]) / deviation[origin];
    return (total += Number.isFinite(response) ? response : 0);
  });
}

/**
 * A sum's loadings at unit length: on the blanks of the history, and then on the shocks in spans of 1, 2, 4 and more rows back from `last`.
 * The sums of two series are correlated as their shocks are, times the product of these.
 */
function spanLoadings(origin: number, last: number, { rows, weights }: RowWeights, response: Float64Array): number[] {
  const loadings = [sum(rows.map((row, i) => (row < origin ? weights[i] : 0)))];
  for (let end = last, size = 1; end >= origin; end -= size, size *= 2) {
    const start = Math.max(origin, end + 1 - size);
    let total = 0;
    for (let i = 0; i < rows.length; i++)
      total += weights[i] * ((response[rows[i] - start] ?? 0) - (response[rows[i] - end - 1] ?? 0));
    loadings.push(total / Math.sqrt(end + 1 - start));
  }
  const length = Math.sqrt(dot(loadings, loadings));
  return loadings.map((loading, span) => (length > 0 ? loading / length : Number(span === 0)));
}

/** factor · X + added. */
function timesComponent(component: Component, factor: number, added = 0): Component {
  const { mean, deviation, log, offset = 0, mirrored = false } = component;
  if (!log) return { ...component, mean: factor * mean + added, deviation: Math.abs(factor) * deviation };
  return {
    ...component,
    mean: mean + Math.log(Math.abs(factor)),
    offset: factor * offset + added,
    mirrored: mirrored !== factor < 0,
  };
}

/** R a from that of the member's first tail, where the slopes are as good as a multiple of its own. */
function likeFirst(first: Stratum, slopes: Float64Array): Float64Array | null {
  const [product, square] = [dot(slopes, first.slopes), dot(first.slopes, first.slopes)];
  if (!(product * product > PARALLEL * square * dot(slopes, slopes))) return null;
  const responses = floats(slopes.length);
  for (let i = 0; i < slopes.length; i++) responses[i] = (product / square) * first.responses[i];
  return responses;
}

function multipleOf(unit: Projection, factor: number): Projection {
  if (factor === 1) return unit;
  const shaped = ({ mean, variance, third }: Shape): Shape => ({
    mean: factor * mean,
    variance: factor ** 2 * variance,
    third: factor ** 3 * third,
  });
  const [least, most] = [factor * unit.least || 0, factor * unit.most || 0].sort((a, b) => a - b);
  return {
    ...unit,
    ...shaped(unit),
    least,
    most,
    unit,
    factor,
    spread: Math.abs(factor) * unit.spread,
    weights: unit.weights.map((weight) => factor * weight),
    strata: unit.strata.map((stratum) => ({ ...stratum, ...shaped(stratum) })),
    components: lazy(() => unit.components().map((component) => timesComponent(component, factor))),
    loadings: (last) => unit.loadings(last).map((own) => own.map((loading) => Math.sign(factor) * loading)),
  };
}

/** A function that gives the source's weighted sums. Totals and growth ask for multiples of the same ones, so each is kept. */
export function projector(source: Source): (sum: RowWeights) => Projection {
  const { point, min, max } = source;
  const voices = usableVoices(source);
  const tailed = voices.flatMap((voice) =>
    voice.member.tails.map(({ weight, scale }) => ({ voice, scale, weight: weight * voice.weight })),
  );
  const responseUnder = remembered((voice: Voice) => responseOf(source, voice));
  const shapesAt = remembered((row: number) =>
    tailed.map(({ voice, scale }) => {
      const shape = shapeWithin(componentAt(source, voice, row, scale), min[row], max[row]);
      shape.mean -= point[row];
      return shape;
    }),
  );

  function project({ rows, weights }: RowWeights): Projection {
    const byRow = rows.map(shapesAt);
    let first: Stratum | undefined;
    const strata = tailed.map(({ voice, scale, weight }, k): Stratum => {
      const shapes = byRow.map((all) => all[k]);
      const slopes = floats(rows.length);
      let held = 0;
      for (let i = 0; i < rows.length; i++) {
        slopes[i] = weights[i] * shapes[i].slope;
        held += shapes[i].held / rows.length;
      }
      const responses =
        rows.length === 1
          ? slopes
          : (first?.voice === voice && likeFirst(first, slopes)) || voice.member.correlated(rows, slopes);
      const { mean, variance, third } = stratumShape(shapes, weights, slopes, responses);
      const stratum = { voice, scale, weight, mean, variance, third, held, slopes, responses };
      if (first?.voice !== voice) first = stratum;
      return stratum;
    });
    const reach = (side: number): number =>
      rows.reduce((total, row, i) => total + weights[i] * ((side * weights[i] > 0 ? max : min)[row] - point[row]) || total, 0);
    const componentOf = (stratum: Stratum): Component =>
      rows.length > 1
        ? matched(stratum.weight, stratum)
        : timesComponent(
            { ...componentAt(source, stratum.voice, rows[0], stratum.scale), weight: stratum.weight },
            1,
            -point[rows[0]],
          );
    const loadings = remembered((last: number) => {
      const under = remembered((voice: Voice) => spanLoadings(source.origin, last, { rows, weights }, responseUnder(voice)));
      return strata.map(({ voice }) => under(voice));
    });
    return {
      source,
      rows,
      weights,
      strata,
      ...pooled(strata),
      least: reach(-1),
      most: reach(1),
      factor: 1,
      spread: sum(strata.map(({ weight, variance }) => weight * Math.sqrt(variance))),
      components: lazy(() => strata.map(componentOf)),
      loadings,
    };
  }

  const known = new Map<string, Projection>();
  return ({ rows, weights }) => {
    const factor = weights.find(Boolean) ?? 1;
    const unit = weights.map((weight) => weight / factor);
    const key = `${rows} ${unit}`;
    if (!known.has(key)) known.set(key, project({ rows, weights: unit }));
    return multipleOf(known.get(key) as Projection, factor);
  };
}
