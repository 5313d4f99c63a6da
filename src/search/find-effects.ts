/** Finds a series' known effects, in turn with its shocks: the calendar, the user's steps and the user's regressors. */
import type { Frame } from '../base/data';
import { lowest, moments, sequence, zeros } from '../base/arrays';
import { CALENDAR_EFFECTS } from '../stored/options';
import type { Effect, Shock } from '../stored/types';
import { isSingle, type Plan } from './plan';
import { calendarColumns, type CalendarEffect } from '../reading/calendar';
import { hasSteadyDifferences } from '../arima/patterns';
import type { RoughView } from '../reading/shocks';
import { blanked, examine, type Examined } from '../reading/cleaning';
import { effectColumns, requireCalendar, totalEffect, type EffectSource } from '../reading/effect-columns';
import { combined } from '../arima/regression';
import { sizeEffects, type SizedEffects } from './size-effects';
import { paydayPhase } from '../reading/paydays';

export interface FoundEffects {
  effects: Effect[];
  proportional: boolean;
  /** Those that the user asked for, and that the data cannot size. */
  dropped: EffectSource[];
}

/** The calendar is looked for in this many values or more. */
const LEAST_FOR_CALENDAR = 36;

function calendarSources(kinds: readonly CalendarEffect[], frame: Frame): EffectSource[] {
  return kinds
    .filter((kind) => kind !== 'paydays')
    .flatMap((kind) => calendarColumns(kind, requireCalendar(frame), 0).map((_, index) => ({ kind, index })));
}

/** A pattern that is exact leaves the calendar nothing to explain. */
function mayFollowCalendar({ series, period }: Plan, frame: Frame, otherColumns: number): boolean {
  const values = frame.columns[series];
  const enough = moments(values).count >= LEAST_FOR_CALENDAR + otherColumns;
  return frame.calendar !== undefined && period > 1 && enough && !hasSteadyDifferences(values, period, false);
}

/** A fortnightly pay day that was asked for, or that is plain. It is sized freely, like the effects that the user names. */
function paydaySources({ series, calendarEffects, automatic }: Plan, frame: Frame): EffectSource[] {
  const looks = calendarEffects === 'auto' ? automatic && frame.calendar?.step === 1 : calendarEffects.includes('paydays');
  const found = looks && paydayPhase(frame.columns[series].subarray(0, frame.origin), requireCalendar(frame));
  return found && (found.isPlain || calendarEffects !== 'auto') ? [{ kind: 'paydays', index: found.phase }] : [];
}

function askedSources(plan: Plan, frame: Frame): EffectSource[] {
  const { series, calendarEffects, regressors } = plan;
  return [
    ...[...new Set(frame.remarks[series].shift)].map((index) => ({ kind: 'shift' as const, index })),
    ...regressors.map(({ series: index, lag }) => ({ kind: 'regressor' as const, index, ...(lag > 0 && { lag }) })),
    ...(calendarEffects === 'auto' ? [] : calendarSources(calendarEffects, frame)),
    ...paydaySources(plan, frame),
  ];
}

/** Whether the series' one equation is to be estimated jointly with effects that were asked for. */
export function estimatesEffects(plan: Plan, frame: Frame): boolean {
  return isSingle(plan) && askedSources(plan, frame).length > 0;
}

/** Whether the series' shocks and effects can be taken as factors. */
function allowsFactors({ values, readings: [reading], zeros, shocks, proportional }: Examined): boolean {
  const raisesZeros = reading.sureSteps.includes(zeros.launch);
  // A few zeros have no logs, but the series that has them still moves in proportion.
  const positive = moments(blanked(values, reading.discounted)).min > 0;
  return positive && !raisesZeros && (proportional || shocks.length === 0 || zeros.closed.length > 0);
}

