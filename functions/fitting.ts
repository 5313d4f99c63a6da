/** Running the core for a request, once for each history and model. */
import {
  SarmaError,
  backtestByHorizonSteps,
  backtestSteps,
  estimateSeconds,
  fitSteps,
  pastAssumptions,
  withScenario,
  type BacktestResult,
  type FitOptions,
  type HorizonBacktest,
  type Model,
  type Steps,
} from '../src';
import { unitOptions } from './units';
import { memoryCache, type HostContext, type TimeBudget } from './context';
import { hash } from './hash';
import { optionsOfTarget } from './options/references';
import { optionError } from './options/text';
import { checkRegressors, type Request } from './request';

const DEFAULT_BUDGET: TimeBudget = { seconds: 120, jit: true };

/** How many times faster the core runs with a JIT than without. */
const JIT_SPEEDUP = 20;

/** The estimate is rough, so work is refused unseen only beyond this multiple of the time allowed. */
const HOPELESS = 1.5;

const SIMULATION_REMEDIES = 'To shrink it, look fewer periods ahead, ask for fewer paths, or forecast fewer series with target.';

const sharedCache = memoryCache();

/** What would shrink this request, most telling first. */
function remedies({ table, targets, fitOptions, saved }: Request): string {
  const automatic = !saved && fitOptions.p === undefined && fitOptions.q === undefined;
  const ways = [
    !saved && targets.length > 1 && 'forecast one series at a time with target',
    !saved && table.series.length > 1 && fitOptions.predictors !== 'none' && 'select fewer columns or add predictors=none',
    'select only the more recent rows',
    automatic ? 'name a model with p and q' : !saved && 'use lower orders or a shorter period',
  ];
  return `To shrink it, ${ways.filter(Boolean).join(', or ')}.`;
}

function secondsFor({ table, saved, fitOptions }: Request, { jit }: TimeBudget, horizon?: number, paths?: number): number {
  return estimateSeconds(table, saved ?? fitOptions, horizon, paths) / (jit ? JIT_SPEEDUP : 1);
}

/** Whether the fit, and outlooks that reach this far, are likely to end within the budget. */
export function canSimulate(request: Request, horizon: number, budget: TimeBudget = DEFAULT_BUDGET): boolean {
  return secondsFor(request, budget, horizon) <= budget.seconds;
}

/** Refuses work that has no hope of ending within the budget. */
export function checkCost(request: Request, budget: TimeBudget = DEFAULT_BUDGET, horizon?: number, paths?: number): void {
  const seconds = secondsFor(request, budget, horizon, paths);
  if (seconds <= HOPELESS * budget.seconds) return;
  const size = `${request.table.series.length} series of ${request.table.origin} periods`;
  const cause = `this request (${size}) would take about ${Math.ceil(seconds)} seconds, and the limit here is ${budget.seconds}.`;
  const isMostlyAhead = seconds > 2 * secondsFor(request, budget, 0);
  throw new SarmaError('too-much-work', `data: ${cause} ${isMostlyAhead ? SIMULATION_REMEDIES : remedies(request)}`);
}

/** All that a fit may see: nothing after the origin. A named model ignores what a line is, and only a year to date needs the year. */
function historyOf({ table, fitOptions }: Request): Request['table'] {
  const series = table.series.map((each, i) => ({
    ...each,
    ...(!optionsOfTarget(fitOptions, i).automatic && { measure: undefined, derivation: undefined }),
    values: each.values.subarray(0, table.origin),
  }));
  const assumptions = pastAssumptions(table.assumptions ?? [], table.origin);
  return { ...table, series, assumptions, year: series.some(({ measure }) => measure === 'ytd') ? table.year : undefined };
}

/** Covers the options and every field of the table, so that a new field cannot be forgotten. */
function cacheKey(history: Request['table'], options: FitOptions): string {
  const described = { ...history, series: history.series.map((each) => ({ ...each, values: undefined })) };
  const columns = history.series.map(({ values }) => values);
  return hash(JSON.stringify([options, described]), columns);
}

/** The saved model, or the one fitted to the history. What it is to forecast or draw is checked first. */
export function* modelSteps(request: Request, context: HostContext = {}, horizon?: number, paths?: number): Steps<Model> {
  checkRegressors(request, horizon ?? 0);
  checkCost(request, context.budget, horizon, paths);
  if (request.saved) return request.saved;
  const history = historyOf(request);
  const options = withScenario(request.table, request.fitOptions);
  const key = cacheKey(history, options);
  const cache = context.cache ?? sharedCache;
  const known = cache.get(key);
  if (known) return known;
  const model = yield* fitSteps(history, options);
  cache.set(key, model);
  return model;
}

export function* backtestRequestSteps(request: Request, holdout: number, context: HostContext = {}): Steps<BacktestResult> {
  checkCost(request, context.budget);
  const work = backtestSteps(
    request.table,
    holdout,
    request.saved ?? request.fitOptions,
    request.levels[0],
    request.steps,
    unitOptions(request),
  );
  return yield* work;
}

/** For each target, at the request's `horizons`. */
export function* horizonBacktestSteps(request: Request, holdout: number, context: HostContext = {}): Steps<HorizonBacktest[]> {
  const { horizons = [1] } = request.options.values;
  if (request.steps > 1) throw optionError('option-conflict', 'steps and horizons are two ways to run a backtest. Remove one.');
  checkCost(request, context.budget, Math.max(...horizons));
  const options = { ...unitOptions(request), level: request.levels[0] };
  const work = backtestByHorizonSteps(request.table, holdout, horizons, request.saved ?? request.fitOptions, options);
  return yield* work;
}
