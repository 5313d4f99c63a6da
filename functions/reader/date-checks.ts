/** Dates that can be read, but are not what the user meant. */
import { ENGLISH_MONTHS } from '../dates/month-names';
import type { Stamp } from '../dates/stamp';
import { commonest, distinctSorted, gapsOf, share } from '../lists';
import { describeLabel, type DateColumn } from './axis';
import { twoDigits } from './split-dates';
import { dataError } from './view';

const FEWEST_DATES = 6;

/** A gap of this many periods is no stray date, however short the rest. */
const HARMLESS_GAP = 24;

/** Whether the line is alone in its period, and stands where a period that has no line should be. */
function leftAHole(rows: number[], at: number): boolean {
  const [before, after] = [rows[at - 1], rows[at + 1]];
  return rows.lastIndexOf(rows[at]) === at && Math.abs(after - before) === 2 && !rows.includes((before + after) / 2);
}

/** A mistyped year would otherwise move the start or the origin by years. The lines of a ledger are in no set order. */
export function checkForStrayDate(column: DateColumn, rows: number[], isLedger = false): void {
  const sorted = distinctSorted(rows);
  if (sorted.length < FEWEST_DATES) return;
  const gaps = gapsOf(sorted);
  const lastRow = sorted[sorted.length - 1];
  const ends = [
    { row: sorted[0], gap: gaps[0] },
    { row: lastRow, gap: gaps[gaps.length - 1] },
  ];
  for (const { row, gap } of ends) {
    const at = rows.indexOf(row);
    const isFar = gap > Math.max(HARMLESS_GAP, lastRow - gap);
    if (!isFar && (isLedger || gap === 1 || !leftAHole(rows, at))) continue;
    const problem = `${describeLabel(column, column.lines[at])}, which lies far from the other dates.`;
    throw dataError('bad-date', `${problem} Correct it or leave it out of the range.`);
  }
}

/** Excel takes a typed `Jan-16` for 16 January of this year. The months then run on, and the day rises after each December. */
export function checkForMonthsAsDays(column: DateColumn, stamps: Stamp[]): void {
  const [{ year, month, day }] = stamps;
  if (stamps.some((stamp) => stamp.year !== year) || stamps.every((stamp) => stamp.day === day)) return;
  const steps = gapsOf(stamps.map((stamp) => 12 * stamp.day + stamp.month)).filter((step) => step !== 0);
  const usual = commonest(steps);
  const passesDecember = gapsOf(stamps.map((stamp) => stamp.month)).some((step) => step * usual < 0);
  if (steps.length < FEWEST_DATES || ![1, 3].includes(Math.abs(usual)) || !passesDecember) return;
  if (share(steps, (step) => step === usual) < 0.8) return;
  const typed = `${ENGLISH_MONTHS[month]}-${twoDigits(day)}`;
  throw dataError(
    'bad-date',
    `${describeLabel(column, column.lines[0])}, and every date is in ${year}. It seems that a spreadsheet turned months with ` +
      `two-digit years, such as ${typed}, into days. Type them again with the whole year, like 20${twoDigits(day)}-${twoDigits(month + 1)}.`,
  );
}
