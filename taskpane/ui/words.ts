/** Numbers and words for a reader who knows their data and no statistics. */
import { typedNumber } from '../../functions';

export const MONTHS = 'January February March April May June July August September October November December'.split(' ');

export const count = (amount: number, unit: string): string => `${amount.toLocaleString()} ${unit}${amount === 1 ? '' : 's'}`;
export const capitalise = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
export const percent = (share: number): string => (share > 0 && share < 0.005 ? '<1%' : `${Math.round(share * 100)}%`);
export const fixed = (value: number | null, digits: number): string =>
  value?.toLocaleString(undefined, { minimumFractionDigits: digits, maximumFractionDigits: digits }) ?? '–';

/** A chance is never rounded to a certainty. */
export const chanceText = (chance: number): string => (chance < 0.005 ? '<1%' : chance >= 0.995 ? '>99%' : percent(chance));

/** Such as `+4.2%`, or `−120%`. */
export function growthText(growth: number): string {
  const size = fixed(Math.abs(100 * growth), Math.abs(growth) < 0.9995 ? 1 : 0);
  return `${/[1-9]/.test(size) ? (growth < 0 ? '−' : '+') : ''}${size}%`;
}

/** With every digit, so that it can be typed back. */
export const printAmount = (amount: number, isPercent: boolean): string =>
  amount.toLocaleString(undefined, { style: isPercent ? 'percent' : 'decimal', maximumSignificantDigits: 15 });

/**
 * An amount as someone in this locale types it: `1,250,000`, `1.25m`, `$900k` or `(300)`. `undefined` if it is none,
 * or if a separator is out of place, since `1,25` may be meant in either way. In a series of shares, `12` is 12%.
 */
export function parseAmount(text: string, isPercent: boolean, locale?: string): number | undefined {
  const mark = (0.5).toLocaleString(locale).includes(',') ? 'comma' : 'point';
  return typedNumber(isPercent && /\d\s*$/.test(text) ? `${text.trim()}%` : text, mark) ?? undefined;
}
