/** Looking up, in a range, the series that options name. */
import type { FitOptions, SeriesOptions } from '../../src';
import { quoted } from '../cells';
import type { Source } from '../reader/layout';
import { OPTIONS } from './declarations';
import { nearest, optionError } from './text';
import type { NamedSeriesOptions, Options, SeriesReference } from './types';

export const sameName = (a: string, b: string): boolean => a.normalize().toLowerCase() === b.normalize().toLowerCase();

export function matchesReference(reference: SeriesReference, header: string): boolean {
  return header !== '' && sameName(reference.text, header);
}

/** The series that the options use as such. */
export function mentionedSeries({ values, overrides }: Options): SeriesReference[] {
  const predictors = [values, ...overrides.map((override) => override.values)].flatMap((each) =>
    Array.isArray(each.predictors) ? each.predictors.map(({ series }) => series) : [],
  );
  return [...(values.target ?? []), ...overrides.map(({ series }) => series), ...predictors];
}

/** By column number, else by header, else by any other header cell above it. */
export function matchingSources<Each extends Source>(reference: SeriesReference, sources: readonly Each[]): Each[] {
  const tests: ((source: Source) => boolean)[] = [
    (source) => !reference.quoted && String(source.number) === reference.text,
    (source) => matchesReference(reference, source.header),
    (source) => matchesReference(reference, source.name),
    (source) => source.aliases.some((alias) => matchesReference(reference, alias)),
  ];
  return tests.map((test) => sources.filter(test)).find((found) => found.length > 0) ?? [];
}

export interface Directory {
  sources: readonly Source[];
  /** Columns that are no series, and why. */
  unused: readonly (Source & { why: string })[];
}

export function unknownSeries(option: string, reference: SeriesReference, { sources }: Directory): Error {
  const problem = `${option} names ${quoted(reference.text)}, which is not a series of the range.`;
  const numbers =
    sources
      .slice(0, 12)
      .map((source) => source.number)
      .join(', ') + (sources.length > 12 ? ', …' : '');
  const remedy = /^\d+$/.test(reference.text)
    ? `Counting across the whole range, dates included, the series are ${numbers}.`
    : `Did you mean ${quoted(
        nearest(
          reference.text,
          sources.map((source) => source.name),
        ),
      )}? Put a name with punctuation in single quotes.`;
  return optionError('unknown-series', `${problem} ${remedy}`);
}

function indexOf(option: string, reference: SeriesReference, directory: Directory): number {
  const found = matchingSources(reference, directory.sources);
  if (found.length === 1) return directory.sources.indexOf(found[0]);
  if (found.length > 1) {
    const numbers = found.map((source) => source.number).join(' or ');
    throw optionError(
      'unknown-series',
      `${option} names ${quoted(reference.text)}, which heads several series. Use its number: ${numbers}.`,
    );
  }
  const [unused] = matchingSources(reference, directory.unused);
  if (unused)
    throw optionError(
      'unknown-series',
      `${option} names ${quoted(reference.text)}, which ${unused.why}. Name a series of numbers.`,
    );
  throw unknownSeries(option, reference, directory);
}

function seriesOptions(values: NamedSeriesOptions, directory: Directory): SeriesOptions {
  const record = values as Record<string, unknown>;
  const given = OPTIONS.filter(({ name, scope }) => scope === 'series' && record[name] !== undefined);
  const options = Object.fromEntries(given.map(({ name }) => [name, record[name]])) as SeriesOptions;
  if (Array.isArray(values.predictors)) {
    const predictors = values.predictors.map(({ series, lag }) => ({ series: indexOf('predictors', series, directory), lag }));
    options.predictors = [...new Map(predictors.map((each) => [`${each.series}@${each.lag}`, each])).values()];
  }
  return options;
}

/** The core's options, with each series as its position among `directory.sources`. */
export function toFitOptions({ values, overrides }: Options, directory: Directory): FitOptions {
  const options: FitOptions = seriesOptions(values, directory);
  if (values.search) options.search = values.search;
  if (values.validation) options.validation = values.validation;
  if (values.target)
    options.targets = [...new Set(values.target.map((each) => indexOf('target', each, directory)))].sort((a, b) => a - b);
  const bySeries: Record<number, SeriesOptions> = {};
  for (const override of overrides) {
    const [name] = Object.keys(override.values) as (keyof SeriesOptions)[];
    const series = indexOf(`the option ${quoted(`${override.series.text}.${name}`)}`, override.series, directory);
    const own = seriesOptions(override.values, directory);
    const earlier = bySeries[series]?.[name];
    if (earlier !== undefined && JSON.stringify(earlier) !== JSON.stringify(own[name])) {
      throw optionError(
        'option-conflict',
        `${name} is given twice for ${quoted(directory.sources[series].name)}, with different values. Remove one.`,
      );
    }
    bySeries[series] = { ...bySeries[series], ...own };
  }
  if (overrides.length > 0) options.overrides = bySeries;
  return options;
}