/** A holiday that moves, a promotion or a new price looks like a shock until its effect is known. This leaves such shocks in. */
function longShocksOnly({ readings: [reading], shocks }: Examined, keepsSteps: boolean): RoughView {
  const isShort = ({ kind, from, to }: Shock): boolean => kind === 'one-off' || (kind === 'stretch' && to - from < 3);
  const short = new Set(shocks.filter(isShort).flatMap(({ from, to }) => sequence(from, to + 1)));
  const discounted = reading.discounted.filter((row) => !short.has(row));
  const steps = reading.steps.filter((row) => discounted.includes(row - 1) || (keepsSteps && !short.has(row)));
  return { ...reading, discounted, steps };
}

/** The reading that keeps every value but the zeros before a launch and after an ending. */
function withoutTurbulence({ readings: [reading], zeros: { launch, end } }: Examined): RoughView {
  return { ...reading, discounted: reading.discounted.filter((row) => row < launch || row >= end), steps: [] };
}

const countSetAside = ({ discounted, steps }: RoughView): number => discounted.length + steps.length;

export function findEffects(plan: Plan, frame: Frame): FoundEffects {
  const { series, regressors } = plan;
  const rows = frame.origin;
  const asked = askedSources(plan, frame);
  const automatic = plan.calendarEffects === 'auto' && !plan.rough && mayFollowCalendar(plan, frame, asked.length);
  const optional = automatic ? calendarSources(CALENDAR_EFFECTS, frame) : [];
  const given = effectColumns([...asked, ...optional], frame, rows).map(({ values }) => values);
  // A period in which a regressor is blank is missing.
  const gaps = regressors.length > 0 ? combined(given, zeros(given.length), rows) : null;
  const columns = gaps ? given.map((column) => column.map((value) => value || 0)) : given;
  const first = examine(plan, frame, series, gaps);
  const factors = allowsFactors(first) || (plan.log === true && moments(first.values).min > 0);
  if (given.length === 0 || (first.zeros.lumpy && asked.length === 0)) return { effects: [], proportional: factors, dropped: [] };

  const named = estimatesEffects(plan, frame) ? plan : undefined;
  const problem = { values: first.values, period: plan.period, asked, optional, columns, named };
  const mayAdd = !factors || (plan.log !== true && (regressors.length > 0 || named !== undefined));
  const mayMultiply = factors && !(mayAdd && plan.log === false);
  const scales = [true, false].filter((proportional) => (proportional ? mayMultiply : mayAdd));
  const [found] = first.readings;

  /** Sizes the effects on a rough reading, and gives the reading of the shocks that they leave. */
  function attempt(rough: RoughView): { rough: RoughView; sized: SizedEffects; rest: RoughView } {
    const sized = lowest(
      scales.map((proportional) => sizeEffects(problem, rough, proportional)),
      ({ misfit }) => misfit,
    );
    const { effects, proportional } = sized;
    if (effects.length === 0 || countSetAside(found) === countSetAside(rough)) return { rough, sized, rest: found };
    const [rest] = examine({ ...plan, proportional }, frame, series, totalEffect(effects, frame, rows)).readings;
    return { rough, sized, rest };
  }

  // The user's own columns may explain a whole stretch, so they are tried on every value too.
  const triesAll = asked.length > 0 && countSetAside(found) > 0;
  const roughReadings = [longShocksOnly(first, asked.length === 0), ...(triesAll ? [withoutTurbulence(first)] : [])];
  const { rough, sized, rest } = lowest(roughReadings.map(attempt), (each) => countSetAside(each.rest));
  const isFinal = rest === found && found.discounted.length === rough.discounted.length;
  const { effects, proportional } = isFinal ? sized : sizeEffects(problem, rest, sized.proportional);
  const isSized = ({ kind, index, lag }: EffectSource): boolean =>
    effects.some((effect) => effect.kind === kind && effect.index === index && effect.lag === lag);
  return { effects, proportional, dropped: asked.filter((source) => !isSized(source)) };
}
