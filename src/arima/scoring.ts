/** A candidate that has been fitted, and how candidates compare: on the same observations, in the data's units. */
import type { Effort } from './effort';
import { estimate } from './estimate';
import { logDensities, predictRows } from './predict';
import { floats, sum } from '../base/arrays';
import { unitAt, type ModelledSeries } from './modelled-series';
import { firstExplainedRow, meanToIntercept, parameterCount, type Process } from './process';
import type { Coefficients, ScoredSpan } from '../stored/types';
import type { CandidateBuilder } from './builder';

export interface ScoredFit {
  process: Process;
  /** By row; `null` when the fit failed. */
  densities: Float64Array | null;
  /** The standardised one-step errors, squared, by row. */
  squaredErrors: Float64Array;
  /** The one-step errors in the data's units, by row. */
  errors: Float64Array;
  /** What its seasonal indices are worth in parameters. */
  indexParameters: number;
  /** The price, in parameters, of having picked its predictors from many. It counts in a search, but is no part of the AICc. */
  pickedParameters: number;
}

/** Keeps only the share of the drift that the structure asks for. */
export function dampDrift(process: Process): void {
  const { structure, coefficients, data } = process;
  if (structure.drift === 1) return;
  const fromCentre = (meanToIntercept(coefficients) * data.transform.centre) / data.transform.scale;
  process.coefficients = { ...coefficients, intercept: structure.drift * (coefficients.intercept + fromCentre) - fromCentre };
}

/** An error in the modelled units, or their logs. Effects are left out, since all of a series' candidates share them. */
function inDataUnits({ shape, values, effect }: ModelledSeries, row: number, error: number): number {
  if (shape.log) return -values[row] * Math.expm1(-error);
  return effect?.proportional ? error * Math.exp(-effect.byRow[row]) : error;
}

/** Scores a process that has been fitted. */
export function scoreFit(builder: CandidateBuilder, process: Process): ScoredFit {
  const prediction = predictRows(process);
  const densities = logDensities(process, prediction);
  const { data } = process;
  const { mean, variance } = prediction;
  const [squaredErrors, errors] = [floats(mean.length), floats(mean.length)];
  for (let t = 0; t < mean.length; t++) {
    const error = data.levels[t] - mean[t];
    squaredErrors[t] = (error * error) / variance[t];
    errors[t] = inDataUnits(data, t, error * unitAt(data, t));
  }
  return { process, densities, squaredErrors, errors, indexParameters: builder.indexParameters(process), pickedParameters: 0 };
}

export function fitAndScore(
  builder: CandidateBuilder,
  process: Process,
  effort: Effort,
  starts?: readonly Coefficients[],
): ScoredFit {
  if (!estimate(process, effort, starts))
    return { process, densities: null, squaredErrors: floats(0), errors: floats(0), indexParameters: 0, pickedParameters: 0 };
  dampDrift(process);
  return scoreFit(builder, process);
}

/** Where the rows that all these processes of one series explain begin, and which later ones some of them cannot. */
export function sharedSpan(processes: readonly Process[]): ScoredSpan {
  const except = new Set(processes.flatMap(({ data }) => data.diffuse.unpredictable));
  return { from: Math.max(...processes.map(firstExplainedRow)), except: [...except] };
}

export function observedRows({ from, except }: ScoredSpan, values: Float64Array): number[] {
  const rows: number[] = [];
  for (let t = from; t < values.length; t++) if (values[t] === values[t] && !except.includes(t)) rows.push(t);
  return rows;
}

/** The observed rows that every one of these processes of one series explains. */
export function sharedRows(processes: readonly Process[]): number[] {
  return observedRows(sharedSpan(processes), processes[0].data.values);
}

export function logLikelihoodOn({ densities }: ScoredFit, rows: readonly number[]): number {
  if (!densities) return -Infinity;
  let total = 0;
  for (let i = 0; i < rows.length; i++) total += densities[rows[i]];
  return Number.isFinite(total) ? total : -Infinity;
}

/** Infinite when there are too few observations for the correction. */
function aicc(logLikelihood: number, parameters: number, count: number): number {
  return count > parameters + 1 ? -2 * logLikelihood + (2 * parameters * count) / (count - parameters - 1) : Infinity;
}

export function aiccOn(fit: ScoredFit, rows: readonly number[]): number {
  return (
    aicc(logLikelihoodOn(fit, rows), parameterCount(fit.process) + (fit.process.data.effect?.parameters ?? 0), rows.length) +
    2 * fit.indexParameters
  );
}

/** Every parameter that the fit has cost. */
export function allParameters({ process, indexParameters, pickedParameters }: ScoredFit): number {
  return parameterCount(process) + indexParameters + pickedParameters;
}

/** AICc for ranking. Where it is not defined, the simplest model that was fitted comes first. */
export function rankOn(fit: ScoredFit, rows: readonly number[]): number {
  const score = aiccOn(fit, rows) + 2 * fit.pickedParameters;
  return Number.isFinite(score) || logLikelihoodOn(fit, rows) === -Infinity ? score : 1e100 * parameterCount(fit.process);
}

/** Weights proportional to exp(score). */
export function weightsFromScores(scores: readonly number[]): number[] {
  const best = Math.max(...scores);
  const weights = scores.map((score) => (score > -Infinity ? Math.exp(score - best) : 0));
  const total = sum(weights);
  return weights.map((weight) => weight / total || 0);
}

/** Weights with those below `least` dropped and the rest scaled back up to 1. */
export function pruned(weights: readonly number[], least: number): number[] {
  const floor = Math.min(least, Math.max(...weights));
  const total = sum(weights.filter((weight) => weight >= floor));
  return weights.map((weight) => (weight >= floor && weight > 0 ? weight / total : 0));
}
