/** Number formats for the inserted sheet and for the pane, both taken from the user's own cells where they have one. */
import type { Offset, TableSeries, TableView } from '../engine/views';
import type { Source } from './source';

const SIGNIFICANT_DIGITS = 4;
const MAX_DECIMALS = 12;
/** Whole numbers of this many digits are forecast as whole numbers. */
const WHOLE_DIGITS = 3;

/** `General`, text, and a host's automatic format, are no choice of the user's. */
export function formatAt(source: Source, cell: Offset | null): string | undefined {
  const code = (cell && source.formats[cell.row]?.[cell.column]) ?? '';
  return /^(|general|@|0\.#{6,})$/i.test(code) ? undefined : code;
}

/** The decimals that show this many digits of the median size. */
function decimalsToShow(digits: number, numbers: number[]): number {
  const sizes = numbers.map(Math.abs).filter(Boolean);
  sizes.sort((a, b) => a - b);
  return sizes.length === 0 ? 0 : digits - 1 - Math.floor(Math.log10(sizes[sizes.length >> 1]));
}

/** Enough decimals for four digits of a typical value, and two of a typical change. */
function decimalsFor({ recent }: TableSeries, factor = 1): number {
  const values = recent.flatMap((value) => (value === null ? [] : [value * factor]));
  if (values.every(Number.isInteger) && decimalsToShow(WHOLE_DIGITS, values) <= 0) return 0;
  const changes = values.slice(1).map((value, index) => Number((value - values[index]).toPrecision(6)));
  const forLevel = decimalsToShow(SIGNIFICANT_DIGITS, values);
  const usual = Math.min(forLevel, decimalsToShow(3, changes));
  const forSmallChanges = Math.min(decimalsToShow(2, changes), forLevel + SIGNIFICANT_DIGITS);
  return Math.max(0, usual, forSmallChanges);
}

export function valueFormat(source: Source, series: TableSeries): string {
  const decimals = decimalsFor(series);
  const own = decimals > MAX_DECIMALS ? '0.000E+00' : `#,##0${decimals ? '.' : ''}${'0'.repeat(decimals)}`;
  return formatAt(source, series.cell) ?? own;
}

/** `''` for periods that are text or plain numbers. */
export function periodFormat(source: Source, { dates }: TableView): string {
  if (!dates) return '';
  const own = formatAt(source, dates.cell);
  return own && /[dmy]/i.test(own) ? own : 'yyyy-mm-dd';
}

export interface Figures {
  isPercent: boolean;
  value(value: number): string;
  /** Short, for an axis whose ticks are `step` apart. */
  ticks(values: number[], step: number): string[];
}

export function figuresFor(source: Source, series: TableSeries): Figures {
  const code = formatAt(source, series.cell)?.replace(/"[^"]*"|\\.|\[[^\]]*\]/g, '') ?? '';
  const isPercent = code.includes('%');
  const style = isPercent ? 'percent' : 'decimal';
  // The cells' own decimals, unless their format counts in thousands or has an exponent.
  const decimals = /\.(0{1,12})(?![0#,eE])/.exec(code)?.[1].length ?? decimalsFor(series, isPercent ? 100 : 1);
  const fixed = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  const exact = new Intl.NumberFormat(undefined, { style, ...(decimals > MAX_DECIMALS ? { notation: 'scientific' } : fixed) });
  return {
    isPercent,
    value: (value) => exact.format(value),
    ticks(values, step) {
      const size = Math.max(step, ...values.map(Math.abs));
      const digits = Math.min(15, Math.floor(Math.log10(size)) - Math.floor(Math.log10(step)) + 2);
      const isExtreme = size < 1e-4 || size >= 1e15;
      const notation = isExtreme ? 'scientific' : size >= 10_000 && digits <= 4 ? 'compact' : 'standard';
      return values.map((value) => (value || 0).toLocaleString(undefined, { style, notation, maximumSignificantDigits: digits }));
    },
  };
}
