/** Between a model's plain equations and the processes that compute with them. */
import { SarmaError } from '../base/errors';
import { firstObserved, moments } from '../base/arrays';
import { modelledSeries, type ModelledSeries } from './modelled-series';
import type { Process } from './process';
import type { Equation, Structure, Transform } from '../stored/types';

/** The processes and, after them, any further ones that they read. */
export function toEquations(processes: readonly Process[]): Equation[] {
  const all = new Set(processes);
  for (const process of all) for (const { source } of process.inputs) all.add(source);
  const list = [...all];
  return list.map(({ data, inputs, ...fields }) => ({
    ...fields,
    transform: data.transform,
    inputs: inputs.map(({ source, lag }) => ({ equation: list.indexOf(source), lag })),
  }));
}

export function bindSeries(structure: Structure, transform: Transform, name: string, values: Float64Array): ModelledSeries {
  if (firstObserved(values) < 0)
    throw new SarmaError('too-few-observations', `${name} has no values, and the model needs them. Include them in the data.`);
  if (structure.log && !(moments(values).min > 0)) {
    throw new SarmaError(
      'log-not-positive',
      `The model takes logs of ${name}, which has a value of zero or less. Correct the value, or fit again with log=no.`,
    );
  }
  const data = modelledSeries(values, structure, transform);
  if (!data.diffuse.resolved) {
    const cause =
      structure.seasonalD > 0 ? 'a value for every part of its season, and two for one of them' : `${structure.d} values or more`;
    throw new SarmaError('too-few-observations', `To difference ${name} the model needs ${cause}. Add rows, or fit again.`);
  }
  return data;
}

/** The processes whose weighted forecasts make up a series' forecast. */
export function membersOf(processes: readonly Process[], series: number): Process[] {
  return processes.filter((process) => process.series === series && process.weight > 0);
}

/** The processes that form one joint model with their inputs, so that they inform those as well as depend on them. */
export function jointReaders(processes: readonly Process[]): Process[] {
  return processes.filter(
    ({ weight, inputs }) => weight === 1 && inputs.length > 0 && inputs.every(({ source }) => source.weight === 1),
  );
}
