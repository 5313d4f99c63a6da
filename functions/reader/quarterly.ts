/** `every` on a monthly table that holds quarterly figures too. A period has a value only when all of its parts are out. */
import { MONTHS_IN_QUARTER, quarterlyPhase } from '../../src';
import { monthNumber } from '../dates/days';
import { combined, onRows, type Entry } from './combine';
import type { EveryTable } from './every';
import type { Measure, Wanted } from './types';
import { linesBetween } from './view';

export interface SeriesEvery {
  values: Float64Array;
  /** The rows at its ends that were left out, as it covers them only in part. */
  partial: number[];
  /** Beside quarterly figures: the months up to its last value, from the first of row 0. */
  months?: Float64Array;
  isQuarterly?: boolean;
}

function fromMonths(months: Float64Array, measure: Measure, { calendar: { step }, rowCount }: EveryTable): SeriesEvery {
  const phase = quarterlyPhase(months);
  const rows = linesBetween(0, rowCount - 1).map((row) => {
    const due = linesBetween(row * step, (row + 1) * step - 1).filter(
      (month) => phase === null || month % MONTHS_IN_QUARTER === phase,
    );
    const needed = measure === 'sum' || measure === 'mean' ? due : [due[measure === 'first' ? 0 : due.length - 1]];
    const parts = needed.map((month): Entry => ({ day: month, row, value: months[month] ?? NaN }));
    const isWhole = parts.every(({ value }) => !Number.isNaN(value));
    return { parts: isWhole ? parts : [], isBegun: due.some((month) => Number.isFinite(months[month])) };
  });
  const values = onRows(
    combined(
      rows.flatMap(({ parts }) => parts),
      'row',
      measure,
    ),
    rowCount,
  );
  const begun = rows.flatMap(({ isBegun }, row) => (isBegun ? [row] : []));
  const partial = [begun[0], begun[begun.length - 1]].filter((row) => Number.isNaN(values[row]));
  return { values, partial, months, isQuarterly: phase !== null };
}

/** Null unless the table has quarterly figures. Its lines must be months. */
export function besideQuarterly(
  entries: readonly Entry[][],
  wanted: readonly Wanted[],
  measures: readonly Measure[],
  table: EveryTable,
): SeriesEvery[] | null {
  const byMonth = entries.map((own) => {
    const filled = own.filter(({ value }) => !Number.isNaN(value));
    const placed = filled.map((entry) => ({ ...entry, row: monthNumber(entry.day) - table.calendar.first }));
    return onRows(placed, 1 + Math.max(-1, ...placed.map(({ row }) => row)));
  });
  if (byMonth.every((months) => quarterlyPhase(months) === null)) return null;
  const results = byMonth.map((months, i) => fromMonths(months, measures[i], table));
  // Beside a quarterly target, the other series' last quarters are not left out, but finished by a forecast.
  const hasQuarterlyTarget = results.some(({ isQuarterly }, i) => isQuarterly && wanted[i].demand === 'named');
  return hasQuarterlyTarget ? results.map((result) => ({ ...result, partial: [] })) : results;
}
