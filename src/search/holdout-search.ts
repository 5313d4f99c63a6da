/**
 * The greedy structure search of Thiesson et al. (2004, section 5). Candidates are fitted on the rows before the validation points and
 * scored by the mean log density of their one-step forecasts of those points.
 */
import { infeasibleError, isFeasible, type CandidateBuilder } from '../arima/builder';
import { candidateOf, noFitError, type Searching } from './outcome';
import { dampDrift } from '../arima/scoring';
import { LIMITS } from '../base/capacity';
import type { Frame } from '../base/data';
import { SarmaError } from '../base/errors';
import type { Effort } from '../arima/effort';
import { estimate } from '../arima/estimate';
import { likeliestStart } from '../arima/starts';
import { logDensities } from '../arima/predict';
import { moments } from '../base/arrays';
import { modelledSeries, type ModelledSeries } from '../arima/modelled-series';
import type { Link, Process } from '../arima/process';
import { onlyChoice, structureOf, type Choice } from './choice';
import type { Plan } from './plan';

/** Scores closer than this are equal, so that the optimiser's last digits never steer the search. */
const TIE = 1e-4;
/** Leaves the scores right to well within a tie. */
const EFFORT: Effort = { tolerance: 1e-7, iterations: 200 };
/**
 * Candidates with p + q above this climb from one start. None starts from its neighbour's coefficients, since the path
 * through the candidates, and so the fit, would then depend on the validation points.
 */
const THOROUGH_ORDERS = 4;

export interface Scored {
  process: Process;
  score: number;
}

export interface HoldoutProblem {
  /** With everything but p, q and the predictors settled. */
  plan: Plan;
  /** On the rows before the validation points. */
  builder: CandidateBuilder;
  /** With the validation points. */
  history: Frame;
  /** Predictors that every candidate has, and predictors to choose from. */
  listed: Link[];
  optional: Link[];
}

/** Binds processes to longer data, leaving their transforms and coefficients as they are. */
function extender(history: Frame): (process: Process) => Process {
  const extended = new Map<ModelledSeries, ModelledSeries>();
  return function extend(process: Process): Process {
    const { shape, transform } = process.data;
    const data = extended.get(process.data) ?? modelledSeries(history.columns[process.series], shape, transform);
    extended.set(process.data, data);
    return { ...process, data, inputs: process.inputs.map(({ source, lag }) => ({ source: extend(source), lag })) };
  };
}

/** From `start`, steps up while that improves the score; if the first step up does not, steps down instead. */
function* climb<Found extends Scored>(
  start: number,
  highest: number,
  at: (position: number) => Searching<Found>,
): Searching<Found> {
  let best = yield* at(start);
  for (const direction of [1, -1]) {
    let position = start + direction;
    for (; position >= 0 && position <= highest; position += direction) {
      const next = yield* at(position);
      if (!(next.score > best.score + TIE)) break;
      best = next;
    }
    if (position !== start + direction) break;
  }
  return best;
}

/** Every candidate tried, with the winner first and the rest by score. */
export function* holdoutSearch({ plan, builder, history, listed, optional }: HoldoutProblem): Searching<Scored[]> {
  const firstRow = builder.frame.origin;
  const build = (p: number, q: number, links: Link[]): Process =>
    builder.process(plan.series, structureOf(plan, onlyChoice({ ...plan, p, q }) as Choice), [...listed, ...links]);
  const simplest = build(plan.p ?? 0, plan.q ?? 0, []);
  if (!isFeasible(simplest)) throw infeasibleError(simplest, builder.frame, history.origin - firstRow);
  if (moments(history.columns[plan.series].subarray(firstRow)).count === 0) {
    const cause = `${plan.name} has no values among the last ${history.origin - firstRow} rows, which the search scores its candidates on.`;
    throw new SarmaError('too-few-observations', `${cause} Raise the validation option, or use search=aicc.`);
  }

  const extend = extender(history);
  const tried = new Map<string, Scored>();
  function* evaluate(p: number, q: number, links: Link[], stage: string): Searching<Scored> {
    const key = [p, q, ...links.map((link) => optional.indexOf(link))].join();
    const known = tried.get(key);
    if (known) return known;
    const process = build(p, q, links);
    if (!isFeasible(process)) return { process, score: -Infinity };
    const fitted = estimate(process, EFFORT, p + q > THOROUGH_ORDERS ? [likeliestStart(process)] : undefined);
    dampDrift(process);
    const holdoutScore = fitted ? moments(logDensities(extend(process)).subarray(firstRow)).mean : NaN;
    const scored = { process, score: Number.isFinite(holdoutScore) ? holdoutScore : -Infinity };
    tried.set(key, scored);
    const candidate = candidateOf(process, history.names, { holdoutScore }, fitted);
    yield { stage, share: tried.size / (tried.size + optional.length / 2 + 15), candidate };
    return scored;
  }

  const ranking: (Scored & { link: Link })[] = [];
  for (const link of optional) ranking.push({ ...(yield* evaluate(0, 0, [link], 'Ranking the predictors')), link });
  const ranked = ranking
    .filter((entry) => entry.score > -Infinity)
    .sort((a, b) => b.score - a.score)
    .map(({ link }) => link);

  // Each loop starts from the best that the loop around it has reached.
  type Found = Scored & { q: number; count: number };
  const overPredictors = (p: number, q: number, from: number): Searching<Found> =>
    climb(from, ranked.length, function* (count) {
      return { ...(yield* evaluate(p, q, ranked.slice(0, count), 'Searching the orders')), q, count };
    });
  function overQ(p: number, from: Pick<Found, 'q' | 'count'>): Searching<Found> {
    if (plan.q !== null) return overPredictors(p, plan.q, from.count);
    let leader = { ...from, score: -Infinity };
    return climb(from.q, LIMITS.order, function* (q) {
      const found = yield* overPredictors(p, q, leader.count);
      if (found.score > leader.score + TIE) leader = found;
      return found;
    });
  }
  let best = yield* overQ(plan.p ?? 0, { q: 0, count: 0 });
  for (let p = 1; plan.p === null && p <= LIMITS.order; p++) {
    const next = yield* overQ(p, best);
    if (!(next.score > best.score + TIE)) break;
    best = next;
  }
  if (best.score === -Infinity) throw noFitError(plan.name);
  const isWinner = ({ process }: Scored): number => Number(process === best.process);
  // The ranking's own candidates ignore pinned orders; those that could not have won come last.
  const eligible = ({ process: { structure } }: Scored): boolean =>
    (plan.p ?? structure.p) === structure.p && (plan.q ?? structure.q) === structure.q;
  return [...tried.values()].sort(
    (a, b) => isWinner(b) - isWinner(a) || Number(eligible(b)) - Number(eligible(a)) || b.score - a.score || 0,
  );
}
