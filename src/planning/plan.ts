/** The options in force for one series: checked, with defaults filled in and `null` for what the search must choose. */
import { requireWhole, type Frame } from '../data';
import { SarmaError } from '../errors';
import { LIMITS } from '../capacity';
import { moments } from '../math/arrays';
import type { Adjustment, FitOptions, Method, PredictorLag, Search, SeasonalOrders, SeriesOptions } from '../model/options';
import type { Column, Structure } from '../model/types';
import { detectPeriod, LIKELIEST_PERIOD } from '../series/period';

export const DEFAULT_SIGMA = 0.01;
export const DEFAULT_VALIDATION = 12;
export const NO_SEASON: SeasonalOrders = [0, 0, 0];
/** Far above the variance of the modelled series, which is 1. */
const LARGEST_SIGMA = 1e6;

export interface Plan extends Column {
  series: number;
  p: number | null;
  q: number | null;
  d: number | null;
  seasonal: SeasonalOrders | null;
  log: boolean | null;
  constant: boolean | null;
  adjust: Adjustment | null;
  drift: number | null;
  method: Method | null;
  sigma: number;
  freeBeta0: boolean;
  predictors: 'auto' | readonly PredictorLag[];
}

function requireOneOf(name: string, value: unknown, allowed: readonly unknown[]): void {
  if (value === undefined || allowed.includes(value)) return;
  throw new SarmaError('bad-option', `${name} is ${String(value)}. Give one of: ${allowed.join(', ')}.`);
}

function requireBetween(name: string, value: unknown, max: number): void {
  if (value === undefined || (typeof value === 'number' && value >= 0 && value <= max)) return;
  throw new SarmaError('bad-option', `${name} is ${String(value)}. Give a number from 0 to ${max}.`);
}

function checkSeriesOptions(options: SeriesOptions, seriesCount: number): void {
  for (const [name, max] of [
    ['p', LIMITS.order],
    ['q', LIMITS.order],
    ['d', 2],
  ] as const) {
    if (options[name] !== undefined && options[name] !== 'auto') requireWhole(name, options[name], 0, max);
  }
  const { period, seasonal, predictors } = options;
  if (period !== undefined && period !== 'none' && period !== 'auto') requireWhole('period', period, 1, LIMITS.period);
  if (Array.isArray(seasonal)) {
    requireWhole('The seasonal AR order', seasonal[0], 0, LIMITS.seasonalOrder);
    requireWhole('The seasonal differencing order', seasonal[1], 0, 1);
    requireWhole('The seasonal MA order', seasonal[2], 0, LIMITS.seasonalOrder);
  } else requireOneOf('seasonal', seasonal, ['none', 'auto']);
  if (Array.isArray(predictors)) {
    for (const { series, lag } of predictors) {
      requireWhole("A predictor's series", series, 0, seriesCount - 1);
      requireWhole("A predictor's lag", lag, 0, LIMITS.lag);
    }
  } else requireOneOf('predictors', predictors, ['none', 'auto']);
  requireBetween('sigma', options.sigma, LARGEST_SIGMA);
  requireBetween('drift', options.drift, 1);
  requireOneOf('constant', options.constant, [true, false]);
  requireOneOf('log', options.log, [true, false, 'auto']);
  requireOneOf('beta0', options.beta0, ['fixed', 'free']);
  requireOneOf('method', options.method, ['em', 'ml']);
  requireOneOf('adjust', options.adjust, ['none', 'additive', 'multiplicative']);
}

export function checkOptions(options: FitOptions, seriesCount: number): void {
  for (const own of [options, ...Object.values(options.overrides ?? {})]) checkSeriesOptions(own, seriesCount);
  requireOneOf('search', options.search, ['average', 'aicc', 'holdout']);
  if (options.validation !== undefined) requireWhole('validation', options.validation, 1, LIMITS.points);
  if (options.calendarPeriod !== undefined) requireWhole('calendarPeriod', options.calendarPeriod, 1, LIMITS.period);
  if (options.targets?.length === 0)
    throw new SarmaError('bad-option', 'The list of targets is empty. Name at least one series.');
  for (const target of options.targets ?? []) requireWhole('A target', target, 0, seriesCount - 1);
}

export function optionsFor(options: FitOptions, series: number): FitOptions {
  const own = Object.entries(options.overrides?.[series] ?? {}).filter(([, value]) => value !== undefined);
  return own.length === 0 ? options : { ...options, ...Object.fromEntries(own) };
}

export function isAutomatic({ p, q }: SeriesOptions): boolean {
  return p === undefined && q === undefined;
}

/** Whether the series gets one equation in a joint model, as in the paper, rather than members of its own. */
export function isSingle({ search, automatic }: Plan): boolean {
  return search === 'holdout' || (search === 'aicc' && !automatic);
}

function periodOf(options: FitOptions, searched: Float64Array): Pick<Plan, 'period' | 'periodSource'> {
  if (options.period === 'none') return { period: 1, periodSource: 'option' };
  if (typeof options.period === 'number') return { period: options.period, periodSource: 'option' };
  if (options.calendarPeriod !== undefined) return { period: options.calendarPeriod, periodSource: 'dates' };
  // A named model with no season needs the period only for its notes and its naive rival.
  const period = detectPeriod(
    searched,
    isAutomatic(options) || (options.period ?? options.seasonal ?? options.adjust) !== undefined,
  );
  if (period > 1) return { period, periodSource: 'values' };
  return { period: asksForSeason(options) ? LIKELIEST_PERIOD : 1, periodSource: 'none' };
}

