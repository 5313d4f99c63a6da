/** The shape of the automatic mode's distribution, beyond what its members say: heavy tails, and months that are always volatile. */
import { predictRows } from '../arima/predict';
import { dot, sum, zeros } from '../base/arrays';
import type { Process } from '../arima/process';
import type { Column } from '../stored/types';
import { NORMAL_TAILS, type Tail } from '../base/mixture';

/** What a model that does not store these constants was made with. */
export const SPREAD = {
  /** The standard deviations of a calm future and of a turbulent one, as multiples of a member's own. */
  calmScale: 0.85,
  turbulentScale: 2.5,
  /** A month is as likely volatile as not when its errors give this log-likelihood ratio. */
  volatileEvidence: 4,
  /** Real series stray less than their models expect, so a variance's growth with the horizon is taken to this power. */
  growthPower: 0.88,
} as const;

export function tailsOf({ turbulence, calmScale, turbulentScale }: Column): readonly Tail[] {
  if (turbulence === undefined) return NORMAL_TAILS;
  return [
    { weight: 1 - turbulence, scale: calmScale ?? SPREAD.calmScale },
    { weight: turbulence, scale: turbulentScale ?? SPREAD.turbulentScale },
  ];
}

const LEAST_YEARS = 3;

/** For each part of the season, the variance of the process's one-step errors there, as a multiple of their variance overall. */
export function volatilityOf(process: Process, { period, volatileEvidence = SPREAD.volatileEvidence }: Column): number[] {
  if (period === 1) return [1];
  const { mean, variance } = predictRows(process);
  const [squares, counts] = [zeros(period), zeros(period)];
  process.data.levels.forEach((level, t) => {
    if (Number.isNaN(level - mean[t])) return;
    squares[t % period] += (level - mean[t]) ** 2 / variance[t];
    counts[t % period]++;
  });
  const [allSquares, allCounts] = [sum(squares), sum(counts)];
  const ratios = counts.map((count, phase) => {
    const ratio = squares[phase] / count / ((allSquares - squares[phase]) / (allCounts - count));
    if (count < LEAST_YEARS || !(ratio > 1 && ratio < Infinity)) return 1;
    const evidence = (count / 2) * (ratio - 1 - Math.log(ratio));
    return 1 + (ratio - 1) / (1 + Math.exp(volatileEvidence - evidence));
  });
  const overall = dot(ratios, counts) / allCounts || 1;
  return ratios.map((ratio) => ratio / overall);
}

/** A volatile month adds noise of its own, once, however far ahead it is. The quiet months are then quieter than the whole. */
export function shapedVariance(
  variance: number,
  oneStepVariance: number,
  volatility: readonly number[],
  row: number,
  { growthPower = SPREAD.growthPower }: Column,
): number {
  const first = Math.min(variance, oneStepVariance);
  const grown = first * (variance / first || 1) ** growthPower;
  const quiet = Math.min(...volatility);
  return quiet * grown + (volatility[row % volatility.length] - quiet) * first;
}
