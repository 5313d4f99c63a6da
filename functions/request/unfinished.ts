/** Beside a quarterly target, a quarter of which only some months are out is finished by forecasting the rest. */
import { fit, isSarmaError, outlook, type FitOptions, type Measure } from '../../src';
import { quoted } from '../cells';
import { periodLabel, type Timeline } from '../dates/timeline';
import type { ReadingNote } from '../reader/types';
import { firstFew } from '../reader/view';
import type { SeriesInRequest } from './table';
import type { RequestTable } from './types';

/** One named model costs a wide table little, and gives a saved model the same input in every release. */
const MONTHLY_MODEL: FitOptions = {
  p: 1,
  d: 1,
  q: 1,
  period: 12,
  method: 'ml',
  seasonal: 'none',
  adjust: 'additive',
  shocks: 'auto',
};
const MOST_MONTHS = 180;

/** The share of a normal distribution within one standard deviation of its mean. */
const ONE_DEVIATION = 0.682689;

/** The period that holds the last month. Null if the months are too few for a model. */
function finished(months: Float64Array, step: number, measure: Measure): { value: number; deviation: number } | null {
  const values = months.subarray(Math.max(0, months.length - MOST_MONTHS));
  const from = values.length - (months.length % step);
  const options = { measures: measure === 'ytd' ? 'last' : measure, levels: [ONE_DEVIATION] } as const;
  try {
    const model = fit(values, { ...MONTHLY_MODEL, log: !values.some((value) => value <= 0) });
    const [{ value, intervals }] = outlook(model, values, [{ from, to: from + step - 1 }], options)[0].blocks;
    return value === null ? null : { value, deviation: (intervals[0].upper - intervals[0].lower) / 2 };
  } catch (error) {
    if (isSarmaError(error) && error.code === 'too-few-observations') return null;
    throw error;
  }
}

export function withQuartersFinished(
  table: RequestTable,
  read: readonly SeriesInRequest[],
  timeline: Timeline,
): { table: RequestTable; notes: ReadingNote[] } {
  if (!read.some(({ role, isQuarterly }) => role === 'target' && isQuarterly)) return { table, notes: [] };
  const { step } = timeline.calendar;
  const namesByRow = new Map<number, string[]>();
  const series = table.series.map((each, i) => {
    const { role, months, isQuarterly, combinedBy = 'sum' } = read[i];
    if (role === 'target' || !months || isQuarterly || months.length % step === 0) return each;
    const row = Math.floor(months.length / step);
    const quarter = row >= table.origin && !Number.isFinite(each.values[row]) && finished(months, step, combinedBy);
    if (!quarter) return each;
    const values = new Float64Array(Math.max(each.values.length, row + 1)).fill(NaN);
    values.set(each.values);
    values[row] = quarter.value;
    namesByRow.set(row, [...(namesByRow.get(row) ?? []), quoted(each.name)]);
    return { ...each, values, provisional: { row, deviation: quarter.deviation } };
  });
  const notes = [...namesByRow].map(([row, names]) => ({
    text: `Only part of ${periodLabel(timeline, row)} is out for ${firstFew(names)}, so the missing months were forecast first.`,
  }));
  return { table: { ...table, series }, notes };
}
