/** A range and its options, read and checked: all that the functions and the task pane need, as plain data. */
import type { FitOptions, Model } from '../src';
import { quoted, toGrid, type Argument } from './cells';
import type { HostContext } from './context';
import { periodOfCalendar } from './dates/calendar';
import type { Timeline } from './dates/timeline';
import { OPTIONS } from './options/declarations';
import { parseOptions, type Positional } from './options/parse';
import { excludedRows, originRow } from './options/periods';
import { matchingSources, mentionedSeries, toFitOptions, unknownSeries } from './options/references';
import { optionError } from './options/text';
import type { Options, ReadingOptions } from './options/types';
import { checkSecondDates, findParts, type Parts, type Source } from './reader/layout';
import { readDataset, type Layout } from './reader/read';
import { dataError, place } from './reader/view';
import { alignModel, matchColumns } from './saved/align';
import { readSavedModel } from './saved/read';

export interface Request {
  /** Oldest first, with NaN for what is missing or excluded. `origin` rows are history; later ones are known future values. */
  table: { series: { name: string; values: Float64Array }[]; origin: number };
  /** Each series as it was read, before `exclude` and `origin`. */
  observed: Float64Array[];
  /** Where each series is in the range. `number` is 0 for a saved model's series that is not needed and not there. */
  sources: Source[];
  /** The series to forecast, in the range's order. */
  targets: number[];
  timeline: Timeline;
  layout: Layout;
  fitOptions: FitOptions;
  /** Aligned with the table. It replaces `fitOptions`. */
  saved: Model | null;
  levels: number[];
  excludedRows: number[];
  /** Column numbers that `ignore` left out. */
  ignored: number[];
  reading: ReadingOptions;
}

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

/** The range's series, found without reading their values, so that a faulty cell does not hide the rest. */
export function listSeries(
  data: Argument,
  optionsArgument: Argument,
  context: HostContext = {},
): { name: string; number: number; ignored: boolean }[] {
  const options = parseOptions(optionsArgument);
  const parts = partsOf(data, options, context);
  const ignored = ignoredSources(options, parts);
  return parts.sources.map((source) => ({ name: source.name, number: source.number, ignored: ignored.includes(source) }));
}

/** The last row on which one of these series has a value; −1 if none has. */
export function lastValueRow(observed: readonly Float64Array[], series: readonly number[]): number {
  let row = observed[0].length - 1;
  while (row >= 0 && series.every((each) => Number.isNaN(observed[each][row]))) row--;
  return row;
}

/** The range's row (its column, if it runs across) that holds a table row; null where the period has none. */
export function rangeLine({ layout }: Pick<Request, 'layout'>, row: number): number | null {
  const line = layout.lines[layout.rows.indexOf(row)];
  return line === undefined ? null : (layout.gridCells?.[line][0] ?? line);
}

/** The core would refuse too, but cannot name the cell. */
function checkLogs({ table, targets, fitOptions, saved, layout, sources }: Request): void {
  table.series.forEach(({ name, values }, series) => {
    const own = fitOptions.overrides?.[series]?.log;
    const logged = saved
      ? saved.equations.some((equation) => equation.series === series && equation.structure.log)
      : (own ?? (targets.includes(series) && fitOptions.log)) === true;
    const row = logged ? values.findIndex((value) => value <= 0) : -1;
    if (row < 0) return;
    const where = place(
      { across: layout.direction === 'across', gridCells: layout.gridCells },
      layout.lines[layout.rows.indexOf(row)],
      sources[series].number - 1,
    );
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
  const { values, timeline, layout } = readDataset(parts, present, reading, context.date1904 ?? false);
  layout.notes.push(...notes, ...ignored.map((source) => `Left out by the ignore option: ${quoted(source.name)}.`));
  const observed = sources.map((source) => values[present.indexOf(source)] ?? new Float64Array(values[0].length).fill(NaN));
  const isTarget = (series: number): boolean =>
    stored?.model.columns[series].target ?? fitOptions.targets?.includes(series) ?? true;
  const targets = sources
    .map((_, series) => series)
    .filter(isTarget)
    .sort((a, b) => sources[a].number - sources[b].number);
  const empty = targets.find((series) => lastValueRow(observed, [series]) < 0);
  if (empty !== undefined)
    throw dataError(
      'no-data',
      `${quoted(sources[empty].name)} has no values. Leave it out with ignore=${sources[empty].number}.`,
    );

  const { origin: originText, exclude = [], level = [DEFAULT_LEVEL] } = options.values;
  const origin =
    1 + (originText === undefined ? lastValueRow(observed, targets) : originRow(originText, timeline, layout.endRow));
  const length = Math.max(origin, values[0].length);
  const excluded = excludedRows(exclude, timeline, Math.max(length - 1, Math.min(layout.endRow, 2 * length)));
  const series = sources.map(({ name }, index) => {
    const column = new Float64Array(length).fill(NaN);
    column.set(isTarget(index) ? observed[index].subarray(0, origin) : observed[index]);
    for (const row of excluded) column[row] = NaN;
    return { name, values: column };
  });

  const calendarPeriod = periodOfCalendar(timeline.calendar);
  if (calendarPeriod !== undefined) fitOptions.calendarPeriod = calendarPeriod;
  const request: Request = {
    table: { series, origin },
    observed,
    sources,
    targets,
    timeline,
    layout,
    fitOptions,
    saved: stored && alignModel(stored, { observed, timeline, sources }),
    levels: level,
    excludedRows: excluded,
    ignored: ignored.map((source) => source.number),
    reading,
  };
  checkLogs(request);
  return request;
}
