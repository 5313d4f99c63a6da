/**
 * The distribution of a quotient of two sums, such as a margin or a growth. For a positive D, N / D is under r when N − r D is under 0
 * (Fieller 1954). That is a sum, whose variance is a quadratic in r, and whose skewness is taken as it is at the forecast.
 */
import { sum } from '../base/arrays';
import { matched, pooled, skewnessOf } from '../base/component-moments';
import { normalCdf, normalQuantile } from '../base/distributions';
import { scoreOf } from '../base/mixture';
import { scaled, weightedSum, type Cell } from './cell';
import { sampleOutcome, within, type Outcome } from './outcome';
import type { Projection } from './projection';
import { restBeside, sampleOf } from './sample';
import { isLopsided, type Sum, type Sums, type WeightedShape } from './sums';

/** Of the quotient's standard error. */
const PRECISION = 1e-9;
const MOST_STEPS = 60;
/** A quotient that has not reached a probability this many standard errors out has no such bound: its base may well be 0. */
const FARTHEST = 1e6;

/** Where a rising function passes 0, by secants within a bracket (the Illinois method). It starts from 0 with this first step. */
function rootOf(excess: (x: number) => number, step: number): number {
  let [near, nearExcess] = [0, excess(0)];
  let far = nearExcess > 0 ? -step : step;
  let farExcess = excess(far);
  while (farExcess * nearExcess > 0) {
    if (Math.abs(far) > FARTHEST) return far * Infinity;
    [near, nearExcess, far] = [far, farExcess, 2 * far];
    farExcess = excess(far);
  }
  for (let count = 0; count < MOST_STEPS && Math.abs(farExcess) > PRECISION && Math.abs(far - near) > PRECISION; count++) {
    const next = far - (farExcess * (far - near)) / (farExcess - nearExcess);
    const nextExcess = excess(next);
    if (nextExcess * farExcess < 0) [near, nearExcess] = [far, farExcess];
    else nearExcess /= 2;
    [far, farExcess] = [next, nextExcess];
  }
  return far;
}

/**
 * Draws of the quotient less its forecast, in rising order, where its leader is too lopsided for moments. `shifted` is the gap at
 * r + `step`, which unlike the gap at r has every row of both sums.
 */
function ratioDraws(gap: Sum, base: Sum, shifted: Sum, step: number, count: number): Float64Array {
  const leader = shifted.leader as Projection;
  const baseWeight = (row: number): number => base.leader?.weights[base.leader.rows.indexOf(row)] ?? 0;
  const { sums, others } = sampleOf(leader, count, Float64Array.from(leader.rows, baseWeight));
  const gaps = sums.map((own, k) => own + step * others[k]);
  const rests = restBeside({ ...(gap.leader as Projection), draws: gaps }, gap.rest, gap.covariance);
  const covariance = (gap.rest.variance + step * step * base.rest.variance - shifted.rest.variance) / (2 * step);
  const follows = covariance / gap.rest.variance || 0;
  const draws = gaps.map((own, k) => {
    const size = 1 + others[k] + base.rest.mean + follows * (rests[k] - gap.rest.mean);
    // As a base falls to zero the quotient grows without bound, and it is taken to stay there.
    return size > PRECISION ? (own + rests[k]) / size : own + rests[k] > PRECISION ? Infinity : -Infinity;
  });
  return draws.sort();
}

export function ratioOutcome(numerator: Cell, denominator: Cell, { sumOf, outcomeOf, draws }: Sums): Outcome {
  const ratio = numerator.value / denominator.value;
  // In units of the base's forecast, the gap N − r D is the quotient's error to the first order.
  const base = scaled(denominator, 1 / denominator.value);
  const gapAt = (r: number): Cell =>
    weightedSum([
      [numerator, 1 / denominator.value],
      [base, -r],
    ]);
  const gap = sumOf(gapAt(ratio));
  const { variance, mean } = pooled(gap.strata);
  const standardError = Math.sqrt(variance + mean * mean);
  if (!gap.leader || !(standardError > PRECISION * Math.abs(ratio))) return outcomeOf(weightedSum([], ratio));
  const [baseSum, shiftedSum] = [base, gapAt(ratio + standardError)].map((cell) => sumOf(cell, gap.leader?.source));
  const [bases, shifted] = [baseSum.strata, shiftedSum.strata];
  const at = (strata: readonly WeightedShape[], k: number): WeightedShape => strata[Math.min(k, strata.length - 1)];

  const strata = gap.strata.map((own, k) => {
    const { mean: baseMean, variance: baseVariance } = at(bases, k);
    const slope = (at(shifted, k).variance - own.variance) / standardError - standardError * baseVariance;
    return {
      ...own,
      baseMean: 1 + baseMean,
      baseVariance,
      slope,
      unit: matched(1, { mean: 0, variance: 1, third: skewnessOf(own) }),
    };
  });
  /** The chance that the quotient is under its forecast plus this many standard errors. */
  const below = (errors: number): number => {
    const move = errors * standardError;
    const chances = strata.map(({ weight, mean: own, variance: spread, baseMean, baseVariance, slope, unit }) => {
      const deviation = Math.sqrt(Math.max(0, spread + move * (slope + move * baseVariance)));
      const distance = move * baseMean - own;
      return weight * (deviation > 0 ? normalCdf(scoreOf(unit, distance / deviation)) : Number(distance > 0));
    });
    return sum(chances);
  };
  const errorsOf = (value: number): number => (value - ratio) / standardError;
  const free = {
    atLeast: (threshold: number) => Math.max(0, 1 - below(errorsOf(threshold))),
    quantile: (probability: number) =>
      ratio +
      standardError * rootOf((errors) => below(errors) - probability, Math.max(0.5, Math.abs(normalQuantile(probability)))),
    logDensity: (value: number) =>
      Math.log((below(errorsOf(value) + 0.01) - below(errorsOf(value) - 0.01)) / (0.02 * standardError)),
    standardError,
  };
  const above = sumOf(scaled(numerator, 1 / denominator.value), gap.leader.source);
  const drawn =
    [gap, above, baseSum].some(isLopsided) && sampleOutcome(ratioDraws(gap, baseSum, shiftedSum, standardError, draws), ratio);
  const neverNegative = ratio + sum(above.parts.map(({ least }) => least)) >= -PRECISION * Math.abs(ratio);
  return within({ ...free, ...drawn }, neverNegative ? 0 : -Infinity, Infinity);
}
