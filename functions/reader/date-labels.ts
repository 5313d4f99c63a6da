/** The labels of a column of dates, each read as far as it can be on its own. */
import { isDate, tidy, type Cell } from '../cells';
import { CODECS, readLoneNumber } from '../dates/codes';
import { DAY_MS, modulo } from '../dates/days';
import { parseLabel, splitTime, type Label } from '../dates/labels';
import { isYear, type Stamp } from '../dates/stamp';
import { SAMPLE_SIZE, type Axis } from './axis';
import { plainNumber, stampOfDateCell, withoutTime } from './cell-dates';
import { linesBetween, type View } from './view';

/** A cell that is a date. Text keeps its label, since the column's convention may read it otherwise. */
export interface Mark {
  stamp: Stamp;
  label?: Label;
}

/** The time of day that a date shows, in hours. */
export function hoursOf(cell: Cell): number {
  if (isDate(cell)) return (24 * modulo(cell.getTime(), DAY_MS)) / DAY_MS;
  if (typeof cell === 'number') return 24 * (cell % 1);
  return typeof cell === 'string' ? (splitTime(tidy(cell)).hours ?? 0) : 0;
}

/** A title, and midnight in some time zone in summer and in winter. */
const MOST_TIMES_OF_MIDNIGHT = 3;

/** Whether the labels are the moments of events, which belong to their own day, and not local midnights written in UTC. */
function holdsMoments(view: View, axis: Axis): boolean {
  const lines = linesBetween(view.first, Math.min(view.last, view.first + 10 * SAMPLE_SIZE));
  return new Set(lines.map((line) => hoursOf(axis.labelAt(line)))).size > MOST_TIMES_OF_MIDNIGHT;
}

function readMark(cell: Cell, { code }: Axis, date1904: boolean): Mark | null {
  const number = plainNumber(cell);
  let stamp = isDate(cell) ? stampOfDateCell(cell) : null;
  if (number === 0 && code !== 'count') return null;
  if (number !== null) {
    const isFinerThanYears = /^(serial|yyyy[a-z])/.test(code ?? '');
    const yearAmongFiner = isFinerThanYears && isYear(number) && number > 1800 && number < 2200;
    stamp = code && !yearAmongFiner ? CODECS[code].read(number) : readLoneNumber(number, date1904);
  }
  if (stamp) return { stamp };
  return typeof cell === 'string' ? parseLabel(cell) : null;
}

/** Each line's mark, or null if it has no date. Lines with the same date share one mark. */
export function markReader(view: View, axis: Axis, date1904: boolean): (line: number) => Mark | null {
  const dropsTimes = holdsMoments(view, axis);
  const [byLabel, byTime] = [new Map<Cell, Mark | null>(), new Map<Cell, Mark | null>()];
  const byLine = new Array<Mark | null | undefined>(view.last + 1);
  const read = (label: Cell): Mark | null => {
    const cell = dropsTimes ? withoutTime(label) : label;
    const time = isDate(cell) ? cell.getTime() : undefined;
    const known = time === undefined ? byLabel : byTime;
    let mark = known.get(time ?? cell);
    if (mark === undefined) known.set(time ?? cell, (mark = readMark(cell, axis, date1904)));
    return mark;
  };
  return (line) => (byLine[line] ??= read(axis.labelAt(line)));
}
