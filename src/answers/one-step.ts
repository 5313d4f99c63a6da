/** One-step-ahead predictive distributions over the history. */
import type { Data, Frame } from '../base/data';
import { bind } from '../members/bind';
import { predictRows } from '../arima/predict';
import { sum } from '../base/arrays';
import { jointReaders, membersOf } from '../arima/equations';
import { frameFor, targetsOf } from '../reading/frame';
import { restore } from '../arima/modelled-series';
import { coupledWith, type Process } from '../arima/process';
import type { Column, Model } from '../stored/types';
import type { OneStep } from '../stored/results';
import { limitsOf } from '../reading/limits';
import { componentsAt } from '../members/components';
import { withinLimits } from '../future/distribution';
import { mixtureDeviation, mixtureLogDensity, mixtureMedian, mixtureOf, type Component, type Tail } from '../base/mixture';

/** A row has a prediction once members with this much of the weight have warmed up. */
const QUORUM = 0.5;

export const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** A function from a row to the series' distribution there, given the rows before it. It is empty while the model warms up. */
export function oneStepMixtures(
  processes: readonly Process[],
  series: number,
): (row: number, tails?: readonly Tail[]) => Component[] {
  const members = membersOf(processes, series);
  const readers = jointReaders(processes);
  const predictions = members.map((member) => predictRows(member, coupledWith(member, readers)));
  return (row, tails) => {
    const ready = sum(members.map(({ weight }, i) => (Number.isNaN(predictions[i].mean[row]) ? 0 : weight)));
    return ready >= QUORUM ? mixtureOf(componentsAt(members, predictions, row), tails) : [];
  };
}

/** The series as its members see it, with their effects put back: blank where it is discounted. */
function seenValue({ data }: Process, row: number): number {
  const value = restore(data, row, data.levels[row]);
  return data.shape.log ? Math.exp(value) : value;
}

/** The one-step errors over their standard errors, before any limit. NaN at a blank or a discounted value. */
export function standardisedErrors(processes: readonly Process[], series: number): Float64Array {
  const mixtureAt = oneStepMixtures(processes, series);
  const [member] = membersOf(processes, series);
  return member.data.values.map((_, row) => {
    const components = mixtureAt(row);
    if (components.length === 0) return NaN;
    const centre = mixtureMedian(components);
    return (seenValue(member, row) - centre) / mixtureDeviation(components, centre);
  });
}

function oneStepOf(column: Column, frame: Frame, processes: readonly Process[], series: number): OneStep {
  const values = frame.columns[series].subarray(0, frame.origin);
  const mixtureAt = oneStepMixtures(processes, series);
  const limits = limitsOf(column, values, frame.remarks[series].fullShare, frame.origin);
  const result: OneStep = { series, fitted: [], standardError: [], residual: [], z: [], logDensity: [] };
  values.forEach((value, row) => {
    const components = column.weak ? [] : mixtureAt(row);
    const centre = components.length > 0 ? mixtureMedian(components) : NaN;
    const fitted = withinLimits(limits, row, centre);
    const deviation = components.length > 0 ? mixtureDeviation(components, centre) : NaN;
    result.fitted.push(finiteOrNull(fitted));
    result.standardError.push(finiteOrNull(deviation));
    result.residual.push(finiteOrNull(value - fitted));
    result.z.push(finiteOrNull((value - fitted) / deviation));
    result.logDensity.push(finiteOrNull(mixtureLogDensity(components, value)));
  });
  return result;
}

/** A discounted value has its residual too, but does not inform the predictions after it. */
export function oneStep(model: Model, data: Data): OneStep[] {
  const frame = frameFor(model, data);
  const { processes } = bind(model, frame, frame.origin);
  return targetsOf(model).map((series) => oneStepOf(model.columns[series], frame, processes, series));
}
