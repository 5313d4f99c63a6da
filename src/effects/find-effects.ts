/** Sizes a series' known effects under the pilot model: the calendar, the user's steps and the user's regressors. */
import type { Frame } from '../data';
import { dot, logarithms, lowest, moments, positivePart, sequence, sum, zeros } from '../math/arrays';
import { cholesky, solveCholesky } from '../math/linear';
import { CALENDAR_EFFECTS } from '../model/options';
import type { Process } from '../model/process';
import type { Effect } from '../model/types';
import { isSingle, type Plan } from '../planning/plan';
import { calendarColumns, type CalendarEffect } from '../series/calendar';
import { hasSteadyDifferences } from '../series/patterns';
import type { Reading, Shock } from '../series/shocks';

import { shrunkSizes } from './calendar-prior';
import { blanked, examine, type Examined } from './cleaning';
import { effectColumns, requireCalendar, stepColumn, totalEffect, type EffectSource } from './columns';
import { pilotFor, refitted } from './pilot';
import { combined, filteredProducts, leastSquaresSizes, type Sizes } from './regression';

export interface FoundEffects {
  effects: Effect[];
  proportional: boolean;
  /** Those that the user asked for, and that the data cannot size. */
  dropped: EffectSource[];
}

/** The calendar is looked for in this many values or more. */
const LEAST_FOR_CALENDAR = 36;

/** It also needs this many values beyond one for each column. */
const SPARE_FOR_CALENDAR = 8;

function calendarSources(kinds: readonly CalendarEffect[], frame: Frame): EffectSource[] {
  return kinds.flatMap((kind) => calendarColumns(kind, requireCalendar(frame), 0).map((_, index) => ({ kind, index })));
}

/** A pattern that is exact leaves the calendar nothing to explain. */
function mayFollowCalendar({ series, period }: Plan, frame: Frame, otherColumns: number): boolean {
  const values = frame.columns[series];
  const enough = moments(values).count >= LEAST_FOR_CALENDAR + otherColumns;
  return frame.calendar !== undefined && period > 1 && enough && !hasSteadyDifferences(values, period, false);
}

function askedSources({ series, calendarEffects, regressors }: Plan, frame: Frame): EffectSource[] {
  return [
    ...[...new Set(frame.remarks[series].shift)].map((index) => ({ kind: 'shift' as const, index })),
    ...regressors.map((index) => ({ kind: 'regressor' as const, index })),
    ...(calendarEffects === 'auto' ? [] : calendarSources(calendarEffects, frame)),
  ];
}

/** Whether the series' one equation is to be estimated jointly with effects that were asked for. */
export function estimatesEffects(plan: Plan, frame: Frame): boolean {
  return isSingle(plan) && askedSources(plan, frame).length > 0;
}

/** The sizes of `free` columns by least squares, and of the `optional` ones after them shrunk. */
function sizesUnder(pilot: Process, columns: Float64Array[], optional: readonly EffectSource[]): Sizes {
  const { products, count } = filteredProducts(pilot, columns);
  const skipped = Number(pilot.structure.constant);
  const full = leastSquaresSizes(products, count, skipped);
  if (optional.length === 0) return full;
  const free = products.length - 1 - optional.length;
  // The rest of the Cholesky factor is that of the products with the free columns taken out.
  const factor = cholesky(products);
  const rest = factor.slice(free).map((row) => row.slice(free));
  const entry = (i: number, j: number): number => dot(rest[Math.min(i, j)], rest[Math.max(i, j)]) / full.deviation ** 2;
  const matrix = optional.map((_, i) => optional.map((__, j) => entry(i, j)));
  const shrunk =
    full.deviation > 1e-6
      ? shrunkSizes(
          optional,
          matrix,
          optional.map((_, i) => entry(i, optional.length)),
          pilot.structure.log,
        )
      : zeros(optional.length);
  const right = products[free + optional.length]
    .slice(0, free)
    .map((value, i) => value - sum(shrunk.map((size, k) => size * products[free + k][i])));
  return { ...full, sizes: [...solveCholesky(factor, right).slice(skipped), ...shrunk] };
}

/** Whether the series' shocks and effects can be taken as factors. */
function allowsFactors({ values, readings: [reading], zeros, shocks, proportional }: Examined): boolean {
  const raisesZeros = reading.sureSteps.includes(zeros.launch);
  // A few zeros have no logs, but the series that has them still moves in proportion.
  const positive = moments(blanked(values, reading.discounted)).min > 0;
  return positive && !raisesZeros && (proportional || shocks.length === 0 || zeros.closed.length > 0);
}