function asksForSeason({ seasonal, adjust }: SeriesOptions): boolean {
  return (typeof seasonal === 'object' && seasonal.some((order) => order > 0)) || (adjust ?? 'none') !== 'none';
}

function predictorsOf(all: FitOptions, own: FitOptions, series: number, frame: Frame, target: boolean): Plan['predictors'] {
  const pinned = all.overrides?.[series]?.predictors;
  const predictors = pinned ?? (target ? (own.predictors ?? (isAutomatic(own) ? 'auto' : 'none')) : 'none');
  if (typeof predictors === 'string') return predictors === 'auto' && frame.columns.length > 1 ? 'auto' : [];
  const others = predictors.filter((predictor) => predictor.series !== series);
  const onlyTarget = (all.targets?.length ?? frame.columns.length) === 1;
  if (others.length < predictors.length && (pinned || onlyTarget)) {
    throw new SarmaError('bad-option', `${frame.names[series]} cannot be its own predictor. Use p for its own past values.`);
  }
  return others;
}

/** `searchedRows` is how many rows a search may look at when it chooses. */
export function planFor(all: FitOptions, frame: Frame, series: number, searchedRows: number): Plan {
  const options = optionsFor(all, series);
  const name = frame.names[series];
  const automatic = isAutomatic(options);
  const target = all.targets?.includes(series) ?? true;
  const { period, periodSource } = periodOf(options, frame.columns[series].subarray(0, searchedRows));
  const sigma = options.sigma ?? DEFAULT_SIGMA;
  const { min } = moments(frame.columns[series]);
  const open = <Value>(value: Value | 'auto' | undefined, named: Value | null): Value | null =>
    value === undefined ? (automatic ? null : named) : value === 'auto' ? null : value;

  if (period === 1 && asksForSeason(options)) {
    throw new SarmaError(
      'bad-option',
      `A season was asked for, but ${name} has no period. Add one, such as period=12, or remove the season.`,
    );
  }
  if (options.method === 'em' && sigma === 0) {
    throw new SarmaError('bad-option', 'EM cannot move the coefficients when sigma is 0. Use method=ml, or a sigma above 0.');
  }
  const passedOver = !target && all.overrides?.[series]?.log !== true;
  if (min <= 0 && options.log === true && !passedOver) {
    throw new SarmaError(
      'log-not-positive',
      `log=yes needs positive values, but ${name} has ${min}. Use log=no, or exclude that period.`,
    );
  }
  const log = min > 0 ? open(options.log, false) : false;
  if (options.adjust === 'multiplicative' && !passedOver && (min <= 0 || log)) {
    throw new SarmaError(
      'bad-option',
      `adjust=multiplicative needs positive values of ${name} and no logs. Use adjust=additive.`,
    );
  }
  const adjust = options.adjust === 'multiplicative' && (min <= 0 || log) ? 'additive' : open(options.adjust, 'none');
  const seasonal = options.seasonal === 'none' || period === 1 ? NO_SEASON : options.seasonal;
  return {
    series,
    name,
    target,
    period,
    periodSource,
    automatic,
    search: options.search ?? ((automatic ? 'average' : 'aicc') satisfies Search),
    nonNegative: automatic && min >= 0 && options.log !== false,
    p: open(options.p, null),
    q: open(options.q, null),
    d: open(options.d, 0),
    seasonal: open(seasonal, options.period === undefined ? NO_SEASON : null),
    log: adjust === 'multiplicative' ? false : log,
    constant: options.constant ?? null,
    adjust,
    drift: options.drift ?? null,
    method: options.method ?? null,
    sigma,
    freeBeta0: options.beta0 === 'free',
    predictors: predictorsOf(all, options, series, frame, target),
  };
}

/** What a search picks. The rest of a structure follows from the plan. */
export interface Choice {
  p: number;
  d: number;
  q: number;
  seasonal: SeasonalOrders;
  log: boolean;
  adjust?: Adjustment;
  constant?: boolean;
  drift?: number;
}

export function structureOf(plan: Plan, choice: Choice): Structure {
  const [seasonalP, seasonalD, seasonalQ] = choice.seasonal;
  const seasonal = seasonalP + seasonalD + seasonalQ > 0;
  const adjust = choice.adjust ?? plan.adjust ?? 'none';
  const constant = plan.constant ?? choice.constant ?? choice.d + seasonalD < 2;
  return {
    p: choice.p,
    d: choice.d,
    q: choice.q,
    seasonalP,
    seasonalD,
    seasonalQ,
    period: seasonal || adjust !== 'none' ? plan.period : 1,
    log: choice.log,
    adjust,
    constant,
    drift: constant && choice.d + seasonalD > 0 ? (plan.drift ?? choice.drift ?? 1) : 1,
    freeBeta0: plan.freeBeta0,
    sigma: plan.sigma,
    method: plan.method ?? (!plan.automatic && !seasonal && plan.sigma > 0 ? 'em' : 'ml'),
  };
}

export function choiceOf({ p, d, q, seasonalP, seasonalD, seasonalQ, log, adjust, constant }: Structure): Choice {
  return { p, d, q, seasonal: [seasonalP, seasonalD, seasonalQ], log, adjust, constant };
}
