/** Whether a list is a ledger, whose lines are single events and not the figures of periods. */
import type { Periods } from './types';

/** More lines than this share that repeat a period are no slip. */
const LEDGER_REPEATS = 0.1;

/** Where fewer periods than this have a line, the rest are more likely periods without an event than missing values. */
const SPARSE_COVERAGE = 0.7;

/** `repeats` of the lines share their period with an earlier line of their series. */
export const oftenRepeat = (repeats: number, lineCount: number): boolean => repeats > LEDGER_REPEATS * lineCount;

/** Its dates fit no calendar, or often repeat. */
export const isLedger = ({ rows, lines }: Periods, repeats: number): boolean => !rows || oftenRepeat(repeats, lines.length);

/** A calendar with this many holes may be a ledger's too, which is worth an offer and no guess. */
export const isSparse = ({ rows, timeline }: Periods): boolean =>
  rows !== null && new Set(rows).size < SPARSE_COVERAGE * timeline.given.length;

/** How many lines share a period with an earlier one, given the lines of each period. */
export const countRepeats = (periods: readonly number[][]): number =>
  periods.reduce((count, { length }) => count + length - 1, 0);
