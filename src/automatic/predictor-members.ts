/** The members of the automatic mode that have cross predictors. */
import { infeasibleError, isFeasible } from '../candidates/builder';
import { lowest } from '../math/arrays';
import type { PredictorLag } from '../model/options';
import type { Link, Process } from '../model/process';
import type { Note, Structure } from '../model/types';
import type { Plan } from '../planning/plan';
import { listedLinks, screen } from '../search/predictors';
import type { TableSearch } from '../search/table-search';
import { structuresOf, usable } from './members';
import type { Recipe } from './recipe';

/** The members with the predictors that the user listed; none if all of those are dropped. */
export function listedProcesses(plan: Plan, table: TableSearch, recipe: Recipe, notes: Note[]): Process[] {
  if (plan.predictors === 'auto' || plan.predictors.length === 0) return [];
  const { builder } = table.whole;
  const all = structuresOf(recipe.withPredictors, plan, builder, recipe).map((structure) => {
    const dropped: Note[] = [];
    const links = listedLinks(plan, builder.frame, (series) => table.whole.source(series, structure), dropped);
    return { process: builder.process(plan.series, structure, links), dropped };
  });
  // Differencing can flatten a predictor, such as a time trend. The members that keep the most are the ones asked for.
  const fullest = lowest(all, ({ dropped }) => dropped.length);
  notes.push(...fullest.dropped);
  if (fullest.process.inputs.length === 0) return [];
  const processes = usable(all.filter(({ dropped }) => dropped.length === fullest.dropped.length).map(({ process }) => process));
  const short = fullest.process.inputs.find(({ source }) => !isFeasible(source));
  if (processes.length === 0) throw infeasibleError(short?.source ?? fullest.process, builder.frame);
  return processes;
}

/** The members with the predictors that pass the screen against the leading member's errors, on that member's scale. */
export function screenedProcesses(
  leader: Process,
  candidates: readonly PredictorLag[],
  plan: Plan,
  table: TableSearch,
  recipe: Recipe,
): Process[] {
  const { builder } = table.whole;
  const structures = structuresOf(recipe.withPredictors, { ...plan, log: leader.structure.log }, builder, recipe);
  const forms = structures.filter(
    ({ d, seasonalD }, i) => seasonalD === 0 && structures.findIndex((other) => other.d === d) === i,
  );
  const sourcesOf = (series: number): Process[] =>
    (forms.length > 0 ? forms : structures).map((like) => table.whole.unfitted(series, like));
  const supported = screen(leader, candidates, sourcesOf, recipe.falsePredictor);
  const linksFor = (like: Structure): Link[] =>
    supported.map(({ series, lag }) => ({ source: table.whole.source(series, like), lag }));
  return supported.length > 0
    ? usable(structures.map((structure) => builder.process(plan.series, structure, linksFor(structure))))
    : [];
}
