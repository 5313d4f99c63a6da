/** Chooses what a named model leaves open by AICc, one group of choices at a time until none improves. */
import { infeasibleError, isFeasible, type CandidateBuilder } from '../arima/builder';
import { candidateOf, type Searching } from './outcome';
import { aiccOn, fitAndScore, rankOn, sharedRows, type ScoredFit } from '../arima/scoring';
import { SCOUT, type Effort } from '../arima/effort';
import { lowest, sequence } from '../base/arrays';
import type { SeasonalOrders } from '../stored/options';
import { explainedCount, type Link, type Process } from '../arima/process';
import { NO_SEASON } from '../stored/structure';
import { structureOf, type Choice } from './choice';
import type { Plan } from './plan';
import { spansTwoSeasons } from '../arima/seasonality';

/** The highest open order when the other is given, and when both are open. */
const HIGHEST_ORDER = 5;
const HIGHEST_ORDERS = 3;
const SEASONAL_ORDERS: SeasonalOrders[] = [
  NO_SEASON,
  [1, 0, 0],
  [0, 0, 1],
  [1, 0, 1],
  [0, 1, 0],
  [0, 1, 1],
  [1, 1, 0],
  [1, 1, 1],
];
/** A candidate that explains less than this share of what the simplest one does would shrink everyone's common sample too far. */
const LEAST_COVERAGE = 0.45;
/** Smaller differences in AICc are the optimiser's noise; the earlier, simpler candidate stays. */
const TIE = 0.01;

/** The alternatives for each group of choices, simplest first. */
function groupsOf(plan: Plan, builder: CandidateBuilder): Partial<Choice>[][] {
  const highest = plan.p === null && plan.q === null ? HIGHEST_ORDERS : HIGHEST_ORDER;
  const orders = (pinned: number | null, most: number): number[] => (pinned === null ? sequence(0, most) : [pinned]);
  const seasonals = plan.seasonal
    ? [plan.seasonal]
    : spansTwoSeasons(builder.frame.columns[plan.series], plan.period)
      ? SEASONAL_ORDERS
      : [NO_SEASON];
  return [
    seasonals.flatMap((seasonal) => orders(plan.d, 2 - seasonal[1]).map((d) => ({ d, seasonal }))),
    (plan.log === null ? [false, true] : [plan.log]).map((log) => ({ log })),
    orders(plan.p, highest).flatMap((p) => orders(plan.q, highest).map((q) => ({ p, q }))),
  ];
}

export interface Tried {
  fits: ScoredFit[];
  best: ScoredFit;
  /** The rows that they were compared on. */
  rows: number[];
}

export function* aiccSearch(
  plan: Plan,
  builder: CandidateBuilder,
  inputs: Link[] = [],
  effort: Effort = SCOUT,
): Searching<Tried> {
  const groups = groupsOf(plan, builder);
  const keyOf = ({ p, d, q, seasonal, log }: Choice): string => [p, d, q, seasonal, log].join();
  const choices = groups.reduce((partial, group) => partial.flatMap((a) => group.map((b) => ({ ...a, ...b })))) as Choice[];
  const processes = choices.map((choice) => builder.process(plan.series, structureOf(plan, choice), inputs));
  if (!isFeasible(processes[0])) throw infeasibleError(processes[0], builder.frame);
  const least = LEAST_COVERAGE * explainedCount(processes[0]);
  const open = new Map<string, Process>();
  processes.forEach(
    (process, i) => isFeasible(process) && explainedCount(process) >= least && open.set(keyOf(choices[i]), process),
  );
  const rows = sharedRows([...open.values()]);

  const fits = new Map<string, ScoredFit>();
  // Differencing and seasons are first judged with one AR and one MA term, where those are open.
  const reference = { ...choices[0], p: plan.p ?? 1, q: plan.q ?? 1 };
  let current = open.has(keyOf(reference)) ? reference : choices[0];
  for (let changed = true; changed;) {
    changed = false;
    for (const group of groups) {
      const alternatives = group.map((part) => ({ ...current, ...part })).filter((choice) => open.has(keyOf(choice)));
      for (const key of alternatives.map(keyOf).filter((tried) => !fits.has(tried))) {
        const fit = fitAndScore(builder, open.get(key) as Process, effort);
        fits.set(key, fit);
        const candidate = candidateOf(fit.process, builder.frame.names, { aicc: aiccOn(fit, rows) }, fit.densities !== null);
        yield { stage: 'Comparing models by AICc', share: fits.size / (fits.size + 15), candidate };
      }
      const scoreOf = (choice: Choice): number => rankOn(fits.get(keyOf(choice)) as ScoredFit, rows);
      const best = lowest(alternatives, scoreOf);
      if (scoreOf(best) < scoreOf(current) - TIE) [current, changed] = [best, true];
    }
  }
  return { fits: [...fits.values()], best: fits.get(keyOf(current)) as ScoredFit, rows };
}
