/** The recipe's members for one series: bent to whatever the options pin, and each with a start that suits its kind. */
import { isFeasible, type CandidateBuilder } from '../arima/builder';
import type { ScoredFit } from '../arima/scoring';
import { plainStart, withSeason } from '../arima/starts';
import { moments } from '../base/arrays';
import { explainedCount, type Process } from '../arima/process';
import { isSeasonal } from '../stored/structure';
import type { Coefficients, Structure } from '../stored/types';
import { structureOf } from './choice';
import { defaultConstant } from '../stored/defaults';
import type { Plan } from './plan';
import { LONGEST_EVOLVING_PERIOD } from '../arima/seasonality';

import type { Member, Recipe } from './recipe';

/** A member that explains fewer than this share of the rows that another does would leave too few to compare them all on. */
const LEAST_COVERAGE = 0.4;

/** A season needs this normal score, which allows for autocorrelation, or this F: a smooth season makes its own autocorrelation. */
const LEAST_SEASON_SCORE = 2;
const PLAIN_SEASON_F = 10;

/** Those that agree with a pinned d or, if none does, all of them with that d. */
function withPinnedD(members: readonly Member[], d: number | null): readonly Member[] {
  const agreeing = members.filter((member) => member.d === (d ?? member.d));
  return agreeing.length > 0 ? agreeing : members.map((member) => ({ ...member, d: d as number }));
}

/** The distinct structures that these members give under the plan. */
export function structuresOf(members: readonly Member[], plan: Plan, builder: CandidateBuilder, recipe: Recipe): Structure[] {
  const { min } = moments(builder.frame.columns[plan.series]);
  const logs = plan.log === null ? (recipe.logs ? [false, true] : [false]) : [plan.log];
  const season = plan.seasonal === null ? builder.season(plan.series, plan.period, min > 0) : { f: 0, score: 0 };
  const f = season.score > LEAST_SEASON_SCORE || season.f > PLAIN_SEASON_F ? season.f : 0;
  const evolving = f > recipe.seasonalF && plan.period <= LONGEST_EVOLVING_PERIOD && (plan.adjust ?? 'none') === 'none';
  const plain = withPinnedD(
    members.filter((member) => !isSeasonal(member.seasonal)),
    plan.d,
  );
  const seasonal = evolving
    ? withPinnedD(
        members.filter((member) => isSeasonal(member.seasonal)),
        plan.d,
      )
    : [];

  const structures = new Map<string, Structure>();
  for (const log of logs) {
    const indices = min > 0 && !log ? 'multiplicative' : 'additive';
    for (const member of plain.concat(seasonal)) {
      const orders = plan.seasonal ?? member.seasonal;
      const adjust = plan.adjust ?? (f > recipe.indexF && !isSeasonal(member.seasonal) ? indices : 'none');
      const constant = member.constant && defaultConstant(member.d + orders[1]);
      const structure = structureOf(plan, { p: member.p, d: member.d, q: member.q, seasonal: orders, log, adjust, constant });
      structures.set(`${member.p}${member.d}${member.q}${orders}${log}${structure.constant}`, structure);
    }
  }
  return [...structures.values()];
}

/** Where members of these orders, plain and seasonal, usually end up on monthly business data. */
const TYPICAL: Record<string, Partial<Coefficients>> = {
  '011 000': { ma: [-0.4], gamma: 0.88 },
  '012 000': { ma: [-0.4, -0.1], gamma: 0.85 },
  '111 000': { ar: [0.7], ma: [-0.8] },
  '112 000': { ar: [0.85], ma: [-1, 0.15] },
  '011 011': { ma: [-0.35], gamma: 0.68 },
  '101 011': { ar: [0.9], ma: [-0.25] },
  '101 101': { ar: [0.85], ma: [-0.3], seasonalAr: [0.97], gamma: 0.1 },
};

function areTwins({ structure: a, inputs }: Process, { structure: b, inputs: others }: Process): boolean {
  const samePlain = a.p === b.p && a.d === b.d && a.q === b.q && a.constant === b.constant && inputs.length === others.length;
  return samePlain && a.seasonalP === b.seasonalP && a.seasonalD === b.seasonalD && a.seasonalQ === b.seasonalQ;
}

/**
 * One start is enough for a member, as long as it lies on the side of the likelihood that the member is there for. A member in logs
 * starts from its twin among those `fitted` in the data's units: both are standardised, so their coefficients are nearly the same.
 */
export function memberStart(process: Process, fitted: readonly ScoredFit[] = []): Coefficients {
  const twin = fitted.find((fit) => fit.densities && areTwins(fit.process, process))?.process;
  if (twin && twin.coefficients.gamma > twin.structure.sigma) return twin.coefficients;
  const { p, d, q, seasonalP, seasonalD, seasonalQ } = process.structure;
  const plain = plainStart(process);
  const start = seasonalP > 0 && seasonalQ > 0 ? withSeason(plain, 0.8, -0.5) : plain;
  const typical = TYPICAL[`${p}${d}${q} ${seasonalP}${seasonalD}${seasonalQ}`];
  if (!typical) return start;
  // With inputs, the regression tells more about the variance than custom does.
  const gamma = process.inputs.length === 0 && typical.gamma ? typical.gamma : start.gamma;
  return { ...start, ...typical, gamma, intercept: p === 1 && d === 1 ? 0.3 * start.intercept : start.intercept };
}

/** Those that have enough data. */
export function usable(processes: readonly Process[]): Process[] {
  const feasible = processes.filter((process) => isFeasible(process) && process.inputs.every(({ source }) => isFeasible(source)));
  const counts = feasible.map(explainedCount);
  const most = Math.max(...counts);
  return feasible.filter((_, i) => counts[i] >= LEAST_COVERAGE * most);
}
