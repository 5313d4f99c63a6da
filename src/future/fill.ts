/** Estimates of the missing values given all observations before and after them. */
import type { Data } from '../base/data';
import { bind } from '../members/bind';
import type { Prediction } from '../arima/predict';
import { membersOf } from '../arima/equations';
import { frameFor } from '../reading/frame';
import { modelledSeries, restore } from '../arima/modelled-series';
import type { Process } from '../arima/process';
import type { Model } from '../stored/types';
import { limitsOf, type Limits } from '../reading/limits';
import { tiedFills } from './fills';
import type { TiedFrame } from '../reading/tied-frame';
import { overflowError } from '../members/components';
import { jointSmoother, withinLimits } from './distribution';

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

/** A running total's blank lies under the next value too. */
function limitsOfBlanks(model: Model, frame: TiedFrame, series: number): Limits {
  const history = frame.columns[series].subarray(0, frame.origin);
  const limits = limitsOf(model.columns[series], history, frame.remarks[series].fullShare, frame.origin);
  const { min, max, neverFalls } = limits;
  for (let row = frame.origin - 2; row >= 0 && neverFalls; row--) {
    const next = Number.isNaN(history[row + 1]) ? max[row + 1] : history[row + 1];
    max[row] = Math.max(min[row], Math.min(max[row], next));
  }
  return limits;
}

export function fillFrame(model: Model, frame: TiedFrame): (number[] | null)[] {
  const { processes } = bind(model, frame, frame.columns[0].length);
  const within = estimator(processes);
  const before = processes.some(({ data: { first } }) => first > 0) ? estimator(fromFirstRow(processes)) : within;
  const limits = frame.columns.map((_, series) => limitsOfBlanks(model, frame, series));

  const columns = frame.columns.map((column, series) => {
    const [member] = membersOf(processes, series);
    if (!member) return null;
    const { min, max } = limits[series];
    const filled = Array.from(column.subarray(0, frame.origin), (value, row) =>
      Number.isNaN(value) && min[row] === max[row] ? min[row] : value,
    );
    const missing = filled.flatMap((value, row) => (Number.isNaN(value) ? [row] : []));
    const early = missing.filter((row) => row < member.data.first);
    const estimates = before(series, early).concat(within(series, missing.slice(early.length)));
    if (!estimates.every(Number.isFinite)) throw overflowError(frame.names[series]);
    missing.forEach((row, i) => (filled[row] = withinLimits(limits[series], row, estimates[i])));
    return filled;
  });
  return tiedFills(frame, columns, limits);
}

/** Each column up to the origin, with its observed values unchanged; `null` for a column that the model does not describe. */
export function fill(model: Model, data: Data): (number[] | null)[] {
  return fillFrame(model, frameFor(model, data));
}
