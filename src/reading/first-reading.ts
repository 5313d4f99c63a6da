/** How an automatic fit reads a series: the search for shocks, between steps that tell a shock from the ordinary life of a ledger. */
import { lastObserved, median, moments, sequence } from '../base/arrays';
import { withColumn, type Frame } from '../base/data';
import type { Shock } from '../stored/types';
import { anniversariesOf, findBookings, standingOut } from './bookings';
import { blanked, clean, searchReading, type CleaningPlan, type Found } from './cleaning';
import { shockRows } from './shocks';

/** With more years than this, the search itself tells a season's peaks from shocks. */
const MOST_YEARS = 4.5;
/** In a history of two years or more, only a run this short can be a peak of the season. */
const LONGEST_PEAK = 3;
/** A peak of one row that is seen only once is a mistake, and no season, beyond this many times the usual value. */
const TALLEST_PEAK = 9;
/** A fixed amount that has just moved by less than this share is a new price with this chance. */
const [LARGEST_REPRICING, REPRICED] = [0.5, 0.3];

/** In an exact pattern even rounding passes for a step. One under this share of the level is not told. */
const SLIGHTEST_STEP = 0.001;

/** The rows of these shocks that belong to the season: those that stand out in most years, or that no other year has yet reached. */
function seasonalRows(shocks: readonly Shock[], history: Float64Array, period: number): number[] {
  const runs = shocks.filter(({ kind }) => ['one-off', 'stretch', 'unsettled'].includes(kind));
  if (runs.length === 0 || period === 1 || history.length <= period || history.length > MOST_YEARS * period) return [];
  const excess = standingOut(history);
  const isSeasonal = (row: number, isLone: boolean): boolean => {
    const { seen, alike } = anniversariesOf(excess, row, period);
    const times = history[row] / (history[row] - excess[row]);
    return seen > 0 ? 2 * alike >= seen : times > 0 && (times < TALLEST_PEAK || !isLone) && row < lastObserved(history);
  };
  return runs.flatMap((run) => {
    const { from, to } = run;
    if (to - from < LONGEST_PEAK || history.length < 2 * period)
      return shockRows(run).filter((row) => isSeasonal(row, to === from));
    // The search joins the peaks of two years into one run.
    return (to - from) % period === 0 && isSeasonal(from, true) && isSeasonal(to, true) ? shockRows(run) : [];
  });
}

/** Rare amounts leave some months empty by chance. So where most rows are 0, months are closed only if no open month ever was. */
function withSureClosures(found: Found, history: Float64Array, period: number): Found {
  const zeros = sequence(0, history.length - 1).filter((row) => history[row] === 0);
  const start = history.findIndex((value) => Math.abs(value) > 0) - period;
  const isStray = (row: number): boolean => row > start && !found.closed.includes(row % period);
  const isChance = found.closed.length > 0 && 3 * zeros.length > 2 * moments(history).count && zeros.some(isStray);
  return isChance ? { ...found, closed: [], lumpy: true } : found;
}

/** With no noise to compare it with, any change to a fixed amount looks wild enough to be a mistake. */
function withRepricing(found: Found, history: Float64Array): Found {
  const row = found.shocks.find(({ kind }) => kind === 'unsettled')?.from ?? 0;
  const before = history.subarray(Math.max(0, row - 4), row);
  const isFixed = before.every((value) => value === before[0]) && Math.abs(history[row] / median(before) - 1) < LARGEST_REPRICING;
  const [passing, lasting] = found.views;
  if (!isFixed || !(lasting?.weight < REPRICED)) return found;
  return {
    ...found,
    views: [
      { ...passing, weight: 1 - REPRICED },
      { ...lasting, weight: REPRICED },
    ],
  };
}

/** Moving the past to today's level must not carry it across zero. The members then follow the step themselves. */
function withinSign(found: Found, plan: CleaningPlan, frame: Frame, series: number): Found {
  const given = frame.remarks[series].shift ?? [];
  const [{ steps }] = found.views;
  if (plan.proportional || steps.length === 0 || moments(frame.columns[series]).min < 0) return found;
  if (moments(clean(plan, frame, series, frame.origin, found).views[0].values).min >= 0) return found;
  const dropped = new Set(steps.map(({ row }) => row).filter((row) => !given.includes(row)));
  return {
    ...found,
    shocks: found.shocks.filter(({ kind, from }) => kind !== 'step' || !dropped.has(from)),
    views: found.views.map((view) => ({ ...view, steps: view.steps.filter(({ row }) => !dropped.has(row)) })),
  };
}

/** The slips and refunds of a series, which are set aside before anything else is looked for. */
export function bookingsOf(frame: Frame, series: number, period: number): Shock[] {
  const { keep = [] } = frame.remarks[series];
  const { slips, refunds } = findBookings(frame.columns[series].subarray(0, frame.origin), period);
  return [
    ...slips.map((from): Shock => ({ kind: 'slip', from, to: from + 1 })),
    ...refunds.map((from): Shock => ({ kind: 'one-off', from, to: from })),
  ].filter((shock) => !shockRows(shock).some((row) => keep.includes(row)));
}

export function withoutBookings<Given extends Frame>(frame: Given, series: number, bookings: readonly Shock[]): Given {
  return { ...frame, ...withColumn(frame, series, blanked(frame.columns[series], bookings.flatMap(shockRows))) };
}

/** The `frame` is without the `bookings`. */
export function firstReading(plan: CleaningPlan, frame: Frame, series: number, bookings: readonly Shock[]): Found {
  const history = frame.columns[series].subarray(0, frame.origin);
  const first = searchReading(plan, frame, series);
  // One amount after nothing but zeros is far more often a rare bill than a launch.
  const isLone =
    !plan.keep?.includes(history.length - 1) &&
    !frame.remarks[series].shift?.length &&
    first.shocks.some(({ kind, from }) => kind === 'launch' && from === lastObserved(history));
  if (isLone) return { closed: [], lumpy: true, shocks: [], views: [{ weight: 1, discounted: [], steps: [] }] };
  const seasonal = seasonalRows(first.shocks, history, plan.period);
  const second =
    seasonal.length > 0 ? searchReading({ ...plan, keep: [...(plan.keep ?? []), ...seasonal] }, frame, series) : first;
  const found = withinSign(withRepricing(withSureClosures(second, history, plan.period), history), plan, frame, series);
  const sizeAt = (row: number): number => found.views[0].steps.find((step) => step.row === row)?.fullSize ?? 0;
  const isNoticeable = ({ kind, from }: Shock): boolean =>
    kind !== 'step' || Math.abs(sizeAt(from) / (plan.proportional ? 1 : history[from])) > SLIGHTEST_STEP;
  return {
    ...found,
    shocks: [...found.shocks.filter(isNoticeable), ...bookings].sort((a, b) => a.from - b.from),
    views: found.views.map((view) => ({ ...view, discounted: [...view.discounted, ...bookings.flatMap(shockRows)] })),
  };
}
