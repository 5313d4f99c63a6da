/** Running the core for a request: once for each history and model, and within the host's time. */
import { SarmaError, backtestSteps, estimateSeconds, fitSteps, type BacktestResult, type Model, type Steps } from '../src';
import { memoryCache, type HostContext, type TimeBudget } from './context';
import { hash } from './hash';
import type { Request } from './request';

const DEFAULT_BUDGET: TimeBudget = { seconds: 120, jit: true };

/** How many times faster the core runs with a JIT than without. */
const JIT_SPEEDUP = 20;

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

/** Refuses work that is estimated not to end within the budget. */
export function checkCost(request: Request, budget: TimeBudget = DEFAULT_BUDGET, horizon?: number): void {
  const seconds = estimateSeconds(request.table, request.saved ?? request.fitOptions, horizon) / (budget.jit ? JIT_SPEEDUP : 1);
  if (seconds <= budget.seconds) return;
  const size = `${request.table.series.length} series of ${request.table.origin} periods`;
  throw new SarmaError(
    'too-much-work',
    `data: this request (${size}) would take about ${Math.ceil(seconds)} seconds, and the limit here is ${budget.seconds}. ${remedies(request)}`,
  );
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

/** The saved model, or the one fitted to the history. Nothing after the origin reaches the fit or its key. */
export function* modelSteps(request: Request, context: HostContext = {}, horizon?: number): Steps<Model> {
  checkCost(request, context.budget, horizon);
  if (request.saved) return request.saved;
  const { origin, series } = request.table;
  const history = series.map(({ name, values }) => ({ name, values: values.subarray(0, origin) }));
  const key = hash(
    JSON.stringify([request.fitOptions, series.map(({ name }) => name)]),
    history.map(({ values }) => values),
  );
  const cache = context.cache ?? sharedCache;
  const known = cache.get(key);
  if (known) return known;
  const model = yield* withDeadline(fitSteps({ series: history, origin }, request.fitOptions), request, context.budget);
  cache.set(key, model);
  return model;
}

export function* backtestRequestSteps(request: Request, holdout: number, context: HostContext = {}): Steps<BacktestResult> {
  checkCost(request, context.budget);
  const steps = backtestSteps(request.table, holdout, request.saved ?? request.fitOptions, request.levels[0]);
  return yield* withDeadline(steps, request, context.budget);
}
