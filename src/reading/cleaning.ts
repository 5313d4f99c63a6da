/**
 * From a series to what its equations see: its known effects taken out, its shocks blank, and its past moved to today's level.
 * Fitting and forecasting both come through here, so a model meets new data as it met the old.
 */
import type { Frame } from '../base/data';
import { copyOf, floats, median, moments, positivePart, resized, sequence, sum } from '../base/arrays';
import type { RowEffect } from '../arima/modelled-series';
import type { Column, Reading, Shock, Step, View } from '../stored/types';
import { findShocks, SETTLED, type RoughView, type Shocks } from './shocks';
import { findZeros, isClosed, type Zeros } from './zeros';
import { stepColumn, totalEffect, withoutEffect } from './effect-columns';
import { pilotFor } from '../arima/pilot';
import { combined, estimateSizes } from '../arima/regression';

export interface Cleaned {
  weight: number;
  values: Float64Array;
  /** What was taken out; `undefined` when nothing was. */
  effect: RowEffect | undefined;
  steps: Step[];
}

/** The part of a reading that the search for shocks gives. */
export type Found = Pick<Reading, 'closed' | 'lumpy' | 'shocks' | 'views'> & Partial<Pick<Reading, 'neverFalls' | 'withZeros'>>;

export interface Cleaning extends Omit<Found, 'views'> {
  /** The likeliest first. */
  views: Cleaned[];
  /** The history without its known effects and closed months, and with nothing discounted. */
  seen: Float64Array;
}

export interface Examined extends Shocks {
  values: Float64Array;
  zeros: Zeros;
}

