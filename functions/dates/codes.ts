/** Dates written as plain numbers. */
import { civil, dayOfSerial, isoWeek, serialOfDay, weekStart } from './days';
import { isYear, stampOfDate, stampOfDay, stampOfPart, type Stamp } from './stamp';

export type NumberCode =
  | 'serial'
  | 'serial1904'
  | 'yyyy'
  | 'yyyyq'
  | 'yyyymm'
  | 'yyyyww'
  | 'yyyymmdd'
  | 'yyyy.q'
  | 'yyyy.mm'
  | 'yymm'
  | 'fraction'
  | 'unix'
  | 'unixMs'
  | 'count';

interface Codec {
  read(value: number): Stamp | null;
  write(day: number): number;
}

/** 1 January 2200; Sheets has negative serials for dates before 1900. */
const LAST_SERIAL = 109_575;

const serial = (date1904: boolean): Codec => ({
  read: (value) => (Math.abs(value) < LAST_SERIAL ? stampOfDay(dayOfSerial(value, date1904)) : null),
  write: (day) => serialOfDay(day, date1904),
});

/** The year, then the number of the month or quarter in the digits below `base`; `scale` moves the decimal point. */
const packed = (precision: 'month' | 'quarter', base: number, scale = 1): Codec => ({
  read(value) {
    const digits = Math.round(value * scale);
    const year = Math.floor(digits / base);
    return isYear(year) && Math.abs(value * scale - digits) < 1e-6 ? stampOfPart(precision, year, digits % base) : null;
  },
  write(day) {
    const { year, month } = civil(day);
    return (year * base + (precision === 'month' ? month : Math.floor(month / 3)) + 1) / scale;
  },
});

/** Unix time at midnight, from 1973 on: earlier days are too small to tell from other round numbers. */
const unix = (perDay: number): Codec => ({
  read: (value) => (value % perDay === 0 && value / perDay > 1200 && value / perDay < 50_000 ? stampOfDay(value / perDay) : null),
  write: (day) => day * perDay,
});

export const CODECS: Record<NumberCode, Codec> = {
  serial: serial(false),
  serial1904: serial(true),
  yyyy: { read: (value) => (isYear(value) ? stampOfPart('year', value, 1) : null), write: (day) => civil(day).year },
  yyyyq: packed('quarter', 10),
  yyyymm: packed('month', 100),
  'yyyy.q': packed('quarter', 10, 10),
  'yyyy.mm': packed('month', 100, 100),
  unix: unix(86_400),
  unixMs: unix(86_400_000),
  yymm: {
    read: (value) => (isYear(value) ? CODECS.yyyymm.read(200_000 + value) : null),
    write: (day) => CODECS.yyyymm.write(day) - 200_000,
  },
  yyyyww: {
    read(value) {
      const [year, week] = [Math.floor(value / 100), value % 100];
      return Number.isInteger(value) && isYear(year) && week >= 1 && week <= 53
        ? stampOfDay(weekStart(year, week), 'week')
        : null;
    },
    write: (day) => 100 * isoWeek(day).year + isoWeek(day).week,
  },
  yyyymmdd: {
    read(value) {
      const year = Math.floor(value / 10_000);
      return Number.isInteger(value) && isYear(year) ? stampOfDate(year, Math.floor(value / 100) % 100, value % 100) : null;
    },
    write(day) {
      const date = civil(day);
      return 10_000 * date.year + 100 * (date.month + 1) + date.day;
    },
  },
  /** R's `time()`: 2024.083 is February 2024. */
  fraction: {
    read(value) {
      const months = Math.round(12 * value);
      const year = Math.floor(months / 12);
      return isYear(year) && Math.abs(12 * value - months) < 0.07 ? stampOfPart('month', year, (months % 12) + 1) : null;
    },
    write: (day) => civil(day).year + civil(day).month / 12,
  },
  count: {
    read: (value) =>
      Number.isInteger(value) && Math.abs(value) < 1e9 ? { precision: 'count', year: null, month: 0, day: value } : null,
    write: (count) => count,
  },
};

/** A number among dates of another kind, or in an option, where its size alone tells what it is. */
export function readLoneNumber(value: number, date1904: boolean): Stamp | null {
  const asSerial = value >= 3000 ? serial(date1904).read(value) : null;
  return CODECS.yyyy.read(value) ?? asSerial ?? CODECS.yyyymm.read(value) ?? CODECS.yyyymmdd.read(value);
}
