/** From the table of a saved model back to the model. */
import { LIMITS, checkModel, type Column, type Equation } from '../../src';
import { quoted } from '../cells';
import { readAnyLabel } from '../dates/labels';
import { firstDay } from '../dates/stamp';
import type { Entry } from '../options/types';
import { damaged, type Fingerprint, type SavedModel } from './table';

/** One row's `name=value` fields. A getter without a usual value requires its field. */
class Fields {
  private readonly values: Map<string, string>;

  constructor(
    private readonly row: string,
    text: string | undefined,
  ) {
    if (text === undefined) throw damaged(`its row "${row}" is missing`);
    const pairs = text
      .toLowerCase()
      .split(';')
      .map((field) => field.split('=').map((side) => side.trim()));
    this.values = new Map(pairs.map(([name, value]) => [name, value ?? '']));
  }

  private fault(name: string): Error {
    return damaged(`"${name}" in its row "${this.row}" is ${this.values.has(name) ? quoted(this.values.get(name)) : 'missing'}`);
  }

  text(name: string, usual?: string): string {
    const text = this.values.get(name) ?? usual;
    if (text === undefined) throw this.fault(name);
    return text;
  }

  word<const Word extends string>(name: string, words: readonly Word[], usual?: Word): Word {
    const word = words.find((each) => each === this.text(name, usual));
    if (word === undefined) throw this.fault(name);
    return word;
  }

  flag(name: string, usual?: 'yes' | 'no'): boolean {
    return this.word(name, ['yes', 'no'], usual) === 'yes';
  }

  numbers(name: string, usual = '', count?: number): number[] {
    const numbers = this.text(name, usual)
      .split(/[ ,@]+/)
      .filter(Boolean)
      .map(Number);
    if (!numbers.every(Number.isFinite) || numbers.length !== (count ?? numbers.length)) throw this.fault(name);
    return numbers;
  }

  number(name: string, usual?: number): number {
    return this.numbers(name, String(usual ?? ''), 1)[0];
  }
}

type Table = Map<string, string>;

/** The names `series 1`, `series 2` and so on, as far as they go. */
function numbered(table: Table, prefix: string): string[] {
  const names: string[] = [];
  while (table.has(`${prefix} ${names.length + 1}`)) names.push(`${prefix} ${names.length + 1}`);
  return names;
}

const fieldsOf = (table: Table, row: string): Fields => new Fields(row, table.get(row));

/** `''` for a series that had no header. */
function readName(table: Table, row: string): string {
  const text = table.get(row) ?? '';
  if (text.toLowerCase() === 'no header') return '';
  try {
    if (text.startsWith('"')) return JSON.parse(text) as string;
  } catch {
    // The refusal below covers it.
  }
  throw damaged(`its row "${row}" holds no name in double quotes`);
}

function readColumn(table: Table, row: string): Column {
  const role = fieldsOf(table, `${row} role`);
  return {
    name: readName(table, row),
    target: role.flag('target'),
    period: role.number('period'),
    periodSource: role.word('from', ['option', 'dates', 'values', 'none']),
    search: role.word('search', ['average', 'aicc', 'holdout']),
    automatic: role.flag('automatic'),
    nonNegative: role.flag('nonnegative', 'no'),
  };
}

function readEquation(table: Table, row: string): Equation {
  const [s, c] = [fieldsOf(table, row), fieldsOf(table, `${row} coefficients`)];
  const [p, d, q] = s.numbers('order', '', 3);
  const [seasonalP, seasonalD, seasonalQ] = s.numbers('seasonal', '0,0,0', 3);
  const season = s.number('season', 0);
  const predictors = s.numbers('predictors');
  return {
    series: s.number('series') - 1,
    weight: s.number('weight'),
    structure: {
      p,
      d,
      q,
      seasonalP,
      seasonalD,
      seasonalQ,
      period: s.number('period', 1),
      log: s.flag('log', 'no'),
      adjust: s.word('adjust', ['none', 'additive', 'multiplicative'], 'none'),
      constant: s.flag('constant', 'no'),
      drift: s.number('drift', 1),
      freeBeta0: s.flag('free beta0', 'no'),
      sigma: s.number('sigma'),
      method: s.word('method', ['em', 'ml']),
    },
    transform: {
      centre: c.number('centre', 0),
      scale: c.number('scale'),
      indices: season === 0 ? [] : fieldsOf(table, `season ${season}`).numbers('indices'),
    },
    inputs: predictors.flatMap((equation, i) => (i % 2 === 0 ? [{ equation: equation - 1, lag: predictors[i + 1] }] : [])),
    coefficients: {
      intercept: c.number('intercept', 0),
      ar: c.numbers('ar'),
      ma: c.numbers('ma'),
      seasonalAr: c.numbers('seasonal ar'),
      seasonalMa: c.numbers('seasonal ma'),
      cross: c.numbers('cross'),
      beta0: c.number('beta0', 1),
      gamma: c.number('gamma'),
    },
    interceptVariance: c.number('intercept variance', 0),
    varianceFactor: c.number('variance factor', 1),
    converged: s.flag('converged', 'yes'),
    evaluations: 0,
  };
}

function readCalendar(table: Table): SavedModel['calendar'] {
  if (!table.has('calendar')) return null;
  const fields = fieldsOf(table, 'calendar');
  const start = fields.text('start', '');
  const stamp = readAnyLabel(start);
  if (start !== '' && stamp?.precision !== 'day') throw damaged(`its start, ${quoted(start)}, is not a date`);
  return { step: fields.text('step'), start: stamp && firstDay(stamp) };
}

function readFingerprint(table: Table, row: string, seriesCount: number): Fingerprint {
  const fields = fieldsOf(table, row);
  const series = fields.number('series') - 1;
  const rows = fields.numbers('rows').map((position) => position - 1);
  if (![series, ...rows].every((index) => Number.isInteger(index) && index >= 0) || series >= seriesCount || rows.length === 0) {
    throw damaged(`its row "${row}" names no values of the model's series`);
  }
  return { series, rows, values: fields.numbers('values', '', rows.length) };
}

export function readSavedModel(rows: readonly Entry[]): SavedModel {
  const table: Table = new Map(rows.map(([name, value]) => [name.toLowerCase(), value]));
  const columns = numbered(table, 'series').map((row) => readColumn(table, row));
  if (columns.length > LIMITS.series) throw damaged(`it has more than ${LIMITS.series} series`);
  const named = columns.map(({ name }) => name !== '');
  columns.forEach((column, i) => (column.name ||= `series ${i + 1}`));
  const model = {
    columns,
    equations: numbered(table, 'model').map((row) => readEquation(table, row)),
    candidates: [],
    notes: [],
  };
  checkModel(model);
  const fingerprints = numbered(table, 'fingerprint').map((row) => readFingerprint(table, row, columns.length));
  return { model, named, calendar: readCalendar(table), fingerprints };
}
