/** σARMA equations, as they are told to the user. */
import { CandidateBuilder } from '../arima/builder';
import { jointReaders, membersOf } from '../arima/equations';
import { labelOf } from '../arima/label';
import { patternOf } from '../arima/patterns';
import { logDensities, predictRows } from '../arima/predict';
import { coupledWith, type Process } from '../arima/process';
import { aiccOn, observedRows, scoreFit, sharedSpan } from '../arima/scoring';
import { autocorrelations, moments } from '../base/arrays';
import { withColumn, type Frame } from '../base/data';
import { lazy } from '../base/lazy';
import type { Account } from '../members/account';
import { bind } from '../members/arima-binding';
import { linesOf } from '../members/judge';
import type { Lines } from '../members/line';
import type { MemberReport } from '../stored/results';
import type { Model } from '../stored/types';
import { estimatedCoefficients, gammaVanished } from './coefficients';

/** A lag-1 autocorrelation above this marks a trend or a random walk. */
const PERSISTENT = 0.9;
/** σ sets the width of the intervals when it is more than this share of the one-step variance. */
const FLOOR_SHARE = 0.5;

/** The members of an average are scored on the rows that they share with all the candidates, so that any two figures compare. */
function memberReports(model: Model, frame: Frame, processes: readonly Process[], members: readonly Process[]): MemberReport[] {
  const span = model.candidates?.find((each) => each.span && each.series === members[0].series)?.span ?? sharedSpan(members);
  const rows = observedRows(span, members[0].data.values);
  const builder = new CandidateBuilder(withColumn(frame, members[0].series, members[0].data.values));
  const readers = jointReaders(processes);
  return members.map((process) => {
    // One order for all the series of a joint model, so that their log-likelihoods add up to the model's.
    const coupled = coupledWith(process, readers).sort((a, b) => a.series - b.series);
    const densities = logDensities(process, predictRows(process, coupled));
    const { mean, count: observations } = moments(members.length > 1 ? rows.map((row) => densities[row]) : densities);
    const aicc = aiccOn(scoreFit(builder, process), rows);
    return {
      equation: processes.indexOf(process),
      label: labelOf(process, frame.names),
      weight: process.weight,
      coefficients: estimatedCoefficients(process, coupled, frame, model.columns[process.series]),
      logLikelihood: observations > 0 ? Math.max(mean * observations, -Number.MAX_VALUE) : 0,
      aicc: Number.isFinite(aicc) ? aicc : null,
      observations,
      converged: process.converged,
    };
  });
}

function traitsOf(process: Process): Omit<Account, 'report'> {
  const { weight, structure, coefficients, data, inputs, converged } = process;
  const { p, d, q, seasonalP, seasonalQ, sigma } = structure;
  const isFloored =
    gammaVanished(process) || sigma * (1 - FLOOR_SHARE) > FLOOR_SHARE * coefficients.gamma * coefficients.beta0 ** 2;
  const reverts = data.delta.degree === 0;
  return {
    weight,
    log: structure.log,
    seasonal: structure.period > 1,
    reverts,
    pullsBack: () => reverts && inputs.length === 0 && autocorrelations(data.w, 1)[0] > PERSISTENT,
    terms: p + q + seasonalP + seasonalQ,
    unconverged: !converged,
    floor: isFloored ? { sigma, differenced: d > 0 } : undefined,
    predictors: inputs.map(({ source, lag }, i) => ({ series: source.series, lag, opposite: coefficients.cross[i] < 0 })),
  };
}

/** A function from a series to its equations. The `lines` are those of the history. */
export function arimaAccounts(model: Model, frame: Frame, lines: Lines): (series: number) => Account[] {
  const processes = bind(model, frame, (series) => lines(series).cleaning).processes();
  return (series) => {
    const { automatic, weak, members: others } = model.columns[series];
    const members = membersOf(processes, series).sort((a, b) => b.weight - a.weight);
    const reports = lazy(() => memberReports(model, frame, processes, members));
    const words = automatic && !weak && !others && members.length > 0 ? patternOf(members) : null;
    const unfitted = {
      label: 'The last value',
      weight: 1,
      coefficients: [],
      logLikelihood: 0,
      aicc: null,
      observations: 0,
      converged: true,
    };
    return members.map((process, i) => ({
      ...traitsOf(process),
      pattern: words ? { words, conventional: process.varianceFactor > 1 } : undefined,
      report: () => (weak ? { equation: processes.indexOf(process), ...unfitted } : reports()[i]),
    }));
  };
}

/** The model's equations on its history, for measuring them from inside. */
export function processesOf(model: Model, frame: Frame, rows: number = frame.origin): Process[] {
  const lines = linesOf(model, frame, rows);
  return bind(model, frame, (series) => lines(series).cleaning).processes();
}
