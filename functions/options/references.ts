/** Looking up, in a range, the series that options name. */
import { distinctLags, LIMITS, regressorLags, type FitOptions, type SeriesOptions } from '../../src';
import { quoted } from '../cells';
import { distinctSorted } from '../lists';
import type { NamedColumns } from '../reader/layout';
import { matchingSources } from '../reader/names';
import type { LeftOut, SeriesReference, Source } from '../reader/types';
import { firstFew } from '../reader/view';
import { OPTIONS, setOption } from './declarations';
import { nearest, optionError, unquote } from './text';
import type { NamedSeriesOptions, Options } from './types';

function withLag(reference: SeriesReference): { series: SeriesReference; lag: number } {
  const parts = reference.quoted ? null : /^(.+)@ ?(\d+)$/.exec(reference.text);
  return parts ? { series: unquote(parts[1]), lag: Number(parts[2]) } : { series: reference, lag: 0 };
}

/** The series that the options use as such. */
function mentionedSeries({ values, overrides }: Options): SeriesReference[] {
  const all = [values, ...overrides.map((override) => override.values)];
  const predictors = all.flatMap((each) => (Array.isArray(each.predictors) ? each.predictors.map(({ series }) => series) : []));
  const regressors = all.flatMap((each) => each.regressors ?? []).flatMap((each) => [each, withLag(each).series]);
  return [
    ...(values.target ?? []),
    ...(values.show ?? []),
    ...regressors,
    ...overrides.map(({ series }) => series),
    ...predictors,
  ];
}

export const namedColumns = (options: Options): NamedColumns => ({
  used: mentionedSeries(options),
  ignored: options.values.ignore ?? [],
});

export interface Directory {
  sources: readonly Source[];
  /** Columns that are no series, and why. */
  unused: readonly LeftOut[];
}

export function unknownSeries(option: string, { text }: SeriesReference, sources: readonly Source[]): Error {
  const problem = `${option} names ${quoted(text)}, which is not a series of the range.`;
  if (/^\d+$/.test(text)) {
    const numbers = firstFew(distinctSorted(sources.map(({ number }) => number)));
    return optionError(
      'unknown-series',
      `${problem} Counting across the whole range, dates included, the series are ${numbers}.`,
    );
  }
  const names = sources.map(({ name }) => name);
  const remedy = `Did you mean ${quoted(nearest(text, names))}? Put a name with punctuation in single quotes.`;
  return optionError('unknown-series', `${problem} ${remedy}`);
}

/** The series that a reference names. A column of stacked series stands for all of them. */
function seriesNamed(option: string, reference: SeriesReference, directory: Directory): number[] {
  const found = matchingSources(reference, directory.sources);
  const naming = `${option} names ${quoted(reference.text)}`;
  if (found.length > 1 && found[0].group === undefined) {
    const numbers = found.map((source) => source.number).join(' or ');
    throw optionError('unknown-series', `${naming}, which heads several series. Use its number: ${numbers}.`);
  }
  if (found.length > 0) return found.map((source) => directory.sources.indexOf(source));
  const [unused] = matchingSources(reference, directory.unused);
  if (unused) throw optionError('unknown-series', `${naming}, which ${unused.why}. Name a series of numbers.`);
  throw unknownSeries(option, reference, directory.sources);
}

const allNamed = (option: string, references: SeriesReference[], directory: Directory): number[] =>
  distinctSorted(references.flatMap((reference) => seriesNamed(option, reference, directory)));

/** The targets that `show` picks, in their own order. */
export function shownSeries({ values }: Options, targets: number[], directory: Directory): number[] {
  if (!values.show) return targets;
  const named = allNamed('show', values.show, directory);
  const stray = named.find((series) => !targets.includes(series));
  if (stray === undefined) return targets.filter((series) => named.includes(series));
  throw optionError(
    'option-conflict',
    `show names ${quoted(directory.sources[stray].name)}, which is not forecast. Name a target.`,
  );
}

