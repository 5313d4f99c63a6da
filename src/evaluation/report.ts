/** Everything that a summary shows about a model on its data. */
import { patternOf } from '../automatic/exact-pattern';
import { CandidateBuilder } from '../candidates/builder';
import { aiccOn, observedRows, scoreFit, sharedSpan } from '../candidates/scoring';
import { LIMITS } from '../capacity';
import { history, type Data, type Frame } from '../data';
import { bind } from '../effects/bind';
import { isSarmaError } from '../errors';
import { forecast } from '../forecasting/forecast';
import { finiteOrNull, oneStepOf } from '../forecasting/one-step';
import { logDensities, predictRows } from '../inference/predict';
import { moments } from '../math/arrays';
import { jointReaders, membersOf } from '../model/equations';
import { frameFor } from '../model/frame';
import { labelOf } from '../model/label';
import { coupledWith, type Process } from '../model/process';
import type { Model } from '../model/types';
import { DEFAULTS } from '../planning/defaults';
import type { Forecast, MemberReport, SeriesReport } from '../results';
import { coefficientEstimates } from './coefficients';
import { findings } from './findings';
import { checkResiduals } from './residuals';
import { unusualRows } from './unusual';

/** The members of an average are scored on the rows that they share with all the candidates, so that any two figures compare. */
function memberReports(model: Model, frame: Frame, processes: readonly Process[], members: readonly Process[]): MemberReport[] {
  const span = model.candidates?.find(({ series }) => series === members[0].series)?.span ?? sharedSpan(members);
  const rows = observedRows(span, members[0].data.values);
  const builder = new CandidateBuilder(history(frame));
  const readers = jointReaders(processes);
  return members.map((process) => {
    // One order for all the series of a joint model, so that their log-likelihoods add up to the model's.
    const coupled = coupledWith(process, readers).sort((a, b) => a.series - b.series);
    const densities = logDensities(process, predictRows(process, coupled));
    const { mean, count: observations } = moments(members.length > 1 ? rows.map((row) => densities[row]) : densities);
    return {
      equation: processes.indexOf(process),
      label: labelOf(process, frame.names),
      weight: process.weight,
      coefficients: coefficientEstimates(process, coupled, frame.names),
      logLikelihood: observations > 0 ? Math.max(mean * observations, -Number.MAX_VALUE) : 0,
      aicc: finiteOrNull(aiccOn(scoreFit(builder, process), rows)),
      observations,
      converged: process.converged,
    };
  });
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

const withoutLimits = (model: Model): Model => ({
  ...model,
  columns: model.columns.map((column) => ({ ...column, nonNegative: false })),
});

/** One report per target, then one per other series that has a model of its own. Remarks on the forecast are for this horizon. */
export function report(
  model: Model,
  data: Data,
  horizon: number = DEFAULTS.horizon,
  levels: readonly number[] = [DEFAULTS.level],
): SeriesReport[] {
  const frame = frameFor(model, data);
  const { processes } = bind(model, frame, frame.origin);
  const within = forecastIfPossible(model, data, horizon, levels);
  const reach = Math.min(Math.max(horizon, ...model.columns.map(({ period }) => period)) + 1, LIMITS.horizon);
  const beyond = forecastIfPossible(withoutLimits(model), data, reach, []);

  const reports = model.columns.flatMap((column, series): SeriesReport[] => {
    const members = membersOf(processes, series).sort((a, b) => b.weight - a.weight);
    if (members.length === 0) return [];
    const { p, q, seasonalP, seasonalQ } = members[0].structure;
    const z = Float64Array.from(oneStepOf(withoutLimits(model), processes, series).z, (value) => value ?? NaN);
    const own = (model.notes ?? []).filter((note) => note.series === series && note.code !== 'exact-pattern');
    const exact = column.automatic ? patternOf(members) : null;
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
    return [
      {
        series,
        members: memberReports(model, frame, processes, members),
        ...checks,
        notes: [...found, ...own],
      },
    ];
  });
  return reports.sort((a, b) => Number(model.columns[b.series].target) - Number(model.columns[a.series].target));
}
