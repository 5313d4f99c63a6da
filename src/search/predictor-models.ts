/** The models through which other series enter as predictors while a search is under way. */
import { infeasibleError, isFeasible, type CandidateBuilder } from '../arima/builder';
import { quietly } from './outcome';
import { fitAndScore, rankOn, sharedRows } from '../arima/scoring';
import { AUXILIARY } from '../arima/effort';
import { estimate } from '../arima/estimate';
import { plainStart } from '../arima/starts';
import { hasBlank, lowest, moments } from '../base/arrays';
import type { Process } from '../arima/process';
import { NO_SEASON } from '../stored/structure';
import type { Structure } from '../stored/types';
import { choiceOf, onlyChoice, structureOf, type Choice } from './choice';
import type { Plan } from './plan';
import { aiccSearch } from './aicc-search';

/** The (p, q) tried for a predictor's own model where they are open. */
const SOURCE_ORDERS = [
  [0, 0],
  [1, 0],
  [0, 1],
  [1, 1],
  [2, 0],
];
/** A predictor gets seasonal indices when its F is above this. */
const SEASONAL_SOURCE = 2;

export class PredictorModels {
  private readonly settledPlans = new Map<number, Plan>();
  private readonly processes = new Map<string, Process>();
  private readonly fittedProcesses = new Set<Process>();

  /** `history` is the whole of each column, which may run past the builder's rows. */
  constructor(
    readonly builder: CandidateBuilder,
    readonly planOf: (series: number) => Plan,
    private readonly history: readonly Float64Array[],
  ) {}

  /** The series' plan with its logs, differencing and season chosen, so that its w is the same in every candidate. */
  settled(series: number): Plan {
    const plan = this.settledPlans.get(series) ?? this.planOf(series);
    if (plan.d !== null && plan.log !== null && plan.seasonal !== null) return plan;
    const reference = { ...plan, p: plan.p ?? 1, q: plan.q ?? 1, method: 'ml' as const };
    const simplest = structureOf(reference, {
      p: reference.p,
      q: reference.q,
      d: plan.d ?? 0,
      seasonal: plan.seasonal ?? NO_SEASON,
      log: plan.log ?? false,
    });
    const orders = isFeasible(this.builder.process(series, simplest))
      ? reference
      : { ...reference, p: plan.p ?? 0, q: plan.q ?? 0 };
    const { d, seasonal, log } = choiceOf(quietly(aiccSearch(orders, this.builder, [], AUXILIARY)).best.process.structure);
    this.settledPlans.set(series, { ...plan, d, seasonal, log });
    return this.settled(series);
  }

  /** The series' w as a predictor. An automatic series is transformed `like` the equation that reads it, so that changes predict changes. */
  unfitted(series: number, like?: Structure): Process {
    const plan = this.planOf(series);
    const reader = plan.automatic ? like : undefined;
    const choice = reader ? this.matching(plan, reader) : this.settledChoice(plan);
    const period = reader && reader.seasonalD > 0 ? reader.period : plan.period;
    const structure = structureOf({ ...plan, drift: null, period }, choice);
    const key = [series, structure.d, structure.seasonalD, structure.log, structure.adjust, structure.constant].join();
    const process = this.processes.get(key) ?? this.builder.process(series, structure);
    this.processes.set(key, process);
    return process;
  }

  /** The same, ready to be read: fitted if it has blanks to estimate. */
  source(series: number, like?: Structure): Process {
    const process = this.unfitted(series, like);
    return hasBlank(this.history[series], 0, this.history[series].length) && isFeasible(process) ? this.fitted(process) : process;
  }

  /** Chooses the source's open orders by AICc and fits it, in place. */
  fitted(process: Process): Process {
    if (this.fittedProcesses.has(process)) return process;
    if (!isFeasible(process)) throw infeasibleError(process, this.builder.frame);
    const plan = this.planOf(process.series);
    const structures =
      plan.p !== null && plan.q !== null
        ? [process.structure]
        : SOURCE_ORDERS.map(([p, q]) => ({ ...process.structure, p: plan.p ?? p, q: plan.q ?? q }));
    const candidates = structures.map((structure) => this.builder.process(process.series, structure)).filter(isFeasible);
    const rows = sharedRows(candidates);
    const fits = candidates.map((candidate) => fitAndScore(this.builder, candidate, AUXILIARY, [plainStart(candidate)]));
    Object.assign(process, lowest(fits, (fit) => rankOn(fit, rows)).process);
    estimate(process);
    this.fittedProcesses.add(process);
    return process;
  }

  /** Open orders are 0 until the source is fitted. */
  private settledChoice({ series, p, q }: Plan): Choice {
    return onlyChoice({ ...this.settled(series), p: p ?? 0, q: q ?? 0 }) as Choice;
  }

  private matching(plan: Plan, like: Structure): Choice {
    const seasonal = plan.seasonal ?? ([0, like.seasonalD, like.seasonalD] as const);
    const log = plan.log ?? (like.log && moments(this.history[plan.series]).min > 0);
    const indexed =
      plan.seasonal === null && like.seasonalD === 0 && this.builder.season(plan.series, plan.period, log).f > SEASONAL_SOURCE;
    return { p: 0, q: 0, d: plan.d ?? like.d, seasonal, log, adjust: plan.adjust ?? (indexed ? 'additive' : 'none') };
  }
}
