/** Univer reads typed and pasted text the American way. Here a date follows its neighbours, and a number may have a decimal comma. */
import { CellValueType, numfmt, type ICellData, type Worksheet } from '@univerjs/presets';
import { civil, dayNumber, dayOfSerial, serialOfDay } from '../../../functions/dates/days';
import { decimalMarkOf, readNumberText, type DecimalMark, type NumberText } from '../../../functions/reader/numbers';

const NUMERIC_DATE = /^(\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d)$/;
/** The reader takes more for a number, such as `5k` and `12 (p)`. In a cell, those stay as they were typed. */
const FIGURES = /^[-−+]?\d[\d.,\s]*%?$/;

export const isDayFirstBrowser = (): boolean => new Intl.DateTimeFormat(navigator.language).formatToParts()[0].type === 'day';

const figuresIn = (text: string): NumberText | null => (FIGURES.test(text) ? readNumberText(text) : null);

/** The mark that the texts insist on, or else the browser's. */
export function pastedMark(texts: string[]): DecimalMark {
  const browser = (0.5).toLocaleString(navigator.language).includes(',') ? 'comma' : 'point';
  return decimalMarkOf(texts.flatMap((text) => figuresIn(text) ?? [])) ?? browser;
}

/** Undefined unless the text is a number with a decimal comma, or with points between its thousands. */
export function commaNumber(text: string, mark: DecimalMark): ICellData | undefined {
  const number = figuresIn(text);
  if (!number || Number.isNaN(number.comma) || number.comma === number.point) return undefined;
  if (mark === 'point' && !Number.isNaN(number.point)) return undefined;
  return { v: number.comma, t: CellValueType.NUMBER, ...(text.endsWith('%') && { s: { n: { pattern: '0.0%' } } }) };
}

/** A date near by, as a serial number with its format or as text like the one being entered. */
export type Example = { serial: number; format: string } | 'text';

export function exampleAmong(sheet: Worksheet, places: [row: number, column: number][]): Example | undefined {
  for (const [row, column] of places.filter((place) => Math.min(...place) >= 0)) {
    const value = sheet.getCellRaw(row, column)?.v;
    const format = sheet.getComposedCellStyle(row, column).n?.pattern ?? '';
    if (typeof value === 'string' && NUMERIC_DATE.test(value)) return 'text';
    if (typeof value === 'number' && numfmt.isDateFormat(format)) return { serial: value, format };
  }
  return undefined;
}

/** The example's format decides if it shows a day and a month. Otherwise its day of the month does, and then its nearness. */
function likelier(days: [dayFirst: number, monthFirst: number], example?: Exclude<Example, 'text'>): number {
  if (!example) return days[isDayFirstBrowser() ? 0 : 1];
  const order = example.format.replace(/"[^"]*"|\[[^\]]*\]|d{3,}|[^dmy]/gi, '').toLowerCase();
  if (/^(d+m|m+d)/.test(order)) return days[order[0] === 'd' ? 0 : 1];
  const known = dayOfSerial(example.serial, false);
  const remoteness = (day: number): number => Math.abs(day - known) + (civil(day).day === civil(known).day ? 0 : 366);
  return days[remoteness(days[0]) <= remoteness(days[1]) ? 0 : 1];
}

/** Undefined unless the text is a day, a month and a year in figures. Among dates that are text it stays text, for the reader. */
export function numericDate(text: string, example?: Example): ICellData | undefined {
  const match = NUMERIC_DATE.exec(text);
  if (!match) return undefined;
  if (example === 'text') return { v: text, t: CellValueType.FORCE_STRING };
  const [first, second, written] = [match[1], match[3], match[4]].map(Number);
  const year = written >= 100 ? written : written + (written < 50 ? 2000 : 1900);
  const readings = [
    [first, second],
    [second, first],
  ].flatMap(([day, month]) => {
    const number = dayNumber(year, month - 1, day);
    return civil(number).month === month - 1 ? [number] : [];
  });
  if (readings.length === 0) return undefined;
  const day = likelier([readings[0], readings.at(-1) as number], example);
  const dayFirst = first === second ? isDayFirstBrowser() : civil(day).day === first;
  const pattern = example?.format ?? (dayFirst ? 'dd/mm/yyyy' : 'm/d/yyyy');
  return { v: serialOfDay(day, false), t: CellValueType.NUMBER, s: { n: { pattern } } };
}
