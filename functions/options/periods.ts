/** Looking up, on a timeline, the periods that options and arguments name. */
import { LIMITS, SarmaError } from '../../src';
import { quoted } from '../cells';
import { distinctSorted } from '../lists';
import { rowsOfPeriod } from '../dates/lookup';
import { periodLabel, periodsOption, type Timeline } from '../dates/timeline';
import { linesBetween, tooManyPoints } from '../reader/view';
import { optionNamed } from './declarations';
import { unquote } from './text';

/** `name` is an option's, or an argument's such as `when`. */
function badPeriod(name: string, text: string, problem: string): SarmaError {
  return new SarmaError('bad-period', `${optionNamed(name) ? 'options: ' : ''}${name} holds ${quoted(text)}, which ${problem}`);
}

function noPeriod(name: string, text: string, timeline: Timeline): SarmaError {
  const expected = timeline.kind === 'dates' ? 'Write a period like' : 'The range has no full dates, so give a position like';
  return badPeriod(name, text, `names no period. ${expected} ${periodsOption(timeline, [2])}.`);
}

function outside(name: string, text: string, timeline: Timeline, lastRow: number): SarmaError {
  const label = (row: number): string => (timeline.kind === 'cycle' ? String(row + 1) : periodLabel(timeline, row));
  return badPeriod(name, text, `is outside the data. Give a period from ${label(0)} to ${label(lastRow)}.`);
}

function rowsOf(name: string, text: string, timeline: Timeline): [number, number] {
  const rows = rowsOfPeriod(timeline, unquote(text).text);
  if (!rows) throw noPeriod(name, text, timeline);
  return rows;
}

/** The first and last row of a period or of a run `from..to`. They may lie outside the data, and an open end is infinite. */
export function rowsOfRun(name: string, text: string, timeline: Timeline): [from: number, to: number] {
  const ends = text.split(/\.\.\.?|…/).map((end) => end.trim());
  if (ends.length > 2 || ends.join('') === '') throw noPeriod(name, text, timeline);
  const [start, end = start] = ends;
  const from = start === '' ? -Infinity : rowsOf(name, start, timeline)[0];
  const to = end === '' ? Infinity : rowsOf(name, end, timeline)[1];
  if (from > to) throw badPeriod(name, text, 'ends before it starts. Put the earlier period first.');
  return [from, to];
}

/** The last row of the history. It may lie some way past the range, since an absent row is a blank one. */
export function originRow(text: string, timeline: Timeline, endRow: number): number {
  const row = text.toLowerCase() === 'end' ? endRow : rowsOf('origin', text, timeline)[1];
  if (row < 0 || row > 1.5 * endRow) throw outside('origin', text, timeline, endRow);
  if (row >= LIMITS.points) throw tooManyPoints();
  return row;
}

/** The part of a run that lies between row 0 and `lastRow`. There must be one. */
function runInData(name: string, text: string, timeline: Timeline, lastRow: number): [number, number] {
  const [from, to] = rowsOfRun(name, text, timeline);
  if (to < 0 || from > lastRow) throw outside(name, text, timeline, lastRow);
  return [Math.max(from, 0), Math.min(to, lastRow)];
}

/** The rows from 0 to `lastRow` that the periods and runs cover. */
export function coveredRows(name: string, items: readonly string[], timeline: Timeline, lastRow: number): number[] {
  if (items.length === 0) return [];
  const covered = new Uint8Array(lastRow + 1);
  for (const item of items) {
    const [from, to] = runInData(name, item, timeline, lastRow);
    covered.fill(1, from, to + 1);
  }
  return linesBetween(0, lastRow).filter((row) => covered[row] === 1);
}

/** The rows at which steps begin. A period of several rows, such as a year, names its first; a run names each of its rows. */
export function shiftRows(items: readonly string[], timeline: Timeline, lastRow: number): number[] {
  const rows = items.flatMap((item) => {
    const [from, to] = runInData('shift', item, timeline, lastRow);
    return /\.\.|…/.test(item) ? linesBetween(from, to) : from;
  });
  return distinctSorted(rows);
}
