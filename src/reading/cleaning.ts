/**
 * From a series to what its equations see: its known effects taken out, its shocks blank, and its past moved to today's level.
 * Fitting and forecasting both come through here, so a model meets new data as it met the old.
 */
import type { Frame } from '../base/data';
import { copyOf, floats, median, moments, positivePart, resized, sequence, sum } from '../base/arrays';
import type { RowEffect } from '../arima/modelled-series';
import type { Column } from '../stored/types';
import { findShocks, SETTLED, type Reading, type Shock, type Shocks } from './shocks';
import { findZeros, isClosed, type Zeros } from './zeros';

import { stepColumn, totalEffect, withoutEffect } from './effect-columns';
import { pilotFor } from '../arima/pilot';
import { combined, estimateSizes } from '../arima/regression';

export interface Cleaned {
  weight: number;
  values: Float64Array;
  /** What was taken out; `undefined` when nothing was. */
  effect: RowEffect | undefined;
  /** The steps that were found, in the effect's units. `size` is the part of `fullSize` that was taken out. */
  steps: { row: number; size: number; fullSize: number; standardError: number }[];
}

export interface Cleaning {
  /** The likeliest first. */
  readings: Cleaned[];
  shocks: Shock[];
  zeros: Zeros;
}

export interface Examined extends Shocks {
  values: Float64Array;
  zeros: Zeros;
}

export type CleaningPlan = Pick<Column, 'period' | 'target' | 'shocks' | 'min' | 'keep' | 'effects' | 'proportional'>;

/** A step is told to the user when it is this many standard errors. */
const PLAIN_STEP = 3;
/** Closed months are taken as blank when that leaves this many values. A yearly bill seen twice is modelled with its zeros. */
const LEAST_OPEN = 3;
/** A doubtful step is shrunk by t² / (t² + this). */
const STEP_DOUBT = 2;
/** Across a turbulent stretch, this share of the change in level is taken for a step, and the rest for the series' own movement. */
const STEP_AFTER_STRETCH = 0.4;

export function blanked(values: Float64Array, rows: readonly number[]): Float64Array {
  const result = copyOf(values);
  for (const row of rows) result[row] = NaN;
  return result;
}

/** The open months' typical levels in logs, as an effect. Once the closed ones are blank, too few may be left to show a season. */
function openSeason(values: Float64Array, closed: readonly boolean[], rows: number): Float64Array {
  const levels = closed.map((_, phase) =>
    Math.log(median(values.filter((value, t) => t % closed.length === phase && value > 0))),
  );
  const { mean } = moments(levels);
  return floats(rows).map((_, t) => levels[t % closed.length] - mean || 0);
}

function sizedSteps(
  values: Float64Array,
  { steps, sureSteps }: Reading,
  period: number,
  proportional: boolean,
): Cleaned['steps'] {
  const rows = [...sureSteps, ...steps];
  const usable = proportional && rows.length > 0 ? positivePart(values) : values;
  const pilot = rows.length > 0 && pilotFor(usable, period, proportional, rows.length + 1);
  if (!pilot) return [];
  const columns = rows.map((row) => stepColumn(row, values.length));
  const { sizes, standardErrors } = estimateSizes(pilot, columns);
  return rows.flatMap((row, i) => {
    const [fullSize, standardError] = [sizes[i], standardErrors[i]];
    const believed = 1 / (1 + STEP_DOUBT * (standardError / fullSize) ** 2);
    const share = i < sureSteps.length ? 1 : believed * (Number.isNaN(values[row - 1]) ? STEP_AFTER_STRETCH : 1);
    return standardError >= 0 && fullSize !== 0 ? [{ row, size: share * fullSize, fullSize, standardError }] : [];
  });
}

