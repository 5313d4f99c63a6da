import { SarmaError } from '../base/errors';
import type { Candidate, Model } from './types';

/** One step of a fit. */
export interface Progress {
  /** The series being worked on. */
  series: number;
  /** What is being done, in plain words. */
  stage: string;
  /** A rough share of the whole fit, from 0 to 1, that never falls. */
  fraction: number;
  /** The candidate just tried, if any. Weights are known only at the end. */
  candidate?: Candidate;
  /** Set once a blend for this series is chosen. It gives the model of the series so far, before any total is tied. */
  finished?: () => Model;
}

/** Work that pauses after each step, so that a host can report, yield or stop. */
export type Steps<Result> = Generator<Progress, Result, void>;

/** Return `false` to cancel. */
export type ProgressCallback = (progress: Progress) => boolean | void;

/** Runs the steps to their end. Cancelling throws a `SarmaError` with the code `cancelled`. */
export function complete<Result>(steps: Steps<Result>, onProgress?: ProgressCallback): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (onProgress?.(step.value) === false) throw new SarmaError('cancelled', 'The search was cancelled.');
  }
}
