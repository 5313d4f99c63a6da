/** Where the actuals end: the last closed period, after which a sheet holds only plans, part periods and what its formulas leave. */
import { findIdentities, lineOf } from '../../src';
import { periodOfCalendar, type Calendar } from '../dates/calendar';
import { linesBetween } from './view';

/** What a row's header says of it: a plan stands in place of its actuals, or it covers only part of its period. */
export type RowMark = 'plan' | 'part';

export interface Books {
  /** The lines of actuals, by row. */
  lines: { name: string; values: Float64Array }[];
  /** The plans that stand beside them. */
  plans: Float64Array[];
  marks: Map<number, RowMark>;
  calendar: Calendar;
}

export interface Closing {
  /** How many rows are closed. */
  closed: number;
  /** The lines that are sums or differences of others. They are looked for only where a row may be open. */
  totals: Set<Float64Array>;
}

/** More than half of the lines, and at least this many, must stop together. */
const FEWEST_STOPPING = 2;

const NAMES_A_SUM = /total|\b(?:net|gross|sum|profit|result|ebit(?:da)?|surplus)\b/i;
const NAMES_A_RUNNING_SUM = /\b(?:opening|closing|balance|cumulative|ytd)\b/i;

const isIdleSum = ({ name, values }: Books['lines'][number], row: number): boolean =>
  (NAMES_A_SUM.test(name) && values[row] === 0) || (NAMES_A_RUNNING_SUM.test(name) && values[row] === values[row - 1]);

const isActive = (value: number): boolean => value !== 0 && !Number.isNaN(value);

function firstRun(values: Float64Array): [first: number, end: number] {
  let first = 0;
  while (first < values.length && !isActive(values[first])) first++;
  let end = first;
  while (end < values.length && isActive(values[end])) end++;
  return [first, end];
}

class Stops {
  /** Each line's first row with a figure, and its first without one after that. */
  private readonly runs: Map<Float64Array, [number, number]>;
  private readonly season: number | undefined;
  /** A day without trade is no sign of anything. */
  private readonly isQuiet: (value: number) => boolean;

  constructor(
    { lines, calendar }: Books,
    private readonly end: number,
  ) {
    this.runs = new Map(lines.map(({ values }) => [values, firstRun(values)]));
    this.season = periodOfCalendar(calendar);
    this.isQuiet = calendar.unit === 'day' && calendar.step === 1 ? Number.isNaN : (value) => !isActive(value);
  }

  /** Whether the line had a figure at this time a year earlier, or in the row before if it is younger. */
  private isDue(values: Float64Array, row: number): boolean {
    const [first, end] = this.runs.get(values) as [number, number];
    if (first >= row) return false;
    // Without a calendar, any earlier gap may be a season.
    if (this.season === undefined) return end >= row;
    return isActive(values[row - this.season >= first ? row - this.season : row - 1]);
  }

  /** Whether the line has missed no more than one period that was due in the last two years. */
  isSteady(values: Float64Array, row: number): boolean {
    const recent = linesBetween(Math.max(0, row - 2 * (this.season ?? 12)), row - 1);
    return recent.filter((at) => this.isDue(values, at) && !isActive(values[at])).length <= 1;
  }

  /** Whether the other lines go on at much the same size, and are new or have gone on for over a year: the accounts have changed. */
  carriesOn(lines: Float64Array[], row: number): boolean {
    const last = this.end - 1;
    const size = (at: number): number => lines.reduce((sum, values) => sum + (Math.abs(values[at]) || 0), 0);
    const isNew = (values: Float64Array): boolean => isActive(values[last]) && (this.runs.get(values)?.[0] ?? 0) >= row;
    return 2 * size(last) > size(row - 1) && (lines.some(isNew) || this.end - row > (this.season ?? 12));
  }

  /** The lines that should have a figure on this row: they had one a year earlier, and have not already ended. */
  expected(lines: Float64Array[], row: number): Float64Array[] {
    return lines.filter((values) => this.isDue(values, row) && (isActive(values[row - 1]) || !this.isDue(values, row - 1)));
  }

  /** Whether `enough` of the lines are quiet on every row from this one on. */
  staysQuiet(lines: Float64Array[], row: number, enough: number): boolean {
    for (let at = row; at < this.end; at++) {
      if (lines.filter((values) => this.isQuiet(values[at])).length < enough) return false;
    }
    return true;
  }

  /** The earliest row that passes the test, among the trailing rows on which any line is quiet. */
  earliest(lines: Float64Array[], test: (row: number) => boolean): number {
    let row = this.end;
    while (row > 1 && lines.some((values) => this.isQuiet(values[row - 1]))) row--;
    while (row < this.end && !test(row)) row++;
    return row;
  }
}

export function findClosing(books: Books): Closing {
  const { plans, marks } = books;
  const all = books.lines.map(({ values }) => values);
  const isBlankRow = (lines: Float64Array[], row: number): boolean => lines.every((values) => Number.isNaN(values[row]));
  const closedBefore = (end: number): number => {
    let closed = end;
    while (closed > 0 && (marks.has(closed - 1) || isBlankRow(all, closed - 1))) closed--;
    return closed;
  };
  const end = closedBefore(all[0].length);
  // A sheet that is all plan, as a budget is, has nothing else to forecast from.
  if (end === 0) return { closed: all[0].length, totals: new Set() };

  const stops = new Stops(books, end);
  const allStop = (row: number): boolean => stops.staysQuiet(all, row, all.length) && stops.expected(all, row).length > 0;
  const byPlan = plans.length > 0 ? stops.earliest(all, (row) => plans.some((plan) => isActive(plan[row])) && allStop(row)) : end;
  const someStop = (row: number): boolean => stops.staysQuiet(stops.expected(all, row), row, FEWEST_STOPPING);
  const doubtful = Math.min(byPlan, stops.earliest(all, someStop));
  if (doubtful === end && marks.size === 0) return { closed: end, totals: new Set() };

  // What formulas leave in open rows obeys the totals too, and a blank takes no part.
  const identities = findIdentities(books.lines.map(({ name, values }, i) => lineOf(i, name, values.subarray(0, end))));
  const found = identities.map(({ total }) => all[total]);
  // Too few rows cannot prove a sum. Its name can, where it shows what a formula leaves and all the other lines are quiet.
  const named = books.lines.filter((line) => isIdleSum(line, end - 1)).map(({ values }) => values);
  const rest = all.filter((values) => !found.includes(values) && !named.includes(values));
  const totals = new Set(stops.staysQuiet(rest, end - 1, Math.max(1, rest.length)) ? [...found, ...named] : found);
  const others = all.filter((values) => !totals.has(values));
  const isOpen = (row: number): boolean => {
    const expected = stops.expected(others, row);
    if (expected.length > 0 && stops.staysQuiet(others, row, others.length)) {
      // A total of 0 over blank lines is no value.
      return expected.length >= FEWEST_STOPPING || isBlankRow(others, row);
    }
    // Occasional lines are often quiet together by chance, so they count only where they have a figure.
    const steady = new Set(expected.filter((values) => stops.isSteady(values, row)));
    const counted = others.filter((values) => steady.has(values) || isActive(values[row]));
    const most = Math.max(FEWEST_STOPPING, Math.floor(counted.length / 2) + 1);
    return stops.staysQuiet(counted, row, most) && !stops.carriesOn(others, row);
  };
  const open = Math.min(byPlan, totals.size > 0 ? stops.earliest(others, isOpen) : end);
  return { closed: closedBefore(open) || open, totals };
}
