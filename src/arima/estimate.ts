/** Fits processes in place, choosing the method of climbing and trying each start. */
import { lowest, sum } from '../base/arrays';
import { coupledWith, startsStationary, type Process } from './process';
import type { Coefficients } from '../stored/types';
import { chainMaximiser, profileMaximiser } from './direct';
import { EXACT, hasConverged, SCOUT, type Effort, type Estimates, type Maximiser } from './effort';
import { emMaximiser } from './em';
import { normalised } from './parameters';
import { allStarts, fromRegression, leastSquares } from './starts';

/** The E-step's gradient is a difference divided by σ, which rounding swamps below this. */
const LEAST_EM_SIGMA = 1e-7;

function maximiserFor(free: readonly Process[], coupled: readonly Process[]): Maximiser {
  // An equation with inputs has a conditional likelihood under either method, so the E-step gives its exact gradient too.
  if (free.every((process) => !startsStationary(process) && process.structure.sigma >= LEAST_EM_SIGMA))
    return emMaximiser(free, coupled);
  return coupled.length === 1 && startsStationary(free[0]) ? profileMaximiser(free[0]) : chainMaximiser(free, coupled);
}

function settle(free: readonly Process[], estimates: Estimates, effort: Effort, evaluations: number): boolean {
  free.forEach((process, i) => {
    process.coefficients = normalised(estimates.coefficients[i], process.structure);
    process.converged = hasConverged(estimates, effort);
    process.evaluations += evaluations;
  });
  return Number.isFinite(estimates.logLikelihood);
}

/** With no MA or seasonal terms and nothing missing, the conditional maximum is ordinary least squares. */
function isRegression(process: Process, coupled: readonly Process[]): boolean {
  const { q, seasonalP, seasonalQ } = process.structure;
  return !startsStationary(process) && q + seasonalP + seasonalQ === 0 && coupled.length === 1 && process.data.complete;
}

/** Fits one process, with its inputs' coefficients held as they are. False when no start has a finite likelihood. */
export function estimate(process: Process, effort: Effort = EXACT, starts?: readonly Coefficients[]): boolean {
  const coupled = coupledWith(process);
  if (isRegression(process, coupled)) {
    process.coefficients = fromRegression(process, leastSquares(process), 0);
    return (process.converged = true);
  }
  const climb = maximiserFor([process], coupled);
  const points = starts ?? allStarts(process);
  const scouting = points.length > 1 && effort.tolerance < SCOUT.tolerance;
  const attempts = points.map((start) => climb([start], scouting ? SCOUT : effort));
  let best = lowest(attempts, ({ logLikelihood }) => -logLikelihood);
  if (scouting && Number.isFinite(best.logLikelihood)) {
    const polished = climb([normalised(best.coefficients[0], process.structure)], effort);
    attempts.push(polished);
    if (Number.isFinite(polished.logLikelihood)) best = polished;
  }
  return settle([process], best, effort, sum(attempts.map(({ evaluations }) => evaluations)));
}

/** Takes processes that are already fitted one by one to their joint maximum, wherever blanks tie them together. */
export function estimateJointly(processes: readonly Process[]): void {
  const done = new Set<Process>();
  for (const process of processes) {
    if (done.has(process)) continue;
    const coupled = coupledWith(process, processes);
    coupled.forEach((member) => done.add(member));
    if (coupled.length === 1) continue;
    const estimates = maximiserFor(coupled, coupled)(
      coupled.map(({ coefficients }) => coefficients),
      EXACT,
    );
    settle(coupled, estimates, EXACT, estimates.evaluations);
  }
}
