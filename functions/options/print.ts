/** Options as text that parses back to them. */
import type { Candidate, FitOptions, PredictorLag, SeriesOptions } from '../../src';
import { periodsOption, type Timeline } from '../dates/timeline';
import { quoteName, referenceTo } from '../reader/names';
import { lastValueRow } from '../reader/positions';
import type { SeriesReference, Source } from '../reader/types';
import { OPTIONS } from './declarations';
import type { Options, OptionValues } from './types';

interface Named {
  sources: readonly Source[];
}

export const seriesOption = ({ sources }: Named, series: number): string => referenceTo(sources[series], sources);

export const seriesList = (request: Named, list: readonly number[]): string =>
  list.map((series) => seriesOption(request, series)).join(', ');

function valueText(name: string, value: unknown, request: Named): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (!Array.isArray(value)) return String(value);
  if (value.length === 0) return 'none';
  if (name !== 'predictors' && name !== 'regressors') return value.join();
  const itemText = (item: number | PredictorLag): string =>
    typeof item === 'number' ? seriesOption(request, item) : `${seriesOption(request, item.series)}@${item.lag}`;
  return value.map(itemText).join(', ');
}

function modelPairs(options: SeriesOptions, request: Named, prefix = ''): string[] {
  return OPTIONS.flatMap(({ name }) => {
    const value = (options as Record<string, unknown>)[name];
    return value === undefined ? [] : [`${prefix}${name}=${valueText(name, value, request)}`];
  });
}

export function formatOptions(options: FitOptions, request: Named): string {
  const target = options.targets ? [`target=${seriesList(request, options.targets)}`] : [];
  const overrides = Object.entries(options.overrides ?? {}).flatMap(([series, own]) =>
    modelPairs(own, request, `${seriesOption(request, Number(series))}.`),
  );
  return [...target, ...modelPairs(options, request), ...overrides].join('; ');
}

/** A word, a number, a period or a series, as the user gave it. */
function givenText(item: string | number | SeriesReference): string {
  if (typeof item === 'object') return !item.quoted && /^\d+$/.test(item.text) ? item.text : quoteName(item.text);
  return /[,;=]/.test(String(item)) ? quoteName(String(item)) : String(item);
}

/** The options that say how to read the range and what its values mean. */
const RESTATED = OPTIONS.filter(
  ({ name, scope }) => (scope === 'data' && name !== 'as') || scope === 'reading' || name === 'yearend',
);

function givenPairs(values: OptionValues, prefix = ''): string[] {
  return RESTATED.flatMap(({ name }) => {
    const items = [values[name] ?? []].flat() as (string | number | SeriesReference)[];
    return items.length === 0 ? [] : [`${prefix}${name}=${items.map(givenText).join(', ')}`];
  });
}

/** What a candidate was fitted to. A `Request` is one. */
interface Fitted extends Named {
  table: { origin: number };
  observed: Float64Array[];
  timeline: Timeline;
  excludedRows: number[];
  options: Options;
}

/** The options that run a candidate alone on the same range: its own, and those that said what the data is. */
export function candidateOptions(candidate: Candidate, request: Fitted): string {
  const { timeline, table, excludedRows } = request;
  const { values, overrides } = request.options;
  // Alone, a series' history ends with its own last value, which a blank that counts as 0 is not.
  const blanksAreZero = [values, ...overrides.map((override) => override.values)].some(({ blank }) => blank === 'zero');
  const endsEarly = blanksAreZero || lastValueRow(request.observed, [candidate.series]) + 1 !== table.origin;
  return [
    formatOptions(candidate.options, request),
    ...(endsEarly ? [`origin=${periodsOption(timeline, [table.origin - 1])}`] : []),
    ...(excludedRows.length > 0 ? [`exclude=${periodsOption(timeline, excludedRows)}`] : []),
    ...(values.ignore?.length ? [`ignore=${values.ignore.map(givenText).join(', ')}`] : []),
    ...givenPairs(values),
    ...overrides.flatMap((override) => givenPairs(override.values, `${givenText(override.series)}.`)),
  ].join('; ');
}