/** What the options set for single series, by position among `directory.sources`. */
export function overridesBySeries({ overrides }: Options, directory: Directory): Map<number, NamedSeriesOptions> {
  const bySeries = new Map<number, NamedSeriesOptions>();
  for (const override of overrides) {
    const [[name, value]] = Object.entries(override.values);
    const option = `the option ${quoted(`${override.series.text}.${name}`)}`;
    for (const series of seriesNamed(option, override.series, directory)) {
      const own = bySeries.get(series) ?? {};
      setOption(own, name, value, ` for ${quoted(directory.sources[series].name)}`);
      bySeries.set(series, own);
    }
  }
  return bySeries;
}

/** A header that itself ends like a lag is taken whole. */
function regressorsNamed(references: SeriesReference[], directory: Directory): SeriesOptions['regressors'] {
  const lags = references.flatMap((whole) => {
    const { series, lag } = matchingSources(whole, directory.sources).length > 0 ? { series: whole, lag: 0 } : withLag(whole);
    if (lag > LIMITS.lag) throw optionError('bad-option', `regressors has the lag ${lag}. Give one from 0 to ${LIMITS.lag}.`);
    return seriesNamed('regressors', series, directory).map((each) => ({ series: each, lag }));
  });
  return distinctLags(lags)
    .sort((a, b) => a.series - b.series || a.lag - b.lag)
    .map((each) => (each.lag > 0 ? each : each.series));
}

function seriesOptions(values: NamedSeriesOptions, directory: Directory): SeriesOptions {
  const record = values as Record<string, unknown>;
  const given = OPTIONS.filter(({ name, scope }) => scope === 'series' && record[name] !== undefined);
  const options = Object.fromEntries(given.map(({ name }) => [name, record[name]])) as SeriesOptions;
  if (Array.isArray(values.predictors)) {
    const predictors = values.predictors.flatMap(({ series: reference, lag }) =>
      seriesNamed('predictors', reference, directory).map((series) => ({ series, lag })),
    );
    options.predictors = distinctLags(predictors);
  }
  if (values.regressors) options.regressors = regressorsNamed(values.regressors, directory);
  return options;
}

/** Without `target`, every series that is no regressor is forecast. */
function settleTargets(options: FitOptions, { sources }: Directory): void {
  const regressors = regressorLags(options).map(({ series }) => series);
  if (regressors.length === 0) return;
  const targets = options.targets ?? sources.map((_, series) => series).filter((series) => !regressors.includes(series));
  if (targets.length === 0) throw optionError('bad-option', 'regressors leaves no series to forecast. Name fewer.');
  const both = targets.find((series) => regressors.includes(series));
  if (both !== undefined) {
    throw optionError('option-conflict', `${quoted(sources[both].name)} is both a target and a driver. Name it only once.`);
  }
  options.targets = targets;
}

/** The core's options, with each series as its position among `directory.sources`. */
export function toFitOptions(given: Options, directory: Directory): FitOptions {
  const { search, validation, reconcile, target } = given.values;
  const options: FitOptions = seriesOptions(given.values, directory);
  if (search) options.search = search;
  if (validation) options.validation = validation;
  if (reconcile) options.reconcile = reconcile;
  if (target) options.targets = allNamed('target', target, directory);
  const overrides = [...overridesBySeries(given, directory)]
    .map(([series, values]) => [series, seriesOptions(values, directory)] as const)
    .filter(([, own]) => Object.keys(own).length > 0);
  if (overrides.length > 0) options.overrides = Object.fromEntries(overrides);
  settleTargets(options, directory);
  return options;
}

/** The options that hold for one target, and whether they leave its model to the automatic mode. */
export function optionsOfTarget(options: FitOptions, series: number): SeriesOptions & { automatic: boolean } {
  const own = { ...options, ...options.overrides?.[series] };
  return { ...own, automatic: own.p === undefined && own.q === undefined };
}
