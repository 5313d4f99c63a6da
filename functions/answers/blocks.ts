/** Years, halves, quarters and months as runs of a table's rows. A row belongs to the block that holds its date. */
import { SarmaError, type Block, type Run } from '../../src';
import type { OutputCell } from '../cells';
import { modulo, monthStart } from '../dates/days';
import { spansTwoYears } from '../dates/fiscal';
import { blockTimeline, firstRowFrom, monthOfRow, rowsPerYear } from '../dates/rows';
import { MONTHS_IN } from '../dates/stamp';
import { isoDate, periodCell, periodLabel, periodsOption, stepName, type Timeline } from '../dates/timeline';
import { optionError } from '../options/text';
import { linesBetween } from '../reader/view';
import type { Request } from '../request';

export const MONTHS_PER_BLOCK = { year: 12, half: 6, quarter: 3, month: 1 };

export type CalendarBlock = keyof typeof MONTHS_PER_BLOCK;

/** A part of the year, or a number of rows. */
export type BlockSize = CalendarBlock | number;

export interface NamedBlock extends Block {
  /** What `OUTLOOK` shows as its `Period`. */
  period: OutputCell;
  /** The same as text. */
  label: string;
  /** How `ODDS` is asked about it. */
  when: string;
}

const DECEMBER = 12;
const SHORTEST_MONTH = 28;

/** Whether every such block is made of whole rows, or of days or weeks that are shorter than it. */
function holdsRows({ kind, calendar }: Timeline, size: CalendarBlock): boolean {
  const months = MONTHS_PER_BLOCK[size];
  if (kind !== 'dates') return false;
  if (calendar.unit === 'period') return size === 'year';
  return calendar.unit === 'month' ? months % calendar.step === 0 : calendar.step <= SHORTEST_MONTH * months;
}

/** A year where the dates allow it, and otherwise twelve rows. */
export function defaultBlock({ timeline }: Request): BlockSize {
  return holdsRows(timeline, 'year') ? 'year' : MONTHS_PER_BLOCK.year;
}

/** Refuses a financial year that ends inside a row. Yearly figures that the user gave are taken to be for financial years. */
export function checkYearEnd({ timeline, reading }: Request): void {
  const { precision, yearEnd } = timeline;
  if (yearEnd % (MONTHS_IN[precision] ?? 1) === 0 || (precision === 'year' && !reading.every)) return;
  const remedy = reading.every ? 'Use every=month instead' : 'Remove it if the data is by financial period already';
  throw optionError('option-conflict', `yearend ends the year inside a calendar ${stepName(timeline)} of the data. ${remedy}.`);
}

/** Refuses a part of the year that the dates cannot fill. */
export function checkBlockSize(request: Request, size: BlockSize): void {
  if (typeof size === 'number') return;
  const { timeline } = request;
  if (holdsRows(timeline, size)) return checkYearEnd(request);
  const suitable = (Object.keys(MONTHS_PER_BLOCK) as CalendarBlock[]).filter((each) => holdsRows(timeline, each));
  const cause = timeline.kind === 'dates' ? `the data has a value each ${stepName(timeline)}` : 'the range has no full dates';
  const remedy =
    suitable.length > 0
      ? suitable.join(', ').replace(/, (?=\w+$)/, ' or ')
      : 'the number of rows in a block, such as 12, or take the dates into the range';
  throw new SarmaError('bad-argument', `by is ${size}, but ${cause}. Give ${remedy}.`);
}

function countedBlock({ timeline, table }: Request, length: number, offset: number): NamedBlock {
  const from = length * (Math.floor(table.origin / length) + offset);
  const to = from + length - 1;
  const lag = timeline.kind === 'dates' ? rowsPerYear(timeline) : length;
  const when = periodsOption(timeline, linesBetween(from, to));
  const block = { from, to, base: { from: from - lag, to: to - lag }, when };
  if (length > 1 || timeline.kind === 'none') return { ...block, period: when, label: when };
  return { ...block, period: periodCell(timeline, from), label: periodLabel(timeline, from) };
}

/** Labels such as 2025/26 stand on the calendar in their first year, and keep their form. */
function yearLabel({ spelling, fiscal, yearEnd }: Timeline, year: number): string {
  if (fiscal && spelling.kind === 'text' && spansTwoYears(spelling.parts)) return `${year}/${String(year + 1).slice(-2)}`;
  return fiscal || yearEnd !== DECEMBER ? `FY${year}` : String(year);
}

/** `month` counts from the start of year 0 of the calendar or the financial year. */
function blockLabel(timeline: Timeline, month: number, size: CalendarBlock): string {
  const year = yearLabel(timeline, Math.floor(month / 12));
  const part = 1 + modulo(month, 12) / MONTHS_PER_BLOCK[size];
  return size === 'year' ? year : `${year} ${size === 'half' ? 'H' : 'Q'}${part}`;
}

function calendarBlock(request: Request, size: CalendarBlock, offset: number): NamedBlock {
  const timeline = blockTimeline(request.timeline);
  const months = MONTHS_PER_BLOCK[size];
  // A financial year is named for the year in which it ends, so it starts this many months before January.
  const lead = DECEMBER - timeline.yearEnd;
  const index = Math.floor((monthOfRow(timeline, request.table.origin) + lead) / months) + offset;
  const start = index * months - lead;
  const runFrom = (month: number): Run => ({
    from: firstRowFrom(timeline, month),
    to: firstRowFrom(timeline, month + months) - 1,
  });
  const block = { ...runFrom(start), base: runFrom(start - 12) };
  if (size !== 'month') {
    const label = blockLabel(timeline, index * months, size);
    return { ...block, period: label, label, when: label };
  }
  const when = isoDate(monthStart(start)).slice(0, 7);
  if (timeline.calendar.unit !== 'month') return { ...block, period: when, label: when, when };
  return { ...block, period: periodCell(timeline, block.from), label: periodLabel(timeline, block.from), when };
}

/** Block 0 holds the first forecast period, and block −1 is the last finished one. */
export function blockAt(request: Request, size: BlockSize, offset: number): NamedBlock {
  return typeof size === 'number' ? countedBlock(request, size, offset) : calendarBlock(request, size, offset);
}
