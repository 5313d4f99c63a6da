/** Running the core for a request: once for each history and model, and within the host's time. */
import {
  SarmaError,
  backtestByHorizonSteps,
  backtestSteps,
  estimateSeconds,
  estimateSimulationSeconds,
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

const secondsWithin = ({ jit }: TimeBudget, interpreted: number): number => interpreted / (jit ? JIT_SPEEDUP : 1);

const fitSeconds = ({ table, saved, fitOptions }: Request, horizon?: number): number =>
  estimateSeconds(table, saved ?? fitOptions, horizon);

const simulationSeconds = ({ table, saved, fitOptions }: Request, horizon: number, paths?: number): number =>
  estimateSimulationSeconds(table, saved ?? fitOptions, horizon, paths);

/** Whether there is time for outlooks that reach this far, as well as for the fit. */
export function canSimulate(request: Request, horizon: number, budget: TimeBudget = DEFAULT_BUDGET): boolean {
  return secondsWithin(budget, fitSeconds(request, horizon) + simulationSeconds(request, horizon)) <= budget.seconds;
}

/** Refuses work that is estimated not to end within the budget. `simulating` is the seconds of that work after the fit. */
export function checkCost(request: Request, budget: TimeBudget = DEFAULT_BUDGET, horizon?: number, simulating = 0): void {
  const fitting = fitSeconds(request, horizon);
  const seconds = secondsWithin(budget, fitting + simulating);
  if (seconds <= budget.seconds) return;
  const size = `${request.table.series.length} series of ${request.table.origin} periods`;
  const cause = `this request (${size}) would take about ${Math.ceil(seconds)} seconds, and the limit here is ${budget.seconds}.`;
  const remedy = simulating > fitting ? SIMULATION_REMEDIES : remedies(request);
  throw new SarmaError('too-much-work', `data: ${cause} ${remedy}`);
}

function* withDeadline<Result>(steps: Steps<Result>, request: Request, budget?: TimeBudget): Steps<Result> {
  if (!budget) return yield* steps;
  const deadline = Date.now() + 1000 * budget.seconds;
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (Date.now() > deadline) {
      throw new SarmaError(
        'too-much-work',
        `data: the search was stopped after ${budget.seconds} seconds, the limit here. ${remedies(request)}`,
      );
    }
    yield step.value;
  }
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

/** The saved model, or the one fitted to the history. `horizon` is how far it is to forecast, which is checked first. */
export function* modelSteps(request: Request, context: HostContext = {}, horizon?: number): Steps<Model> {
  checkRegressors(request, horizon ?? 0);
  checkCost(request, context.budget, horizon);
  if (request.saved) return request.saved;
  const history = historyOf(request);
  const options = withScenario(request.table, request.fitOptions);
  const key = cacheKey(history, options);
  const cache = context.cache ?? sharedCache;
  const known = cache.get(key);
  if (known) return known;
  const model = yield* withDeadline(fitSteps(history, options), request, context.budget);
  cache.set(key, model);
  return model;
}

/** The model for outlooks and odds or, given their count, for paths. Their cost counts against the budget too. */
export function* simulationModelSteps(
  request: Request,
  context: HostContext | undefined,
  horizon: number,
  paths?: number,
): Steps<Model> {
  checkRegressors(request, horizon);
  checkCost(request, context?.budget, horizon, simulationSeconds(request, horizon, paths));
  return yield* modelSteps(request, context);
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
  return yield* withDeadline(work, request, context.budget);
}

/** For each target, at the request's `horizons`. */
export function* horizonBacktestSteps(request: Request, holdout: number, context: HostContext = {}): Steps<HorizonBacktest[]> {
  const { horizons = [1] } = request.options.values;
  if (request.steps > 1) throw optionError('option-conflict', 'steps and horizons are two ways to run a backtest. Remove one.');
  checkCost(request, context.budget, Math.max(...horizons));
  const options = { ...unitOptions(request), level: request.levels[0] };
  const work = backtestByHorizonSteps(request.table, holdout, horizons, request.saved ?? request.fitOptions, options);
  return yield* withDeadline(work, request, context.budget);
}
