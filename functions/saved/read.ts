/** From the table of a saved model back to the model. */
import {
  checkModel,
  LIMITS,
  COEFFICIENT_FIELDS,
  COLUMN_FIELDS,
  EFFECT_FIELDS,
  MEMBER_FIELDS,
  SCALING_FIELDS,
  SPREAD_FIELDS,
  STRUCTURE_FIELDS,
  type Column,
  type Equation,
} from '../../src';
import { quoted } from '../cells';
import { readAnyLabel } from '../dates/labels';
import { firstDay } from '../dates/stamp';
import type { Entry } from '../options/types';
import { readFindings, readMembers, readTies } from './findings';
import { numbered, rowOf, type RowTable } from './row';
import { damaged } from '../options/saved-rows';
import type { Fingerprint, SavedModel } from './table';

/** `''` for a series that had no header. */
function readName(table: RowTable, row: string): string {
  const text = table.get(row) ?? '';
  if (text.toLowerCase() === 'no header') return '';
  try {
    if (text.startsWith('"')) return JSON.parse(text) as string;
  } catch {
    // The refusal below covers it.
  }
  throw damaged(`its row "${row}" holds no name in double quotes`);
}

function readColumn(table: RowTable, row: string): Column {
  const effects = numbered(table, `${row} effect`).map((name) => rowOf(table, name).fields(EFFECT_FIELDS));
  return {
    name: readName(table, row),
    ...rowOf(table, `${row} role`).fields(COLUMN_FIELDS),
    ...(effects.length > 0 && { effects }),
    ...readFindings(table, row),
    ...readMembers(table, row),
  };
}

function readEquation(table: RowTable, row: string): Equation {
  const structure = rowOf(table, row);
  const numbers = rowOf(table, `${row} coefficients`);
  const [season] = structure.numbers('season');
  const indices = season ? rowOf(table, `season ${season}`).numbers('indices') : [];
  const predictors = structure.numbers('predictors');
  return {
    series: structure.numbers('series', 1)[0] - 1,
    structure: structure.fields(STRUCTURE_FIELDS),
    ...structure.fields(MEMBER_FIELDS),
    inputs: predictors.flatMap((equation, i) => (i % 2 === 0 ? [{ equation: equation - 1, lag: predictors[i + 1] }] : [])),
    coefficients: numbers.fields(COEFFICIENT_FIELDS),
    transform: { ...numbers.fields(SCALING_FIELDS), indices },
    ...numbers.fields(SPREAD_FIELDS),
    evaluations: 0,
  };
}

function readCalendar(table: RowTable): SavedModel['calendar'] {
  if (!table.has('calendar')) return null;
  const fields = rowOf(table, 'calendar');
  const start = fields.text('start', '');
  const stamp = readAnyLabel(start);
  if (start !== '' && stamp?.precision !== 'day') throw damaged(`its start, ${quoted(start)}, is not a date`);
  return { step: fields.text('step'), start: stamp && firstDay(stamp) };
}

function readFingerprint(table: RowTable, row: string, seriesCount: number): Fingerprint {
  const fields = rowOf(table, row);
  const series = fields.numbers('series', 1)[0] - 1;
  const rows = fields.numbers('rows').map((position) => position - 1);
  if (![series, ...rows].every((index) => Number.isInteger(index) && index >= 0) || series >= seriesCount || rows.length === 0) {
    throw damaged(`its row "${row}" names no values of the model's series`);
  }
  return { series, rows, values: fields.numbers('values', rows.length) };
}

export function readSavedModel(rows: readonly Entry[]): SavedModel {
  const table: RowTable = new Map(rows.map(([name, value]) => [name.toLowerCase(), value]));
  const columns = numbered(table, 'series').map((row) => readColumn(table, row));
  if (columns.length > LIMITS.series) throw damaged(`it has more than ${LIMITS.series} series`);
  const named = columns.map(({ name }) => name !== '');
  columns.forEach((column, i) => (column.name ||= `series ${i + 1}`));
  const model = {
    columns,
    equations: numbered(table, 'model').map((row) => readEquation(table, row)),
    ...readTies(table),
    candidates: [],
    notes: [],
  };
  checkModel(model);
  const fingerprints = numbered(table, 'fingerprint').map((row) => readFingerprint(table, row, columns.length));
  return { model, named, calendar: readCalendar(table), fingerprints };
}
