/** Guards the numerical code against a model that was stored, edited or damaged. */
import { LIMITS } from '../base/capacity';
import { SarmaError } from '../base/errors';
import { sum } from '../base/arrays';
import { faultyField, type Fields } from './field-kinds';
import {
  COEFFICIENT_FIELDS,
  COLUMN_FIELDS,
  EFFECT_FIELDS,
  MEMBER_FIELDS,
  READING_FIELDS,
  SCALING_FIELDS,
  SHOCK_FIELDS,
  SPREAD_FIELDS,
  STEP_FIELDS,
  STRUCTURE_FIELDS,
  VIEW_FIELDS,
} from './fields';
import { seriesOf, sourcesOf, type Rule } from './identity';
import { toPartials } from './polynomial';
import { hasSeasonalTerms } from './structure';
import type { Column, Effect, Equation, Input, Model, Reading, Shock } from './types';
import { FIELDS_BY_KIND, LONGEST_YEAR, type StoredMember } from './member-fields';

const WEIGHT_SLACK = 1e-6;

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
const isListOfObjects = (value: unknown): boolean => Array.isArray(value) && value.every(isObject);
const isWithin = (value: number, most: number): boolean => Number.isInteger(value) && value >= 0 && value <= most;

/** Whether following `next` from some item leads back to it. */
export function hasCycle<Item>(items: readonly Item[], next: (item: Item) => readonly Item[]): boolean {
  return items.some((item) => {
    const reached = new Set(next(item));
    for (const other of reached) for (const further of next(other)) reached.add(further);
    return reached.has(item);
  });
}

function fieldFault(equation: Equation): string | null {
  const { structure, transform, coefficients, inputs } = equation;
  const isWhole =
    [structure, transform, coefficients].every(isObject) && isListOfObjects(inputs) && Array.isArray(transform.indices);
  if (!isWhole) return 'lacks one of its parts';
  const field =
    faultyField(STRUCTURE_FIELDS, structure) ??
    faultyField(COEFFICIENT_FIELDS, coefficients) ??
    faultyField(SCALING_FIELDS, transform) ??
    faultyField(MEMBER_FIELDS, equation) ??
    faultyField(SPREAD_FIELDS, equation);
  return field ? `has no usable ${field}` : null;
}

/** What is wrong between the fields of an equation, each of which is usable by itself. */
function equationFault({ series, structure, transform, coefficients, inputs }: Equation, model: Model): string | null {
  const { ar, ma, seasonalAr, seasonalMa, cross, gamma, beta0 } = coefficients;
  const { p, q, seasonalP, seasonalQ, period, adjust } = structure;
  if (!isWithin(series, model.columns.length - 1)) return 'names no series of the model';
  if (period === 1 && hasSeasonalTerms(structure)) return 'has seasonal orders but no period';

  const lengths = [ar, ma, seasonalAr, seasonalMa, cross].map(({ length }) => length);
  if (lengths.join() !== [p, q, seasonalP, seasonalQ, inputs.length].join())
    return 'has coefficients that do not match its orders';
  if (!(structure.sigma + gamma * beta0 ** 2 > 0)) return 'has a variance that is not positive';

  const isIndex = (index: number): boolean => Number.isFinite(index) && (adjust !== 'multiplicative' || index > 0);
  const indexCount = adjust === 'none' ? 0 : period;
  if (transform.indices.length !== indexCount || !transform.indices.every(isIndex))
    return 'has seasonal indices that do not fit its period';

  const readsAnotherSeries = ({ equation, lag }: Input): boolean =>
    isWithin(lag, LIMITS.lag) && (model.equations[equation]?.series ?? series) !== series;
  if (!inputs.every(readsAnotherSeries)) return 'has a predictor that is not in the model';

  const startsStationary = structure.method === 'ml' && inputs.length === 0;
  return startsStationary && !(toPartials(ar) && toPartials(seasonalAr)) ? 'has AR terms that are not stationary' : null;
}

const areWhole = (fields: Fields, objects: readonly object[]): boolean =>
  isListOfObjects(objects) && objects.every((object) => !faultyField(fields, object));

