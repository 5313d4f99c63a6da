/** A candidate that has been fitted, and how candidates compare: on the same observations, in the data's units. */
import { SarmaError } from '../errors';
import type { Effort } from '../estimation/effort';
import { estimate } from '../estimation/estimate';
import { logDensities, predictRows } from '../inference/predict';
import { sum } from '../math/arrays';
import { labelOf } from '../model/label';
import type { FitOptions, SeriesOptions } from '../model/options';
import { firstExplainedRow, meanToIntercept, parameterCount, type Process } from '../model/process';
import type { Candidate, Coefficients, Note } from '../model/types';
import { DEFAULT_SIGMA } from '../planning/plan';
import type { CandidateBuilder } from './builder';

export interface ScoredFit {
  process: Process;
  /** By row; `null` when the fit failed. */
  densities: Float64Array | null;
  /** The standardised one-step errors, squared, by row. */
  squaredErrors: Float64Array;
  /** Parameters that are not coefficients: seasonal indices, and the price of picking predictors from many. */
  extraParameters: number;
}

/** What a search reports after each candidate. `share` is how far along it is. */
export interface SearchStep {
  stage: string;
  share: number;
  candidate?: Candidate;
}

export type Searching<Result> = Generator<SearchStep, Result, void>;

export interface Outcome {
  /** With their weights. */
  members: Process[];
  /** Best first. */
  candidates: Candidate[];
  notes: Note[];
}

/** Keeps only the share of the drift that the structure asks for. */
export function dampDrift(process: Process): void {
  const { structure, coefficients, data } = process;
  if (structure.drift === 1) return;
  const fromCentre = (meanToIntercept(coefficients) * data.transform.centre) / data.transform.scale;
  process.coefficients = { ...coefficients, intercept: structure.drift * (coefficients.intercept + fromCentre) - fromCentre };
}

/** Scores a process that has been fitted. */
export function scoreFit(builder: CandidateBuilder, process: Process): ScoredFit {
  const prediction = predictRows(process);
  const densities = logDensities(process, prediction);
  const { mean: squaredErrors, variance } = prediction;
  for (let t = 0; t < variance.length; t++) squaredErrors[t] = (process.data.levels[t] - squaredErrors[t]) ** 2 / variance[t];
  return { process, densities, squaredErrors, extraParameters: builder.indexParameters(process) };
}

export function fitAndScore(
  builder: CandidateBuilder,
  process: Process,
  effort: Effort,
  starts?: readonly Coefficients[],
): ScoredFit {
  if (!estimate(process, effort, starts))
    return { process, densities: null, squaredErrors: new Float64Array(), extraParameters: 0 };
  dampDrift(process);
  return scoreFit(builder, process);
}

/** The observed rows that every one of these processes of one series explains. */
export function sharedRows(processes: readonly Process[]): number[] {
  const { values } = processes[0].data;
  const anchors = new Set<number>();
  let from = 0;
  for (const process of processes) {
    from = Math.max(from, firstExplainedRow(process));
    for (const row of process.data.diffuse.unpredictable) anchors.add(row);
  }
  const rows: number[] = [];
  for (let t = from; t < values.length; t++) if (values[t] === values[t] && !anchors.has(t)) rows.push(t);
  return rows;
}

export function logLikelihoodOn({ densities }: ScoredFit, rows: readonly number[]): number {
  if (!densities) return -Infinity;
  let total = 0;
  for (let i = 0; i < rows.length; i++) total += densities[rows[i]];
  return Number.isFinite(total) ? total : -Infinity;
}

/** Infinite when there are too few observations for the correction. */
export function aicc(logLikelihood: number, parameters: number, count: number): number {
  return count > parameters + 1 ? -2 * logLikelihood + (2 * parameters * count) / (count - parameters - 1) : Infinity;
}

export function aiccOn(fit: ScoredFit, rows: readonly number[]): number {
  return aicc(logLikelihoodOn(fit, rows), parameterCount(fit.process), rows.length) + 2 * fit.extraParameters;
}

/** AICc for ranking. Where it is not defined, the simplest model that was fitted comes first. */
export function rankOn(fit: ScoredFit, rows: readonly number[]): number {
  const score = aiccOn(fit, rows);
  return Number.isFinite(score) || logLikelihoodOn(fit, rows) === -Infinity ? score : 1e100 * parameterCount(fit.process);
}

/** Weights proportional to exp(score). */
export function weightsFromScores(scores: readonly number[]): number[] {
  const best = Math.max(...scores);
  const weights = scores.map((score) => (score > -Infinity ? Math.exp(score - best) : 0));
  const total = sum(weights);
  return weights.map((weight) => weight / total || 0);
}

