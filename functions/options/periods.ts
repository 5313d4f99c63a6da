/** Looking up, on a timeline, the periods that `origin` and `exclude` name. */
import { LIMITS } from '../../src';
import { quoted } from '../cells';
import { periodLabel, periodsOption, rowsOfPeriod, type Timeline } from '../dates/timeline';
import { linesBetween, tooManyPoints } from '../reader/view';
import { optionError, unquote } from './text';

function rowsOf(option: string, text: string, timeline: Timeline): [number, number] {
  const rows = rowsOfPeriod(timeline, unquote(text).text);
  if (rows) return rows;
  const expected = timeline.kind === 'dates' ? 'Write a period like' : 'The range has no full dates, so give a position like';
  throw optionError(
    'bad-period',
    `${option} holds ${quoted(text)}, which names no period. ${expected} ${periodsOption(timeline, [2])}.`,
  );
}

function outside(option: string, text: string, timeline: Timeline, lastRow: number): Error {
  const name = (row: number): string => (timeline.kind === 'cycle' ? String(row + 1) : periodLabel(timeline, row));
  return optionError(
    'bad-period',
    `${option} holds ${quoted(text)}, which is outside the data. Give a period from ${name(0)} to ${name(lastRow)}.`,
  );
}

/** The last row of the history. It may lie some way past the range, since an absent row is a blank one. */
export function originRow(text: string, timeline: Timeline, endRow: number): number {
  const row = text.toLowerCase() === 'end' ? endRow : rowsOf('origin', text, timeline)[1];
  if (row < 0 || row > 1.5 * endRow) throw outside('origin', text, timeline, endRow);
  if (row >= LIMITS.points) throw tooManyPoints();
  return row;
}

/** The rows from 0 to `lastRow` that the items name. Either end of `from..to` may be left open. */
export function excludedRows(items: readonly string[], timeline: Timeline, lastRow: number): number[] {
  const excluded = new Uint8Array(lastRow + 1);
  for (const item of items) {
    const ends = item.split(/\.\.\.?|…/).map((end) => end.trim());
    if (ends.length > 2 || ends.join('') === '') rowsOf('exclude', item, timeline);
    const [start, end = start] = ends;
    const from = start === '' ? 0 : rowsOf('exclude', start, timeline)[0];
    const to = end === '' ? Infinity : rowsOf('exclude', end, timeline)[1];
    if (to < 0 || from > lastRow) throw outside('exclude', item, timeline, lastRow);
    if (from > to)
      throw optionError(
        'bad-period',
        `exclude holds ${quoted(item)}, which ends before it starts. Put the earlier period first.`,
      );
    excluded.fill(1, Math.max(from, 0), Math.min(to, lastRow) + 1);
  }
  return linesBetween(0, lastRow).filter((row) => excluded[row] === 1);
}
