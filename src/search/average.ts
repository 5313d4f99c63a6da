/** The automatic mode: a weighted average of small σARMA models, structural models and a contract or, with `search=aicc`, the best σARMA model. */
import { infeasibleError } from '../arima/builder';
import { candidateOf, outcomeOf, type Outcome, type Searching } from './outcome';
import { aiccOn, fitAndScore, rankOn, sharedRows, type ScoredFit } from '../arima/scoring';
import { SarmaError } from '../base/errors';
import { EXACT, memberEffort } from '../arima/effort';
import { lowest, moments } from '../base/arrays';
import { toPartials } from '../stored/polynomial';
import type { Process } from '../arima/process';
import type { Note } from '../stored/types';
import type { Plan } from './plan';
import type { TableSearch } from './table-search';
import { calibrate } from './calibration';
import { exactPattern, isConstant } from './exact-pattern';
import { memberStart, structuresOf, usable } from './members';
import { listedProcesses, screenedMembers } from './predictor-members';
import type { Recipe } from './recipe';
import { memberWeights } from './weights';
import { besideArima, NO_OTHERS, otherMembersOf, withOthers } from './other-members';

const LEAST_VALUES = 3;

/** `picking` is the price, in parameters, of having chosen each input from many. */
function* fitMembers(
  processes: readonly Process[],
  table: TableSearch,
  from: number,
  to: number,
  picking = 0,
): Searching<ScoredFit[]> {
  const fits: ScoredFit[] = [];
  const rows = processes.length > 0 ? sharedRows(processes) : [];
  for (const process of processes) {
    const fit = fitAndScore(table.whole.builder, process, memberEffort(rows.length), [memberStart(process, fits)]);
    fit.pickedParameters = picking * process.inputs.length;
    // With inputs nothing holds the AR terms back, and an explosive member would swamp the forecast.
    if (!toPartials(process.coefficients.ar)) fit.densities = null;
    fits.push(fit);
    const candidate = candidateOf(process, table.frame.names, { aicc: aiccOn(fit, rows) }, fit.densities !== null);
    yield { stage: 'Fitting the models to average', share: from + ((to - from) * fits.length) / processes.length, candidate };
  }
  return fits;
}

function ownProcesses(plan: Plan, table: TableSearch, recipe: Recipe): Process[] {
  const { builder } = table.whole;
  const few = moments(builder.frame.columns[plan.series]).count < recipe.fewValues;
  // So few values leave the variance so uncertain that a bound in logs would be astronomical.
  const scales = few ? { ...plan, log: plan.log ?? false } : plan;
  const build = (members: Recipe['plain']): Process[] =>
    structuresOf(members, scales, builder, recipe).map((structure) => builder.process(plan.series, structure));
  const processes = few
    ? []
    : usable(build(table.preparedOf(plan.series).cleaning.lumpy ? recipe.lumpy : recipe.plain.concat(recipe.seasonal)));
  const fallback = processes.length > 0 ? processes : usable(build(recipe.simplest));
  if (fallback.length === 0) throw infeasibleError(build(recipe.simplest)[0], builder.frame);
  return fallback;
}

/** The one best member, fitted in full so that its options reproduce it. */
function bestAlone(fits: ScoredFit[], table: TableSearch): number[] {
  const rows = sharedRows(fits.map(({ process }) => process));
  const best = lowest(fits, (fit) => rankOn(fit, rows));
  if (best.densities)
    Object.assign(best, fitAndScore(table.whole.builder, best.process, EXACT), { pickedParameters: best.pickedParameters });
  return fits.map((fit) => Number(fit === best && fit.densities !== null));
}

/** An amount that is constant but for its steps and shocks is a contract, and no exact pattern. */
function hasStepped({ series, period }: Plan, table: TableSearch): boolean {
  return (
    table.preparedOf(series).share > 0 &&
    isConstant(table.frame.columns[series]) &&
    !isConstant(table.given.columns[series].subarray(-2 * period))
  );
}

export function* averageSearch(plan: Plan, table: TableSearch, recipe: Recipe): Searching<Outcome> {
  const { count } = moments(table.frame.columns[plan.series]);
  if (count < LEAST_VALUES) {
    throw new SarmaError(
      'too-few-observations',
      `${plan.name} has only ${count} ${count === 1 ? 'value' : 'values'}, and a forecast needs at least ${LEAST_VALUES}. Add data.`,
    );
  }
  const notes: Note[] = [];
  const listed = listedProcesses(plan, table, recipe, notes);
  const isFree = listed.length === 0 && (plan.family === 'arima' || (plan.family === null && !hasStepped(plan, table)));
  const exact = isFree ? exactPattern(plan, table.whole.builder, table.given.columns[plan.series]) : null;
  if (exact) return { ...exact, notes: exact.notes.concat(notes) };

  const others = listed.length === 0 ? otherMembersOf(plan, table) : NO_OTHERS;
  plan.turbulence = recipe.turbulence;
  if (others.share === 1) return withOthers({ series: plan.series, members: [], candidates: [], notes }, others, plan, table);

  const { lumpy } = table.preparedOf(plan.series).cleaning;
  const screens = plan.predictors === 'auto';
  const ownShare = screens ? 0.6 : 1;
  let fits = yield* fitMembers(listed, table, 0, 1);
  if (!fits.some(({ densities }) => densities))
    fits = yield* fitMembers(
      ownProcesses(plan, table, others.share > 0.5 ? { ...recipe, ...recipe.few } : recipe),
      table,
      0,
      ownShare,
    );
  if (screens) {
    const ownWeights = memberWeights(fits, recipe, lumpy);
    const leader = lowest(fits, (_, i) => -ownWeights[i]).process;
    const screened = yield* fitMembers(screenedMembers(leader, plan, table, recipe), table, ownShare, 1, 1);
    // A member that does not read a given path would hold the forecast back from following it.
    const follows = table.drivers.has(plan.series) && screened.some(({ densities }) => densities);
    fits = follows ? screened : fits.concat(screened);
  }
  const weights = plan.search === 'aicc' ? bestAlone(fits, table) : memberWeights(fits, recipe, lumpy);
  const members = fits.filter((_, i) => weights[i] > 0);
  const shares = weights.filter((weight) => weight > 0);
  if (members.length > 0) calibrate(members, shares, recipe);
  for (const { source } of members.flatMap(({ process }) => process.inputs)) table.whole.fitted(source);
  const outcome = outcomeOf(fits, weights, table.frame.names, notes);
  return withOthers(outcome, besideArima(others, members, shares, plan, table), plan, table);
}
