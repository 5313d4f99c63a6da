/** Running the reader for a request: which of a range's series the options want, and their values. */
import { LIMITS } from '../../src';
import { quoted, type Grid } from '../cells';
import { OPTIONS } from '../options/declarations';
import {
  namedColumns,
  optionsOfTarget,
  overridesBySeries,
  toFitOptions,
  unknownSeries,
  type Directory,
} from '../options/references';
import { optionError } from '../options/text';
import type { Options } from '../options/types';
import { readPeriods } from '../reader/date-column';
import { findParts, type Parts } from '../reader/layout';
import { matchingSources } from '../reader/names';
import { leftOutNotes } from '../reader/notes';
import { readDataset, type Dataset } from '../reader/read';
import { secondTableNotes } from '../reader/second-table';
import { findSeries } from '../reader/series';
import type { ReadingOptions, SeriesReference, Source, Wanted } from '../reader/types';
import { dataError, firstFew, tooManySeries } from '../reader/view';
import { absentSource, matchColumns, neededSeries } from '../saved/align';
import type { SavedModel } from '../saved/table';
import { regressorColumns } from './regressors';

export function readingOptions({ values }: Options): ReadingOptions {
  const given = OPTIONS.filter(({ name, scope }) => scope === 'reading' && values[name]);
  return Object.fromEntries(given.map(({ name }) => [name, values[name]]));
}

const allMatching = (references: readonly SeriesReference[], sources: readonly Source[]): Source[] =>
  references.flatMap((reference) => matchingSources(reference, sources));

export const ignoredColumns = ({ values }: Options, { sources, unused }: Parts): Source[] =>
  allMatching(values.ignore ?? [], [...sources, ...unused]);

/** What `ignore` names that is no column must be some of the stacked series. */
function ignoredSeries(options: Options, parts: Parts, sources: Source[]): Source[] {
  const columns = [...parts.sources, ...parts.unused];
  const references = (options.values.ignore ?? []).filter((reference) => matchingSources(reference, columns).length === 0);
  const unknown = references.find((reference) => matchingSources(reference, sources).length === 0);
  if (unknown) throw unknownSeries('ignore', unknown, sources);
  return allMatching(references, sources);
}

function checkSomeLeft(sources: readonly Source[], ignored: readonly Source[]): void {
  const isLeft = (source: Source): boolean => !ignored.includes(source);
  if (!sources.some(isLeft)) throw optionError('bad-option', 'ignore leaves no series. Ignore fewer.');
}

const savedNames = ({ model, named }: SavedModel): SeriesReference[] =>
  model.columns.filter((_, series) => named[series]).map(({ name }) => ({ text: name, quoted: true }));

/** `named` are the series that the options or the saved model cannot do without. */
function wantedOf(directory: Directory, named: Set<Source>, options: Options, saved: SavedModel | null): Wanted[] {
  const { values, savedRows } = options;
  const overrides = overridesBySeries(options, directory);
  // A name that is wrong is reported before any cell is.
  const fitOptions = toFitOptions(options, directory);
  const drivers = regressorColumns(saved?.model, fitOptions);
  const othersAreOptional = savedRows !== null || values.target !== undefined;
  const wanted = directory.sources.map((source, series): Wanted => {
    const { measure = values.measure, blank = values.blank } = overrides.get(series) ?? {};
    const demand = named.has(source) ? 'named' : othersAreOptional ? 'optional' : 'needed';
    // A named or saved model goes on seeing the periods that it was made for.
    const usualMeasure = !saved && optionsOfTarget(fitOptions, series).automatic ? undefined : 'sum';
    return {
      source,
      demand,
      measure: measure === 'auto' ? undefined : measure,
      usualMeasure,
      blankIsZero: blank === 'zero',
      isDriver: drivers.includes(series),
    };
  });
  // A download of thousands of series still gives the few that are asked for.
  const kept = wanted.length > LIMITS.series ? wanted.filter(({ demand }) => demand !== 'optional') : wanted;
  if (kept.length > LIMITS.series) throw tooManySeries();
  return kept.filter(({ source }) => source.number > 0);
}

/** The series in the saved model's order, with blanks for those that it does not need and the range does not give. */
function inSavedOrder(saved: SavedModel, sources: Source[], { series: read }: Dataset): Dataset['series'] {
  const bySource = new Map(read.map((each) => [each.source, each]));
  const empty = neededSeries(saved.model).find((series) => !bySource.has(sources[series]));
  if (empty !== undefined) {
    throw dataError(
      'no-data',
      `${quoted(sources[empty].name)} has no values, and the saved model needs them. Fill them in, or fit a new model.`,
    );
  }
  const blanks = new Float64Array(read[0].values.length).fill(NaN);
  return sources.map((source, series) => bySource.get(source) ?? { source: absentSource(saved, series), values: blanks });
}

export interface RequestedSeries extends Dataset {
  directory: Directory;
}

export function readSeries(grid: Grid, options: Options, saved: SavedModel | null, date1904: boolean): RequestedSeries {
  const reading = readingOptions(options);
  const mentioned = namedColumns(options);
  const parts = findParts(grid, reading, mentioned, date1904);
  const ignored = ignoredColumns(options, parts);
  checkSomeLeft(parts.sources, ignored);
  const periods = readPeriods(parts, reading);
  const usedColumns = allMatching([...mentioned.used, ...(saved ? savedNames(saved) : [])], parts.sources);
  const found = findSeries(parts, periods, reading, { ignored, named: usedColumns });
  ignored.push(...ignoredSeries(options, parts, found.sources));
  checkSomeLeft(found.sources, ignored);

  const available = found.sources.filter((source) => !ignored.includes(source));
  const matched = saved ? matchColumns(saved, available) : { sources: available, notes: [] };
  const { sources } = matched;
  const named = saved ? neededSeries(saved.model).map((series) => sources[series]) : allMatching(mentioned.used, sources);
  const unused = [...found.unused, ...ignored.map((source) => ({ ...source, why: 'is ignored' }))];
  const wanted = wantedOf({ sources, unused }, new Set(named), options, saved);
  const dataset = readDataset({ parts, periods, found, options: reading, passesLeftovers: true }, wanted);

  const series = saved ? inSavedOrder(saved, sources, dataset) : dataset.series;
  const texts = [...matched.notes];
  if (ignored.length > 0) texts.push(`Left out by the ignore option: ${firstFew(ignored.map(({ name }) => quoted(name)))}.`);
  if (sources.length > LIMITS.series) {
    texts.push(`The range has over ${LIMITS.series} series, so only those that the options name were read.`);
  }
  const isFacets = ({ number }: Source): boolean => number - 1 === parts.facets?.column && !parts.facets.isDoubtful;
  return {
    ...dataset,
    series,
    directory: { sources: series.map(({ source }) => source), unused: [...unused, ...dataset.dropped] },
    notes: [
      ...leftOutNotes(parts.view, [...found.unused.filter((column) => !isFacets(column)), ...dataset.dropped]),
      ...dataset.notes,
      ...secondTableNotes(grid, dataset.layout),
      ...texts.map((text) => ({ text })),
    ],
  };
}
