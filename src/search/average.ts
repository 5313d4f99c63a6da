import { MEMBER } from '../estimation/effort';
import { plainStart } from '../estimation/starts';
import { explainedCount } from '../model/process';
import { exactPattern } from './exact-pattern';
import { structureOf, type Plan } from './plan';
import type { Recipe } from './recipe';
import { spansTwoSeasons } from './seasonality';
import { akaikeWeights, outcomeOf, pruned, rankOn, runTrial, sharedRows, type Outcome, type Searching, type Trial } from './trial';
import { infeasibleError, isFeasible, type Workbench } from './workbench';

export function* averageSearch(plan: Plan, bench: Workbench, recipe: Recipe): Searching<Outcome> {
  const exact = exactPattern(plan, bench);
  if (exact) return exact;
  const logs = plan.log === null ? [false, true] : [plan.log];
  const seasonal = plan.seasonal === null && spansTwoSeasons(bench.frame.columns[plan.series], plan.period);
  const indexed = seasonal && bench.season(plan.series, plan.period, logs[logs.length - 1]).f > recipe.leastF;
  const families = [recipe.indexed, indexed ? recipe.seasonal : []].map((members, i) =>
    logs.flatMap((log) => members.map((m) => bench.process(plan.series, structureOf(plan, { ...m, log, adjust: indexed && i === 0 ? 'additive' : 'none' })))).filter(isFeasible),
  ).filter((family) => family.length > 0);
  if (families.length === 0) throw infeasibleError(bench.process(plan.series, structureOf(plan, { ...recipe.indexed[9], log: false })), bench.frame);
  const trials: Trial[] = [];
  const weights: number[] = [];
  for (const family of families) {
    const fitted = family.map((process) => runTrial(bench, process, MEMBER, [plainStart(process)]));
    for (const process of family) if (process.structure.constant) process.interceptVariance = process.coefficients.gamma / explainedCount(process) / 4;
    const rows = sharedRows(family);
    trials.push(...fitted);
    weights.push(...akaikeWeights(fitted.map((trial) => rankOn(trial, rows)), recipe.temperature));
    yield { stage: 'Fitting', share: 0.5 };
  }
  return outcomeOf(trials, pruned(weights.map((weight) => weight / families.length), recipe.leastWeight), bench.frame.names, []);
}
