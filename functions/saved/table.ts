/**
 * The table of a saved model. Every value is text that starts with a letter or a double quote, so no spreadsheet takes it
 * for a number, a date or a formula, and none rounds it. The last row is a checksum of the others.
 */
import type { Model } from '../../src';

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
