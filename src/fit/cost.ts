/**
 * A quick estimate of how long a request takes on an engine with no JIT, which is the worst that Apps Script can be. It counts passes
 * over the rows and prices each by the size of its state, as measured under `node --jitless`. It is mostly within a factor of 3. How far
 * the holdout search climbs depends on the data, so a host with a time limit also needs a deadline.
 */
import { asTable, type Data, type Frame } from '../base/data';
import { firstObserved, hasBlank, lastObserved, sum } from '../base/arrays';
import { checkModel } from '../stored/check';
import { inModelOrder, isModel, targetsOf } from '../reading/frame';
import type { FitOptions } from '../stored/options';
import { isSeasonal } from '../stored/structure';
import type { Equation, Model } from '../stored/types';
import { checkOptions } from '../search/check-options';
import { defaultMethod, DEFAULTS } from '../stored/defaults';
import { isSingle, mayBeTied, planFor, type Plan } from '../search/plan';
import { LIKELIEST_PERIOD } from '../reading/period';
import { LONGEST_EVOLVING_PERIOD } from '../arima/seasonality';

/** Microseconds a row. */
const completePass = (lags: number): number => 0.3 + 0.17 * lags;
const bandPass = (lags: number): number => 0.9 + 0.17 * lags + 0.033 * lags ** 2;
const chainPass = (hidden: number): number => 4.5 + 1.1 * hidden + 0.33 * hidden ** 2;
const eStep = (hidden: number, terms: number): number => 2 * chainPass(hidden) + 0.1 * terms * (terms + hidden);

/** How many candidates each search fits, typically. */
const AICC_CANDIDATES = { oneOrder: 6, bothOrders: 16, transforms: 12 };
const HOLDOUT_CANDIDATES = 15;
/** Of the automatic mode's members: the likelihood evaluations of the plain ones and of the seasonal ones. */
const PLAIN_EVALUATIONS = 400;
const SEASONAL_EVALUATIONS = 220;
/** Microseconds a row for the automatic mode's transforms and scores, and for screening one column. */
const MEMBERS_PRICE = 350;
const SCREEN_PRICE = 10;
/** The same for the holdout search's screen of one column, in a table without blanks and in one with them. */
const HOLDOUT_SCREEN_PRICE = { complete: 150, blanks: 3000 };
/** The same for finding a series' shocks once, for sizing the calendar, and for sizing one regressor. */
const SHOCKS_PRICE = 120;
const CALENDAR_PRICE = 300;
const REGRESSOR_PRICE = 100;
/** A fit looks for shocks before the effects are sized and after, and its forecast looks again. */
const SHOCK_SEARCHES = 3;
/** How many members with predictors are fitted: with listed ones, with columns that are already out, and for each other column. */
const READERS = { listed: 3, published: 1.5, perColumn: 0.01 };
/** Microseconds for comparing one row of two columns, to find copies. */
const PAIR_PRICE = 0.15;
/** Microseconds for one step ahead: a mixture's quantiles, and one series' share of tying the totals. */
const QUANTILES_PRICE = 600;
const TIE_PRICE = 600;

interface Size {
  p: number;
  q: number;
  /** Lags that the seasonal AR and MA terms and the differencing add. */
  arSeason: number;
  maSeason: number;
  differenced: number;
  inputs: number;
  /** Hidden values of inputs that the state must carry. */
  hiddenInputs: number;
  conditional: boolean;
  blanks: boolean;
}

export function hasInnerBlank(values: Float64Array): boolean {
  return hasBlank(values, Math.max(0, firstObserved(values)), lastObserved(values));
}

function hiddenOf({ p, q, arSeason, maSeason, differenced, hiddenInputs, blanks }: Size): number {
  return 1 + q + maSeason + hiddenInputs + (blanks ? 1 + (p + arSeason + differenced) / 3 : 0);
}

/** One pass that predicts every row. */
function passPrice(size: Size): number {
  return size.conditional
    ? 3 * chainPass(hiddenOf(size))
    : bandPass(Math.max(size.p + size.arSeason + size.differenced, size.q + size.maSeason));
}

