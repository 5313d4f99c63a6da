/** The caller's data, lined up with a model's columns. */
import { copyOf, resized, sequence } from '../base/arrays';
import { asTable, readFrame, type Data, type Frame, type Table } from '../base/data';
import { SarmaError } from '../base/errors';
import { rulesOf, storedRules, type Rules } from './derived';
import { modelledFrame, type ModelledFrame } from './modelled-frame';
import { identitiesAmong, withTotals, type TiedFrame } from './tied-frame';
import { checkModel } from '../stored/check';
import type { FitOptions } from '../stored/options';
import type { Model } from '../stored/types';

export function targetsOf(model: Model): number[] {
  return model.columns.flatMap(({ target }, series) => (target ? [series] : []));
}

/** Series go by name when they have the model's names in another order, and otherwise by position. */
export function inModelOrder({ columns }: Model, table: Table): Table {
  const byName = new Map(table.series.map((series) => [series.name, series]));
  const matched = new Set(columns.flatMap(({ name }) => byName.get(name) ?? []));
  return matched.size === columns.length && matched.size === table.series.length ? { ...table, series: [...matched] } : table;
}

/**
 * How each line follows from others: by the model's own `rules` if its totals are summed, and otherwise by the table's identities. A model
 * that does not tie totals unasked has them looked for once there are assumptions, which totals must follow.
 */
export function rulesToFollow(frame: TiedFrame, rules: Rules, isTarget: (series: number) => boolean, hasTies: boolean): Rules {
  if (rules.some((rule) => rule?.kind === 'sum') || (hasTies && frame.identities.length === 0)) return rules;
  const targets = sequence(0, frame.columns.length - 1).filter(isTarget);
  const looksForTotals = frame.identities.length === 0 && frame.assumptions?.length;
  return rulesOf(frame, looksForTotals ? identitiesAmong(frame, targets, true) : frame.identities, isTarget);
}

/** The data in the model's order, with each target blank from the origin on. This checks the model too. */
export function givenFrame(model: Model, data: Data): Frame {
  checkModel(model);
  const table = inModelOrder(model, asTable(data));
  if (table.series.length !== model.columns.length) {
    const counts = `The model was fitted to ${model.columns.length} series and the data has ${table.series.length}.`;
    throw new SarmaError('model-mismatch', `${counts} Give the same columns in the same order, or fit again.`);
  }
  return readFrame(table, (series) => model.columns[series].target);
}

/** Every use of a model starts here. */
export function frameFor(model: Model, data: Data): ModelledFrame {
  const given = givenFrame(model, data);
  const isTarget = (series: number): boolean => model.columns[series].target;
  const frame = withTotals(given, isTarget, (series) => model.columns[series].tied === true, model.ties);
  return modelledFrame(frame, model.columns, rulesToFollow(frame, storedRules(model), isTarget, model.ties !== undefined));
}

/** Whether a function that takes either was given a model and not options. */
export function isModel(given: FitOptions | Model): given is Model {
  return typeof given === 'object' && given !== null && 'equations' in given;
}

/** The columns that the model's effects read. */
export function regressorsOf({ columns }: Model): number[] {
  const effects = columns.flatMap((column) => column.effects ?? []);
  return [...new Set(effects.flatMap(({ kind, index }) => (kind === 'regressor' ? [index] : [])))];
}

/** A remark on the forecast needs no known future: past its last value, a regressor stays where it was. */
export function withRegressorsHeld<Held extends Frame>(model: Model, frame: Held, horizon: number): Held {
  const regressors = regressorsOf(model);
  const held = (values: Float64Array): Float64Array => {
    const result = copyOf(resized(values, frame.origin + horizon));
    for (let row = frame.origin; row < result.length; row++) if (Number.isNaN(result[row])) result[row] = result[row - 1] || 0;
    return result;
  };
  return { ...frame, columns: frame.columns.map((values, series) => (regressors.includes(series) ? held(values) : values)) };
}

/** The series that have an equation or a member of another kind. */
export function modelledOf({ columns, equations }: Model): number[] {
  return [
    ...new Set([
      ...equations.map(({ series }) => series),
      ...columns.flatMap(({ members }, series) => (members ? [series] : [])),
    ]),
  ];
}
