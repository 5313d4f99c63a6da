/** Everything that a summary shows about a model on its data. */
import { CandidateBuilder } from '../arima/builder';
import { aiccOn, observedRows, scoreFit, sharedSpan } from '../arima/scoring';
import { LIMITS } from '../base/capacity';
import { requireLevels, requireWhole, withColumn, type Data, type Frame } from '../base/data';
import { processesOf } from '../members/judge';
import { effectColumns } from '../reading/effect-columns';
import { finiteOrNull } from '../answers/one-step';
import { logDensities, predictRows } from '../arima/predict';
import { moments, sequence } from '../base/arrays';
import { jointReaders } from '../arima/equations';
import { frameFor } from '../reading/frame';
import { labelOf } from '../arima/label';
import { coupledWith, type Process } from '../arima/process';
import type { Column, Model } from '../stored/types';
import { DEFAULTS } from '../stored/defaults';
import type { EffectEstimate, MemberReport, SeriesReport } from '../stored/results';
import { estimatedCoefficients } from '../search/coefficients';
import { futureForNotes, seriesNotes } from './notes';
import { otherReports } from './other-reports';

/** The members of an average are scored on the rows that they share with all the candidates, so that any two figures compare. */
function memberReports(model: Model, frame: Frame, processes: readonly Process[], members: readonly Process[]): MemberReport[] {
  if (members.length === 0) return [];
  const span = model.candidates?.find((each) => each.span && each.series === members[0].series)?.span ?? sharedSpan(members);
  const rows = observedRows(span, members[0].data.values);
  const builder = new CandidateBuilder(withColumn(frame, members[0].series, members[0].data.values));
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
      coefficients: estimatedCoefficients(process, coupled, frame, model.columns[process.series]),
      logLikelihood: observations > 0 ? Math.max(mean * observations, -Number.MAX_VALUE) : 0,
      aicc: finiteOrNull(aiccOn(scoreFit(builder, process), rows)),
      observations,
      converged: process.converged,
    };
  });
}

function weakReport(process: Process, processes: readonly Process[]): MemberReport {
  const scores = { coefficients: [], logLikelihood: 0, aicc: null, observations: 0, converged: true };
  return { equation: processes.indexOf(process), label: 'The last value', weight: 1, ...scores };
}

function effectEstimates(column: Column, frame: Frame): EffectEstimate[] {
  const { effects = [], proportional = false } = column;
  const columns = effectColumns(effects, frame, 0);
  return effects.map(({ kind, index, size, standardError }, i) => ({
    name: columns[i].name,
    ...(kind === 'shift' && { row: index }),
    value: proportional ? 100 * Math.expm1(size) : column.negated ? -size : size,
    standardError: standardError ? standardError * (proportional ? 100 * Math.exp(size) : 1) : null,
    percent: proportional,
  }));
}

/** One report per target, then one per other series that has a model of its own. Remarks on the forecast are for this horizon. */
export function report(
  model: Model,
  data: Data,
  horizon: number = DEFAULTS.horizon,
  levels: readonly number[] = [],
): SeriesReport[] {
  requireWhole('The horizon', horizon, 1, LIMITS.horizon);
  requireLevels(levels);
  const frame = frameFor(model, data);
  const processes = processesOf(model, frame);
  const future = futureForNotes(model, frame, horizon);
  const reports = seriesNotes(future, processes, horizon).map(({ members, shocks, ...rest }): SeriesReport => ({
    ...rest,
    members: model.columns[rest.series].weak
      ? [weakReport(members[0], processes)]
      : [
          ...memberReports(model, frame, processes, members),
          ...otherReports(model.columns[rest.series], future.lines(rest.series), frame.origin),
        ].sort((a, b) => b.weight - a.weight),
    effects: effectEstimates(model.columns[rest.series], frame),
    unusualRows: shocks.flatMap(({ from, to }) => sequence(from, to)),
  }));
  return reports.sort((a, b) => Number(model.columns[b.series].target) - Number(model.columns[a.series].target));
}
