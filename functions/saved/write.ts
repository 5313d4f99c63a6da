/** From a fitted model to its table. */
import {
  COEFFICIENT_FIELDS,
  COLUMN_FIELDS,
  EFFECT_FIELDS,
  MEMBER_FIELDS,
  SCALING_FIELDS,
  SPREAD_FIELDS,
  STRUCTURE_FIELDS,
  type Column,
  type Equation,
  type Field,
  type Model,
} from '../../src';
import { dayAt, overrunOf, isoDate, stepName } from '../dates/timeline';
import type { Entry } from '../options/types';
import { checksum, type FORMATS } from '../options/saved-rows';
import { referenceTo } from '../reader/names';
import type { ReadingOptions } from '../reader/types';
import { fingerprintsOf, type History } from './align';
import { findingRows, memberRows, tieRows } from './findings';
import { rowText, writeFields } from './row';

function columnRows(column: Column, index: number, header: string): Entry[] {
  return [
    [`series ${index + 1}`, header === '' ? 'no header' : JSON.stringify(column.name)],
    [`series ${index + 1} role`, rowText(writeFields(COLUMN_FIELDS, column))],
    ...(column.effects ?? []).map((effect, i): Entry => [
      `series ${index + 1} effect ${i + 1}`,
      rowText(writeFields(EFFECT_FIELDS, effect)),
    ]),
    ...findingRows(column, `series ${index + 1}`),
    ...memberRows(column, `series ${index + 1}`),
  ];
}

/** `season` numbers the row of its seasonal indices, from 1. */
function equationRows(equation: Equation, index: number, season: number): Entry[] {
  const structure = rowText({
    series: [equation.series + 1],
    ...writeFields(STRUCTURE_FIELDS, equation.structure),
    ...writeFields(MEMBER_FIELDS, equation),
    season: season > 0 ? [season] : [],
    predictors: equation.inputs.map((input) => `${input.equation + 1}@${input.lag}`),
  });
  const coefficients = rowText({
    ...writeFields(COEFFICIENT_FIELDS, equation.coefficients),
    ...writeFields(SCALING_FIELDS, equation.transform),
    ...writeFields(SPREAD_FIELDS, equation),
  });
  return [
    [`model ${index + 1}`, structure],
    [`model ${index + 1} coefficients`, coefficients],
  ];
}

function calendarRows({ timeline }: History): Entry[] {
  if (timeline.calendar.unit === 'count') return [];
  const start = timeline.kind === 'dates' ? [isoDate(dayAt(timeline, 0) - overrunOf(timeline))] : [];
  return [['calendar', rowText({ step: [stepName(timeline)], start })]];
}

/** The oldest format that holds the model. */
function formatOf({ columns, ties }: Model): (typeof FORMATS)[number] {
  const uses = (isAdded: (field: Field) => boolean | undefined): boolean =>
    Object.entries<Field>(COLUMN_FIELDS).some(([name, field]) => isAdded(field) && columns.some((column) => name in column));
  const hasThird = ({ reading, rule, effects }: Column): unknown => reading ?? rule ?? effects?.some(({ lag }) => lag);
  if (ties || uses(({ third }) => third) || columns.some(hasThird)) return 'sarma/3';
  return uses(({ optional }) => optional) || columns.some(({ effects }) => effects) ? 'sarma/2' : 'sarma/1';
}

/** Whether `every` made the periods, and for each series whether its measure was guessed. */
interface Combining {
  reading: ReadingOptions;
  guesses: readonly (object | null)[];
}

/** Options below the model. Under a saved model `every` guesses nothing, so it is told how the fitted periods were made. */
function measureRows({ table, sources, reading, guesses }: History & Combining): Entry[] {
  return table.series.flatMap(({ measure }, i): Entry[] => {
    const whose = sources.length > 1 ? `${referenceTo(sources[i], sources)}.` : '';
    return reading.every && measure && guesses[i] ? [[`${whose}measure`, measure]] : [];
  });
}

/** `FIT`'s table. Models that share their seasonal indices share one row of them. */
export function saveModel(model: Model, request: History & Combining): Entry[] {
  const { sources } = request;
  const indices = model.equations.map(({ transform }) => rowText({ indices: transform.indices }));
  const seasons = [...new Set(indices)].filter((text) => text !== '');
  const rows: Entry[] = [
    ['format', formatOf(model)],
    ...calendarRows(request),
    ...model.columns.flatMap((column, i) => columnRows(column, i, sources[i].header)),
    ...tieRows(model),
    ...model.equations.flatMap((equation, i) => equationRows(equation, i, seasons.indexOf(indices[i]) + 1)),
    ...seasons.map((text, i): Entry => [`season ${i + 1}`, text]),
    ...fingerprintsOf(model, request).map(({ series, rows: at, values }, i): Entry => [
      `fingerprint ${i + 1}`,
      rowText({ series: [series + 1], rows: at.map((row) => row + 1), values }),
    ]),
  ];
  return [...rows, ['check', checksum(rows)], ...measureRows(request)];
}
