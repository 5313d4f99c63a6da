/** What a cell among the values is, and numbers written as text. */
import { isDate, tidy, type Cell } from '../cells';

export type DecimalMark = 'point' | 'comma';

/** A number's value if the point is its decimal mark, and if the comma is; NaN where the text rules that out. */
export type NumberText = Record<DecimalMark, number>;

export type CellKind = 'blank' | 'missing' | 'number' | 'dash' | 'error' | 'boolean' | 'date' | 'text';

/** "Not available" as spreadsheets in several languages, databases and statistics offices write it; Eurostat adds flags to its colon. */
const MISSING =
  /^(?:[([]?(?:#?n[./]? ?[adv]\.?!?|#n\/b|#i\/t|#н\/д|#saknas!|#puuttuu!|nan|null|\\N|<na>|none|missing|not available|k\. ?a\.|x)[)\]]?|\.{1,4}|…|\/|:(?: ?[a-z]{1,3})?|\[[cuwz]\]|\([ds]\))$/i;
const ERROR = /^(?:#[\p{L}¡¿/_ ]+0?[!?]|#(?:GETTING_DATA|ERROR|NAME|NOMBRE)|#{3,}|Err:\d{3}|[-+]?[iI]nfinity)$/u;
const DASH = /^[-‐-―−]{1,3}$/;

const SYMBOL = '(?:US|AU|CA|NZ|HK|[ACRS])?\\$(?: ?(?:US|CA))?|[€£¥₹₩₽₺₪฿]';
const CODE =
  'USD|EUR|GBP|CHF|JPY|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|RON|CNY|INR|BRL|MXN|ZAR|SGD|HKD|TRY|[kK]r\\.?|zł|Kč|Ft|Fr\\.|Rs\\.?';
const CURRENCY = new RegExp(`${SYMBOL}|${CODE}`);

/** Most labels are ruled out by this alone, which a ledger of many rows needs. */
const STARTS_WITH_WORD = new RegExp(`^(?!${SYMBOL}|${CODE})[A-Za-z]`);

/** Digits with at most a point that cannot group thousands: most numbers in a file. */
const SIMPLE_NUMBER = /^-?\d+(\.(?:\d\d?|\d{4,}))?$/;

/** Currencies that are written with a decimal point wherever they are at home. */
const POINT_CURRENCY = /^[-( ]*(?:(?:US|AU|CA|NZ|HK|[ACS])?\$|[£¥₹])/;

/** Marks for provisional, revised or estimated figures: `(p)`, `[r]`, `*`, a raised digit, or Eurostat's flag letters. */
const FOOTNOTE =
  /([\d%)])(?: ?(?:\([a-zA-Z]{1,4}\)|\[[a-zA-Z\d ,]{1,12}\]|[*†‡¹²³⁰⁴-⁹ᵃ-ᵛʳ]+⁾?|[prePRE])| \(\d\)| (?!bn|[cd]r)[bcdefnprsuvz]{1,3})+$/;

const POWERS: Record<string, number> = { '%': -2, '‰': -3, k: 3, K: 3, M: 6, MM: 6, mn: 6, B: 9, bn: 9 };
const NUMBER = /^([\d.,' ]*\d[.,]?)(?:[eE]([+-]?\d{1,3}))? ?(%|‰|[kKB]|MM?|[mb]n)?$/;

/** Groups of three, or India's groups of two before a last group of three. */
const GROUPED = /^[1-9]\d{0,2}(?:(_\d{3})+|(_\d\d)+_\d{3})$/;

function plainDigits(digits: string, mark: string): string | null {
  const [whole, fraction = '', extra] = digits.split(mark);
  if (extra !== undefined || /\D/.test(fraction)) return null;
  const separators = new Set(whole.match(/\D/g));
  if (separators.size > 1 || (separators.size === 1 && !GROUPED.test(whole.replace(/\D/g, '_')))) return null;
  return `${whole.replace(/\D/g, '')}.${fraction}`;
}

/** Splits off the sign: a leading or trailing minus, brackets, or a ledger's CR (negative) and DR. */
function unsigned(text: string): [sign: number, rest: string] {
  const negative = /^\((.*)\)(%?)$/.exec(text) ?? /^-(.*)()$/.exec(text) ?? /^(.*?) ?(?:-|CR)()$/i.exec(text);
  if (negative) return [-1, negative[1].trim() + negative[2]];
  return [1, text.replace(/^\+ ?| ?DR$/i, '')];
}

/** Null unless the text is a number. */
export function readNumberText(raw: string): NumberText | null {
  if (raw.length > 60 || STARTS_WITH_WORD.test(raw)) return null;
  const simple = SIMPLE_NUMBER.exec(raw);
  if (simple) return { point: Number(raw) + 0, comma: simple[1] ? NaN : Number(raw) + 0 };
  const text = tidy(raw)
    .replace(FOOTNOTE, '$1')
    .replace(/[‐-―−]/g, '-')
    .replace(/[’´`]/g, "'")
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'));
  const bare = text.replace(CURRENCY, '').trim();
  if (bare !== text && /^-+$/.test(bare)) return { point: 0, comma: 0 };
  // "12,-" is a whole amount, not a negative one.
  const [sign, rest] = unsigned(bare.replace(/(\d[.,])-+$/, '$100'));
  const match = NUMBER.exec(rest);
  // "3M" heads a column of interest rates; "$3M" and "2.5M" are amounts.
  if (!match || /^\d+ ?[MB]+$/.test(text)) return null;
  const power = Number(match[2] ?? 0) + (POWERS[match[3]] ?? 0);
  const value = (mark: string): number => {
    const digits = plainDigits(match[1], mark);
    return digits === null ? NaN : sign * Number(`${digits}e${power}`) + 0;
  };
  const number = { point: value('.'), comma: value(',') };
  if (Number.isNaN(number.point) && Number.isNaN(number.comma)) return null;
  if (!isAmbiguous(number)) return number;
  // Nobody groups the thousands of a percentage or a mantissa.
  const markIsDecimal = match[2] !== undefined || POWERS[match[3]] < 0;
  if (markIsDecimal) return match[1].includes('.') ? { ...number, comma: NaN } : { ...number, point: NaN };
  return POINT_CURRENCY.test(text) ? { point: number.point, comma: number.point } : number;
}

function isAmbiguous({ point, comma }: NumberText): boolean {
  return point !== comma && !Number.isNaN(point) && !Number.isNaN(comma);
}

/** The mark that most of the texts insist on, if any does. */
export function decimalMarkOf(numbers: readonly NumberText[]): DecimalMark | undefined {
  const points = numbers.filter((number) => Number.isNaN(number.comma)).length;
  const commas = numbers.filter((number) => Number.isNaN(number.point)).length;
  if (points + commas === 0) return undefined;
  return points >= commas ? 'point' : 'comma';
}

/**
 * A figure that someone typed, where `1.2m` can only be millions. Null if it is none, or if `mark` rules it out. Without a `mark`,
 * the text's own decides, and then `usual`.
 */
export function typedNumber(text: string, mark?: DecimalMark, usual: DecimalMark = 'point'): number | null {
  const written = readNumberText(text.trim().replace(/(?<=\d ?)([mb])n?(?=\)?$)/i, (_, letter) => `${letter.toLowerCase()}n`));
  const value = written?.[mark ?? decimalMarkOf([written]) ?? usual];
  return value !== undefined && Number.isFinite(value) ? value : null;
}

export function kindOf(cell: Cell): CellKind {
  if (typeof cell === 'number') return Number.isNaN(cell) ? 'blank' : 'number';
  if (cell === null || cell === undefined || cell === '') return 'blank';
  if (typeof cell === 'boolean') return 'boolean';
  if (typeof cell !== 'string') return isDate(cell) ? 'date' : 'error';
  if (/^-?\d+(?:\.\d+)?$/.test(cell)) return 'number';
  const text = tidy(cell);
  if (text === '') return 'blank';
  if (MISSING.test(text)) return 'missing';
  if (DASH.test(text)) return 'dash';
  if (ERROR.test(text)) return 'error';
  if (/^(?:true|false)$/i.test(text)) return 'boolean';
  return readNumberText(text) ? 'number' : 'text';
}

/** Whether the cell is blank or says that it has no value. */
export function isVacant(cell: Cell): boolean {
  if (typeof cell !== 'string') return cell === null || cell === undefined || cell !== cell;
  if (cell === '') return true;
  const text = tidy(cell);
  return text === '' || MISSING.test(text);
}
