/** The column behind each effect, and a series with its effects taken out. */
import type { Frame, MonthCalendar } from '../base/data';
import { SarmaError } from '../base/errors';
import { blanks, floats, resized } from '../base/arrays';
import type { Column, Effect } from '../stored/types';
import { calendarColumns, type CalendarColumn, type CalendarEffect } from './calendar';
import { combined } from '../arima/regression';

export type EffectSource = Pick<Effect, 'kind' | 'index' | 'lag'>;

/** −1 before the step and 0 from it on, so that the level of today is the one that the model sees. */
export const stepColumn = (row: number, rows: number): Float64Array => floats(rows).fill(-1, 0, Math.max(0, row));

export function requireCalendar({ calendar }: Frame): MonthCalendar {
  if (calendar) return calendar;
  const remedy = 'Include a column of such dates, or fit with effects=none.';
  throw new SarmaError('bad-option', `Calendar effects need monthly or quarterly dates with their years. ${remedy}`);
}

function regressorColumn({ names, columns }: Frame, series: number, lag: number, rows: number): CalendarColumn {
  const values = blanks(rows + lag);
  values.set(resized(columns[series], rows), lag);
  return { name: lag > 0 ? `${names[series]}@${lag}` : names[series], values: values.subarray(0, rows) };
}

export function effectColumns(sources: readonly EffectSource[], frame: Frame, rows: number): CalendarColumn[] {
  const calendars = new Map<CalendarEffect, CalendarColumn[]>();
  return sources.map(({ kind, index, lag }) => {
    if (kind === 'shift') return { name: 'Step', values: stepColumn(index, rows) };
    if (kind === 'regressor') return regressorColumn(frame, index, lag ?? 0, rows);
    const columns = calendars.get(kind) ?? calendarColumns(kind, requireCalendar(frame), rows);
    calendars.set(kind, columns);
    if (columns[index]) return columns[index];
    throw new SarmaError('model-damaged', `The model has an unknown effect of ${kind}. Fit it again.`);
  });
}

/** The effects together, by row. NaN where a regressor is blank. */
export function totalEffect(effects: readonly Effect[], frame: Frame, rows: number): Float64Array {
  const columns = effectColumns(effects, frame, rows).map(({ values }) => values);
  return combined(
    columns,
    effects.map(({ size }) => size),
    rows,
  );
}

export function withoutEffect(values: Float64Array, effect: Float64Array, proportional: boolean): Float64Array {
  const result = floats(values.length);
  for (let t = 0; t < values.length; t++) result[t] = proportional ? values[t] * Math.exp(-effect[t]) : values[t] - effect[t];
  return result;
}

/** Refuses a forecast that runs past the known values of a regressor. */
export function requireRegressors({ effects = [] }: Column, frame: Frame, to: number): void {
  for (const { index, lag = 0 } of effects.filter(({ kind }) => kind === 'regressor')) {
    const step = regressorColumn(frame, index, lag, to).values.subarray(frame.origin).findIndex(Number.isNaN);
    if (step < 0) continue;
    const cause = `The driver ${frame.names[index]} has no value for step ${step + 1} of the forecast.`;
    throw new SarmaError('bad-value', `${cause} Give its future values, or shorten the horizon.`);
  }
}
