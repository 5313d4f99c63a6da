/** The searches for the series of one table, with what they share: plans, transforms and the models of predictors. */
import { history, type Frame } from '../data';
import { SarmaError } from '../errors';
import { moments } from '../math/arrays';
import type { FitOptions, PredictorLag } from '../model/options';
import type { Note } from '../model/types';
import { DEFAULT_VALIDATION, planFor, type Plan } from '../planning/plan';
import { candidateLags, redundancyOf, type Redundancy } from './predictors';
import { PredictorModels } from './predictor-models';
import { CandidateBuilder } from '../candidates/builder';

export class TableSearch {
  /** On the whole history: for final fits. */
  readonly whole: PredictorModels;
  /** On the rows that a search may choose from. The holdout search keeps the validation points out of these. */
  readonly searched: PredictorModels;
  private readonly plans = new Map<number, Plan>();
  private redundancy: Redundancy | null = null;

  constructor(
    readonly frame: Frame,
    readonly options: FitOptions,
  ) {
    const withheld = options.search === 'holdout' ? (options.validation ?? DEFAULT_VALIDATION) : 0;
    const planOf = (series: number): Plan => this.planOf(series);
    this.whole = new PredictorModels(new CandidateBuilder(frame), planOf, frame.columns);
    this.searched =
      withheld > 0
        ? new PredictorModels(new CandidateBuilder(history(frame, Math.max(0, frame.origin - withheld))), planOf, frame.columns)
        : this.whole;
  }

  planOf(series: number): Plan {
    const plan = this.plans.get(series) ?? planFor(this.options, this.frame, series, this.searched.builder.frame.origin);
    this.plans.set(series, plan);
    return plan;
  }

  /** Refuses a series that has nothing for a search to look at. */
  requireValues(series: number): void {
    const { frame } = this.searched.builder;
    if (moments(frame.columns[series]).count > 0) return;
    const withheld = this.frame.origin - frame.origin;
    const cause = withheld > 0 ? `no values before the last ${withheld} rows, which are held out` : 'no values';
    throw new SarmaError('too-few-observations', `${frame.names[series]} has ${cause}, and a model needs at least 3. Add data.`);
  }

  /** The columns and lags that `predictors=auto` may choose from; none when the plan does not ask for that. */
  candidateLags(plan: Plan, notes: Note[]): PredictorLag[] {
    if (plan.predictors !== 'auto') return [];
    const { frame } = this.searched.builder;
    return candidateLags(plan, frame, (this.redundancy ??= redundancyOf(frame)), notes);
  }
}