export type CleaningPlan = Pick<Column, 'period' | 'target' | 'shocks' | 'min' | 'keep' | 'effects' | 'proportional'> & {
  /** Whether the series is too rough to look for turbulence in. Its launch and its ending are still found. */
  rough?: boolean;
};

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
  { steps, sureSteps }: Pick<RoughView, 'steps' | 'sureSteps'>,
  period: number,
  proportional: boolean,
): Step[] {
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

const knownEffect = ({ effects = [] }: CleaningPlan, frame: Frame, rows: number): Float64Array | null =>
  effects.length > 0 ? totalEffect(effects, frame, rows) : null;

const closedFlags = (phases: readonly number[], period: number): boolean[] =>
  phases.length > 0 ? sequence(0, period - 1).map((phase) => phases.includes(phase)) : [];

/** The history without its known effects and closed months. It `isModelled` unless too few open months are left. */
function openValues(
  plan: CleaningPlan,
  history: Float64Array,
  closed: readonly boolean[],
  known: Float64Array | null,
  withZeros?: boolean,
): { values: Float64Array; isModelled: boolean } {
  const open = closed.length > 0 ? history.map((value, t) => (isClosed(closed, t) ? NaN : value)) : history;
  const isModelled = closed.length === 0 || !(withZeros ?? moments(open).count < LEAST_OPEN);
  const kept = isModelled ? open : history;
  return { values: known ? withoutEffect(kept, known, plan.proportional ?? false) : kept, isModelled };
}

/** The same, and the shocks that it shows. */
export function examine(plan: CleaningPlan, frame: Frame, series: number, known: Float64Array | null): Examined {
  const history = frame.columns[series].subarray(0, frame.origin);
  const found = findZeros(history, plan.period);
  const zeros = plan.min === 'auto' ? found : { ...found, closed: [] };
  const { values, isModelled } = openValues(plan, history, zeros.closed, known);
  const atFaceValue = { shocks: [], readings: [{ weight: 1, discounted: [], steps: [], sureSteps: [] }], proportional: false };
  // A predictor's latest values are the news that it is read for.
  const news = plan.target ? [] : sequence(frame.origin - SETTLED, frame.origin - 1);
  const keep = new Set([...(plan.keep ?? []), ...(frame.remarks[series].keep ?? []), ...news]);
  return {
    values,
    zeros,
    ...(plan.shocks && isModelled
      ? findShocks(values, plan.period, { ...zeros, lumpy: zeros.lumpy || plan.rough === true }, keep)
      : atFaceValue),
  };
}

/** The steps that the user names, and that the model has not sized as effects. */
export function unsizedShifts({ effects = [] }: CleaningPlan, frame: Frame, series: number): number[] {
  const isSized = (row: number): boolean => effects.some(({ kind, index }) => kind === 'shift' && index === row);
  return (frame.remarks[series].shift ?? []).filter((row) => !isSized(row) && row < frame.origin);
}

/** The search for shocks, with their steps sized. A model with no stored reading runs it at every use, so its results must not change. */
export function searchReading(plan: CleaningPlan, frame: Frame, series: number): Found {
  const { period, proportional = false } = plan;
  const shifts = unsizedShifts(plan, frame, series);
  // A step that the model has not sized would pass for wild values, and leave none to size it by.
  const keep = [...(plan.keep ?? []), ...shifts.flatMap((row) => sequence(row, row + SETTLED - 1))];
  const { values, zeros, shocks, readings } = examine({ ...plan, keep }, frame, series, knownEffect(plan, frame, frame.origin));
  const hasSeason = zeros.closed.length > 0 && proportional;
  const level = hasSeason ? withoutEffect(values, openSeason(values, zeros.closed, values.length), true) : values;
  const views = readings.map(({ weight, discounted, steps, sureSteps }) => ({
    weight,
    discounted,
    steps: sizedSteps(blanked(level, discounted), { steps, sureSteps: [...shifts, ...sureSteps] }, period, proportional),
  }));
  const isPlain = ({ row, size, standardError }: Step): boolean =>
    readings[0].steps.includes(row) && Math.abs(size) > PLAIN_STEP * standardError;
  const steps = views[0].steps.filter(isPlain).map(({ row }): Shock => ({ kind: 'step', from: row, to: row }));
  const closed = zeros.closed.flatMap((isShut, phase) => (isShut ? [phase] : []));
  return { closed, lumpy: zeros.lumpy, shocks: [...shocks, ...steps].sort((a, b) => a.from - b.from), views };
}

/** Over `rows` rows, of which those up to the frame's origin are the history. */
export function clean(
  plan: CleaningPlan,
  frame: Frame,
  series: number,
  rows: number,
  found: Found = searchReading(plan, frame, series),
): Cleaning {
  const { period, effects = [], proportional = false } = plan;
  const span = Math.max(rows, frame.origin);
  const known = knownEffect(plan, frame, span);
  const closed = closedFlags(found.closed, period);
  const { values: seen } = openValues(plan, frame.columns[series].subarray(0, frame.origin), closed, known, found.withZeros);
  const season = closed.length > 0 && proportional ? openSeason(seen, closed, span) : null;

  const fixed = [known, season].filter((part) => part !== null);
  const views = found.views.map(({ weight, discounted, steps }): Cleaned => {
    const parts = [...fixed, ...steps.map(({ row }) => stepColumn(row, span))];
    const sizes = [...fixed.map(() => 1), ...steps.map(({ size }) => size)];
    const byRow = parts.length > 0 ? combined(parts, sizes, span) : null;
    const all = blanked(resized(frame.columns[series], rows), discounted);
    for (let t = 0; t < Math.min(rows, frame.origin); t++) if (Number.isNaN(seen[t])) all[t] = NaN;
    return {
      weight,
      values: byRow ? withoutEffect(all, byRow, proportional) : all,
      effect: byRow ? { byRow, proportional, parameters: effects.length + steps.length } : undefined,
      steps,
    };
  });
  return { ...found, views, seen };
}

/** The likeliest view, with a step of its full size at each of these rows. */
export function withSureSteps(plan: CleaningPlan, frame: Frame, series: number, found: Found, rows: number[]): View {
  const [view] = found.views;
  const [{ values }] = clean(plan, frame, series, frame.origin, { ...found, views: [view] }).views;
  const steps = sizedSteps(values, { steps: [], sureSteps: rows }, plan.period, plan.proportional ?? false);
  return { ...view, weight: 1, steps: [...view.steps, ...steps] };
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
