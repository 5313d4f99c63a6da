/** Years that only a whole column of labels can settle: centuries, fiscal years, and years left unwritten. */
import { distinctSorted, gapsOf, share } from '../lists';
import { modulo } from './days';
import { spansTwoYears } from './fiscal';
import { NOMINAL_YEAR, type Stamp } from './stamp';

const hasShortYear = (stamp: Stamp): boolean =>
  stamp.parts?.some((part) => part.role === 'year' && part.text.length === 2) ?? false;

/** Two-digit years start out between 1950 and 2049. A history that runs through 49 and 50 began in the 1900s. */
function settleCentury(stamps: Stamp[]): void {
  const short = stamps.filter(hasShortYear);
  const years = distinctSorted(short.map((stamp) => stamp.year ?? 0));
  if (years.length < 2 || years[0] > 1952 || years[years.length - 1] < 2047) return;
  const gaps = [0, ...gapsOf(years)];
  const earliest = years[gaps.indexOf(Math.max(...gaps))];
  for (const stamp of short) if (stamp.year !== null && stamp.year >= earliest) stamp.year -= 100;
}

/** 1 if the months mostly run forward down the column, else −1. */
function directionOf(stamps: Stamp[]): 1 | -1 {
  const steps = stamps.slice(1).map((stamp, i) => modulo(stamp.month - stamps[i].month, 12));
  const moves = steps.filter((step) => step !== 0);
  return share(moves, (step) => step > 6) > 0.5 ? -1 : 1;
}

/** The month in which the year's label changes, when that is not January: `FY24 Dec` is followed by `FY24 Jan`. Else 12. */
function fiscalYearStart(forward: Stamp[]): number {
  const labelled = forward.filter((stamp) => stamp.year !== null);
  if (labelled.length === 0) return 12;
  if (labelled.length < forward.length) {
    const isFiscal = labelled[0].parts?.some((part) => /^fy$/i.test(part.text) || part.role === 'nextYear');
    const headsEachYear = labelled[0] === forward[0] && labelled.every((stamp) => stamp.month === forward[0].month);
    return isFiscal && headsEachYear ? forward[0].month || 12 : 12;
  }
  const pairs = forward.slice(1).map((stamp, i) => [forward[i], stamp]);
  if (share(pairs, ([a, b]) => modulo(b.month - a.month, 12) === 1) < 0.8) return 12;
  const newYears = pairs.filter(([a, b]) => a.month === 11 && b.month === 0);
  if (newYears.length === 0 || newYears.some(([a, b]) => a.year !== b.year)) return 12;
  const changes = distinctSorted(pairs.filter(([a, b]) => a.year !== b.year).map(([, b]) => b.month));
  const start = (changes[0] ?? forward[0].month) || 12;
  const position = ({ year, month }: Stamp): number => 12 * (year ?? 0) + month - (month >= start ? 12 : 0);
  return pairs.every(([a, b]) => position(b) >= position(a)) ? start : 12;
}

/** Each label without a year takes its neighbour's, moving on by one where the months start again. */
function carryYears(forward: Stamp[]): void {
  const anchor = Math.max(
    0,
    forward.findIndex((stamp) => stamp.year !== null),
  );
  forward[anchor].year ??= NOMINAL_YEAR;
  const startsAgain = (i: number): number => (forward[i].month < forward[i - 1].month ? 1 : 0);
  for (let i = anchor + 1; i < forward.length; i++) forward[i].year ??= (forward[i - 1].year ?? 0) + startsAgain(i);
  for (let i = anchor; i > 0; i--) forward[i - 1].year = (forward[i].year ?? 0) - startsAgain(i);
}

/** Gives every stamp its calendar year, in place. Returns the first month that is labelled with the next year, or 12. */
export function settleYears(stamps: Stamp[]): number {
  settleCentury(stamps);
  const forward = directionOf(stamps) > 0 ? stamps : stamps.slice().reverse();
  const yearStart = stamps.every((stamp) => stamp.precision === 'month' && stamp.parts) ? fiscalYearStart(forward) : 12;
  for (const stamp of stamps) {
    // FY24 was read as the year in which it ends, and 2023/24 as that in which it starts.
    if (stamp.year !== null && yearStart < 12)
      stamp.year += (spansTwoYears(stamp.parts) ? 1 : 0) - (stamp.month >= yearStart ? 1 : 0);
  }
  carryYears(forward);
  return yearStart;
}

/** `Jan 28, Jan 29, Jan 30, Feb 01` are days without a year, although each would pass for a month and a short year. */
export function areDaysWithoutYears(stamps: Stamp[]): boolean {
  if (!stamps.every((stamp) => stamp.precision === 'month' && hasShortYear(stamp) && (stamp.year ?? 0) % 100 <= 31)) return false;
  const sameMonth = share(stamps.slice(1), (stamp, i) => stamp.month === stamps[i].month && stamp.year !== stamps[i].year);
  return sameMonth > 0.5 && sameMonth < 1 && new Set(stamps.map((stamp) => stamp.year)).size >= 20;
}

/** `2023-4, 2024-1` and `1990:01` count quarters or half-years when, year after year, they never reach May. */
export function unitOfBareParts(stamps: Stamp[]): 'quarter' | 'half' | null {
  const isBare = ({ precision, parts = [] }: Stamp): boolean =>
    precision === 'month' &&
    parts.length === 3 &&
    parts.some(({ role, text }) => role === 'month' && (text.length === 1 || parts[1].text === ':'));
  const months = distinctSorted(stamps.map((stamp) => stamp.month)).join();
  if (!stamps.every(isBare) || new Set(stamps.map((stamp) => stamp.year)).size < 2) return null;
  return months === '0,1,2,3' ? 'quarter' : months === '0,1' ? 'half' : null;
}
