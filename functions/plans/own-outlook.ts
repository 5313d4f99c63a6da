/** SARMA's own outlook as a plan: as it stood earlier, or without the assumptions. */
import { isSarmaError, type Model, type Steps } from '../../src';
import { quoted } from '../cells';
import type { HostContext } from '../context';
import { rowsOfPeriod } from '../dates/lookup';
import { periodsOption } from '../dates/timeline';
import { modelSteps } from '../fitting';
import type { Request } from '../request';
import { withoutRows, type AssumedRequest } from './assumptions';
import { figuresOver } from './figures';
import { planError, type Plan, type Scope } from './plan';

export const OWN_OUTLOOK = /^(?:previous|baseline|as of .+)$/i;

function outlookAsPlan({ runs, outlooks }: Scope, request: Request, model: Model): Plan {
  const series = request.targets.filter((each) => outlooks.has(each));
  return { figures: figuresOver(request, model, runs, series), splits: true, unmatched: [] };
}

/** A path that an assumption gives to a driver shapes the fit, so the baseline then has a model of its own. */
export function* baselineModelSteps(request: AssumedRequest, model: Model, context?: HostContext): Steps<Model> {
  const hasPath = request.assumed.some(({ assumption }) => !request.targets.includes(assumption.series));
  return hasPath ? yield* modelSteps(withoutRows(request, request.assumed), context) : model;
}

export function* baselinePlanSteps(scope: Scope, request: AssumedRequest, model: Model, context: HostContext): Steps<Plan> {
  return outlookAsPlan(scope, withoutRows(request, request.assumed), yield* baselineModelSteps(request, model, context));
}

/** The last row of the history for `previous` or `as of 2026-06`. */
function earlierOrigin(text: string, { table, timeline }: Request): number {
  const last = table.origin - 1;
  const row = /^previous$/i.test(text) ? last - 1 : rowsOfPeriod(timeline, text.slice('as of '.length))?.[1];
  if (row !== undefined && row >= 0 && row <= last) return row;
  const cause = row === undefined ? 'names no period' : 'lies outside the actuals';
  const span = `${periodsOption(timeline, [0])} to ${periodsOption(timeline, [last])}`;
  throw planError(`${quoted(text)} ${cause}. Write "as of" and a period from ${span}.`, 'bad-period');
}

/** `readAt` reads the data with another origin. What is assumed and known stays as it is today. */
export function* earlierPlanSteps(
  scope: Scope,
  text: string,
  readAt: (origin: string) => Request,
  context: HostContext,
): Steps<Plan> {
  const { table, timeline } = scope.request;
  const origin = periodsOption(timeline, [earlierOrigin(text, scope.request)]);
  try {
    const read = readAt(origin);
    const earlier = { ...read, table: { ...read.table, assumptions: table.assumptions } };
    const model = yield* modelSteps(earlier, context, Math.max(0, scope.runs[0].to + 1 - earlier.table.origin));
    return outlookAsPlan(scope, earlier, model);
  } catch (error) {
    throw isSarmaError(error) ? planError(`there is no outlook as of ${origin}. ${error.message}`, error.code) : error;
  }
}
