/** The searches for the series of one table, with what they share: plans, transforms and the models of predictors. */
import { CandidateBuilder } from '../candidates/builder';
import { history, type Frame } from '../data';
import { SarmaError } from '../errors';
import { moments } from '../math/arrays';
import type { FitOptions, PredictorLag } from '../model/options';
import type { Note } from '../model/types';
import { checkPlan, planFor, searchedRows, type Plan } from '../planning/plan';
import { PredictorModels } from './predictor-models';
import { candidateLags, redundancyOf, type Redundancy } from './predictors';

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
    const rows = searchedRows(options, frame);
    const planOf = (series: number): Plan => this.planOf(series);
    this.whole = new PredictorModels(new CandidateBuilder(frame), planOf, frame.columns);
    this.searched =
      rows < frame.origin ? new PredictorModels(new CandidateBuilder(history(frame, rows)), planOf, frame.columns) : this.whole;
  }

  planOf(series: number): Plan {
    const known = this.plans.get(series);
    if (known) return known;
    const plan = planFor(this.options, this.frame, series);
    checkPlan(plan, this.options, this.frame);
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
