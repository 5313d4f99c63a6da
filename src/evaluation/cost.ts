/**
 * A quick estimate of how long a request takes on an engine with no JIT, which is the worst that Apps Script can be. It counts passes
 * over the rows and prices each by the size of its state, as measured under `node --jitless`. It is mostly within a factor of 3. How far
 * the holdout search climbs depends on the data, so a host with a time limit also needs a deadline.
 */
import { asTable, type Data, type Frame, type Table } from '../data';
import { firstObserved, hasBlank, lastObserved, sum } from '../math/arrays';
import { checkModel } from '../model/check';
import { inModelOrder, isModel } from '../model/frame';
import type { FitOptions } from '../model/options';
import { isSeasonal } from '../model/structure';
import type { Model } from '../model/types';
import { checkOptions } from '../planning/check-options';
import { defaultMethod, DEFAULTS } from '../planning/defaults';
import { isSingle, planFor, type Plan } from '../planning/plan';
import { LIKELIEST_PERIOD } from '../series/period';
import { LONGEST_EVOLVING_PERIOD } from '../series/seasonality';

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
const MEMBERS_PRICE = 700;
const SCREEN_PRICE = 20;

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

function hasInnerBlank(values: Float64Array): boolean {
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
  return (
    iterations *
    parameters *
    Math.max(1, parameters / 3) *
    (blanks ? passPrice(size) : completePass(Math.max(p + arSeason, q + maSeason)))
  );
}

function modelPrice(model: Model, blanks: readonly boolean[]): number {
  return model.equations.reduce((total, { structure: s, inputs, series: own }) => {
    const seasons = {
      arSeason: s.seasonalP * s.period,
      maSeason: s.seasonalQ * s.period,
      differenced: s.d + s.seasonalD * s.period,
    };
    const hiddenInputs = inputs.reduce((sum, { lag }) => sum + Math.min(lag + 2, 15), 0);
    const conditional = s.method === 'em' || inputs.length > 0 || blanks[own];
    return (
      total + 3 * passPrice({ p: s.p, q: s.q, ...seasons, inputs: inputs.length, hiddenInputs, conditional, blanks: blanks[own] })
    );
  }, 0);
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

function averagePrice(plan: Plan, size: Size, candidates: number): number {
  const pass = size.blanks ? bandPass : completePass;
  const lags = Math.max(size.arSeason + size.differenced, size.maSeason);
  const pinnedSeason = plan.seasonal !== null && isSeasonal(plan.seasonal);
  const evolvingSeason = plan.seasonal === null && plan.period <= LONGEST_EVOLVING_PERIOD;
  const evaluations = pinnedSeason ? PLAIN_EVALUATIONS : SEASONAL_EVALUATIONS;
  const seasonal = pinnedSeason || evolvingSeason ? evaluations * pass(lags) + 20 * bandPass(lags) : 0;
  // Which predictors pass the screen is not known yet; most tables have few.
  const readers = size.inputs > 0 ? 6 : Math.min(1, candidates / 10);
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
function seriesPrice(plan: Plan, blanks: readonly boolean[]): number {
  const size = sizeOf(plan, blanks);
  const candidates = plan.predictors === 'auto' ? blanks.length - 1 : 0;
  const holdoutScreen = blanks.includes(true) ? 3000 : 150;
  const screening = candidates * (plan.search === 'holdout' ? holdoutScreen : SCREEN_PRICE);
  const averaged = plan.automatic && plan.search !== 'holdout';
  return screening + (averaged ? averagePrice : searchPrice)(plan, size, candidates);
}

/** Unchecked and, where it can be, uncopied: the estimate comes before a refusal. */
function roughFrame({ series }: Table): Frame {
  const columns = series.map(({ values }) =>
    values instanceof Float64Array ? values : Float64Array.from(values, (value) => value ?? NaN),
  );
  const origin = Math.max(...columns.map(({ length }) => length));
  return { names: series.map(({ name }) => name), columns, remarks: series.slice(), origin };
}

/** Seconds with no JIT. */
export function estimateSeconds(data: Data, options: FitOptions | Model = {}, horizon: number = DEFAULTS.horizon): number {
  if (isModel(options)) checkModel(options);
  const frame = roughFrame(isModel(options) ? inModelOrder(options, asTable(data)) : asTable(data));
  const blanks = frame.columns.map(hasInnerBlank);
  if (isModel(options)) return 1e-6 * (frame.origin + horizon) * modelPrice(options, blanks);

  checkOptions(options, blanks.length);
  // Looking for the period would cost more than the estimate is worth.
  const assumed = { ...options, calendarPeriod: options.calendarPeriod ?? LIKELIEST_PERIOD };
  const plans = blanks.map((_, series) => planFor(assumed, frame, series));
  const read = new Set(plans.flatMap(({ predictors }) => (predictors === 'auto' ? [] : predictors.map(({ series }) => series))));
  const modelled = plans.filter(({ series, target }) => target || read.has(series) || (options.allSeries && blanks[series]));
  const fitting = sum(modelled.map((plan) => seriesPrice(plan, blanks)));
  // Every pair of columns is compared for copies, and each step ahead solves for the mixture's quantiles.
  const pairs = plans.some((plan) => plan.predictors === 'auto' && isSingle(plan)) ? 0.15 * plans.length ** 2 : 0;
  const quantiles = horizon * plans.filter(({ target }) => target).length * 600;
  return 1e-6 * (frame.origin * (fitting + pairs) + quantiles);
}
