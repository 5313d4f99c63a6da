/** The rows of a saved model among the options: from its `format` row to its `check` row, a checksum of the others. */
import { SarmaError } from '../../src';
import { quoted } from '../cells';
import { hash } from '../hash';
import type { Entry } from './types';

/** The formats that this version reads, oldest first. */
export const FORMATS = ['sarma/1', 'sarma/2', 'sarma/3'] as const;

export function damaged(cause: string): SarmaError {
  return new SarmaError(
    'model-damaged',
    `options: the saved model is damaged: ${cause}. Paste it again from FIT, as values and unchanged.`,
  );
}

/** Spaces and case do not count, since an export may change them. */
export function checksum(rows: readonly Entry[]): string {
  const text = rows.flat().join('|').replace(/\s/g, '').toLowerCase();
  return `sum ${hash(text).slice(0, 12)}`;
}

function checkFormat(format: string): void {
  if (FORMATS.some((known) => known === format.toLowerCase())) return;
  if (!/^sarma\/[1-9]\d*(\.\d+)?$/i.test(format))
    throw damaged(`its format is ${quoted(format)}, not one of ${FORMATS.join(', ')}`);
  throw new SarmaError(
    'model-newer',
    `options: the saved model has the newer format ${format}, and this version reads ${FORMATS[0]} to ${FORMATS[FORMATS.length - 1]}. Update SARMA, or fit the model again.`,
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
  if (checksum(savedRows) !== entries[end][1].toLowerCase()) {
    throw damaged('a row was changed, added or lost (other options go below "check")');
  }
  return { savedRows, rest: [...entries.slice(0, start), ...entries.slice(end + 1)] };
}
