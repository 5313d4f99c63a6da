/** The members of the automatic mode that have cross predictors: those that the user lists, or those that pass a screen. */
import { infeasibleError, isFeasible } from '../arima/builder';
import { lowest } from '../base/arrays';
import { distinctLags, regressorLags, type PredictorLag } from '../stored/options';
import type { Process } from '../arima/process';
import type { Note, Structure } from '../stored/types';
import type { Plan } from './plan';
import { lagsFor, listedLinks, screen, unusableReason } from './predictors';
import type { TableSearch } from './table-search';
import { structuresOf, usable } from './members';
import type { Member, Recipe } from './recipe';

/**
 * The chance that an unrelated column passes the screen for a nowcast. It is far laxer than that for earlier periods, since series
 * often do move together, and the value is known rather than forecast.
 */
const FALSE_NOWCAST = 0.02;

/** A published column stands in for the target's latest change, and this member compares that change with the one a year before. */
const AIRLINE: Member = { p: 0, d: 1, q: 1, seasonal: [0, 1, 1], constant: false };

/** Where a driver accounts for the trend, the target needs no drift of its own. */
const DRIFTLESS = [0, 1].map((q): Member => ({ p: 1, d: 1, q, seasonal: [0, 0, 0], constant: false }));

/** The structures with the plan's predictors, less any that add nothing, and a note for each of those. */
function linked(structures: readonly Structure[], plan: Plan, table: TableSearch): { processes: Process[]; dropped: Note[] } {
  const { builder } = table.whole;
  const all = structures.map((structure) => {
    const dropped: Note[] = [];
    const links = listedLinks(plan, builder.frame, (series) => table.whole.source(series, structure), dropped);
    return { process: builder.process(plan.series, structure, links), dropped };
  });
  // Differencing can flatten a predictor, such as a time trend. The members that keep the most are the ones asked for.
  const { dropped } = lowest(all, (member) => member.dropped.length);
  const fullest = all.filter((member) => member.dropped.length === dropped.length).map(({ process }) => process);
  return { processes: fullest.filter(({ inputs }) => inputs.length > 0), dropped };
}

/** The members with the predictors that the user listed; none if all of those are dropped. */
export function listedProcesses(plan: Plan, table: TableSearch, recipe: Recipe, notes: Note[]): Process[] {
  if (plan.predictors === 'auto' || plan.predictors.length === 0) return [];
  const { builder } = table.whole;
  const { processes, dropped } = linked(structuresOf(recipe.withPredictors, plan, builder, recipe), plan, table);
  notes.push(...dropped);
  const feasible = usable(processes);
  if (feasible.length > 0 || processes.length === 0) return feasible;
  const short = processes[0].inputs.find(({ source }) => !isFeasible(source));
  throw infeasibleError(short?.source ?? processes[0], builder.frame);
}

/** The other columns that could be read. One that cannot is passed over in silence, since nobody asked for it. */
function candidateColumns(plan: Plan, table: TableSearch): number[] {
  const regressors = regressorLags(table.options).map(({ series }) => series);
  const { columns, remarks } = table.whole.builder.frame;
  const isApart = (series: number): boolean => regressors.includes(series) || remarks[series].book !== remarks[plan.series].book;
  return columns.flatMap((column, series) =>
    series === plan.series || isApart(series) || unusableReason(column) ? [] : [series],
  );
}

/** The predictors that explain the leading member's errors. Each column is tried in levels and in changes. */
function supportedPredictors(
  leader: Process,
  structures: readonly Structure[],
  plan: Plan,
  table: TableSearch,
  recipe: Recipe,
): PredictorLag[] {
  const plain = structures.filter(
    ({ d, seasonalD }, i) => seasonalD === 0 && structures.findIndex((other) => other.d === d) === i,
  );
  const forms = plain.length > 0 ? plain : structures;
  const columns = candidateColumns(plan, table);
  const sources = new Map(columns.map((series) => [series, forms.map((like) => table.whole.unfitted(series, like))]));
  const passing = (among: readonly number[], lags: readonly number[], falseAlarm: number): PredictorLag[] => {
    const candidates = among.flatMap((series) => lags.map((lag) => ({ series, lag })));
    return candidates.length > 0 ? screen(leader, candidates, (series) => sources.get(series) ?? [], falseAlarm) : [];
  };
  const published = columns.filter((series) => table.options.published?.includes(series));
  const current = passing(published, [0], FALSE_NOWCAST);
  // With the period before beside it, the equation can tell a column's news from what was expected of it, and allow for a delay.
  const previous = current.map(({ series }) => ({ series, lag: 1 }));
  const leading = passing(columns, lagsFor(plan.period), recipe.falsePredictor);
  return distinctLags([...(table.drivers.get(plan.series) ?? []), ...current, ...previous, ...leading]);
}

/** The members with the predictors that pass the screen, on the leading member's scale, or on both where a given path drives it. */
export function screenedMembers(leader: Process, plan: Plan, table: TableSearch, recipe: Recipe): Process[] {
  const driven = table.drivers.has(plan.series);
  const onScale = driven ? plan : { ...plan, log: leader.structure.log };
  const members = [...recipe.withPredictors, AIRLINE, ...(driven ? DRIFTLESS : [])];
  const structures = structuresOf(members, onScale, table.whole.builder, recipe);
  const predictors = supportedPredictors(leader, structures, plan, table, recipe);
  return predictors.length > 0 ? usable(linked(structures, { ...plan, predictors }, table).processes) : [];
}
