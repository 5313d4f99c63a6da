/** Labels that say more than a date: `Jul-26F`, `Jan 2024 Actual`, `Jun 1-12, 2026` and `Jan-Dec 2025`. */
import { tidy, type Cell } from '../cells';
import { parseLabel, readAnyLabel, readLabel } from '../dates/labels';
import { firstDay, lastDay, type Stamp } from '../dates/stamp';
import { evidentStamp } from './cell-dates';
import { facetWordOf, markedReadings, type FacetWord } from './facets';

export interface PeriodLabel {
  /** What is left without its marks. It is `''` for a sub-column that is headed only `Budget`. */
  date: string;
  word?: FacetWord;
  mark?: string;
  /** The first and last day of a label that names both. */
  span?: [number, number];
  /** It says that the period is not over, as `MTD` does. */
  isPart?: boolean;
}

const LETTERS: Record<string, [FacetWord, string]> = {
  A: ['actual', 'Actual'],
  B: ['plan', 'Budget'],
  F: ['plan', 'Forecast'],
  E: ['estimate', 'E'],
  P: ['estimate', 'P'],
};
const LETTER = /^(.*\d) ?\(?([ABFEP])\)?$/;
const PART = /^[MQ]TD | ?\(?\b(?:[MQ]TD|(?:month |quarter )?to date|so far|part(?:ial)?|incomplete)\)?$/i;
const THROUGH = / ?(?:[-–—]|\.\.) ?| (?:to|through|thru) /gi;

function periodIn(text: string): Stamp | null {
  const stamp = readAnyLabel(text);
  return stamp?.precision === 'count' ? null : stamp;
}

/** Each end of a span may leave its month or its year to the other. */
function spanBetween(left: string, right: string): [number, number] | undefined {
  const month = /\p{L}+/u.exec(left)?.[0];
  const end = periodIn(month && !/\p{L}/u.test(right) ? `${month} ${right}` : right);
  if (!end || end.year === null || end.precision === 'year') return undefined;
  const candidates = /^\d\d?$/.test(left)
    ? [/^\d\d? \p{L}/u.test(right) ? right.replace(/^\d+/, left) : '']
    : [left, `${left} ${end.year}`, `${left} ${end.year - 1}`];
  const start = candidates
    .map(periodIn)
    .find((each) => each?.precision === end.precision && each.year !== null && firstDay(each) <= firstDay(end));
  return start ? [firstDay(start), lastDay(end)] : undefined;
}

/** `6/1/2026 - 6/12/2026` is the shorter of its two readings. */
function monthFirstSpan(ends: string[]): [number, number] | undefined {
  const labels = ends.map((end) => parseLabel(end)?.label);
  const [start, end] = labels.map((label) => label?.numbers.length === 3 && readLabel(label, 'mdy'));
  return start && end && firstDay(start) <= firstDay(end) ? [firstDay(start), firstDay(end)] : undefined;
}

function spanIn(text: string): [number, number] | undefined {
  if (periodIn(text)?.parts?.every(({ role }) => role !== 'firstMonthName')) return undefined;
  for (const { 0: through, index } of text.matchAll(THROUGH)) {
    const ends = [text.slice(0, index), text.slice(index + through.length)];
    const spans = [spanBetween(ends[0], ends[1]), monthFirstSpan(ends)].filter((each) => each !== undefined);
    const [span] = spans.sort((a, b) => a[1] - a[0] - (b[1] - b[0]));
    if (span) return span;
  }
  return undefined;
}

function dateIn(text: string): PeriodLabel | null {
  const date = text.replace(PART, '');
  const span = spanIn(date);
  return span || periodIn(date) ? { date, span, isPart: date !== text } : null;
}

/** Null unless the text names a period, or only a facet. */
export function readPeriodLabel(raw: string): PeriodLabel | null {
  if (raw.length > 60) return null;
  const text = tidy(raw);
  const alone = facetWordOf(text);
  if (alone) return { date: '', word: alone, mark: text };
  const [, lettered, letter] = LETTER.exec(text) ?? [];
  const readings = letter ? [{ word: LETTERS[letter][0], mark: LETTERS[letter][1], rest: lettered }] : markedReadings(text);
  for (const { word, mark, rest } of readings) {
    const label = dateIn(rest);
    if (label) return { ...label, word, mark };
  }
  return dateIn(text);
}

/** Whether a cell heads a period, whatever else it says of it. A bare number does not show that by itself. */
export function isPeriodLabel(cell: Cell): boolean {
  const stamp = evidentStamp(cell);
  if (stamp) return stamp.precision !== 'count';
  return typeof cell === 'string' && /\p{L}|\.\./u.test(cell) && Boolean(readPeriodLabel(cell)?.date);
}
