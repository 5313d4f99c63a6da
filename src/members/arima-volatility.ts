/** The months in which a process's errors are always large. */
import { predictRows } from '../arima/predict';
import type { Process } from '../arima/process';
import { dot, sum, zeros } from '../base/arrays';
import type { Column } from '../stored/types';
import { SPREAD } from './spread';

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
