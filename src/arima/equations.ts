/** Between a model's plain equations and the processes that compute with them. */
import { requireWhole } from '../base/data';
import { SarmaError } from '../base/errors';
import { firstObserved, moments } from '../base/arrays';
import { checkModel } from '../stored/check';
import { modelledSeries, type ModelledSeries } from './modelled-series';
import type { Process } from './process';
import type { Effect, Equation, Model, Structure, Transform } from '../stored/types';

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

/** One process per equation, on the data that `dataOf` gives it. */
export function toProcesses(model: Model, dataOf: (equation: Equation) => ModelledSeries): Process[] {
  const processes = model.equations.map((equation): Process => ({ ...equation, data: dataOf(equation), inputs: [] }));
  model.equations.forEach(({ inputs }, i) => {
    processes[i].inputs = inputs.map(({ equation, lag }) => ({ source: processes[equation], lag }));
  });
  return processes;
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

/** The model for data whose row 0 was row `offset` of the data that it was fitted to. */
export function realign(model: Model, offset: number): Model {
  checkModel(model);
  requireWhole('The offset', offset, -Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  const equations = model.equations.map((equation) => {
    const { indices } = equation.transform;
    const shifted = indices.map((_, i) => indices[(((i + offset) % indices.length) + indices.length) % indices.length]);
    return { ...equation, transform: { ...equation.transform, indices: shifted } };
  });
  const moved = (effect: Effect): Effect => (effect.kind === 'shift' ? { ...effect, index: effect.index - offset } : effect);
  const columns = model.columns.map((column) => ({
    ...column,
    ...(column.keep && { keep: column.keep.map((row) => row - offset) }),
    ...(column.effects && { effects: column.effects.map(moved) }),
  }));
  return { ...model, columns, equations };
}
