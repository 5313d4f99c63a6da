/** From data and options to a model. No value after the origin is looked at. */
import { averageSearch } from '../search/average';
import { RECIPE, type Recipe } from '../search/recipe';
import { infeasibleError, isFeasible } from '../arima/builder';
import { outcomeOf, type Outcome, type Searching } from '../search/outcome';
import { pruned, rankOn, weightsFromScores } from '../arima/scoring';
import { history, type Data } from '../base/data';
import { isSarmaError } from '../base/errors';
import { firstObserved, hasBlank, sequence } from '../base/arrays';
import { toEquations } from '../arima/equations';
import { declaredPart } from '../stored/field-kinds';
import { COLUMN_FIELDS } from '../stored/fields';
import type { FitOptions } from '../stored/options';
import { NO_SEASON } from '../stored/structure';
import type { Column, Model, Note } from '../stored/types';
import { structureOf } from '../search/choice';
import { frameToFit, isSingle, isTarget, type Plan } from '../search/plan';
import { complete, type ProgressCallback, type Steps } from '../stored/progress';
import { fitJointly } from '../search/joint-fit';
import { cleaningOptions } from '../search/prepare';
import { withScenario } from '../search/scenario';
import { chooseSingle, namedFits, type Chosen } from '../search/single';
import { TableSearch } from '../search/table-search';
import { withResponses } from './responses';
import { treated, type Treated } from './treatments';

/** The share of the progress bar that the searches take; the final fits take the rest. */
const SEARCH_SHARE = 0.9;

/** A named model's candidates under Akaike weights. */
function* namedAverage(plan: Plan, table: TableSearch, recipe: Recipe): Searching<Outcome> {
  const notes: Note[] = [];
  const { fits, rows } = yield* namedFits(plan, table, notes);
  const weights = pruned(weightsFromScores(fits.map((fit) => -rankOn(fit, rows) / 2)), recipe.leastWeight);
  fits.forEach(({ process }, i) => weights[i] > 0 && process.inputs.forEach(({ source }) => table.whole.fitted(source)));
  return outcomeOf(fits, weights, table.frame.names, notes);
}

/** Passes on a search's steps, with its share spread over a stretch of the whole fit's progress. */
function* reported<Result>(search: Searching<Result>, series: number, from: number, to: number): Steps<Result> {
  let share = 0;
  for (let step = search.next(); ; step = search.next()) {
    if (step.done) return step.value;
    share = Math.max(share, step.value.share);
    yield { series, stage: step.value.stage, fraction: from + share * (to - from), candidate: step.value.candidate };
  }
}

/** For a series that is too short for its model, so that it does not stop the others: a random walk that is never fitted. */
function lastValue(table: TableSearch, series: number): Outcome {
  const plan = Object.assign(table.planOf(series), {
    weak: true,
    shocks: undefined,
    effects: undefined,
    min: undefined,
    reading: undefined,
  });
  const walk = { p: 0, d: 1, q: 0, seasonal: NO_SEASON, log: false, adjust: 'none' } as const;
  const structure = { ...structureOf(plan, walk), constant: false, method: 'ml' } as const;
  const process = { ...table.whole.builder.process(series, structure), weight: 1, converged: true };
  return { series, members: [process], candidates: [], notes: [] };
}

function columnOf(plan: Plan, treatment: Treated['treatments'][number]): Column {
  const { name, effects, reading } = plan;
  return { name, ...declaredPart(COLUMN_FIELDS, plan), ...treatment, ...(effects && { effects }), ...(reading && { reading }) };
}

/** The columns that have no equation copy the plan of the first target. */
function fittedPart(
  outcomes: readonly Outcome[],
  table: TableSearch,
  treatments: Treated['treatments'],
  firstTarget: number,
): Pick<Model, 'columns' | 'equations'> {
  const equations = toEquations(outcomes.flatMap(({ members }) => members));
  const { period, periodSource, search, automatic } = table.planOf(firstTarget);
  const unused = (name: string): Column => ({ name, target: false, period, periodSource, search, automatic, nonNegative: false });
  const others = new Map(outcomes.flatMap(({ series, others: members }) => (members?.length ? [[series, { members }]] : [])));
  const modelled = new Set([...equations.map(({ series }) => series), ...others.keys()]);
  const columns = table.frame.names.map((name, series) =>
    modelled.has(series) ? { ...columnOf(table.planOf(series), treatments[series]), ...others.get(series) } : unused(name),
  );
  return { columns, equations };
}

