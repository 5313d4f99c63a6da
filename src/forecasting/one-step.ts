/** One-step-ahead predictive distributions over the history. */
import type { Data } from '../data';
import { bind } from '../effects/bind';
import { predictRows } from '../inference/predict';
import { sum } from '../math/arrays';
import { jointReaders, membersOf } from '../model/equations';
import { frameFor, targetsOf } from '../model/frame';
import { coupledWith, type Process } from '../model/process';
import type { Model } from '../model/types';
import type { OneStep } from '../results';
import { componentsAt } from './components';
import { mixtureDeviation, mixtureLogDensity, mixtureMedian, type Component } from './mixture';

/** A row has a prediction once members with this much of the weight have warmed up. */
const QUORUM = 0.5;

export const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** A function from a row to the series' distribution there, given the rows before it. It is empty while the model warms up. */
export function oneStepMixtures(processes: readonly Process[], series: number): (row: number) => Component[] {
  const members = membersOf(processes, series);
  const readers = jointReaders(processes);
  const predictions = members.map((member) => predictRows(member, coupledWith(member, readers)));
  return (row) => {
    const ready = sum(members.map(({ weight }, i) => (Number.isNaN(predictions[i].mean[row]) ? 0 : weight)));
    return ready >= QUORUM ? componentsAt(members, predictions, row) : [];
  };
}

export function oneStepOf(model: Model, processes: readonly Process[], series: number): OneStep {
  const mixtureAt = oneStepMixtures(processes, series);
  const result: OneStep = { series, fitted: [], standardError: [], residual: [], z: [], logDensity: [] };
  membersOf(processes, series)[0].data.values.forEach((value, row) => {
    const components = mixtureAt(row);
    const median = components.length > 0 ? mixtureMedian(components) : NaN;
    const fitted = model.columns[series].nonNegative ? Math.max(0, median) : median;
    const deviation = components.length > 0 ? mixtureDeviation(components, median) : NaN;
    result.fitted.push(finiteOrNull(fitted));
    result.standardError.push(finiteOrNull(deviation));
    result.residual.push(finiteOrNull(value - fitted));
    result.z.push(finiteOrNull((value - fitted) / deviation));
    result.logDensity.push(finiteOrNull(mixtureLogDensity(components, value)));
  });
  return result;
}

export function oneStep(model: Model, data: Data): OneStep[] {
  const frame = frameFor(model, data);
  const { processes } = bind(model, frame, frame.origin);
  return targetsOf(model).map((series) => oneStepOf(model, processes, series));
}
