/** Each series of a table made ready for a search: its effects sized, its shocks allowed for, and its plan drawn up on what is left. */
import { withColumn, type Frame } from '../base/data';
import { clean, searchReading, type Cleaning, type Found } from '../reading/cleaning';
import { effectColumns, totalEffect, type EffectSource } from '../reading/effect-columns';
import { estimatesEffects, findEffects, type FoundEffects } from './find-effects';
import { moments } from '../base/arrays';
import type { FitOptions } from '../stored/options';
import type { Note, Reading } from '../stored/types';
import { SPREAD } from '../members/spread';
import { isRunningTotal } from '../reading/limits';
import { marksOf } from '../reading/revisions';
import { checkPlan, optionsFor, planFor, type Plan } from './plan';
import { LIKELIEST_PERIOD } from '../reading/period';
import type { TiedFrame } from '../reading/tied-frame';
import { bookingsOf, firstReading, withoutBookings } from '../reading/first-reading';
import { handoverOf } from './handover';

export interface Prepared {
  plan: Plan;
  cleaning: Cleaning;
  /** The structural members' share of the weight, before any is fitted. */
  share: number;
  notes: Note[];
}

/** Without dates, a shock can hide the season. So it is looked for again once the shocks are blank. */
function withSeasonFound(plan: Plan, options: FitOptions, frame: Frame): Plan {
  const { series, shocks, period, periodSource } = plan;
  if (!shocks || periodSource === 'option' || periodSource === 'dates') return plan;
  const guess = { ...plan, period: period > 1 ? period : LIKELIEST_PERIOD, min: undefined };
  const { views, shocks: found } = clean(
    { ...guess, proportional: moments(frame.columns[series]).min >= 0 },
    frame,
    series,
    frame.origin,
  );
  return found.length > 0 || views[0].steps.length > 0
    ? planFor(options, withColumn(frame, series, views[0].values), series)
    : plan;
}

function droppedNote({ kind, index, lag }: EffectSource, plan: Plan, frame: Frame): Note {
  const { series } = plan;
  if (kind === 'shift') {
    const text = 'The step in {rows} was left out, because it takes values on both sides of a step to size it.';
    return { code: 'effect-dropped', series, text, rows: [index], warning: true };
  }
  const [{ name, values }] = effectColumns([{ kind, index, lag }], frame, frame.origin);
  const { min, max } = moments(values);
  const reason =
    max > min
      ? "it is collinear with the other effects or the model's own trend and season, or the history is too short to size it"
      : 'it is constant up to the origin';
  return {
    code: 'effect-dropped',
    series,
    text: `${name} was left out as a driver, because ${reason}.`,
    ...(kind === 'regressor' && { warning: true }),
  };
}

/** A fifth Friday adds a quarter at the very most. A calendar that claims much more, in logs, has only fitted the peaks of a rough line. */
const MOST_FOR_WEEKDAYS = 0.3;

function plausibleEffects(plan: Plan, frame: Frame): FoundEffects {
  const found = findEffects(plan, frame);
  const weekdays = found.effects.filter(({ kind }) => kind === 'weekdays');
  if (!plan.automatic || plan.calendarEffects !== 'auto' || !found.proportional || weekdays.length === 0) return found;
  const { min, max } = moments(totalEffect(weekdays, frame, frame.origin));
  return Math.max(-min, max) > MOST_FOR_WEEKDAYS ? findEffects({ ...plan, calendarEffects: [] }, frame) : found;
}

/** The chance that a line that has ended stirs again. */
const REVIVAL = 0.2;
/** A new value is wild at this many standard errors from its forecast. */
const WILD = 4.5;

/** The automatic mode keeps what it found, so that a better search never moves the figures of a saved model. */
function toStore(found: Found, { closed, seen }: Cleaning, history: Float64Array, period: number): Reading {
  const withZeros = seen.some((value, row) => value === value && closed.includes(row % period));
  return { ...found, withZeros, ...marksOf(history), neverFalls: isRunningTotal(history), wild: WILD };
}

export function prepare(options: FitOptions, frame: TiedFrame, series: number): Prepared {
  const seasoned = withSeasonFound(planFor(options, frame, series), options, frame);
  const { automatic, shocks, family, period } = seasoned;
  const bookings = automatic && shocks && seasoned.target ? bookingsOf(frame, series, period) : [];
  const booked = withoutBookings(frame, series, bookings);
  const { share, rough } = family === 'arima' ? { share: 0, rough: false } : handoverOf(booked.columns[series], period);
  const first = { ...seasoned, rough };
  const { effects, proportional, dropped } = plausibleEffects(first, booked);
  const { keep = [] } = frame.remarks[series];
  const isCleaned = first.shocks !== undefined || first.min === 'auto' || effects.length > 0;
  const found = {
    effects: effects.length > 0 ? effects : undefined,
    proportional: (isCleaned && proportional) || undefined,
    keep: first.shocks && keep.length > 0 ? keep.slice() : undefined,
    tied: frame.tied[series] || undefined,
  };
  const reading = automatic
    ? firstReading({ ...first, ...found }, booked, series, bookings)
    : searchReading({ ...first, ...found }, frame, series);
  const cleaning = clean({ ...first, ...found }, frame, series, frame.origin, reading);
  const cleaned = withColumn(frame, series, cleaning.views[0].values);
  const plan = { ...planFor(options, cleaned, series, first), ...found };
  checkPlan(plan, options, cleaned);
  // A profit may fall on either side of zero, whatever it has done so far.
  const signed = frame.differences[series];
  plan.nonNegative = first.min === 'auto' && moments(frame.columns[series]).min >= 0 && !signed;
  if (signed && plan.max === 'auto') plan.max = undefined;
  // An effect that adds to the series has no meaning in its logs.
  if (signed || (isCleaned && !proportional)) plan.log ??= false;
  // A named model estimates its effects itself, so they share its scale.
  if (estimatesEffects(plan, frame)) plan.log ??= proportional;
  if (plan.automatic)
    Object.assign(plan, SPREAD, { revival: REVIVAL, reading: toStore(reading, cleaning, frame.columns[series], period) });
  return { plan, cleaning, share, notes: dropped.map((source) => droppedNote(source, plan, frame)) };
}

const READING_OPTIONS = ['period', 'shocks', 'effects', 'min', 'max'] as const;

/** The options under which one member, named or automatic, sees the series as this plan does. */
export function cleaningOptions({ plan, cleaning }: Prepared, given: FitOptions, isAutomatic: boolean): FitOptions {
  const regressors = plan.regressors.map((each) => (each.lag > 0 ? each : each.series));
  const { shocks, views, closed } = cleaning;
  const own = optionsFor(given, plan.series);
  const hasCalendar = plan.effects?.some(({ kind }) => kind !== 'shift' && kind !== 'regressor');
  const hasShocks = plan.shocks && (shocks.length > 0 || views[0].steps.length > 0);
  return {
    ...(hasShocks && { shocks: 'auto' }),
    ...(hasCalendar && { effects: plan.calendarEffects }),
    ...(closed.length > 0 && { min: 'auto' }),
    ...(isAutomatic &&
      Object.fromEntries(READING_OPTIONS.flatMap((name) => (own[name] === undefined ? [] : [[name, own[name]]])))),
    ...(typeof plan.min === 'number' && { min: plan.min }),
    ...(typeof plan.max === 'number' && { max: plan.max }),
    ...(regressors.length > 0 && { regressors, targets: [plan.series] }),
  };
}