function fitPrice(size: Size): number {
  const { p, q, arSeason, maSeason, blanks } = size;
  const parameters = 1 + p + q + size.inputs + Math.sign(arSeason) + Math.sign(maSeason);
  const starts = p > 1 && q > 1 ? 10 : q > 1 || (q > 0 && blanks) || arSeason > 0 ? 4 : 1;
  const iterations = q + maSeason === 0 && !blanks ? 2 : starts * (5 + 2 * parameters);
  if (size.conditional) return iterations * eStep(hiddenOf(size), parameters * (arSeason + maSeason > 0 ? 2 : 1));
  // A gradient takes one pass for each parameter, and climbs with many of them take longer.
  const passes = iterations * parameters * Math.max(1, parameters / 3);
  return passes * (blanks ? passPrice(size) : completePass(Math.max(p + arSeason, q + maSeason)));
}

function equationPrice({ structure, inputs, series }: Equation, blanks: readonly boolean[]): number {
  const { p, d, q, seasonalP, seasonalD, seasonalQ, period, method } = structure;
  const size: Size = {
    p,
    q,
    arSeason: seasonalP * period,
    maSeason: seasonalQ * period,
    differenced: d + seasonalD * period,
    inputs: inputs.length,
    hiddenInputs: sum(inputs.map(({ lag }) => Math.min(lag + 2, 15))),
    conditional: method === 'em' || inputs.length > 0 || blanks[series],
    blanks: blanks[series],
  };
  // The chain's price covers smoothing already. The quicker filter runs once for each thing that a formula asks.
  return (size.conditional ? 1 : 2) * passPrice(size);
}

function modelPrice({ columns, equations }: Model, blanks: readonly boolean[]): number {
  const cleaning = SHOCKS_PRICE * columns.filter(({ shocks }) => shocks).length;
  return cleaning + sum(equations.map((equation) => equationPrice(equation, blanks)));
}

/** The size of a typical candidate. An open order counts as 2, and an open season as one AR and one MA term. */
function sizeOf(plan: Plan, blanks: readonly boolean[]): Size {
  const orders = plan.seasonal ?? ([1, 0, 1] as const);
  const listed = plan.predictors === 'auto' ? [] : plan.predictors;
  const searched = plan.predictors === 'auto' && plan.search === 'holdout' ? 2 : 0;
  const inputs = listed.length + searched;
  return {
    p: plan.p ?? 2,
    q: plan.q ?? 2,
    arSeason: orders[0] * plan.period,
    maSeason: orders[2] * plan.period,
    differenced: (plan.d ?? 1) + orders[1] * plan.period,
    inputs,
    hiddenInputs: blanks.includes(true) ? sum(listed.map(({ lag }) => 2 + lag / 3)) + 3 * searched : 0,
    conditional: inputs > 0 || (plan.method ?? defaultMethod(plan.automatic, isSeasonal(orders), plan.sigma)) === 'em',
    blanks: blanks[plan.series],
  };
}

function averagePrice(plan: Plan, size: Size, readers: number): number {
  const pass = size.blanks ? bandPass : completePass;
  const lags = Math.max(size.arSeason + size.differenced, size.maSeason);
  const pinnedSeason = plan.seasonal !== null && isSeasonal(plan.seasonal);
  const evolvingSeason = plan.seasonal === null && plan.period <= LONGEST_EVOLVING_PERIOD;
  const evaluations = pinnedSeason ? PLAIN_EVALUATIONS : SEASONAL_EVALUATIONS;
  const seasonal = pinnedSeason || evolvingSeason ? evaluations * pass(lags) + 20 * bandPass(lags) : 0;
  const reader = { ...size, p: 1, q: 1, arSeason: 0, maSeason: 2, inputs: Math.max(1, size.inputs), conditional: true };
  return MEMBERS_PRICE + PLAIN_EVALUATIONS * pass(2) + seasonal + readers * fitPrice(reader);
}

function searchPrice(plan: Plan, size: Size, candidates: number): number {
  const openOrders = Number(plan.p === null) + Number(plan.q === null);
  const searched =
    plan.search === 'holdout'
      ? openOrders * HOLDOUT_CANDIDATES * (candidates > 0 ? 1.5 : 0.5)
      : [0, AICC_CANDIDATES.oneOrder, AICC_CANDIDATES.bothOrders][openOrders];
  // A season left open may not be there, and with inputs its price would refuse searches that fit.
  const seasonless = plan.seasonal === null && size.inputs > 0 ? { arSeason: 0, maSeason: 0 } : {};
  const typical = { ...size, ...seasonless, p: plan.p ?? 1 };
  const openTransforms = plan.seasonal === null || plan.d === null || plan.log === null;
  const transforms = openTransforms ? AICC_CANDIDATES.transforms : 0;
  const transformPrice = fitPrice({ ...typical, q: Math.min(typical.q, 1), conditional: false });
  return (1 + searched) * fitPrice(typical) + transforms * transformPrice + 4 * passPrice(size);
}

