/** From a range and its options to a request. */
import { DEFAULTS, regressorsOf } from '../../src';
import { quoted, toGrid, type Argument } from '../cells';
import type { HostContext } from '../context';
import { periodOfCalendar } from '../dates/calendar';
import { parseOptions, type Positional } from '../options/parse';
import { optionsOfTarget, overridesBySeries, shownSeries, toFitOptions } from '../options/references';
import { explainedBySecondTable } from '../reader/second-table';
import { firstFew } from '../reader/view';
import { alignModel } from '../saved/align';
import { readSavedModel } from '../saved/read';
import { checkLogs } from './logs';
import { blankNotes } from './notes';
import { readSeries, readingOptions, type RequestedSeries } from './series';
import { buildTable, type SeriesInRequest } from './table';
import type { Request } from './types';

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

export function readRequest(
  data: Argument,
  optionsArgument: Argument,
  context: HostContext = {},
  positional: Positional = {},
): Request {
  const options = parseOptions(optionsArgument, positional);
  const stored = options.savedRows && readSavedModel(options.savedRows);
  const grid = toGrid(data, 'data');
  let dataset: RequestedSeries;
  try {
    dataset = readSeries(grid, options, stored, context.date1904 ?? false);
  } catch (error) {
    throw explainedBySecondTable(error, grid);
  }
  const { directory, layout } = dataset;
  const { level = [DEFAULTS.level], yearend = 12, seed = 1, history = 1, steps = 1, measure } = options.values;
  const timeline = { ...dataset.timeline, yearEnd: dataset.timeline.fiscal ? 12 : yearend };

  const fitOptions = toFitOptions(options, directory);
  const regressors = stored ? regressorsOf(stored.model) : (fitOptions.regressors ?? []);
  const isTarget = (series: number): boolean =>
    stored?.model.columns[series].target ?? fitOptions.targets?.includes(series) ?? true;
  const overrides = overridesBySeries(options, directory);
  const read = dataset.series.map((each, series): SeriesInRequest => {
    const role = isTarget(series) ? 'target' : regressors.includes(series) ? 'regressor' : 'other';
    return { ...each, role, own: overrides.get(series) ?? {} };
  });
  const { table, observed, excludedRows } = buildTable(read, options.values, timeline, layout.endRow);

  const sources = read.map(({ source }) => source);
  const inRangeOrder = (a: number, b: number): number =>
    (sources[a].group ?? 0) - (sources[b].group ?? 0) || sources[a].number - sources[b].number;
  const targets = [...read.keys()].filter(isTarget).sort(inRangeOrder);
  const isPublished = (series: number): boolean =>
    read[series].role === 'other' && Number.isFinite(table.series[series].values[table.origin]);
  const published = [...read.keys()].filter(isPublished);
  const usesPublished = targets.some((series) => optionsOfTarget(fitOptions, series).automatic);
  if (published.length > 0 && usesPublished) fitOptions.published = published;
  const calendarPeriod = periodOfCalendar(timeline.calendar);
  if (calendarPeriod !== undefined) fitOptions.calendarPeriod = calendarPeriod;

  const request = withoutEmptyTargets({
    table,
    observed,
    sources,
    targets,
    shown: shownSeries(options, targets, directory),
    regressors,
    measures: read.map(({ own }) => own.measure ?? measure),
    timeline,
    layout,
    notes: dataset.notes,
    fitOptions,
    saved: stored && alignModel(stored, { observed, timeline, sources }),
    levels: level,
    seed,
    history,
    steps,
    excludedRows,
    options,
    reading: readingOptions(options),
  });
  checkLogs(request);
  request.notes.push(...blankNotes(request, read));
  return request;
}
