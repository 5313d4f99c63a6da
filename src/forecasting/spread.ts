/** The shape of the automatic mode's distribution, beyond what its members say: heavy tails, and months that are always volatile. */
import { predictRows } from '../inference/predict';
import { dot, sum, zeros } from '../math/arrays';
import type { Process } from '../model/process';
import { P } from '../tune';
import { NORMAL_TAILS, type Tail } from './mixture';

export function tailsOf(turbulence: number | undefined): readonly Tail[] {
  if (turbulence === undefined) return NORMAL_TAILS;
  return [
    { weight: 1 - turbulence, scale: P.t1 ?? 0.85 },
    { weight: turbulence, scale: P.t2 ?? 2.5 },
  ];
}

/** A month is as likely volatile as not when its errors give this log-likelihood ratio. */
const VOLATILE = 4;
const LEAST_YEARS = 3;

/** For each part of the season, the variance of the process's one-step errors there, as a multiple of their variance overall. */
export function volatilityOf(process: Process, period: number): number[] {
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
    return 1 + (ratio - 1) / (1 + Math.exp((P.vol ?? VOLATILE) - evidence));
  });
  const overall = dot(ratios, counts) / allCounts || 1;
  return ratios.map((ratio) => ratio / overall);
}

/** A volatile month adds noise of its own, once, however far ahead it is. The quiet months are then quieter than the whole. */
export function withVolatility(variance: number, oneStepVariance: number, volatility: readonly number[], row: number): number {
  const quiet = Math.min(...volatility);
  return quiet * variance + (volatility[row % volatility.length] - quiet) * Math.min(variance, oneStepVariance);
}
