/** The options in force for one series: checked, with defaults filled in and `null` for what the search must choose. */
import { asTable, readFrame, type Data, type Frame } from '../base/data';
import { SarmaError } from '../base/errors';
import { moments } from '../base/arrays';
import { regressorLags } from '../stored/options';
import type { Adjustment, Family, FitOptions, Method, PredictorLag, SeasonalOrders, SeriesOptions } from '../stored/options';
import { isSeasonal, NO_SEASON } from '../stored/structure';
import type { Column } from '../stored/types';
import type { CalendarEffect } from '../reading/calendar';
import { detectPeriod, LIKELIEST_PERIOD } from '../reading/period';
import { checkOptions } from './check-options';
import { DEFAULTS, MODE_DEFAULTS, MOST_TARGETS_SCREENED } from '../stored/defaults';
import { YEARS } from '../stored/member-fields';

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
  calendarEffects: 'auto' | readonly CalendarEffect[];
  regressors: readonly PredictorLag[];
  /** The one kind of member that the automatic mode may use. */
  family: Family | null;
  /** Whether the series is too rough for the search for shocks or for the calendar. */
  rough?: boolean;
}

export function optionsFor(options: FitOptions, series: number): FitOptions {
  const own = Object.entries(options.overrides?.[series] ?? {}).filter(([, value]) => value !== undefined);
  return own.length === 0 ? options : { ...options, ...Object.fromEntries(own) };
}

export function isAutomatic({ p, q }: SeriesOptions): boolean {
  return p === undefined && q === undefined;
}

function defaultsOf(options: SeriesOptions): (typeof MODE_DEFAULTS)[keyof typeof MODE_DEFAULTS] {
  return MODE_DEFAULTS[isAutomatic(options) ? 'automatic' : 'named'];
}

/** An option's value, or `null` where it leaves the choice to the search. */
function pinned<Value>(value: Value | 'auto' | undefined): Value | null {
  return value === undefined || value === 'auto' ? null : value;
}

/** The rows that a search may look at when it chooses. The holdout search keeps the last ones back. */
export function searchedRows({ search, validation = DEFAULTS.validation }: FitOptions, { origin }: Frame): number {
  return search === 'holdout' ? Math.max(0, origin - validation) : origin;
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
  return (typeof seasonal === 'object' && isSeasonal(seasonal)) || (adjust ?? 'none') !== 'none';
}

function predictorsOf(all: FitOptions, own: FitOptions, series: number, frame: Frame, target: boolean): Plan['predictors'] {
  const listed = all.overrides?.[series]?.predictors;
  const isWide = (all.targets?.length ?? frame.columns.length) > MOST_TARGETS_SCREENED && !all.published?.length;
  const usual = isWide ? 'none' : defaultsOf(own).predictors;
  const predictors = listed ?? (target ? (own.predictors ?? usual) : 'none');
  if (typeof predictors === 'string') return predictors === 'auto' && frame.columns.length > 1 ? 'auto' : [];
  return predictors.filter((predictor) => predictor.series !== series);
}

/** Whether an option says something that only a σARMA equation can obey. */
function shapesArima(options: FitOptions): boolean {
  const { p, q, search = 'average', d, seasonal, adjust, constant, drift, method, sigma, beta0, predictors } = options;
  const pins = [d, seasonal, adjust, constant, drift, method, sigma, beta0].some((value) => pinned(value) !== null);
  return (
    pins || p !== undefined || q !== undefined || search !== 'average' || (Array.isArray(predictors) && predictors.length > 0)
  );
}

