/** The worker's jobs. Each goes through the formulas' own reader and options parser, and keeps nothing between calls. */
import {
  type HostContext,
  type Request,
  type TimeBudget,
  backtestRequestSteps,
  checkCost,
  formatOptions,
  modelSteps,
  noteText,
  readRequest,
  saveModel,
  seriesOption,
} from '../../functions';
import { parseOptions } from '../../functions/options/parse';
import { findParts } from '../../functions/reader/layout';
import { intervalRows } from '../../functions/spills/intervals';
import { type Candidate, type Model, type Steps, complete, fill, isSarmaError, report } from '../../src';
import { dataView, labelOf, toPlanCell } from './describe';
import type { BacktestView, CandidateView, DataView, Fitted, ForecastView, ProgressView, Query, SeriesName } from './views';

type Work<Result> = Generator<ProgressView, Result, void>;

const LEVELS = [0.8, 0.95];

const read = ({ cells, options, date1904 }: Query): Request => readRequest(cells, options, { date1904 });
const stage = (name: string, fraction: number): ProgressView => ({ stage: name, fraction, candidates: [] });

function candidateViews(candidates: readonly Candidate[], request: Request): CandidateView[] {
  return candidates
    .filter(({ series }) => series === request.targets[0])
    .map(({ label, weight, aicc, holdoutScore, options }) => ({
      label,
      weight,
      aicc,
      holdoutScore,
      options: formatOptions({ ...options, targets: undefined }, request),
    }));
}

function* reporting<Result>(steps: Steps<Result>, request: Request): Work<Result> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    const { candidate, fraction } = step.value;
    yield { stage: step.value.stage, fraction, candidates: candidateViews(candidate ? [candidate] : [], request) };
  }
}

function exceedsTimeLimit(request: Request, budget: TimeBudget | undefined, horizon: number): boolean {
  try {
    checkCost(request, budget, horizon);
    return false;
  } catch (error) {
    if (isSarmaError(error)) return true;
    throw error;
  }
}

export const JOBS = {
  /** Reads no values, so that a faulty column can be listed and then left out. */
  *layout({ cells, options, date1904 }: Query): Work<SeriesName[]> {
    yield stage('Reading', 0);
    const parts = findParts(cells, parseOptions(options).values, [], date1904);
    const axis = parts.view.across ? 'row' : 'column';
    return parts.sources.map(({ name, number }, series) => ({
      name,
      ref: seriesOption(parts, series),
      place: { [axis]: number - 1 },
    }));
  },

  *read(query: Query): Work<DataView> {
    yield stage('Reading', 0);
    return dataView(read(query), query);
  },

  *fit(query: Query): Work<Fitted> {
    const request = read(query);
    const model = yield* reporting(modelSteps(request), request);
    return { model, candidates: candidateViews(model.candidates, request) };
  },

  /** The numbers are those of `INTERVALS` itself, which is handed the model as if it had it cached. */
  *forecast(query: Query, model: Model, horizon: number, budget?: TimeBudget): Work<ForecastView> {
    yield stage('Forecasting', 1);
    const request = read(query);
    const context: HostContext = { date1904: query.date1904, cache: { get: () => model, set: () => undefined } };
    const table = complete(intervalRows([query.cells, horizon, query.options], context));
    const column = (index: number): number[] => table.slice(1).map((row) => Number(row[index]));
    const [{ notes, ...checks }] = report(model, request.table, horizon, LEVELS);
    const others = model.notes.filter(({ series }) => series !== checks.series);
    return {
      ...checks,
      data: dataView(request, query),
      labels: table.slice(1).map((_, step) => labelOf(request, request.table.origin + step)),
      point: column(1),
      intervals: LEVELS.map((level, index) => ({ level, lower: column(2 + 2 * index), upper: column(3 + 2 * index) })),
      filled: fill(model, request.table)[checks.series] ?? [],
      // Unusual periods have a list of their own, with buttons in place of advice on options.
      notes: [...notes, ...others].filter(({ code }) => code !== 'unusual').map((note) => noteText(note, request)),
      table: table.map((row) => row.map(toPlanCell)),
      exceedsTimeLimit: exceedsTimeLimit(request, budget, horizon),
    };
  },

  /** Coverage is that of the 95% range. */
  *backtest(query: Query, holdout: number): Work<BacktestView> {
    const request = { ...read(query), levels: [LEVELS[1]] };
    const result = yield* reporting(backtestRequestSteps(request, holdout), request);
    const [{ series, firstRow, actual, scores }] = result.series;
    const labels = actual.map((_, index) => labelOf(request, firstRow + index));
    return { labels, actual, scores, period: result.model.columns[series].period };
  },

  *save(query: Query, model: Model): Work<string[][]> {
    yield stage('Saving', 1);
    return saveModel(model, read(query)).map((row) => row.map(String));
  },
};
