/** Estimates of the missing values given all observations before and after them. */
import type { Data } from '../data';
import { bind } from '../effects/bind';
import type { Prediction } from '../inference/predict';
import { hasBlank } from '../math/arrays';
import { membersOf } from '../model/equations';
import { frameFor } from '../model/frame';
import { modelledSeries, restore } from '../model/modelled-series';
import type { Process } from '../model/process';
import type { Model } from '../model/types';
import { overflowError } from './components';
import { jointSmoother } from './distribution';

/** The same processes with their recursions running from row 0, which reaches the rows before a series' first value. */
function fromFirstRow(processes: readonly Process[]): Process[] {
  const extended = processes.map((process) => {
    const { values, shape, transform } = process.data;
    return { ...process, data: { ...modelledSeries(values, shape, transform, undefined, 0), effect: process.data.effect } };
  });
  for (const process of extended)
    process.inputs = process.inputs.map(({ source, lag }) => ({ source: extended[processes.indexOf(source)], lag }));
  return extended;
}

/** For each row: the members' estimates, medians where they take logs, averaged by weight. */
function estimator(processes: readonly Process[]): (series: number, rows: readonly number[]) => number[] {
  const smooth = jointSmoother(processes);
  return (series, rows) => {
    const estimates = rows.map(() => 0);
    for (const member of rows.length > 0 ? membersOf(processes, series) : []) {
      const { mean }: Prediction = smooth(member);
      rows.forEach((row, i) => {
        const x = restore(member.data, row, mean[row]);
        estimates[i] += member.weight * (member.structure.log ? Math.exp(x) : x);
      });
    }
    return estimates;
  };
}

/** Each column up to the origin, with its observed values unchanged; `null` for a column that the model does not describe. */
export function fill(model: Model, data: Data): (number[] | null)[] {
  const frame = frameFor(model, data);
  const { processes } = bind(model, frame, frame.columns[0].length);
  const within = estimator(processes);
  const before = processes.some(({ data: { first } }) => first > 0) ? estimator(fromFirstRow(processes)) : within;

  return frame.columns.map((column, series) => {
    const [member] = membersOf(processes, series);
    if (!member) return null;
    const filled = Array.from(column.subarray(0, frame.origin));
    if (!hasBlank(column, 0, frame.origin)) return filled;
    const missing = filled.flatMap((value, row) => (Number.isNaN(value) ? [row] : []));
    const early = missing.filter((row) => row < member.data.first);
    const estimates = before(series, early).concat(within(series, missing.slice(early.length)));
    if (!estimates.every(Number.isFinite)) throw overflowError(frame.names[series]);
    missing.forEach((row, i) => (filled[row] = model.columns[series].nonNegative ? Math.max(0, estimates[i]) : estimates[i]));
    return filled;
  });
}
