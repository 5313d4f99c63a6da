/** Number formats for the inserted sheet and for the pane, both taken from the user's own cells where they have one. */
import type { DataView, Offset } from '../engine/views';
import type { Source } from './source';

const SIGNIFICANT_DIGITS = 4;
const MAX_DECIMALS = 12;

/** `General`, text, and what Sheets reports for its automatic format, are no choice of the user's. */
function formatAt(source: Source, cell: Offset | null | undefined): string | undefined {
  const code = (cell && source.formats[cell.row]?.[cell.column]) ?? '';
  return /^(|general|@|0\.#{6,})$/i.test(code) ? undefined : code;
}

const sourceValueFormat = (source: Source, { history }: DataView): string | undefined =>
  formatAt(source, history.filter((period) => period.source).pop()?.source);

/** Enough decimals for four digits of a typical value, and two of a typical change. */
function decimalsFor({ history }: DataView, factor = 1): number {
  const values = history.flatMap(({ value }) => (value === null ? [] : [value * factor]));
  const digits = (sizes: number[], wanted: number): number => {
    const sorted = sizes
      .map(Math.abs)
      .filter(Boolean)
      .sort((a, b) => a - b);
    return sorted.length === 0 ? 0 : wanted - 1 - Math.floor(Math.log10(sorted[sorted.length >> 1]));
  };
  const changes = values.slice(1).map((value, index) => Number((value - values[index]).toPrecision(6)));
  const forLevel = digits(values, SIGNIFICANT_DIGITS);
  return Math.max(0, Math.min(forLevel, digits(changes, 3)), Math.min(digits(changes, 2), forLevel + SIGNIFICANT_DIGITS));
}

export function valueFormat(source: Source, data: DataView): string {
  const decimals = decimalsFor(data);
  const own = decimals > MAX_DECIMALS ? '0.000E+00' : `#,##0${decimals ? '.' : ''}${'0'.repeat(decimals)}`;
  return sourceValueFormat(source, data) ?? own;
}

/** `''` for periods that are text or plain numbers. */
export function periodFormat(source: Source, { dates }: DataView): string {
  if (!dates) return '';
  const own = formatAt(source, dates.cell);
  return own && /[dmy]/i.test(own) ? own : 'yyyy-mm-dd';
}

export interface Figures {
  value(value: number): string;
  /** Short, for an axis whose ticks are `step` apart. */
  ticks(values: number[], step: number): string[];
}

export function figuresFor(source: Source, data: DataView): Figures {
  const code = sourceValueFormat(source, data)?.replace(/"[^"]*"|\\.|\[[^\]]*\]/g, '') ?? '';
  const percent = code.includes('%');
  const style = percent ? 'percent' : 'decimal';
  // The cells' own decimals, unless their format counts in thousands or has an exponent.
  const decimals = /\.(0{1,12})(?![0#,eE])/.exec(code)?.[1].length ?? decimalsFor(data, percent ? 100 : 1);
  const exact = new Intl.NumberFormat(undefined, {
    style,
    ...(decimals > MAX_DECIMALS
      ? { notation: 'scientific' }
      : { minimumFractionDigits: decimals, maximumFractionDigits: decimals }),
  });
  return {
    value: (value) => exact.format(value),
    ticks(values, step) {
      const size = Math.max(step, ...values.map(Math.abs));
      const digits = Math.min(15, Math.floor(Math.log10(size)) - Math.floor(Math.log10(step)) + 2);
      const notation = size < 1e-4 || size >= 1e15 ? 'scientific' : size >= 10_000 && digits <= 4 ? 'compact' : 'standard';
      return values.map((value) => (value || 0).toLocaleString(undefined, { style, notation, maximumSignificantDigits: digits }));
    },
  };
}
