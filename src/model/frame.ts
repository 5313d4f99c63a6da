/** The caller's data, lined up with a model's columns. */
import { asTable, readFrame, type Data, type Table } from '../data';
import { SarmaError } from '../errors';
import { withTotals, type TiedFrame } from '../totals/tied-frame';
import { checkModel } from './check';
import type { FitOptions } from './options';
import type { Model } from './types';

export function targetsOf(model: Model): number[] {
  return model.columns.flatMap(({ target }, series) => (target ? [series] : []));
}

/** Series go by name when they have the model's names in another order, and otherwise by position. */
export function inModelOrder({ columns }: Model, table: Table): Table {
  const byName = new Map(table.series.map((series) => [series.name, series]));
  const matched = new Set(columns.flatMap(({ name }) => byName.get(name) ?? []));
  return matched.size === columns.length && matched.size === table.series.length ? { ...table, series: [...matched] } : table;
}

/** Every use of a model starts here, so this checks the model too. */
export function frameFor(model: Model, data: Data): TiedFrame {
  checkModel(model);
  const table = inModelOrder(model, asTable(data));
  if (table.series.length !== model.columns.length) {
    const counts = `The model was fitted to ${model.columns.length} series and the data has ${table.series.length}.`;
    throw new SarmaError('model-mismatch', `${counts} Give the same columns in the same order, or fit again.`);
  }
  const isTarget = (series: number): boolean => model.columns[series].target;
  return withTotals(readFrame(table, isTarget), isTarget, (series) => model.columns[series].tied === true);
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
