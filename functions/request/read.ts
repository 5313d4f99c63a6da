/** From a range and its options to a request. */
import { DEFAULTS, type FitOptions } from '../../src';
import { quoted, toGrid, type Argument, type Grid } from '../cells';
import type { HostContext } from '../context';
import { periodOfCalendar } from '../dates/calendar';
import type { Timeline } from '../dates/timeline';
import { parseOptions, type Positional } from '../options/parse';
import { optionsOfTarget, overridesBySeries, shownSeries, toFitOptions } from '../options/references';
import type { Options } from '../options/types';
import { mapOf } from '../reader/map';
import { explainedBySecondTable } from '../reader/second-table';
import { firstFew } from '../reader/view';
import { alignModel } from '../saved/align';
import { readSavedModel } from '../saved/read';
import type { SavedModel } from '../saved/table';
import { withKinds } from './kinds';
import { knownFigures } from './known';
import { checkLogs } from './logs';
import { blankNotes } from './notes';
import { findHistory, plansOf } from './open';
import { regressorColumns } from './regressors';
import { readSeries, readingOptions, type RequestedSeries } from './series';
import { buildTable, type SeriesInRequest } from './table';
import type { Request, RequestTable } from './types';
import { withQuartersFinished } from './unfinished';

/** `origin` or `exclude` may leave a series no history. That does not stop the others. */
function withoutEmptyTargets(request: Request): Request {
  const { table, targets, options, saved } = request;
  const isEmpty = (series: number): boolean => table.series[series].values.subarray(0, table.origin).every(Number.isNaN);
  const empty = targets.filter(isEmpty);
  const shown = request.shown.filter((series) => !empty.includes(series));
  if (empty.length === 0 || shown.length === 0 || saved) return request;
  const rest = targets.filter((series) => !empty.includes(series));
  const names = firstFew(empty.map((series) => quoted(table.series[series].name)));
  const note = {
    text: `Not forecast, for lack of any value in the history: ${names}.`,
    ...(options.values.target && { warning: true as const }),
  };
  return {
    ...request,
    targets: rest,
    shown,
    fitOptions: { ...request.fitOptions, targets: rest },
    notes: [...request.notes, note],
  };
}

function readRange(grid: Grid, options: Options, saved: SavedModel | null, context: HostContext): RequestedSeries {
  try {
    return readSeries(grid, options, saved, context.date1904 ?? false);
  } catch (error) {
    throw explainedBySecondTable(error, grid);
  }
}

/** The other series that already have a value for the first forecast period, if an automatic model could use them. */
function publishedSeries(read: readonly SeriesInRequest[], table: RequestTable, options: FitOptions): FitOptions {
  const withRole = (role: SeriesInRequest['role']): number[] => [...read.keys()].filter((series) => read[series].role === role);
  const published = withRole('other').filter((series) => Number.isFinite(table.series[series].values[table.origin]));
  const isWanted = withRole('target').some((series) => optionsOfTarget(options, series).automatic);
  return published.length > 0 && isWanted ? { published } : {};
}

function calendarPeriodOf({ calendar }: Timeline): FitOptions {
  const calendarPeriod = periodOfCalendar(calendar);
  return calendarPeriod === undefined ? {} : { calendarPeriod };
}

export function readRequest(
  data: Argument,
  optionsArgument: Argument,
  context: HostContext = {},
  positional: Positional = {},
): Request {
  const options = parseOptions(optionsArgument, positional);
  const stored = options.savedRows && readSavedModel(options.savedRows);
  const dataset = readRange(toGrid(data, 'data'), options, stored, context);
  const { directory, layout } = dataset;
  const { level = [DEFAULTS.level], yearend = dataset.timeline.yearEnd, seed = 1, history = 1, steps = 1 } = options.values;
  const timeline = { ...dataset.timeline, yearEnd: dataset.timeline.fiscal ? 12 : yearend };

  const fitOptions = toFitOptions(options, directory);
  const regressors = regressorColumns(stored?.model, fitOptions);
  const isTarget = (series: number): boolean =>
    stored?.model.columns[series].target ?? fitOptions.targets?.includes(series) ?? true;
  const overrides = overridesBySeries(options, directory);
  const withOpenPeriods = dataset.series.map((each, series): SeriesInRequest => {
    const role = isTarget(series) ? 'target' : regressors.includes(series) ? 'regressor' : 'other';
    return { ...each, role, own: overrides.get(series) ?? {} };
  });
  const { origin, series: read, hasOpenFigures, notes } = findHistory(dataset, withOpenPeriods, options.values, timeline);
  const { table: asRead, observed, excludedRows } = buildTable(read, options.values, timeline, layout.endRow, origin);
  const { table, notes: onQuarters } = withQuartersFinished(asRead, read, timeline);

  const sources = read.map(({ source, side }) => (side ? { ...source, side } : source));
  const inRangeOrder = (a: number, b: number): number =>
    (sources[a].group ?? 0) - (sources[b].group ?? 0) || sources[a].number - sources[b].number;
  const targets = [...read.keys()].filter(isTarget).sort(inRangeOrder);
  Object.assign(fitOptions, publishedSeries(read, table, fitOptions), calendarPeriodOf(timeline));

  const request = withoutEmptyTargets({
    ...withKinds(table, read, options.values, timeline),
    observed,
    sources,
    targets,
    shown: shownSeries(options, targets, directory),
    regressors,
    units: read.map(({ own }) => own.as ?? options.values.as ?? 'level'),
    timeline,
    layout,
    map: mapOf(dataset.found, layout, timeline, sources),
    plan: plansOf(dataset, withOpenPeriods),
    known: [],
    notes: [...dataset.notes, ...notes, ...onQuarters],
    fitOptions,
    saved: stored && alignModel(stored, { observed, timeline, sources }),
    levels: level,
    seed,
    history,
    steps,
    excludedRows,
    options,
    reading: readingOptions(options),
    decimalMark: dataset.decimalMark,
  });
  checkLogs(request);
  const { known, notes: onKnown } = knownFigures(request, dataset, withOpenPeriods);
  return { ...request, known, notes: [...request.notes, ...onKnown, ...blankNotes(request, read, hasOpenFigures)] };
}