function ownOptions({ structure: s }: Process, spellOut: boolean): SeriesOptions {
  const seasonal = s.seasonalP + s.seasonalD + s.seasonalQ > 0;
  const options: SeriesOptions = { p: s.p, q: s.q };
  if (spellOut || s.d > 0) options.d = s.d;
  if (spellOut || s.sigma !== DEFAULT_SIGMA) options.sigma = s.sigma;
  if (s.period > 1) options.period = s.period;
  if (spellOut || s.period > 1) options.seasonal = seasonal ? [s.seasonalP, s.seasonalD, s.seasonalQ] : 'none';
  if (spellOut || s.adjust !== 'none') options.adjust = s.adjust;
  if (spellOut || s.log) options.log = s.log;
  if (spellOut || s.constant !== s.d + s.seasonalD < 2) options.constant = s.constant;
  if (spellOut || s.drift !== 1) options.drift = s.drift;
  if (spellOut || s.freeBeta0) options.beta0 = s.freeBeta0 ? 'free' : 'fixed';
  if (spellOut || s.method !== (seasonal || s.sigma === 0 ? 'ml' : 'em')) options.method = s.method;
  return options;
}

/** Options for the named model that is this process, with an override wherever something that it reads differs from it. */
function optionsOf(process: Process, seriesCount: number): FitOptions {
  const options: FitOptions = ownOptions(process, false);
  if (seriesCount > 1) options.targets = [process.series];
  if (process.inputs.length === 0) return options;
  const predictorsOf = ({ inputs }: Process): SeriesOptions['predictors'] =>
    inputs.map(({ source, lag }) => ({ series: source.series, lag }));
  const inherited: Record<string, unknown> = { ...ownOptions(process, true), period: options.period };
  const overrides: Record<number, SeriesOptions> = {};
  const reached = new Set([process]);
  for (const member of reached) {
    for (const { source } of member.inputs) reached.add(source);
    if (member.series === process.series) continue;
    const differing = Object.entries(ownOptions(member, true)).filter(([name, value]) =>
      name === 'seasonal' && member.structure.period > 1 && options.period === undefined
        ? true
        : String(value) !== String(inherited[name]),
    );
    // Defaults for these two follow the differencing and the season, so they are spelt out whenever anything differs.
    const pinned = differing.length > 0 ? { constant: member.structure.constant, method: member.structure.method } : {};
    const own = {
      ...Object.fromEntries(differing),
      ...pinned,
      ...(member.inputs.length > 0 ? { predictors: predictorsOf(member) } : {}),
    };
    if (Object.keys(own).length > 0) overrides[member.series] = own;
  }
  return { ...options, predictors: predictorsOf(process), overrides };
}

export type Scores = Partial<Record<'weight' | 'aicc' | 'holdoutScore', number>>;

export function candidateOf(process: Process, names: readonly string[], scores: Scores, fitted = true): Candidate {
  const finite = (score?: number): number | null => (score !== undefined && Number.isFinite(score) ? score : null);
  return {
    series: process.series,
    label: labelOf(process, names),
    weight: finite(scores.weight),
    aicc: finite(scores.aicc),
    holdoutScore: finite(scores.holdoutScore),
    options: optionsOf(process, names.length),
    coefficients: fitted ? process.coefficients : null,
  };
}

export function noFitError(name: string): SarmaError {
  return new SarmaError('no-fit', `No model could be fitted to ${name}. Check it for extreme values, or try a smaller model.`);
}

/** Sets the weights, and lists the fits by weight and then by AICc. Those of weight 0 are no members. */
export function outcomeOf(
  fits: readonly ScoredFit[],
  weights: readonly number[],
  names: readonly string[],
  notes: Note[],
): Outcome {
  if (!(sum(weights) > 0)) throw noFitError(names[fits[0].process.series]);
  const rows = sharedRows(fits.map(({ process }) => process));
  const ranked = fits.map((fit, i) => ({
    fit,
    weight: (fit.process.weight = weights[i]),
    aicc: aiccOn(fit, rows),
    order: i,
  }));
  ranked.sort((a, b) => b.weight - a.weight || a.aicc - b.aicc || a.order - b.order);
  return {
    members: ranked.filter(({ weight }) => weight > 0).map(({ fit }) => fit.process),
    candidates: ranked.map(({ fit, weight, aicc: score }) =>
      candidateOf(fit.process, names, { weight, aicc: score }, fit.densities !== null),
    ),
    notes,
  };
}

/** Weights with those below `least` dropped and the rest scaled back up to 1. */
export function pruned(weights: readonly number[], least: number): number[] {
  const floor = Math.min(least, Math.max(...weights));
  const total = sum(weights.filter((weight) => weight >= floor));
  return weights.map((weight) => (weight >= floor && weight > 0 ? weight / total : 0));
}