function isUsableReading(reading: Reading): boolean {
  if (!areWhole(READING_FIELDS, [reading]) || !areWhole(SHOCK_FIELDS, reading.shocks) || !areWhole(VIEW_FIELDS, reading.views))
    return false;
  const isRun = ({ from, to }: Shock): boolean => to >= from && to - from <= LIMITS.points;
  return (
    reading.views.length > 0 && reading.views.every(({ steps }) => areWhole(STEP_FIELDS, steps)) && reading.shocks.every(isRun)
  );
}

function isUsableMember(member: StoredMember, { period }: Column): boolean {
  if (!Object.keys(FIELDS_BY_KIND).includes(member.kind) || faultyField(FIELDS_BY_KIND[member.kind], member)) return false;
  return member.kind === 'contract' ? member.due.every((row) => isWithin(row, member.cycle - 1)) : period <= LONGEST_YEAR;
}

function linkFault({ columns, ties = [] }: Model): string | null {
  const areSeries = (all: number[]): boolean => all.every((series) => isWithin(series, columns.length - 1));
  const hasParts = ({ plus, minus }: { plus: unknown; minus: unknown }): boolean => Array.isArray(plus) && Array.isArray(minus);
  const isWhole = (rule: Rule): boolean =>
    isObject(rule) && (rule.kind === 'sum' ? hasParts(rule) : rule.kind === 'opening' || Number.isFinite(rule.factor));
  if (!isListOfObjects(ties) || !ties.every((tie) => hasParts(tie) && areSeries(seriesOf(tie))))
    return 'a tie names no series of the model';
  const faulty = columns.findIndex(({ rule }) => rule !== undefined && !(isWhole(rule) && areSeries(sourcesOf(rule))));
  if (faulty >= 0) return `series ${faulty + 1} follows no series of the model`;
  const sameRow = ({ rule }: Column): Column[] => (rule && rule.kind !== 'opening' ? sourcesOf(rule).map((i) => columns[i]) : []);
  return hasCycle(columns, sameRow) ? 'its series follow each other in a circle' : null;
}

function modelFault(model: Model): string | null {
  if (!isObject(model) || !isListOfObjects(model.columns) || !isListOfObjects(model.equations))
    return 'it lacks its columns or its equations';
  const { columns, equations } = model;
  if (!columns.some(({ target }) => target)) return 'it has no series to forecast';
  for (const [i, column] of columns.entries()) {
    const field = faultyField(COLUMN_FIELDS, column);
    if (field) return `series ${i + 1} has no usable ${field}`;
    const { effects = [] } = column;
    const isUsable = (effect: Effect): boolean =>
      !faultyField(EFFECT_FIELDS, effect) && (effect.kind !== 'regressor' || isWithin(effect.index, columns.length - 1));
    if (!isListOfObjects(effects) || !effects.every(isUsable)) return `series ${i + 1} has an effect that is not usable`;
    const { members = [] } = column;
    if (!isListOfObjects(members) || !members.every((member) => isUsableMember(member, column)))
      return `series ${i + 1} has a member that is not usable`;
    if (column.reading !== undefined && !isUsableReading(column.reading)) return `what it found in series ${i + 1} is not usable`;
  }
  const link = linkFault(model);
  if (link) return link;
  for (const [i, equation] of equations.entries()) {
    const fault = fieldFault(equation) ?? equationFault(equation, model);
    if (fault) return `equation ${i + 1} ${fault}`;
  }
  const totals = columns.map(({ members = [] }) => sum(members.map(({ weight }) => weight)));
  for (const { series, weight } of equations) totals[series] += weight;
  const unbalanced = columns.find(({ target }, i) => (target || totals[i] > 0) && Math.abs(totals[i] - 1) > WEIGHT_SLACK);
  if (unbalanced) return `the weights of ${unbalanced.name} do not add up to 1`;
  const sameRow = ({ inputs }: Equation): Equation[] =>
    inputs.filter(({ lag }) => lag === 0).map(({ equation }) => equations[equation]);
  return hasCycle(equations, sameRow) ? 'its predictors at lag 0 form a circle' : null;
}

export function checkModel(model: Model): void {
  const fault = modelFault(model);
  if (fault) throw new SarmaError('model-damaged', `The saved model is damaged: ${fault}. Paste it again from FIT, unchanged.`);
}
