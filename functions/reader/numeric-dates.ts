/** Whether a column of plain numbers holds dates. Sales near 2,000 or 45,000 must stay sales, so the evidence is weighed. */
import { findCalendar, findDayOfMonth, rowOfDay, type Calendar } from '../dates/calendar';
import { distinctSorted, gapsOf, isMonotone, middleValue, share } from '../lists';
import { CODECS, type NumberCode } from '../dates/codes';
import { MONTHS_IN, firstDay, isYear, type Stamp } from '../dates/stamp';
import { namesAMeasure, namesAMoment, timeUnitOf, type TimeUnit } from './words';

export interface NumericVerdict {
  code: NumberCode;
  /** `sure`: the header or a pattern that no measurement has. `likely`: an even climb. `doubtful`: the user must say. */
  confidence: 'sure' | 'likely' | 'doubtful';
}

interface Decoded {
  code: NumberCode;
  stamps: Stamp[];
}

/** Serial numbers below this are in 1908 or earlier, and far likelier to be years or counts. */
const FIRST_SERIAL = 3000;

/** From 1982 to 2036. */
const RECENT_SERIALS = [30_000, 50_000];
export const isRecentSerial = (number: number): boolean => number > RECENT_SERIALS[0] && number < RECENT_SERIALS[1];

/** Unix time from 1985 to 2039. */
const RECENT_MILLISECONDS = [5e11, 2.2e12];

/** The milliseconds in one unit of these numbers, if all are Unix times of recent years. */
export function unixUnitOf(numbers: number[]): number | undefined {
  const [earliest, latest] = RECENT_MILLISECONDS;
  return [1000, 1].find((unit) => numbers.every((number) => number * unit > earliest && number * unit < latest));
}

const CODES_TRIED: NumberCode[] = [
  'yyyy',
  'yyyymm',
  'yyyyww',
  'yyyymmdd',
  'yyyyq',
  'yyyy.mm',
  'yyyy.q',
  'fraction',
  'unix',
  'unixMs',
];

/** The code that reads the most numbers, if it reads nearly all. */
function decode(allNumbers: number[], unit: TimeUnit | null, date1904: boolean): Decoded | null {
  // A link to a blank date gives 0. Years among finer dates are titles or yearly totals.
  const filled = allNumbers.filter((number) => number !== 0);
  const numbers = middleValue(filled) >= FIRST_SERIAL ? filled.filter((number) => !isYear(number)) : filled;
  // Weeks do not stop at 13 in every year. A thirteenth month is a year's total or an adjustment.
  const stopsAt13 = numbers.every((number) => number % 100 <= 13) && new Set(numbers.map(Math.floor)).size > 13;
  const codes = CODES_TRIED.filter((code) => code !== 'yyyyww' || !stopsAt13);
  // 2401 to 2412 and then 2501 are months, although each would pass for a year.
  const overYearEnd = numbers.some((number, i) => Math.abs(number - numbers[i - 1]) === 89);
  if (overYearEnd || unit === 'month') codes.unshift('yymm');
  if (middleValue(numbers) >= FIRST_SERIAL) codes.push(date1904 ? 'serial1904' : 'serial');
  const best = codes
    .map((code) => ({ code, stamps: numbers.flatMap((number) => CODECS[code].read(number) ?? []) }))
    .reduce((one, other) => (other.stamps.length > one.stamps.length ? other : one));
  return best.stamps.length > 0 && best.stamps.length >= 0.9 * numbers.length ? best : null;
}

/** 1, 2, 3 and so on, upward or downward, with few gaps. */
export function isCounter(numbers: number[]): boolean {
  if (numbers.length < 3 || !numbers.every(Number.isInteger) || !isMonotone(numbers)) return false;
  return share(gapsOf(numbers), (step) => Math.abs(step) === 1) >= 0.6;
}

/** A counter, or whole numbers in order that would be serial numbers of recent years. */
export function mightBePeriods(numbers: number[]): boolean {
  return (
    isCounter(numbers) || (isMonotone(numbers) && numbers.every((number) => Number.isInteger(number) && isRecentSerial(number)))
  );
}

/** Month lengths, weekends and the jump from 202312 to 202401 leave a pattern in the gaps that only dates have. */
function hasCalendarPattern(code: NumberCode, calendar: Calendar, days: number[], singleSteps: number): boolean {
  if (code === 'yyyy' || code === 'fraction') return false;
  if (!code.startsWith('serial')) {
    return days.length >= 6 && singleSteps >= 0.5 && (calendar.unit === 'day' || calendar.step <= 3);
  }
  if (calendar.unit === 'month') return days.length >= 4 && findDayOfMonth(days).followed >= 0.8;
  return calendar.unit === 'day' && calendar.weekdays.length === 5 && days.length >= 10 && singleSteps >= 0.5;
}

/** Daylight saving moves a converted time by an hour. */
function sameTimeOfDay(serials: number[]): boolean {
  const hours = serials.map((serial) => (24 * (serial % 1) + 0.001) % 24);
  const usual = middleValue(hours);
  return share(hours, (hour) => [0, 1, 23].some((shift) => Math.abs(Math.abs(hour - usual) - shift) < 0.01)) >= 0.9;
}