/** The history of a series without its known effects and closed months, and the shocks that it shows. */
export function examine(plan: CleaningPlan, frame: Frame, series: number, known: Float64Array | null): Examined {
  const history = frame.columns[series].subarray(0, frame.origin);
  const found = findZeros(history, plan.period);
  const zeros = plan.min === 'auto' ? found : { ...found, closed: [] };
  const open = zeros.closed.length > 0 ? history.map((value, t) => (isClosed(zeros.closed, t) ? NaN : value)) : history;
  const isModelled = moments(open).count >= LEAST_OPEN || zeros.closed.length === 0;
  const kept = isModelled ? open : history;
  const values = known ? withoutEffect(kept, known, plan.proportional ?? false) : kept;
  const atFaceValue = { shocks: [], readings: [{ weight: 1, discounted: [], steps: [], sureSteps: [] }], proportional: false };
  // A predictor's latest values are the news that it is read for.
  const news = plan.target ? [] : sequence(frame.origin - SETTLED, frame.origin - 1);
  const keep = new Set([...(plan.keep ?? []), ...(frame.remarks[series].keep ?? []), ...news]);
  return { values, zeros, ...(plan.shocks && isModelled ? findShocks(values, plan.period, zeros, keep) : atFaceValue) };
}

/** Over `rows` rows, of which those up to the frame's origin are the history that shocks are looked for in. */
export function clean(plan: CleaningPlan, frame: Frame, series: number, rows: number): Cleaning {
  const { period, effects = [], proportional = false } = plan;
  const span = Math.max(rows, frame.origin);
  const known = effects.length > 0 ? totalEffect(effects, frame, span) : null;
  const sized = new Set(effects.flatMap(({ kind, index }) => (kind === 'shift' ? [index] : [])));
  const shifts = (frame.remarks[series].shift ?? []).filter((row) => !sized.has(row) && row < frame.origin);
  // A step that the model has not sized would pass for wild values, and leave none to size it by.
  const keep = [...(plan.keep ?? []), ...shifts.flatMap((row) => sequence(row, row + SETTLED - 1))];
  const { values, zeros, shocks, readings } = examine({ ...plan, keep }, frame, series, known);
  const season = zeros.closed.length > 0 && proportional ? openSeason(values, zeros.closed, span) : null;

  const fixed = [known, season].filter((part) => part !== null);
  const cleaned = readings.map((reading): Cleaned => {
    const discounted = blanked(season ? withoutEffect(values, season, true) : values, reading.discounted);
    const steps = sizedSteps(discounted, { ...reading, sureSteps: [...shifts, ...reading.sureSteps] }, period, proportional);
    const parts = [...fixed, ...steps.map(({ row }) => stepColumn(row, span))];
    const sizes = [...fixed.map(() => 1), ...steps.map(({ size }) => size)];
    const byRow = parts.length > 0 ? combined(parts, sizes, span) : null;
    const all = copyOf(resized(frame.columns[series], rows));
    for (let t = 0; t < Math.min(rows, frame.origin); t++) if (Number.isNaN(discounted[t])) all[t] = NaN;
    return {
      weight: reading.weight,
      values: byRow ? withoutEffect(all, byRow, proportional) : all,
      effect: byRow ? { byRow, proportional, parameters: effects.length + steps.length } : undefined,
      steps,
    };
  });
  const isPlain = ({ row, size, standardError }: Cleaned['steps'][number]): boolean =>
    readings[0].steps.includes(row) && Math.abs(size) > PLAIN_STEP * standardError;
  const steps = cleaned[0].steps.filter(isPlain).map(({ row }): Shock => ({ kind: 'step', from: row, to: row }));
  return { readings: cleaned, shocks: [...shocks, ...steps].sort((a, b) => a.from - b.from), zeros };
}

/** The series at today's level, as it is, and then at its level before each of its steps. */
export function atEachLevel(cleaned: Cleaned): Cleaned[] {
  const { values, effect, steps } = cleaned;
  if (!effect) return [cleaned];
  const before = steps.map(({ row }) => {
    const rise = sum(steps.map((step) => (step.row >= row ? step.size : 0)));
    const moved = withoutEffect(values, floats(values.length).fill(rise), effect.proportional);
    return { ...cleaned, values: moved, effect: { ...effect, byRow: effect.byRow.map((size) => size + rise) } };
  });
  return [cleaned, ...before];
}
