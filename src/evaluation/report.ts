/** Everything that a summary shows about a model on its data. */
import type { Data } from '../data';
import { isSarmaError } from '../errors';
import { forecast, frameFor } from '../forecasting/forecast';
import { finiteOrNull, oneStepOf } from '../forecasting/one-step';
import { logDensities, predictRows } from '../inference/predict';
import { LIMITS } from '../capacity';
import { moments } from '../math/arrays';
import { jointReaders, membersOf, toProcesses } from '../model/equations';
import { labelOf } from '../model/label';
import { coupledWith, parameterCount, type Process } from '../model/process';
import type { Model } from '../model/types';
import type { Forecast, MemberReport, SeriesReport } from '../results';
import { aicc } from '../candidates/scoring';
import { coefficientEstimates } from './coefficients';
import { findings } from './findings';
import { checkResiduals } from './residuals';
import { unusualRows } from './unusual';

function memberReport(process: Process, processes: readonly Process[], names: readonly string[]): MemberReport {
  // One order for all the series of a joint model, so that their log-likelihoods add up to the model's.
  const coupled = coupledWith(process, jointReaders(processes)).sort((a, b) => a.series - b.series);
  const { mean, count: observations } = moments(logDensities(process, predictRows(process, coupled)));
  const logLikelihood = observations > 0 ? mean * observations : 0;
  return {
    equation: processes.indexOf(process),
    label: labelOf(process, names),
    weight: process.weight,
    coefficients: coefficientEstimates(process, coupled, names),
    logLikelihood: Math.max(logLikelihood, -Number.MAX_VALUE),
    aicc: finiteOrNull(aicc(logLikelihood, parameterCount(process), observations)),
    observations,
    converged: process.converged,
  };
}

/** A summary is most needed when the forecast cannot be made. */
function forecastIfPossible(model: Model, data: Data, horizon: number, levels: readonly number[]): Forecast[] {
  try {
    return forecast(model, data, horizon, levels);
  } catch (error) {
    if (isSarmaError(error) && error.code === 'overflow') return [];
    throw error;
  }
}

/** One report per target, then one per other series that has a model of its own. Remarks on the forecast are for this horizon. */
export function report(model: Model, data: Data, horizon = 12, levels: readonly number[] = [0.95]): SeriesReport[] {
  const frame = frameFor(model, data);
  const processes = toProcesses(model, frame, frame.origin);
  const within = forecastIfPossible(model, data, horizon, levels);
  const reach = Math.min(Math.max(horizon, ...model.columns.map(({ period }) => period)) + 1, LIMITS.horizon);
  const beyond = forecastIfPossible(model, data, reach, []);

  const reports = model.columns.flatMap((column, series): SeriesReport[] => {
    const members = membersOf(processes, series).sort((a, b) => b.weight - a.weight);
    if (members.length === 0) return [];
    const { p, q, seasonalP, seasonalQ } = members[0].structure;
    const z = Float64Array.from(oneStepOf(model, processes, series).z, (value) => value ?? NaN);
    const own = model.notes.filter((note) => note.series === series);
    const exact = own.some(({ code }) => code === 'exact-pattern');
    const residuals = checkResiduals(exact ? new Float64Array() : z, column.period, p + q + seasonalP + seasonalQ);
    const checks = { ...residuals, unusualRows: exact ? [] : unusualRows(members[0]) };
    const isOwn = (entry: Forecast): boolean => entry.series === series;
    const evidence = {
      column,
      names: frame.names,
      members,
      checks,
      forecast: beyond.find(isOwn) ?? null,
      horizon: Math.min(horizon, reach - 1),
      clipped: within.find(isOwn)?.clipped ?? false,
    };
    const found = findings(evidence, exact);
    const memberReports = members.map((member) => memberReport(member, processes, frame.names));
    return [{ series, members: memberReports, ...checks, notes: exact ? [...own, ...found] : [...found, ...own] }];
  });
  return reports.sort((a, b) => Number(model.columns[b.series].target) - Number(model.columns[a.series].target));
}
