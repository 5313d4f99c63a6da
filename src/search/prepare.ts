/** Each series of a table made ready for a search: its effects sized, its shocks allowed for, and its plan drawn up on what is left. */
import type { Frame } from '../data';
import { clean, type Cleaning } from '../effects/cleaning';
import { findEffects } from '../effects/find-effects';
import { moments } from '../math/arrays';
import type { FitOptions } from '../model/options';
import type { Note } from '../model/types';
import { checkPlan, planFor, type Plan } from '../planning/plan';
import { LIKELIEST_PERIOD } from '../series/period';

export interface Prepared {
  plan: Plan;
  cleaning: Cleaning;
  notes: Note[];
}

/** Without dates, a shock can hide the season. So it is looked for again once the shocks are blank. */
function withSeasonFound(plan: Plan, options: FitOptions, frame: Frame): Plan {
  const { series, shocks, period, periodSource } = plan;
  if (!shocks || periodSource === 'option' || periodSource === 'dates') return plan;
  const guess = { ...plan, period: period > 1 ? period : LIKELIEST_PERIOD, min: undefined };
  const { readings, shocks: found } = clean(
    { ...guess, proportional: moments(frame.columns[series]).min >= 0 },
    frame,
    series,
    frame.origin,
  );
  return found.length > 0 || readings[0].steps.length > 0
    ? planFor(options, withColumn(frame, series, readings[0].values), series)
    : plan;
}

export function withColumn(frame: Frame, series: number, values: Float64Array): Frame {
  const columns = frame.columns.slice();
  columns[series] = values;
  return { ...frame, columns };
}

export function prepare(options: FitOptions, frame: Frame, series: number): Prepared {
  const first = withSeasonFound(planFor(options, frame, series), options, frame);
  const { effects, proportional } = findEffects(first, frame);
  const keep = first.shocks && frame.remarks[series].keep?.length ? [...frame.remarks[series].keep] : undefined;
  const sized = {
    effects: effects.length > 0 ? effects : undefined,
    proportional: ((first.shocks || first.min === 'auto' || effects.length > 0) && proportional) || undefined,
    keep,
  };
  const cleaning = clean({ ...first, ...sized }, frame, series, frame.origin);
  const [{ values, effect }] = cleaning.readings;
  const cleaned = withColumn(frame, series, values);
  const plan = { ...planFor(options, cleaned, series, first), ...sized };
  checkPlan(plan, options, cleaned);
  plan.nonNegative = first.min === 'auto' && moments(frame.columns[series]).min >= 0;
  if (!proportional && (effect || first.shocks)) plan.log ??= false;
  return { plan, cleaning, notes: [] };
}