/** Microseconds a row for one series' search and fit. `blanks` tells which columns have any. */
function seriesPrice(plan: Plan, blanks: readonly boolean[], { published = [] }: FitOptions): number {
  const size = sizeOf(plan, blanks);
  const candidates = plan.predictors === 'auto' ? blanks.length - 1 : 0;
  if (plan.search === 'holdout') {
    const screening = candidates * HOLDOUT_SCREEN_PRICE[blanks.includes(true) ? 'blanks' : 'complete'];
    return screening + searchPrice(plan, size, candidates);
  }
  // Which predictors pass the screen is not known yet; most tables have few.
  const screened = candidates > 0 && published.length > 0 ? READERS.published : candidates * READERS.perColumn;
  const readers = size.inputs > 0 ? READERS.listed : screened;
  return candidates * SCREEN_PRICE + (plan.automatic ? averagePrice(plan, size, readers) : searchPrice(plan, size, candidates));
}

/** Microseconds a row for finding a series' shocks and sizing its effects. */
function cleaningPrice({ shocks, calendarEffects, regressors }: Plan, { calendar }: Frame): number {
  const followsCalendar = calendar !== undefined && calendarEffects.length > 0;
  const shockPrice = shocks ? SHOCK_SEARCHES * SHOCKS_PRICE : 0;
  return shockPrice + (followsCalendar ? CALENDAR_PRICE : 0) + regressors.length * REGRESSOR_PRICE;
}

/** Its values are unchecked and, where they can be, uncopied: the estimate comes before a refusal. */
export function roughFrameFor(data: Data, options: FitOptions | Model): Frame {
  const given = asTable(data);
  if (isModel(options)) checkModel(options);
  else checkOptions(options, given.series.length);
  const { series, calendar } = isModel(options) ? inModelOrder(options, given) : given;
  const columns = series.map(({ values }) =>
    values instanceof Float64Array ? values : Float64Array.from(values, (value) => value ?? NaN),
  );
  const origin = Math.max(...columns.map(({ length }) => length));
  return { names: series.map(({ name }) => name), columns, remarks: series.slice(), origin, calendar };
}

export function roughPlans(options: FitOptions, frame: Frame): Plan[] {
  // Looking for the period would cost more than the estimate is worth.
  const assumed = { ...options, calendarPeriod: options.calendarPeriod ?? LIKELIEST_PERIOD };
  return frame.columns.map((_, series) => planFor(assumed, frame, series));
}

/** Microseconds a row for fitting the whole table. */
function tablePrice(options: FitOptions, plans: readonly Plan[], frame: Frame): number {
  const blanks = frame.columns.map(hasInnerBlank);
  const listed = new Set(
    plans.flatMap(({ predictors }) => (predictors === 'auto' ? [] : predictors.map(({ series }) => series))),
  );
  const modelled = plans.filter(({ series, target }) => target || listed.has(series) || (options.allSeries && blanks[series]));
  const screening = plans.filter(({ predictors }) => predictors === 'auto');
  // A column is cleaned before it is screened.
  const cleaned = screening.length > 0 ? plans : modelled;
  const copies = screening.some(isSingle) ? PAIR_PRICE * plans.length ** 2 : 0;
  const cleaning = sum(cleaned.map((plan) => cleaningPrice(plan, frame)));
  return cleaning + copies + sum(modelled.map((plan) => seriesPrice(plan, blanks, options)));
}

/** Microseconds for one step ahead. Any table that may have totals is taken to have them. */
function stepPrice(targets: number, tied: number): number {
  return targets * QUANTILES_PRICE + (tied > 2 ? tied * TIE_PRICE : 0);
}

/** Seconds with no JIT. */
export function estimateSeconds(data: Data, options: FitOptions | Model = {}, horizon: number = DEFAULTS.horizon): number {
  const frame = roughFrameFor(data, options);
  if (isModel(options)) {
    const binding = (frame.origin + horizon) * modelPrice(options, frame.columns.map(hasInnerBlank));
    const tied = options.columns.filter((column) => column.tied);
    return 1e-6 * (binding + horizon * stepPrice(targetsOf(options).length, tied.length));
  }
  const plans = roughPlans(options, frame);
  const targets = plans.filter(({ target }) => target);
  const tied = targets.filter(({ series }) => mayBeTied(options, series));
  return 1e-6 * (frame.origin * tablePrice(options, plans, frame) + horizon * stepPrice(targets.length, tied.length));
}
