/** A fitted table, as the pane shows it. Every figure comes from the code that the formulas print. */
import {
  type AssumedRequest,
  type Request,
  decompositionsOf,
  forecastsOf,
  formatOptions,
  historyInUnits,
  outlooksOf,
  periodsOption,
  regressorHorizon,
  stepName,
  withoutRows,
} from '../../functions';
import { type Candidate, type Model, fill, identitiesOf, report, shocksOf } from '../../src';
import { baselineOf } from './memory';
import { labelOf, orNull, yearCount } from './table-view';
import type {
  CandidateView,
  DiagnosticsView,
  ForecastsView,
  LineView,
  SeriesView,
  OutlookView,
  Period,
  SeriesLandings,
} from './views';

/** The kinds of shock whose values are discounted. The others change the level for good. */
const DISCOUNTED = ['one-off', 'stretch', 'slip', 'unsettled', 'slip'];

/** A line that no assumption reaches differs from its baseline by less than this share. */
const ROUNDING = 1e-9;

/** Spares the work on the other series, but for those that a total may tie to this one. */
function narrowedTo(series: number, model: Model): Model {
  const isNeeded = (column: number): boolean =>
    column === series || Boolean(model.columns[series].tied && model.columns[column].tied);
  return { ...model, columns: model.columns.map((column, index) => ({ ...column, target: isNeeded(index) })) };
}

function nextPeriodLandings(request: Request, model: Model): SeriesLandings[] {
  const label = stepName(request.timeline) === 'period' ? 'next period' : labelOf(request, request.table.origin);
  const when = periodsOption(request.timeline, [request.table.origin]);
  return forecastsOf(request, model, 1).map(({ series, point: [value], intervals: [first] }) => {
    const range = first?.lower.length ? { level: first.level, lower: first.lower[0], upper: first.upper[0] } : null;
    return { series, landings: [{ label, when, actual: null, value, range, growth: null, base: '' }] };
  });
}

/** A year's range takes a simulation, so it is worked out only for a series that is opened. */
export function landingsOf(request: Request, model: Model, withRanges = false): SeriesLandings[] {
  const years = yearCount(request);
  if (years === 0) return nextPeriodLandings(request, model);
  return outlooksOf(request, model, 'year', years, withRanges).map(({ series, blocks }) => ({
    series,
    landings: blocks.slice(1).map(({ label, when, actual, value, intervals, growth }, before) => {
      return { label, when, actual, value, range: intervals[0] ?? null, growth, base: blocks[before].label };
    }),
  }));
}

export function outlookView(request: Request, model: Model): OutlookView {
  return { rows: landingsOf(request, model), totals: identitiesOf(model, request.table).map(({ total }) => total) };
}

export function forecastsView(request: Request, model: Model, wanted: number): ForecastsView {
  const horizon = Math.max(1, Math.min(wanted, regressorHorizon(request)));
  return {
    labels: Array.from({ length: horizon }, (_, step) => labelOf(request, request.table.origin + step)),
    series: forecastsOf(request, model, horizon).map(({ point, intervals }) => ({
      point,
      intervals: intervals.filter(({ lower }) => lower.length > 0),
    })),
  };
}

/** One series in the units of the option `as`, beside its forecast without the assumptions. */
export function lineView(request: AssumedRequest, model: Model, series: number, horizon: number): LineView {
  const own = { ...request, shown: [series] };
  const [forecast] = forecastsView(own, model, horizon).series;
  const [{ point }] =
    request.assumed.length > 0 ? forecastsOf(withoutRows(own, own.assumed), baselineOf(request, model), horizon, []) : [forecast];
  const moves = point.some((value, step) => Math.abs(value - forecast.point[step]) > ROUNDING * Math.abs(value));
  const past = request.units[series] === 'level' ? null : historyInUnits(request, series, model);
  return { past, forecast, baseline: moves ? point : undefined };
}

export function candidateView({ label, weight, aicc, holdoutScore, options }: Candidate, request: Request): CandidateView {
  const own = { ...options, targets: undefined, regressors: undefined };
  return { label, weight, aicc, holdoutScore, options: formatOptions(own, request) };
}

export function candidatesOf(request: Request, model: Model, series: number): CandidateView[] {
  return model.candidates.filter((candidate) => candidate.series === series).map((each) => candidateView(each, request));
}

function periodsOf(request: Request, model: Model, series: number): Period[] {
  const { table, timeline, observed, excludedRows } = request;
  const known = table.series[series].values.subarray(0, table.origin);
  const filled = known.some(Number.isNaN) ? fill(model, table)[series] : known;
  const excluded = new Set(excludedRows);
  return Array.from(known, (_, row) => ({
    label: labelOf(request, row),
    key: periodsOption(timeline, [row]),
    value: orNull(observed[series][row]),
    excluded: excluded.has(row),
    filled: orNull(filled?.[row]),
  }));
}

export function seriesView(request: Request, model: Model, series: number): SeriesView {
  const found = shocksOf(narrowedTo(series, model), request.table).filter((shock) => shock.series === series);
  const discounted = found.filter(({ kind }) => DISCOUNTED.includes(kind));
  return {
    landings: landingsOf({ ...request, shown: [series] }, model, true)[0].landings,
    periods: periodsOf(request, model, series),
    shocks: discounted.map(({ from, to }) => ({ from, to })),
    steps: found.filter((shock) => !discounted.includes(shock)).map(({ from }) => from),
    candidates: candidatesOf(request, model, series),
  };
}

export function adjustedValues(request: Request, model: Model, series: number): (number | null)[] {
  const [{ adjusted }] = decompositionsOf({ ...request, shown: [series] }, narrowedTo(series, model));
  return adjusted.map(orNull);
}

export function diagnosticsView(request: Request, model: Model, series: number): DiagnosticsView {
  const [own] = report(narrowedTo(series, model), request.table).filter((each) => each.series === series);
  const { members, autocorrelations, autocorrelationBound, ljungBox } = own;
  return { members, autocorrelations, autocorrelationBound, ljungBox };
}
