/** Quoting and splitting in options text. A quote opens only at the start of an item, so `Children's wear` needs none. */
import { SarmaError, type ErrorCode } from '../../src';
import { quoted } from '../cells';
import type { SeriesReference } from '../reader/types';

/** Word processors and some keyboards curl the quotes. */
const CLOSING: Record<string, string | undefined> = { "'": "'", '"': '"', '‘': '’', '“': '”' };

export function optionError(code: ErrorCode, message: string): SarmaError {
  return new SarmaError(code, `options: ${message}`);
}

/** The position of the quote that closes the one at `start`. A doubled quote stands for itself. */
function closingQuote(text: string, start: number): number {
  const closing = CLOSING[text[start]] as string;
  let end = text.indexOf(closing, start + 1);
  while (end >= 0 && text[end + 1] === closing) end = text.indexOf(closing, end + 2);
  if (end < 0) throw optionError('bad-option', `the quote in ${quoted(text.slice(start))} is not closed. Add the closing quote.`);
  return end;
}

/** Splits at each of the `separators` that is outside quotes. */
export function splitOutsideQuotes(text: string, separators: string): string[] {
  const items: string[] = [];
  let start = 0;
  let atItemStart = true;
  for (let i = 0; i < text.length; i++) {
    if (atItemStart && CLOSING[text[i]]) i = closingQuote(text, i);
    else if (separators.includes(text[i])) {
      items.push(text.slice(start, i));
      start = i + 1;
    }
    if (text[i] !== ' ') atItemStart = '=;,\n'.includes(text[i]);
  }
  return [...items, text.slice(start)].map((item) => item.trim());
}

export const listItems = (text: string): string[] => splitOutsideQuotes(text, ',').filter((item) => item !== '');

export function unquote(item: string): SeriesReference {
  const text = item.trim();
  const closing = CLOSING[text[0]];
  if (!closing || text.length < 2 || !text.endsWith(closing)) return { text, quoted: false };
  const inside = text.slice(1, -1).split(closing + closing);
  return { text: inside.join(closing).trim(), quoted: true };
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const next = [i];
    for (let j = 1; j <= b.length; j++) {
      next[j] = Math.min(row[j] + 1, next[j - 1] + 1, row[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    row = next;
  }
  return row[b.length];
}

/** The choice that needs the fewest edits for its length. */
export function nearest(text: string, choices: readonly string[]): string {
  const short = (word: string): string => word.slice(0, 40).toLowerCase();
  const distance = (choice: string): number =>
    editDistance(short(text), short(choice)) / Math.max(short(text).length, short(choice).length);
  return choices.reduce((best, choice) => (distance(choice) < distance(best) ? choice : best));
}