/** `season` is the period, where that is known already. */
export function planFor(all: FitOptions, frame: Frame, series: number, season?: Pick<Plan, 'period' | 'periodSource'>): Plan {
  const options = optionsFor(all, series);
  const name = frame.names[series];
  const automatic = isAutomatic(options);
  const target = isTarget(all, series);
  const { period, periodSource } = season ?? periodOf(options, frame.columns[series].subarray(0, searchedRows(all, frame)));
  const sigma = options.sigma ?? DEFAULTS.sigma;
  const { min } = moments(frame.columns[series]);
  const defaults = defaultsOf(options);

  const log = min > 0 ? pinned(options.log ?? defaults.log) : false;
  const asked = options.adjust ?? (automatic ? null : 'none');
  const adjust = asked === 'multiplicative' && (min <= 0 || log) ? 'additive' : asked;
  const seasonIsOpen = automatic || options.period !== undefined;
  const seasonal = options.seasonal === 'none' || period === 1 ? NO_SEASON : options.seasonal;
  const effects = options.effects ?? defaults.effects;
  const limit = (given: SeriesOptions['min'], usual: 'auto' | 'none'): Column['min'] =>
    (given ?? usual) === 'none' ? undefined : ((given ?? usual) as Column['min']);
  return {
    shocks: (options.shocks ?? defaults.shocks) === 'auto' ? 'auto' : undefined,
    min: limit(options.min, options.log === false ? 'none' : defaults.limits),
    max: limit(options.max, defaults.limits),
    calendarEffects: effects === 'none' ? [] : effects,
    regressors: target ? regressorLags(all, series) : [],
    series,
    name,
    target,
    period,
    periodSource,
    automatic,
    search: options.search ?? defaults.search,
    nonNegative: automatic && min >= 0 && options.log !== false,
    p: pinned(options.p),
    q: pinned(options.q),
    d: pinned(options.d ?? defaults.d),
    seasonal: pinned(seasonal ?? (seasonIsOpen ? 'auto' : NO_SEASON)),
    log: adjust === 'multiplicative' ? false : log,
    constant: options.constant ?? null,
    adjust,
    drift: options.drift ?? null,
    method: options.method ?? null,
    sigma,
    family: pinned(options.family) ?? (shapesArima(options) ? 'arima' : null),
    freeBeta0: options.beta0 === 'free',
    predictors: predictorsOf(all, options, series, frame, target),
  };
}

/** Refuses options that contradict each other or the series. A series that only serves as a predictor passes over the table's. */
export function checkPlan(plan: Plan, all: FitOptions, frame: Frame): void {
  const { series, name } = plan;
  const options = optionsFor(all, series);
  const own = all.overrides?.[series];
  const { min } = moments(frame.columns[series]);
  const refuse = (message: string): never => {
    throw new SarmaError('bad-option', message);
  };
  if (plan.period === 1 && asksForSeason(options))
    refuse(`A season was asked for, but ${name} has no period. Add one, such as period=12, or remove the season.`);
  if (plan.family !== 'arima' && shapesArima(options))
    refuse(`family=${plan.family} has no orders, search or predictors. Remove the options that set those, or remove family.`);
  if (plan.family === 'structural' && !YEARS.includes(plan.period))
    refuse(
      `family=structural needs a year of ${YEARS.join(', ')} periods, and ${name} has a period of ${plan.period}. Add dates or a period.`,
    );
  if (plan.method === 'em' && plan.sigma === 0)
    refuse('EM cannot move the coefficients when sigma is 0. Use method=ml, or a sigma above 0.');

  const binding = plan.target || own?.log === true;
  if (binding && options.log === true && min <= 0)
    throw new SarmaError(
      'log-not-positive',
      `log=yes needs positive values, but ${name} has ${min}. Use log=no, or exclude that period.`,
    );
  if (binding && options.adjust === 'multiplicative' && plan.adjust !== 'multiplicative')
    refuse(`adjust=multiplicative needs positive values of ${name} and no logs. Use adjust=additive.`);

  const onlyTarget = plan.target && (all.targets?.length ?? frame.columns.length) === 1;
  const listed = own?.predictors ?? (onlyTarget ? options.predictors : undefined);
  if (typeof listed === 'object' && listed.some((predictor) => predictor.series === series))
    refuse(`${name} cannot be its own predictor. Use p for its own past values.`);
}

export function isTarget(options: FitOptions, series: number): boolean {
  return options.targets?.includes(series) ?? !regressorLags(options).some((each) => each.series === series);
}

/** The data as a frame, once the options have been checked against it. */
export function frameToFit(data: Data, options: FitOptions): Frame {
  const table = asTable(data);
  checkOptions(options, table.series.length);
  return readFrame(table, (series) => isTarget(options, series));
}

/** Whether the series may be moved so that totals tie. */
export function mayBeTied(all: FitOptions, series: number): boolean {
  return isTarget(all, series) && (all.reconcile ?? defaultsOf(optionsFor(all, series)).reconcile) === 'auto';
}