/** A holiday that moves, a promotion or a new price looks like a shock until its effect is known. This leaves such shocks in. */
function longShocksOnly({ readings: [reading], shocks }: Examined, keepsSteps: boolean): Reading {
  const isShort = ({ kind, from, to }: Shock): boolean => kind === 'one-off' || (kind === 'stretch' && to - from < 3);
  const short = new Set(shocks.filter(isShort).flatMap(({ from, to }) => sequence(from, to + 1)));
  const discounted = reading.discounted.filter((row) => !short.has(row));
  const steps = reading.steps.filter((row) => discounted.includes(row - 1) || (keepsSteps && !short.has(row)));
  return { ...reading, discounted, steps };
}

export function findEffects(plan: Plan, frame: Frame): FoundEffects {
  const { series } = plan;
  const rows = frame.origin;
  const asked = askedSources(plan, frame);
  const automatic = plan.calendarEffects === 'auto' && mayFollowCalendar(plan, frame, asked.length);
  const optional = automatic ? calendarSources(CALENDAR_EFFECTS, frame) : [];
  const sources = [...asked, ...optional];
  const given = effectColumns(sources, frame, rows).map(({ values }) => values);
  // A period in which a regressor is blank is missing.
  const gaps = plan.regressors.length > 0 ? combined(given, zeros(given.length), rows) : null;
  const columns = gaps ? given.map((column) => column.map((value) => value || 0)) : given;
  const first = examine(plan, frame, series, gaps);
  const factors = allowsFactors(first) || (plan.log === true && moments(first.values).min > 0);
  if (sources.length === 0 || (first.zeros.lumpy && asked.length === 0))
    return { effects: [], proportional: factors, dropped: [] };

  /** `misfit` is the log of the errors' standard deviation in the data's units. */
  function sizeOn(reading: Reading, proportional: boolean): { effects: Effect[]; proportional: boolean; misfit: number } {
    const values = blanked(first.values, reading.discounted);
    const steps = [...reading.sureSteps, ...reading.steps].map((row) => stepColumn(row, rows));
    const all = [...columns.slice(0, asked.length), ...steps, ...columns.slice(asked.length)];
    const spare = all.length + (optional.length > 0 ? SPARE_FOR_CALENDAR : 1);
    const form = estimatesEffects(plan, frame) ? plan : undefined;
    const pilot = pilotFor(proportional ? positivePart(values) : values, plan.period, proportional, spare, form);
    if (!pilot) return { effects: [], proportional, misfit: Infinity };
    // A series with no season has been adjusted already, or is not of a kind that the calendar moves.
    const seasonal = form || pilot.structure.period > 1;
    if (!seasonal && asked.length === 0) return { effects: [], proportional, misfit: Infinity };
    const { sizes, standardErrors, deviation } = sizesUnder(asked.length > 0 ? refitted(pilot, all) : pilot, all, optional);
    const effects = sources.flatMap((source, i) => {
      const at = i < asked.length ? i : i + steps.length;
      const isSized = standardErrors[at] >= 0 && (i < asked.length || sizes[at] !== 0);
      return isSized ? [{ ...source, size: sizes[at], standardError: standardErrors[at] }] : [];
    });
    const level = proportional ? moments(logarithms(pilot.data.values)).mean : 0;
    return { effects, proportional, misfit: Math.log(deviation * pilot.data.transform.scale) + level };
  }

  const drivers = plan.regressors.length > 0 || estimatesEffects(plan, frame);
  const scales = !factors ? [false] : !drivers ? [true] : plan.log === null ? [true, false] : [plan.log];
  const rough = longShocksOnly(first, asked.length === 0);
  let best = lowest(
    scales.map((proportional) => sizeOn(rough, proportional)),
    ({ misfit }) => misfit,
  );
  const [{ discounted, steps }] = first.readings;
  if (best.effects.length > 0 && discounted.length + steps.length > rough.discounted.length + rough.steps.length) {
    const second = examine({ ...plan, proportional: best.proportional }, frame, series, totalEffect(best.effects, frame, rows));
    best = sizeOn(second.readings[0], best.proportional);
  } else if (discounted.length > rough.discounted.length) best = sizeOn(first.readings[0], best.proportional);
  const { effects, proportional } = best;
  const isSized = ({ kind, index }: EffectSource): boolean =>
    effects.some((effect) => effect.kind === kind && effect.index === index);
  return { effects, proportional, dropped: asked.filter((source) => !isSized(source)) };
}
