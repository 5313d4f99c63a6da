/** Reading a range with its options, step by step. */
import { quoted, toGrid, type Argument } from '../cells';
import type { HostContext } from '../context';
import { periodOfCalendar } from '../dates/calendar';
import { OPTIONS } from '../options/declarations';
import { parseOptions, type Positional } from '../options/parse';
import { seriesOption } from '../options/print';
import { mentionedSeries, overridesBySeries, shownSeries, toFitOptions, unknownSeries } from '../options/references';
import { optionError } from '../options/text';
import type { Options } from '../options/types';
import { checkSecondDates, findParts, type Parts } from '../reader/layout';
import { matchingSources } from '../reader/names';
import { lastValueRow, placeOf } from '../reader/positions';
import { readDataset } from '../reader/read';
import type { ReadingOptions, Source } from '../reader/types';
import { fullShareOf } from '../reader/values';
import { dataError } from '../reader/view';
import { alignModel, matchColumns } from '../saved/align';
import { readSavedModel } from '../saved/read';
import { buildTable, type ReadSeries } from './table';
import type { Request } from './types';

const DEFAULT_LEVEL = 0.95;

function readingOptions({ values }: Options): ReadingOptions {
  const given = OPTIONS.filter(({ name, scope }) => scope === 'reading' && values[name]);
  return Object.fromEntries(given.map(({ name }) => [name, values[name]]));
}

function ignoredSources(options: Options, parts: Parts): Source[] {
  return (options.values.ignore ?? []).flatMap((reference) => {
    const found = matchingSources(reference, [...parts.sources, ...parts.unused]);
    if (found.length === 0) throw unknownSeries('ignore', reference, parts);
    return found;
  });
}

function partsOf(data: Argument, options: Options, context: HostContext): Parts {
  return findParts(toGrid(data, 'data'), readingOptions(options), mentionedSeries(options), context.date1904 ?? false);
}

/** A series or a column, with `ref` as options spell it. */
export interface Listed {
  name: string;
  ref: string;
  number: number;
}

export interface RangeOutline {
  across: boolean;
  series: (Listed & { ignored: boolean })[];
  /** The columns of labels that `group` could take. */
  labels: Listed[];
}

/** What a range holds, found without reading its values, so that a faulty cell does not hide the rest. */
export function outlineRange(data: Argument, optionsArgument: Argument, context: HostContext = {}): RangeOutline {
  const options = parseOptions(optionsArgument);
  const parts = partsOf(data, options, context);
  const ignored = ignoredSources(options, parts);
  const listed = (sources: Source[]): Listed[] =>
    sources.map(({ name, number }, index) => ({ name, number, ref: seriesOption({ sources }, index) }));
  return {
    across: parts.view.across,
    series: listed(parts.sources).map((each, index) => ({ ...each, ignored: ignored.includes(parts.sources[index]) })),
    labels: listed(parts.unused.filter(({ why }) => why === 'holds text')),
  };
}

/** The core would refuse too, but cannot name the cell. */
function checkLogs(request: Request): void {
  const { table, targets, fitOptions, saved } = request;
  table.series.forEach(({ name, values }, series) => {
    const own = fitOptions.overrides?.[series]?.log;
    const logged = saved
      ? saved.equations.some((equation) => equation.series === series && equation.structure.log)
      : (own ?? (targets.includes(series) && fitOptions.log)) === true;
    const row = logged ? values.findIndex((value) => value <= 0) : -1;
    if (row < 0) return;
    const where = placeOf(request, series, row) ?? quoted(name);
    const [cause, remedy] = saved
      ? [`the saved model takes logs of ${quoted(name)}`, 'fit a new model']
      : ['log=yes needs positive values', 'use log=no'];
    throw dataError('log-not-positive', `${where} holds ${values[row]}, but ${cause}. Exclude that period, or ${remedy}.`);
  });
}

export function readRequest(
  data: Argument,
  optionsArgument: Argument,
  context: HostContext = {},
  positional: Positional = {},
): Request {
  const options = parseOptions(optionsArgument, positional);
  const stored = options.savedRows && readSavedModel(options.savedRows);
  const reading = readingOptions(options);
  const parts = partsOf(data, options, context);
  const ignored = ignoredSources(options, parts);
  const available = parts.sources.filter((source) => !ignored.includes(source));
  if (available.length === 0) throw optionError('bad-option', 'ignore leaves no series. Ignore fewer.');
  checkSecondDates(parts, ignored);
  const unused = [...parts.unused, ...ignored.map((source) => ({ ...source, why: 'is ignored' }))];
  const { sources, notes } = stored ? matchColumns(stored, available) : { sources: available, notes: [] };
  const fitOptions = toFitOptions(options, { sources, unused });

  const present = sources.filter((source) => source.number > 0);
  const dataset = readDataset(parts, present, reading, context.date1904 ?? false);
  const { values, layout } = dataset;
  const timeline = { ...dataset.timeline, yearEnd: dataset.timeline.fiscal ? 12 : (options.values.yearend ?? 12) };
  const leftOut = ignored.map((source) => `Left out by the ignore option: ${quoted(source.name)}.`);
  const allNotes = [...dataset.notes, ...[...notes, ...leftOut].map((text) => ({ text }))];
  layout.notes = allNotes.map(({ text }) => text);
  const isTarget = (series: number): boolean =>
    stored?.model.columns[series].target ?? fitOptions.targets?.includes(series) ?? true;
  const targets = sources
    .map((_, series) => series)
    .filter(isTarget)
    .sort((a, b) => sources[a].number - sources[b].number);
  const regressors = fitOptions.regressors ?? [];
  const overrides = overridesBySeries(options, { sources, unused });
  const read = sources.map((source, series): ReadSeries => ({
    source,
    values: values[present.indexOf(source)] ?? new Float64Array(values[0].length).fill(NaN),
    fullShare: fullShareOf(parts.view, layout.lines, source),
    role: isTarget(series) ? 'target' : regressors.includes(series) ? 'regressor' : 'other',
    own: overrides.get(series) ?? {},
  }));
  const empty = targets.find((series) => lastValueRow([read[series].values], [0]) < 0);
  if (empty !== undefined)
    throw dataError(
      'no-data',
      `${quoted(sources[empty].name)} has no values. Leave it out with ignore=${sources[empty].number}.`,
    );
  const { table, observed, excludedRows } = buildTable(read, options.values, timeline, layout.endRow);

  const calendarPeriod = periodOfCalendar(timeline.calendar);
  if (calendarPeriod !== undefined) fitOptions.calendarPeriod = calendarPeriod;
  const published = read.flatMap(({ role }, series) =>
    role === 'other' && Number.isFinite(table.series[series].values[table.origin]) ? [series] : [],
  );
  if (published.length > 0) fitOptions.published = published;
  const { level = [DEFAULT_LEVEL], seed = 1, history = 1, steps = 1, measure } = options.values;
  const request: Request = {
    table,
    observed,
    sources,
    targets,
    shown: shownSeries(options, targets, { sources, unused }),
    regressors,
    measures: read.map(({ own }) => own.measure ?? measure),
    timeline,
    layout,
    notes: allNotes,
    fitOptions,
    saved: stored && alignModel(stored, { observed, timeline, sources }),
    levels: level,
    seed,
    history,
    steps,
    excludedRows,
    options,
    reading,
  };
  checkLogs(request);
  return request;
}
