/** The rows of `sarma/3`: what the fit found in each series, the rules by which lines follow each other, and the table's ties. */
import {
  FIELDS_BY_KIND,
  type Fields,
  type StoredMember,
  READING_FIELDS,
  SHOCK_FIELDS,
  STEP_FIELDS,
  VIEW_FIELDS,
  type Column,
  type Identity,
  type Model,
  type Rule,
  type View,
} from '../../src';
import type { Entry } from '../options/types';
import { numbered, rowOf, rowText, writeFields, type Row, type RowTable } from './row';
import { damaged } from '../options/saved-rows';

const fromOne = (columns: readonly number[]): number[] => columns.map((column) => column + 1);
const columnsIn = (row: Row, label: string, count?: number): number[] => row.numbers(label, count).map((column) => column - 1);

function ruleText(rule: Rule): string {
  if (rule.kind === 'sum') return rowText({ kind: ['sum'], plus: fromOne(rule.plus), minus: fromOne(rule.minus) });
  if (rule.kind === 'opening') return rowText({ kind: ['opening'], of: fromOne([rule.closing]) });
  return rowText({ kind: ['ratio'], of: fromOne([rule.numerator, rule.denominator]), factor: [rule.factor] });
}

function readRule(row: Row): Rule {
  const kind = row.text('kind');
  if (kind === 'sum') return { kind, plus: columnsIn(row, 'plus'), minus: columnsIn(row, 'minus') };
  if (kind === 'opening') return { kind, closing: columnsIn(row, 'of', 1)[0] };
  const [numerator, denominator] = columnsIn(row, 'of', 2);
  return { kind: 'ratio', numerator, denominator, factor: row.numbers('factor', 1)[0] };
}

/** A cell holds 32,767 characters, so a longer list of discounted rows goes on below. */
const MOST_LISTED = 4000;

function viewRows(view: View, name: string): Entry[] {
  const listed = (part: number): number[] => view.discounted.slice(part * MOST_LISTED, (part + 1) * MOST_LISTED);
  const rows: Entry[] = [[name, rowText(writeFields(VIEW_FIELDS, { ...view, discounted: listed(0) }))]];
  for (let part = 1; listed(part).length > 0; part++) rows.push([`${name} more ${part}`, rowText({ discounted: listed(part) })]);
  return [...rows, ...view.steps.map((step, k): Entry => [`${name} step ${k + 1}`, rowText(writeFields(STEP_FIELDS, step))])];
}

function readView(table: RowTable, name: string): View {
  const { weight, discounted } = rowOf(table, name).fields(VIEW_FIELDS);
  const more = numbered(table, `${name} more`).flatMap((row) => rowOf(table, row).numbers('discounted'));
  const steps = numbered(table, `${name} step`).map((row) => rowOf(table, row).fields(STEP_FIELDS));
  return { weight, discounted: [...discounted, ...more], steps };
}

/** `name` is that of the series' own row. */
export function findingRows({ reading, rule }: Column, name: string): Entry[] {
  const ofRule: Entry[] = rule ? [[`${name} rule`, ruleText(rule)]] : [];
  if (!reading) return ofRule;
  return [
    ...ofRule,
    [`${name} reading`, rowText(writeFields(READING_FIELDS, reading))],
    ...reading.shocks.map((shock, i): Entry => [`${name} shock ${i + 1}`, rowText(writeFields(SHOCK_FIELDS, shock))]),
    ...reading.views.flatMap((view, i) => viewRows(view, `${name} view ${i + 1}`)),
  ];
}

export function readFindings(table: RowTable, name: string): Pick<Column, 'reading' | 'rule'> {
  const ofRule = table.has(`${name} rule`) ? { rule: readRule(rowOf(table, `${name} rule`)) } : {};
  if (!table.has(`${name} reading`)) return ofRule;
  const shocks = numbered(table, `${name} shock`).map((row) => rowOf(table, row).fields(SHOCK_FIELDS));
  const views = numbered(table, `${name} view`).map((row) => readView(table, row));
  return { ...ofRule, reading: { ...rowOf(table, `${name} reading`).fields(READING_FIELDS), shocks, views } };
}

export function memberRows({ members = [] }: Column, name: string): Entry[] {
  return members.map((member, i) => [
    `${name} member ${i + 1}`,
    rowText({ kind: [member.kind], ...writeFields<Fields>(FIELDS_BY_KIND[member.kind], member) }),
  ]);
}

export function readMembers(table: RowTable, name: string): Pick<Column, 'members'> {
  const members = numbered(table, `${name} member`).map((label): StoredMember => {
    const row = rowOf(table, label);
    const kind = row.text('kind');
    if (kind === 'structural') return { kind, ...row.fields(FIELDS_BY_KIND.structural) };
    if (kind === 'contract') return { kind, ...row.fields(FIELDS_BY_KIND.contract) };
    throw damaged(`its row "${label}" is no kind of member that this version knows`);
  });
  return members.length > 0 ? { members } : {};
}

export function tieRows({ ties }: Model): Entry[] {
  if (!ties) return [];
  const text = ({ total, plus, minus }: Identity): string =>
    rowText({ total: fromOne([total]), plus: fromOne(plus), minus: fromOne(minus) });
  return [['ties', `count=${ties.length}`], ...ties.map((tie, i): Entry => [`tie ${i + 1}`, text(tie)])];
}

export function readTies(table: RowTable): Pick<Model, 'ties'> {
  if (!table.has('ties')) return {};
  const rows = numbered(table, 'tie').map((name) => rowOf(table, name));
  return {
    ties: rows.map((row) => ({
      total: columnsIn(row, 'total', 1)[0],
      plus: columnsIn(row, 'plus'),
      minus: columnsIn(row, 'minus'),
    })),
  };
}
