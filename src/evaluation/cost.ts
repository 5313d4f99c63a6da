/**
 * A quick estimate of how long a request takes on an engine with no JIT, which is the worst that Apps Script can be. It counts passes
 * over the rows and prices each by the size of its state, as measured under `node --jitless`. It is mostly within a factor of 3. How far
 * the holdout search climbs depends on the data, so a host with a time limit also needs a deadline.
 */
import { asTable, type Data, type Series } from '../data';
import type { FitOptions } from '../model/options';
import type { Model } from '../model/types';
import { LONGEST_EVOLVING_PERIOD } from '../automatic/members';
import { LIKELIEST_PERIOD } from '../series/period';
import { isAutomatic, optionsFor } from '../planning/plan';
import { isModel } from './backtest';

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

function hasInnerBlank({ values }: Series): boolean {
  let [seen, gap] = [false, false];
  for (let t = 0; t < values.length; t++) {
    const value = values[t];
    if (value === null || value !== value) gap = seen;
    else if (gap) return true;
    else seen = true;
  }
  return false;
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

function modelPrice(model: Model, series: readonly Series[]): number {
  const blanks = series.map(hasInnerBlank);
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

/** Microseconds a row for one series' search and fit. `others` are the columns that it might read. */
function seriesPrice(options: FitOptions, blanks: boolean, others: readonly boolean[], target: boolean): number {
  const automatic = isAutomatic(options);
  const { seasonal, predictors = automatic && target ? 'auto' : 'none' } = options;
  const period =
    options.period === 'none'
      ? 1
      : typeof options.period === 'number'
        ? options.period
        : (options.calendarPeriod ?? LIKELIEST_PERIOD);
  const openSeason = seasonal === 'auto' || (seasonal === undefined && (automatic || options.period !== undefined));
  const [seasonalP, seasonalD, seasonalQ] =
    typeof seasonal === 'object' ? seasonal : openSeason && period > 1 ? [1, 0, 1] : [0, 0, 0];
  const listed = typeof predictors === 'object' && target ? predictors : [];
  const candidates = predictors === 'auto' && target ? others.length - 1 : 0;
  const anyBlank = others.some((blank) => blank);
  const inputs = listed.length + (candidates > 0 && options.search === 'holdout' ? 2 : 0);
  const order = (given: number | 'auto' | undefined): number => (typeof given === 'number' ? given : 2);
  const size: Size = {
    p: order(options.p),
    q: order(options.q),
    arSeason: seasonalP * period,
    maSeason: seasonalQ * period,
    differenced: (typeof options.d === 'number' ? options.d : 1) + seasonalD * period,
    inputs,
    hiddenInputs: anyBlank ? listed.reduce((sum, { lag }) => sum + 2 + lag / 3, 3 * (inputs - listed.length)) : 0,
    conditional:
      inputs > 0 ||
      (options.method ?? (automatic || seasonalP + seasonalD + seasonalQ > 0 || options.sigma === 0 ? 'ml' : 'em')) === 'em',
    blanks,
  };
  const screening = candidates * (options.search === 'holdout' ? (anyBlank ? 3000 : 150) : SCREEN_PRICE);

  if (automatic && options.search !== 'holdout') {
    const pass = blanks ? bandPass : completePass;
    const evolving =
      typeof seasonal === 'object'
        ? PLAIN_EVALUATIONS
        : period <= LONGEST_EVOLVING_PERIOD && openSeason
          ? SEASONAL_EVALUATIONS
          : 0;
    const lags = Math.max(size.arSeason + size.differenced, size.maSeason);
    const own = PLAIN_EVALUATIONS * pass(2) + evolving * pass(lags) + MEMBERS_PRICE + (evolving > 0 ? 20 * bandPass(lags) : 0);
    // Which predictors pass the screen is not known yet; most tables have few.
    const readers = listed.length > 0 ? 6 : Math.min(1, candidates / 10);
    return (
      own +
      screening +
      readers * fitPrice({ ...size, p: 1, q: 1, arSeason: 0, maSeason: 2, inputs: Math.max(1, inputs), conditional: true })
    );
  }
  const openOrders = [options.p, options.q].filter((given) => typeof given !== 'number').length;
  const openTransforms = automatic || openSeason || options.d === 'auto' || options.log === 'auto';
  const searched =
    options.search === 'holdout'
      ? openOrders * HOLDOUT_CANDIDATES * (candidates > 0 ? 1.5 : 0.5)
      : [0, AICC_CANDIDATES.oneOrder, AICC_CANDIDATES.bothOrders][openOrders];
  // A season left open may not be there, and with inputs its price would refuse searches that fit.
  const seasonless = openSeason && inputs > 0 ? { arSeason: 0, maSeason: 0 } : {};
  const typical = { ...size, ...seasonless, p: typeof options.p === 'number' ? size.p : 1 };
  const transforms = openTransforms
    ? AICC_CANDIDATES.transforms * fitPrice({ ...typical, q: Math.min(typical.q, 1), conditional: false })
    : 0;
  return (1 + searched) * fitPrice(typical) + transforms + screening + 4 * passPrice(size);
}

/** Seconds with no JIT. */
export function estimateSeconds(data: Data, options: FitOptions | Model = {}, horizon = 12): number {
  const { series } = asTable(data);
  const rows = Math.max(...series.map(({ values }) => values.length));
  if (isModel(options)) return 1e-6 * (rows + horizon) * modelPrice(options, series);
  const blanks = series.map(hasInnerBlank);
  const read = new Set(typeof options.predictors === 'object' ? options.predictors.map((predictor) => predictor.series) : []);
  let price = 0;
  let targets = 0;
  series.forEach((_, i) => {
    const target = options.targets?.includes(i) ?? true;
    if (target) targets++;
    if (target || read.has(i) || (options.allSeries && blanks[i]))
      price += seriesPrice(optionsFor(options, i), blanks[i], blanks, target);
  });
  // Every pair of columns is compared for copies, and each step ahead solves for the mixture's quantiles.
  const pairs =
    options.predictors === 'auto' || (options.predictors === undefined && isAutomatic(options)) ? 0.15 * series.length ** 2 : 0;
  return 1e-6 * (rows * (price + pairs) + horizon * targets * 600);
}
