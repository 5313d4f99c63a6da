/** Taking the marks off a column of periods, so that its dates are read as any others are and its marks are kept. */
import { isBlank, type Cell } from '../cells';
import { monthNumber, monthStart } from '../dates/days';
import { readAnyLabel } from '../dates/labels';
import { spell, textSpelling } from '../dates/spelling';
import { MONTHS_IN, firstDay, type Part, type Stamp } from '../dates/stamp';
import { commonest } from '../lists';
import { evidentStamp } from './cell-dates';
import type { FacetWord } from './facets';
import { kindOf } from './numbers';
import { isPeriodLabel, readPeriodLabel, type PeriodLabel } from './period-labels';
import { linesBetween, type View } from './view';

export interface HeaderMark {
  /** What stands for the label. It is blank where the line is no period. */
  cell: Cell;
  word?: FacetWord;
  mark?: string;
  isPart?: boolean;
  /** The first and last day of a total. */
  span?: [number, number];
}

export interface MarkedHeaders {
  /** The view, with the plain dates in `column`. */
  view: View;
  column: number;
  marks: Map<number, HeaderMark>;
}

/** Periods are headed in the first few rows or columns, and a ledger's dates bear no marks. */
const SEARCHED = { columns: 20, lines: 10_000, sample: 30 };

const MAY_BE_MARKED = /\p{L}|\.\.| [-–—] /u;

const isSpan = ({ span }: PeriodLabel): boolean => span !== undefined;
const monthsIn = ([from, to]: [number, number]): number => monthNumber(to) - monthNumber(from) + 1;

/** The column's usual period: its length in months, and one label that shows where periods start and how they are spelt. */
function usualPeriod(cells: Cell[], labels: (PeriodLabel | null)[]): { months: number; model: Stamp; start: number } | null {
  const periods = cells.flatMap((cell, i) => {
    const label = labels[i];
    const stamp = label ? readAnyLabel(label.date) : evidentStamp(cell);
    if (!stamp || stamp.year === null) return [];
    const months = label?.span ? monthsIn(label.span) : (MONTHS_IN[stamp.precision] ?? 1);
    return [{ months, model: stamp, start: monthNumber(label?.span?.[0] ?? firstDay(stamp)) }];
  });
  const undatedSpans = labels.filter((label) => label?.span && !readAnyLabel(label.date)).length;
  const serials = cells.filter((cell) => typeof cell === 'number').length;
  if (periods.length + serials <= undatedSpans) return null;
  const months = serials > periods.length ? 1 : commonest(periods.map((period) => period.months));
  const usual = periods.filter((period) => period.months === months && period.model.precision !== 'day').pop();
  const model = readAnyLabel('Jan 2000') as Stamp;
  return usual ?? { months, model, start: monthNumber(firstDay(model)) };
}

/** A span of the usual length is a period like the rest. A shorter one is part of a period, and a longer one a total. */
function markOfSpan(label: PeriodLabel, usual: NonNullable<ReturnType<typeof usualPeriod>>): HeaderMark | null {
  const span = label.span as [number, number];
  const { months, model, start } = usual;
  if (monthsIn(span) === months && readAnyLabel(label.date)) return null;
  const shift = months * Math.floor((monthNumber(span[0]) - start) / months);
  const [first, end] = [monthStart(start + shift), monthStart(start + shift + months)];
  if (span[1] >= end) return { cell: '', span };
  const cell = spell(textSpelling(model.parts as Part[], [model], 12), monthStart(monthNumber(firstDay(model)) + shift));
  return { cell, isPart: span[0] > first || span[1] < end - 1 };
}

function marksIn(view: View, column: number): Map<number, HeaderMark> {
  const marks = new Map<number, HeaderMark>();
  const others = view.columns.slice(0, SEARCHED.sample + SEARCHED.columns).filter((other) => other !== column);
  const holdsFigure = (line: number): boolean => others.some((other) => kindOf(view.at(line, other)) === 'number');
  // Before the figures, `Budget 2026` is a title.
  let first = view.first;
  while (first <= view.last && !holdsFigure(first)) first++;
  const lines = linesBetween(first, view.last).filter((line) => !isBlank(view.at(line, column)));
  const cells = lines.map((line) => view.at(line, column));
  const read = new Map<Cell, PeriodLabel | null>();
  const labelOf = (cell: Cell): PeriodLabel | null => {
    if (typeof cell !== 'string' || !MAY_BE_MARKED.test(cell)) return null;
    if (!read.has(cell)) read.set(cell, readPeriodLabel(cell));
    return read.get(cell) ?? null;
  };
  if (cells.slice(0, SEARCHED.sample).every((cell) => kindOf(cell) === 'text' && !isPeriodLabel(cell))) return marks;

  const labels = cells.map(labelOf);
  if (labels.every((label) => label === null)) return marks;
  const hasActual = labels.some((label) => label?.word === 'actual');
  // Words after the last period alone are remarks.
  const hasSubColumns = labels.filter((label, i) => label?.date === '' && labels[i - 1]?.date !== '').length > 1;
  const usual = labels.some((label) => label && isSpan(label)) ? usualPeriod(cells, labels) : null;
  labels.forEach((label, i) => {
    if (!label || (label.word === 'estimate' && !hasActual)) return;
    const { date, word, mark, isPart } = label;
    const before = marks.get(lines[i - 1]) ?? { cell: cells[i - 1] };
    const ofSpan = usual && isSpan(label) ? markOfSpan(label, usual) : null;
    if (date === '') {
      if (hasSubColumns && i > 0) marks.set(lines[i], { ...before, word, mark });
    } else if (word || isPart || ofSpan) marks.set(lines[i], { cell: date, word, mark, isPart, ...ofSpan });
  });
  return marks;
}

/** The columns of a view that may be periods with marks. Only reading them as dates can tell. */
export function* markedHeaders(view: View): Generator<MarkedHeaders> {
  if (view.last - view.first > SEARCHED.lines) return;
  for (const column of view.columns.slice(0, SEARCHED.columns)) {
    const marks = marksIn(view, column);
    if (marks.size === 0) continue;
    const at = (line: number, each: number): Cell => {
      const marked = each === column ? marks.get(line) : undefined;
      return marked ? (marked.word === 'other' ? '' : marked.cell) : view.at(line, each);
    };
    yield { view: { ...view, at }, column, marks };
  }
}
