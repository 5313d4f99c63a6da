/** Financial years, which are named for the calendar year in which they end. */
import { modulo } from './days';
import { fold } from './month-names';
import { hasPeriodMark, type Part, type Stamp } from './stamp';

const FISCAL_WORD = /^(?:fy|fiscal|gj|wj|exercice)$/;

export const spansTwoYears = (parts: readonly Part[] = []): boolean => parts.some(({ role }) => role === 'nextYear');

/** Whether a label says `FY`, `2023/24` or the like. */
export function hasFiscalMark(parts: readonly Part[] = []): boolean {
  return spansTwoYears(parts) || parts.some(({ text }) => FISCAL_WORD.test(fold(text)));
}

/** Whether a label counts within a financial year and names no real month: `FY24 Q1`, `2023/24` or `2024 P07`. */
export function isFiscalLabel(parts: readonly Part[]): boolean {
  if (parts.some(({ role }) => role === 'monthName' || role === 'day')) return false;
  return hasFiscalMark(parts) || hasPeriodMark(parts);
}

/** The calendar period of `FY2027`, `FY2027 Q1` or `FY2027 Jul`, where the year ends with month `yearEnd` (1 to 12). */
export function fiscalPeriod(stamp: Stamp & { year: number }, yearEnd: number): Stamp {
  // 2026/27 was read as its first year.
  const endYear = stamp.year + (spansTwoYears(stamp.parts) ? 1 : 0);
  const isNamedMonth = stamp.parts?.some(({ role }) => role === 'monthName');
  const monthsIn = isNamedMonth ? modulo(stamp.month - yearEnd, 12) : stamp.month;
  const month = 12 * (endYear - 1) + yearEnd + monthsIn;
  return { ...stamp, year: Math.floor(month / 12), month: month % 12 };
}
