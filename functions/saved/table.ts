/**
 * The table of a saved model. Every value is text that starts with a letter or a double quote, so no spreadsheet takes it
 * for a number, a date or a formula, and none rounds it. The last row is a checksum of the others.
 */
import { SarmaError, type Model } from '../../src';
import { quoted } from '../cells';
import { hash } from '../hash';
import type { Entry } from '../options/types';

export const FORMAT = 'sarma/1';

/** Some values of a series and their rows, by which an undated range is recognised. */
export interface Fingerprint {
  series: number;
  rows: number[];
  values: number[];
}

export interface SavedModel {
  model: Model;
  /** Whether each series had a header. */
  named: boolean[];
  /** The name of the calendar's step, and the day of row 0 where the dates had years. */
  calendar: { step: string; start: number | null } | null;
  fingerprints: Fingerprint[];
}

export function damaged(cause: string): SarmaError {
  return new SarmaError(
    'model-damaged',
    `options: the saved model is damaged: ${cause}. Paste it again from FIT, as values and unchanged.`,
  );
}

/** Spaces and case do not count, since an export may change them. */
export function checksum(rows: readonly Entry[]): string {
  return `sum ${hash(
    rows
      .map((row) => row.join('|'))
      .join('|')
      .replace(/\s/g, '')
      .toLowerCase(),
  ).slice(0, 12)}`;
}

function checkFormat(format: string): void {
  if (format.toLowerCase() === FORMAT) return;
  if (!/^sarma\/[1-9]\d*(\.\d+)?$/i.test(format)) throw damaged(`its format is ${quoted(format)}, not ${FORMAT}`);
  throw new SarmaError(
    'model-newer',
    `options: the saved model has the newer format ${format}, and this version reads ${FORMAT}. Update SARMA, or fit the model again.`,
  );
}

/** Parts the rows of a saved model, if there is one, from the options around it. */
export function splitSavedRows(entries: Entry[]): { savedRows: Entry[] | null; rest: Entry[] } {
  const find = (name: string): number => entries.findIndex((entry) => entry[0].toLowerCase() === name);
  const [start, end] = [find('format'), find('check')];
  if (start < 0) return { savedRows: null, rest: entries };
  checkFormat(entries[start][1]);
  if (end < start) throw damaged('its last row, "check", is missing');
  const savedRows = entries.slice(start, end);
  if (checksum(savedRows) !== entries[end][1].toLowerCase())
    throw damaged('a row was changed, added or lost (other options go below "check")');
  return { savedRows, rest: [...entries.slice(0, start), ...entries.slice(end + 1)] };
}
