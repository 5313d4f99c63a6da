/** Refuses options that are out of range, whatever the data. */
import { LIMITS } from '../base/capacity';
import { requireWhole } from '../base/data';
import { SarmaError } from '../base/errors';
import {
  ADJUSTMENTS,
  CALENDAR_EFFECTS,
  FAMILIES,
  METHODS,
  SEARCHES,
  type FitOptions,
  type PredictorLag,
  type SeriesOptions,
} from '../stored/options';

/** Far above the variance of the modelled series, which is 1. */
export const LARGEST_SIGMA = 1e6;

function requireObject(name: string, value: unknown): void {
  if (typeof value === 'object' && value !== null) return;
  throw new SarmaError('bad-option', `${name} is ${String(value)}. Give an object, or leave it out.`);
}

function requireColumns(name: string, columns: readonly number[] = [], seriesCount: number): void {
  if (!Array.isArray(columns))
    throw new SarmaError('bad-option', `${name} is ${String(columns)}. Give an array of column numbers.`);
  for (const column of columns) requireWhole(`One of the ${name}`, column, 0, seriesCount - 1);
}

function requireLag(name: string, given: PredictorLag, seriesCount: number): void {
  requireObject(name, given);
  requireWhole(`${name}'s series`, given.series, 0, seriesCount - 1);
  requireWhole(`${name}'s lag`, given.lag, 0, LIMITS.lag);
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
  requireObject('An override', options);
  for (const [name, max] of [
    ['p', LIMITS.order],
    ['q', LIMITS.order],
    ['d', 2],
  ] as const) {
    if (options[name] !== undefined && options[name] !== 'auto') requireWhole(name, options[name], 0, max);
  }
  const { period, seasonal, predictors, effects } = options;
  if (period !== undefined && period !== 'none' && period !== 'auto') requireWhole('period', period, 1, LIMITS.period);
  if (Array.isArray(seasonal)) {
    requireWhole('The seasonal AR order', seasonal[0], 0, LIMITS.seasonalOrder);
    requireWhole('The seasonal differencing order', seasonal[1], 0, 1);
    requireWhole('The seasonal MA order', seasonal[2], 0, LIMITS.seasonalOrder);
  } else requireOneOf('seasonal', seasonal, ['none', 'auto']);
  if (Array.isArray(predictors)) for (const predictor of predictors) requireLag('A predictor', predictor, seriesCount);
  else requireOneOf('predictors', predictors, ['none', 'auto']);
  const { regressors = [] } = options;
  const isLagged = (each: number | PredictorLag): each is PredictorLag => typeof each === 'object';
  requireColumns(
    'regressors',
    Array.isArray(regressors) ? regressors.filter((each) => !isLagged(each)) : (regressors as never),
    seriesCount,
  );
  for (const each of regressors.filter(isLagged)) requireLag('A driver', each, seriesCount);
  requireBetween('sigma', options.sigma, LARGEST_SIGMA);
  requireBetween('drift', options.drift, 1);
  requireOneOf('constant', options.constant, [true, false]);
  requireOneOf('log', options.log, [true, false, 'auto']);
  requireOneOf('beta0', options.beta0, ['fixed', 'free']);
  requireOneOf('method', options.method, METHODS);
  requireOneOf('adjust', options.adjust, ADJUSTMENTS);
  requireOneOf('family', options.family, ['auto', ...FAMILIES]);
  requireOneOf('shocks', options.shocks, ['auto', 'none']);
  if (Array.isArray(effects)) for (const effect of effects) requireOneOf('An effect', effect, CALENDAR_EFFECTS);
  else requireOneOf('effects', effects, ['auto', 'none']);
  for (const name of ['min', 'max'] as const)
    if (!Number.isFinite(options[name])) requireOneOf(name, options[name], ['auto', 'none']);
  const { min, max } = options;
  if (typeof min === 'number' && typeof max === 'number' && min > max)
    throw new SarmaError('bad-option', `min is ${min}, which is above the max of ${max}. Swap them, or leave one out.`);
}

export function checkOptions(options: FitOptions, seriesCount: number): void {
  requireObject('options', options);
  for (const own of [options, ...Object.values(options.overrides ?? {})]) checkSeriesOptions(own, seriesCount);
  requireOneOf('search', options.search, SEARCHES);
  requireOneOf('reconcile', options.reconcile, ['auto', 'none']);
  if (options.validation !== undefined) requireWhole('validation', options.validation, 1, LIMITS.points);
  if (options.calendarPeriod !== undefined) requireWhole('calendarPeriod', options.calendarPeriod, 1, LIMITS.period);
  if (options.targets?.length === 0)
    throw new SarmaError('bad-option', 'The list of targets is empty. Name at least one series.');
  for (const name of ['targets', 'published', 'scenario', 'moved'] as const) requireColumns(name, options[name], seriesCount);
}
