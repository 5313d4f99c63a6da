/** A payroll that is paid every second week, so that two or three months a year hold a third pay day. */
import { logarithms, lowest, moments, sequence } from '../base/arrays';
import type { MonthCalendar } from '../base/data';
import { standingOut } from './bookings';
import { FORTNIGHT, paydayColumn } from './calendar';

/** A phase is found unasked when it explains this share of how the months stand out, over at least this many months with a third pay day. */
const EXPLAINED = 0.7;
const LEAST_EXTRA = 3;
/** Among phases that have so far given the same months, the first of these is taken: day 0 is a Monday, and most pay on a Friday. */
const PHASES = [4, 3, 2, 1, 0, 5, 6].flatMap((day) => [day, day + FORTNIGHT / 2]);

/** The day of the fortnight that fits best, and whether it fits plainly. */
export function paydayPhase(values: Float64Array, calendar: MonthCalendar): { phase: number; isPlain: boolean } {
  const excess = standingOut(moments(values).min > 0 ? logarithms(values) : values);
  const rows = sequence(0, values.length - 1).filter((t) => excess[t] === excess[t]);
  const { mean, variance } = moments(excess);
  const fits = PHASES.map((phase) => {
    const column = paydayColumn(phase, calendar, values.length);
    const extra = moments(rows.filter((t) => column[t] > 0).map((t) => excess[t] - mean));
    // The correlation of the excess with whether a row has the extra pay day.
    const correlation = extra.mean * Math.sqrt(extra.count / (rows.length - extra.count) / variance) || 0;
    return { phase, correlation, isPlain: correlation > Math.sqrt(EXPLAINED) && extra.count >= LEAST_EXTRA && extra.min > 0 };
  });
  return lowest(fits, ({ correlation }) => -correlation);
}