/** Readings every hour or every few minutes. */
function areTimesOfDay(serials: number[]): boolean {
  const minutes = gapsOf(serials).map((days) => Math.round(14_400 * Math.abs(days)) / 10);
  return isMonotone(serials) && share(minutes, (gap) => [1, 5, 10, 15, 30, 60].includes(gap)) >= 0.8;
}

function weigh({ code, stamps }: Decoded, numbers: number[], header: string): NumericVerdict['confidence'] | null {
  const inOrder = stamps.map(firstDay);
  const days = distinctSorted(inOrder);
  const year = middleValue(stamps.map((stamp) => stamp.year ?? 0));
  const isSerial = code.startsWith('serial');
  const calendar = days.length < 3 ? null : findCalendar(days, MONTHS_IN[stamps[0].precision] ? 'month' : undefined);
  if (year < 1700 || year > 2100) return null;
  if (isSerial && !sameTimeOfDay(numbers)) return areTimesOfDay(numbers) && !namesAMeasure(header) ? 'doubtful' : null;
  if (!calendar) return null;
  const rows = days.map((day) => rowOfDay(calendar, day));
  const singleSteps = share(gapsOf(rows), (gap) => gap === 1);
  const monotone = isMonotone(inOrder);
  const repeats = days.length < 0.9 * inOrder.length;
  // Stacked series repeat their months out of order.
  const stacksMonths = calendar.unit === 'month' && days.length >= 6;
  if ((monotone || !repeats || stacksMonths) && hasCalendarPattern(code, calendar, days, singleSteps)) return 'sure';

  const usualStep = isSerial
    ? calendar.unit === 'day' && [1, 7, 14, 28].includes(calendar.step) && year >= 1970
    : calendar.step <= 12;
  if (!usualStep || namesAMeasure(header)) return null;
  if (!monotone) return !repeats && days.length >= 8 && singleSteps >= 0.8 ? 'likely' : null;
  if (repeats) return singleSteps >= 0.8 ? 'doubtful' : null;
  const weekly = isSerial && calendar.step > 1 && days.length >= 6;
  if (weekly || singleSteps >= (header === '' ? 0.6 : 0.9)) return 'likely';
  return singleSteps >= 0.4 ? 'doubtful' : null;
}

/**
 * A cheap test that spares nearly all series the search for a calendar. Once sorted, dates in any code have many gaps of
 * about one size, and small ones repeat only if they came in order. The gaps of measurements vary widely.
 */
function areEvenlySpread(numbers: number[]): boolean {
  const sorted = new Float64Array(numbers).sort();
  const gaps: number[] = [];
  let repeats = 0;
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i] > sorted[i - 1]) gaps.push(sorted[i] - sorted[i - 1]);
    else if (sorted[i] !== 0) repeats++;
  }
  const mayBeStacked = sorted[0] >= RECENT_SERIALS[0];
  if (repeats > 0.1 * numbers.length && !mayBeStacked && !isMonotone(numbers.filter((number) => number !== 0))) return false;
  const ascending = new Float64Array(gaps).sort();
  const run = Math.floor(0.3 * gaps.length);
  return ascending.some((gap, i) => ascending[i + run] <= 1.2 * gap);
}

/** `declared` is for `dates=yes`. Null means that the numbers are a series. */
export function judgeNumbers(numbers: number[], header: string, declared: boolean, date1904: boolean): NumericVerdict | null {
  if (numbers.length === 0) return null;
  const unit = timeUnitOf(header) ?? (namesAMoment(header) && numbers.every(isRecentSerial) ? 'date' : null);
  if (!declared && unit === null && !areEvenlySpread(numbers)) return null;
  const decoded = decode(numbers, unit, date1904);
  const namesTime = unit !== null && unit !== 'counter';
  if (decoded && (declared || namesTime)) return { code: decoded.code, confidence: 'sure' };
  const confidence = decoded && weigh(decoded, numbers, header);
  if (decoded && confidence) return { code: decoded.code, confidence };
  if (declared && numbers.every(Number.isInteger)) return { code: 'count', confidence: 'sure' };
  // "Index" also heads price indices, which do not start from 1.
  const startsFromOne = Math.min(numbers[0], numbers[numbers.length - 1]) <= 1;
  const isHeadedAsCounter = namesTime || (unit === 'counter' && startsFromOne);
  if (isHeadedAsCounter && isCounter(numbers)) return { code: 'count', confidence: 'likely' };
  return namesTime ? { code: 'count', confidence: 'doubtful' } : null;
}

/** Whether numbers behave as dates or period numbers do, whatever their header says. */
export function followTime(numbers: number[], unit: TimeUnit | null, date1904: boolean): boolean {
  const steps = gapsOf(numbers);
  if (steps.every((step) => step === 0)) return unit === 'year' && numbers[0] > 1900 && numbers[0] < 2100;
  const counts = share(steps, (step) => Math.abs(step) === 1) > 0 && share(steps, (step) => Math.abs(step) <= 1) >= 0.6;
  const areSerials = isMonotone(numbers) && numbers.every(isRecentSerial);
  return counts || areSerials || judgeNumbers(numbers, '', false, date1904) !== null;
}
