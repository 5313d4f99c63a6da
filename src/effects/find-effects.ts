/** Sizes a series' known effects under the pilot model: the calendar, the user's steps and the user's regressors. */
import type { Frame } from '../data';
import { dot, moments, sequence, sum, zeros } from '../math/arrays';
import { cholesky, solveCholesky } from '../math/linear';
import { CALENDAR_EFFECTS } from '../model/options';
import type { Process } from '../model/process';
import type { Effect } from '../model/types';
import type { Plan } from '../planning/plan';
import { calendarColumns, type CalendarEffect } from '../series/calendar';
import type { Reading } from '../series/shocks';
import { P } from '../tune';
import { shrunkSizes } from './calendar-prior';
import { blanked, examine } from './cleaning';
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
const LEAST_FOR_CALENDAR = 30;

function calendarSources(kinds: readonly CalendarEffect[], frame: Frame): EffectSource[] {
  return kinds.flatMap((kind) => calendarColumns(kind, requireCalendar(frame), 0).map((_, index) => ({ kind, index })));
}

function askedSources({ series, calendarEffects, regressors }: Plan, frame: Frame): EffectSource[] {
  return [
    ...[...new Set(frame.remarks[series].shift)].map((index) => ({ kind: 'shift' as const, index })),
    ...regressors.map((index) => ({ kind: 'regressor' as const, index })),
    ...(calendarEffects === 'auto' ? [] : calendarSources(calendarEffects, frame)),
  ];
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

export function findEffects(plan: Plan, frame: Frame): FoundEffects {
  const { series, period } = plan;
  const rows = frame.origin;
  const asked = askedSources(plan, frame);
  const automatic =
    plan.calendarEffects === 'auto' && frame.calendar && moments(frame.columns[series]).count >= LEAST_FOR_CALENDAR;
  const optional = automatic ? calendarSources(CALENDAR_EFFECTS, frame) : [];
  const sources = [...asked, ...optional];
  const columns = effectColumns(sources, frame, rows).map(({ values }) => values);
  // A period in which a regressor is blank is missing.
  const gaps = plan.regressors.length > 0 ? combined(columns, zeros(columns.length), rows) : null;
  const filled = gaps ? columns.map((column) => column.map((value) => value || 0)) : columns;

  const first = examine(plan, frame, series, gaps);
  const positive =
    moments(blanked(first.values, first.readings[0].discounted)).min > 0 &&
    first.readings[0].sureSteps.every((row) => row !== first.zeros.launch);
  const found: FoundEffects = {
    effects: [],
    proportional: positive && (first.proportional || first.shocks.length === 0 || first.zeros.closed.length > 0),
    dropped: asked,
  };
  if (sources.length === 0 || (first.zeros.lumpy && asked.length === 0)) return found;

  function sizeOn(reading: Reading, proportional: boolean): Effect[] | null {
    const values = blanked(first.values, reading.discounted);
    const steps = [...reading.sureSteps, ...reading.steps].map((row) => stepColumn(row, rows));
    const all = [...filled.slice(0, asked.length), ...steps, ...filled.slice(asked.length)];
    const pilot = pilotFor(
      proportional ? values.map((value) => (value > 0 ? value : NaN)) : values,
      period,
      proportional,
      all.length + (optional.length > 0 ? 8 : 1),
    );
    if (!pilot) return null;
    const { sizes, standardErrors } = sizesUnder(P.refit2 === 0 ? pilot : refitted(pilot, all), all, optional);
    return sources.map((source, i) => {
      const at = i < asked.length ? i : i + steps.length;
      return { ...source, size: sizes[at], standardError: standardErrors[at] };
    });
  }

  const usable = (effects: Effect[] | null): Effect[] =>
    (effects ?? []).filter(({ size, standardError = NaN }, i) => standardError >= 0 && (size !== 0 || i < asked.length));
  // A holiday that moves, or a promotion, looks like a short shock until its effect is known. So those are left in at first.
  const long = first.shocks.filter(({ kind, from, to }) => kind !== 'one-off' && (kind !== 'stretch' || to - from >= 3));
  const [reading] = first.readings;
  const short = new Set(first.shocks.filter((shock) => !long.includes(shock)).flatMap(({ from, to }) => sequence(from, to + 1)));
  const inLong = (row: number): boolean => !short.has(row);
  let effects = usable(
    sizeOn(
      { ...reading, discounted: reading.discounted.filter(inLong), steps: reading.steps.filter(inLong) },
      found.proportional,
    ),
  );
  if (short.size > 0) {
    const second =
      effects.length > 0
        ? examine({ ...plan, proportional: found.proportional }, frame, series, totalEffect(effects, frame, rows))
        : first;
    effects = usable(sizeOn(second.readings[0], found.proportional));
  }
  const isSized = ({ kind, index }: EffectSource): boolean =>
    effects.some((effect) => effect.kind === kind && effect.index === index);
  return { ...found, effects, dropped: asked.filter((source) => !isSized(source)) };
}
