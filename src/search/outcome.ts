/** What a search reports on its way, and what it ends with. */
import { SarmaError } from '../base/errors';
import { sum } from '../base/arrays';
import { labelOf } from '../arima/label';
import type { Process } from '../arima/process';
import type { Candidate, Note } from '../stored/types';
import { optionsOf } from './candidate-options';
import { aiccOn, observedRows, sharedSpan, type ScoredFit } from '../arima/scoring';
import type { StoredMember } from '../stored/member-fields';

/** What a search reports after each candidate. `share` is how far along it is. */
export interface SearchStep {
  stage: string;
  share: number;
  candidate?: Candidate;
}

export type Searching<Result> = Generator<SearchStep, Result, void>;

export interface Outcome {
  series: number;
  /** With their weights. */
  members: Process[];
  others?: StoredMember[];
  /** Best first. */
  candidates: Candidate[];
  notes: Note[];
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
  const span = sharedSpan(fits.map(({ process }) => process));
  const rows = observedRows(span, fits[0].process.data.values);
  const ranked = fits.map((fit, i) => ({
    fit,
    weight: (fit.process.weight = weights[i]),
    aicc: aiccOn(fit, rows),
    order: i,
  }));
  ranked.sort((a, b) => b.weight - a.weight || a.aicc - b.aicc || a.order - b.order);
  return {
    series: fits[0].process.series,
    members: ranked.filter(({ weight }) => weight > 0).map(({ fit }) => fit.process),
    candidates: ranked.map(({ fit, weight, aicc }) => ({
      ...candidateOf(fit.process, names, { weight, aicc }, fit.densities !== null),
      span,
    })),
    notes,
  };
}

/** Runs a search that has nothing to report. */
export function quietly<Result>(search: Searching<Result>): Result {
  for (let step = search.next(); ; step = search.next()) if (step.done) return step.value;
}
