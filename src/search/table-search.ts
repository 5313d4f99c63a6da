/** The searches for the series of one table, with what they share: plans, transforms and the models of predictors. */
import { CandidateBuilder } from '../arima/builder';
import { history, type Frame } from '../base/data';
import { SarmaError } from '../base/errors';
import { moments } from '../base/arrays';
import type { RowEffect } from '../arima/modelled-series';
import type { FitOptions, PredictorLag } from '../stored/options';
import type { Note } from '../stored/types';
import { searchedRows, type Plan } from './plan';
import type { TiedFrame } from '../reading/tied-frame';
import { PredictorModels } from './predictor-models';
import { candidateLags, redundancyOf, type Redundancy } from './predictors';
import { prepare, type Prepared } from './prepare';
import { scenarioOf, type Scenario } from './scenario';
import type { ModelledFrame } from '../reading/modelled-frame';

export class TableSearch {
  /** On the whole history: for final fits. */
  readonly whole: PredictorModels;
  /** On the rows that a search may choose from. The holdout search keeps the validation points out of these. */
  readonly searched: PredictorModels;
  /** With each series cleaned. */
  readonly frame: Frame;
  readonly given: TiedFrame & Partial<Pick<ModelledFrame, 'rules'>>;
  readonly drivers: Scenario['drivers'];
  private readonly prepared = new Map<number, Prepared>();
  private readonly effects: (RowEffect | undefined)[] = [];
  private redundancy: Redundancy | null = null;

  constructor(
    given: TiedFrame,
    readonly options: FitOptions,
  ) {
    const { drivers, remarks } = scenarioOf(given, options);
    this.drivers = drivers;
    this.given = { ...given, remarks };
    const frame = (this.frame = { ...given, columns: given.columns.slice() });
    const rows = searchedRows(options, frame);
    const planOf = (series: number): Plan => this.planOf(series);
    const modelsOn = (part: Frame): PredictorModels =>
      new PredictorModels(new CandidateBuilder(part, this.effects), planOf, frame.columns);
    this.whole = modelsOn(frame);
    this.searched = rows < frame.origin ? modelsOn(history(frame, rows)) : this.whole;
  }

  /** The first call cleans the series in every frame, so it must come before anything is built on it. */
  preparedOf(series: number): Prepared {
    const known = this.prepared.get(series);
    if (known) return known;
    const prepared = prepare(this.options, this.given, series);
    const [{ values, effect }] = prepared.cleaning.views;
    for (const { frame } of [this.whole.builder, this.searched.builder]) frame.columns[series] = values.subarray(0, frame.origin);
    this.effects[series] = effect;
    this.prepared.set(series, prepared);
    return prepared;
  }

  planOf(series: number): Plan {
    return this.preparedOf(series).plan;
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
    // A line that is forecast from others has no use for a predictor.
    if (plan.predictors !== 'auto' || this.given.rules?.[plan.series]) return [];
    const { frame } = this.searched.builder;
    return candidateLags(plan, frame, (this.redundancy ??= redundancyOf(frame)), notes);
  }
}