/** The model whose targets are the series searched so far. No total is tied yet. */
function modelSoFar(
  outcomes: readonly Outcome[],
  table: TableSearch,
  treatments: Treated['treatments'],
  firstTarget: number,
): Model {
  const { columns, equations } = fittedPart(outcomes, table, treatments, firstTarget);
  const searched = new Set(outcomes.map(({ series }) => series));
  const untied = columns.map((column, series) => ({
    ...column,
    target: column.target && searched.has(series),
    tied: undefined,
    rule: undefined,
  }));
  return { columns: untied, equations, ties: [], candidates: [], notes: [] };
}

function* fitOnce(data: Data, options: FitOptions, recipe: Recipe): Steps<Model> {
  const { frame, treatments, stored } = treated(history(frameToFit(data, options)), options);
  const table = new TableSearch(frame, options);
  const all = sequence(0, frame.columns.length - 1);
  const targets = all.filter((series) => isTarget(options, series));
  const extras = options.allSeries
    ? all.filter((series) => !isTarget(options, series) && hasBlank(frame.columns[series], 0, frame.origin))
    : [];

  const chosen: Chosen[] = [];
  const outcomes: Outcome[] = [];
  const notes: Note[] = [];
  const needed = new Set(targets);
  const queue = new Set([...targets, ...extras]);
  const listsPredictors = [options, ...Object.values(options.overrides ?? {})].some(({ predictors }) =>
    Array.isArray(predictors),
  );
  const mayRepeat = (series: number): boolean =>
    isTarget(options, series) && firstObserved(frame.columns[series]) >= 0 && !listsPredictors;
  let weakCount = 0;
  let fraction = 0;
  let done = 0;
  for (const series of queue) {
    const from = fraction;
    // Room is left for predictors that may still join the queue.
    const mayGrow = frame.columns.length > queue.size;
    const remaining = queue.size - done + (mayGrow ? 0.25 : 0);
    fraction += (SEARCH_SHARE - fraction) / remaining;
    done++;
    try {
      table.requireValues(series);
      const { plan, notes: own } = table.preparedOf(series);
      notes.push(...own);
      if (!isSingle(plan)) {
        const search = plan.automatic ? averageSearch(plan, table, recipe) : namedAverage(plan, table, recipe);
        outcomes.push(yield* reported(search, series, from, fraction));
        yield {
          series,
          stage: `Fitted ${plan.name}`,
          fraction,
          finished: () => modelSoFar(outcomes, table, treatments, targets[0]),
        };
        continue;
      }
      // A series that others may read keeps the w that their searches saw.
      const read =
        !isTarget(options, series) || targets.some((other) => other !== series && table.planOf(other).predictors.length > 0);
      const choice = yield* reported(chooseSingle(read ? table.searched.settled(series) : plan, table), series, from, fraction);
      if (choice.process.inputs.length === 0 && !isFeasible(choice.process)) throw infeasibleError(choice.process, frame);
      chosen.push(choice);
      for (const { source } of choice.process.inputs) {
        if (!isSingle(table.planOf(source.series))) continue;
        queue.add(source.series);
        needed.add(source.series);
      }
    } catch (error) {
      if (!isSarmaError(error) || error.code !== 'too-few-observations') throw error;
      if (!needed.has(series)) notes.push({ code: 'not-modelled', series, text: error.message });
      else if (mayRepeat(series) && ++weakCount < targets.length) outcomes.push(lastValue(table, series));
      else throw error;
    }
  }
  outcomes.push(...(yield* reported(fitJointly(chosen, table), targets[0], fraction, 1)));
  outcomes.sort((a, b) => a.series - b.series);

  return {
    ...fittedPart(outcomes, table, treatments, targets[0]),
    ...stored,
    candidates: outcomes
      .filter(({ series }) => isTarget(options, series))
      .flatMap(({ candidates }) => candidates)
      .map((candidate) => ({
        ...candidate,
        options: {
          ...candidate.options,
          ...cleaningOptions(table.preparedOf(candidate.series), options, candidate.options.family !== undefined),
        },
      })),
    notes: notes.concat(outcomes.flatMap((outcome) => outcome.notes)),
  };
}

export function* fitWithRecipe(data: Data, asked: FitOptions, recipe: Recipe): Steps<Model> {
  const options = withScenario(data, asked);
  const model = yield* fitOnce(data, options, recipe);
  const { moved = [] } = options;
  if (moved.length === 0 || !model.columns.some(({ target, automatic }) => target && automatic)) return model;
  return withResponses(model, complete(fitOnce(data, { ...options, scenario: moved }, recipe)), moved);
}

/** `fit` as a generator that pauses after each candidate. */
export function fitSteps(data: Data, options: FitOptions = {}): Steps<Model> {
  return fitWithRecipe(data, options, RECIPE);
}

export function fit(data: Data, options: FitOptions = {}, onProgress?: ProgressCallback): Model {
  return complete(fitSteps(data, options), onProgress);
}
