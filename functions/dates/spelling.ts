/** Writing a period as the user writes theirs. */
import type { OutputCell } from '../cells';
import { CODECS, type NumberCode } from './codes';
import { DAY_MS, PERIODS_PER_YEAR, civil, isoWeek, modulo, periodNumber } from './days';
import { spansTwoYears } from './fiscal';
import { ROMAN } from './labels';
import { completeMonthNames, fold, monthNamed } from './month-names';
import type { Part, Role, Stamp } from './stamp';

interface TextSpelling {
  kind: 'text';
  parts: Part[];
  /** The fields that are written with a leading zero. */
  padded: Role[];
  monthNames: string[];
  /** Months between the two names of `Jan-Mar`. */
  monthSpan: number;
  /** Months from this one on are labelled with the next year, as in fiscal years. 12 when none is. */
  yearStart: number;
}

export type Spelling = { kind: 'date' } | { kind: 'serial' | 'number'; code: NumberCode; asText: boolean } | TextSpelling;

const PADDED_BY_DEFAULT: Role[] = ['month', 'period', 'day', 'week'];

/** The pattern of `newest`, with what the other labels show of leading zeros and month names. */
export function textSpelling(newest: Part[], stamps: readonly Stamp[], yearStart: number): TextSpelling {
  const widths = new Map<Role, 'padded' | 'bare'>();
  const seen: (string | undefined)[] = [];
  const monthOf = (part: Part): number => monthNamed(fold(part.text.replace('.', ''))) ?? 0;
  for (const parts of [...stamps.map((stamp) => stamp.parts), newest]) {
    if (parts?.length !== newest.length) continue;
    for (const part of parts) {
      if (part.role === 'monthName' || part.role === 'firstMonthName') seen[monthOf(part)] = part.text;
      else if (part.role && /^0?\d$/.test(part.text)) widths.set(part.role, part.text.length === 2 ? 'padded' : 'bare');
    }
  }
  const names = newest.filter((part) => part.role === 'monthName' || part.role === 'firstMonthName');
  const zerosByDefault = names.length === 0 && widths.get('month') !== 'bare' && widths.get('day') !== 'bare';
  const padded = newest.flatMap(({ role }) => {
    const width = role && (widths.get(role) ?? (zerosByDefault && PADDED_BY_DEFAULT.includes(role) ? 'padded' : 'bare'));
    return role && width === 'padded' ? [role] : [];
  });
  return {
    kind: 'text',
    parts: newest,
    padded,
    monthNames: names.length > 0 ? completeMonthNames(seen) : [],
    monthSpan: names.length === 2 ? modulo(monthOf(names[1]) - monthOf(names[0]), 12) : 0,
    yearStart,
  };
}

function ordinalEnding(value: number): string {
  return Math.floor(value / 10) === 1 ? 'th' : (['th', 'st', 'nd', 'rd'][value % 10] ?? 'th');
}

function writeText(spelling: TextSpelling, day: number): string {
  const date = civil(day);
  const week = isoWeek(day);
  const lead = date.month >= spelling.yearStart ? 1 : 0;
  // `2023/24 Apr` starts with the year before the one in which its financial year ends.
  const lag = spelling.yearStart < 12 && spansTwoYears(spelling.parts) ? 1 : 0;
  const year = spelling.parts.some((part) => part.role === 'week') ? week.year : date.year + lead - lag;
  const quarter = Math.floor(date.month / 3);
  const numbers = {
    half: date.month < 6 ? 1 : 2,
    quarter: quarter + 1,
    month: date.month + 1,
    period: modulo(periodNumber(day), PERIODS_PER_YEAR) + 1,
    week: week.week,
    day: date.day,
    count: day,
  };
  let previous = 0;
  const write = ({ text, role }: Part): string => {
    switch (role) {
      case undefined:
        return text;
      case 'year':
      case 'nextYear':
        return String(role === 'year' ? year : year + 1).slice(text.length === 2 ? -2 : 0);
      case 'monthName':
        return spelling.monthNames[date.month];
      case 'firstMonthName':
        return spelling.monthNames[modulo(date.month - spelling.monthSpan, 12)];
      case 'romanQuarter':
        return ROMAN[quarter].toUpperCase();
      case 'ordinal':
        return ordinalEnding(previous);
      default:
        previous = numbers[role];
        return String(previous).padStart(spelling.padded.includes(role) ? 2 : 1, '0');
    }
  };
  return spelling.parts.map(write).join('');
}

export function spell(spelling: Spelling, day: number): OutputCell {
  if (spelling.kind === 'date') return new Date(day * DAY_MS);
  if (spelling.kind === 'text') return writeText(spelling, day);
  const value = CODECS[spelling.code].write(day);
  if (!spelling.asText) return value;
  return spelling.code === 'yyyy.mm' ? value.toFixed(2) : String(Number(value.toFixed(3)));
}
