/** The worker's jobs. Each goes through the formulas' own reader, options parser and answers. */
import {
  type AssumedRequest,
  type Cell,
  type Request,
  backtestRequestSteps,
  horizonBacktestSteps,
  readRequest,
  forecastsOf,
  withAssumptions,
  saveModel,
  seriesOption,
} from '../../functions';
import type { HorizonBacktest, Model, Progress, Steps } from '../../src';
import { columnsView } from './columns-view';
import { comparisonView } from './comparison-view';
import { findingsView } from './findings-view';
import { affordableKinds, shapeView, spillsOf } from './insertion-views';
import { fittedSteps, modelOf, requestOf } from './memory';
import {
  adjustedValues,
  candidateView,
  candidatesOf,
  diagnosticsView,
  forecastsView,
  seriesView,
  landingsOf,
  lineView,
  outlookView,
} from './model-views';
import { settle } from './settle';
import type { CandidateView, ComparisonView, Fitted, ProgressView, Query, SeriesBacktest, SeriesLandings } from './views';

export type Work<Result> = Generator<ProgressView, Result, void>;

/** Provisional rows are worked out no more often than this, and in no more than this share of the time. */
const PROVISIONAL = { milliseconds: 200, share: 0.15 };

const stage = (name: string, fraction: number): ProgressView => ({ stage: name, fraction, candidates: [], rows: [] });

/** A job of one step. */
function once<Args extends unknown[], Result>(name: string, work: (...args: Args) => Result): (...args: Args) => Work<Result> {
  return function* (...args) {
    yield stage(name, 1);
    return work(...args);
  };
}

/** A job of one step on a fitted table. */
function withModel<Args extends unknown[], Result>(
  work: (request: AssumedRequest, model: Model, ...args: Args) => Result,
): (query: Query, fitted: Fitted, ...args: Args) => Work<Result> {
  return once('Forecasting', (query: Query, fitted: Fitted, ...args: Args) => work(requestOf(query), modelOf(fitted), ...args));
}

/** Gives, now and then, the landings of the series that have been fitted since it last did. */
function provisionalRows(request: Request): (progress: Progress) => SeriesLandings[] {
  let waiting: number[] = [];
  let due = Date.now() + PROVISIONAL.milliseconds;
  return ({ series, finished }) => {
    if (!finished || !request.shown.includes(series)) return [];
    waiting.push(series);
    const start = Date.now();
    if (start < due) return [];
    const rows = landingsOf({ ...request, shown: waiting }, finished());
    waiting = [];
    due = start + Math.max(PROVISIONAL.milliseconds, (Date.now() - start) / PROVISIONAL.share);
    return rows;
  };
}

/** One series reports its candidates, and a table its rows. */
function* reporting<Result>(steps: Steps<Result>, request: Request, rowsOf?: (step: Progress) => SeriesLandings[]): Work<Result> {
  const alone = request.targets.length === 1;
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    const { series, candidate, fraction } = step.value;
    if (alone) {
      const candidates = candidate?.series === request.targets[0] ? [candidateView(candidate, request)] : [];
      yield { ...stage(step.value.stage, fraction), candidates };
    } else {
      yield { ...stage(`Fitting ${request.table.series[series].name}`, fraction), rows: rowsOf?.(step.value) ?? [] };
    }
  }
}

/** `BACKTEST` takes no assumptions. */
const testedRequest = ({ cells, options, date1904 }: Query): Request => readRequest(cells, options, { date1904 });

export const JOBS = {
  /** Reads no values, so that a faulty column can be listed and then left out. */
  columns: once('Reading', columnsView),

  settle: once('Reading', settle),

  *fit(query: Query, previous?: Fitted): Work<Fitted> {
    const request = requestOf(query);
    return yield* reporting(fittedSteps(request, previous), request, provisionalRows(request));
  },

  /** The candidates of one series, apart from the model in use. */
  *rank(query: Query, ref: string): Work<CandidateView[]> {
    const request = requestOf(query);
    const fitted = yield* reporting(fittedSteps(request), request);
    const series = request.targets.find((target) => seriesOption(request, target) === ref) as number;
    return candidatesOf(request, modelOf(fitted), series);
  },

  outlook: withModel(outlookView),
  forecasts: withModel(forecastsView),
  findings: once('Looking for warnings', (query: Query, fitted: Fitted) =>
    findingsView(requestOf(query), modelOf(fitted), query.cells),
  ),
  series: withModel(seriesView),
  diagnostics: withModel(diagnosticsView),
  adjusted: withModel(adjustedValues),

  *compare(...args: Parameters<typeof comparisonView>): Work<ComparisonView> {
    return yield* reporting(comparisonView(...args), requestOf(args[0]));
  },

  line: withModel(lineView),

  /** Refuses a table of assumptions as a formula would. */
  assume: withModel((request, model, assumptions: Cell[][]) => void forecastsOf(withAssumptions(request, assumptions), model, 1)),

  *horizons(query: Query, holdout: number): Work<HorizonBacktest[]> {
    const request = testedRequest(query);
    return yield* reporting(horizonBacktestSteps(request, holdout), request);
  },

  *backtest(query: Query, holdout: number): Work<SeriesBacktest[]> {
    const request = testedRequest(query);
    const { model, series } = yield* reporting(backtestRequestSteps(request, holdout), request);
    const actuals = series.filter((result) => !request.sources[result.series].facet);
    return actuals.map((result) => ({ ...result, period: model.columns[result.series].period }));
  },

  shape: once('Forecasting', shapeView),
  calculate: once('Forecasting', spillsOf),
  affordable: withModel(affordableKinds),

  save: withModel((request, model) => saveModel(model, request).map((row) => row.map(String))),
};
