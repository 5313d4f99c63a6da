/** Options as text that parses back to them. */
import type { Candidate, FitOptions, PredictorLag, SeriesOptions } from '../../src';
import { periodsOption } from '../dates/timeline';
import { lastValueRow, type Request } from '../request';
import { OPTIONS } from './declarations';
import { matchingSources } from './references';
import { quoteName } from './text';

type Named = Pick<Request, 'sources'>;

/** A series' header, quoted if need be, or its column number where the header does not single it out. */
export function seriesOption({ sources }: Named, series: number): string {
  const { header, number } = sources[series];
  const unique = header !== '' && header.length <= 100 && matchingSources({ text: header, quoted: true }, sources).length === 1;
  return unique ? quoteName(header) : String(number);
}

function valueText(name: string, value: unknown, request: Named): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (name !== 'predictors' || !Array.isArray(value)) return String(value);
  return (value as PredictorLag[]).map(({ series, lag }) => `${seriesOption(request, series)}@${lag}`).join(', ') || 'none';
}

function pairs(options: SeriesOptions, request: Named, prefix = ''): string[] {
  return OPTIONS.flatMap(({ name }) => {
    const value = (options as Record<string, unknown>)[name];
    return value === undefined ? [] : [`${prefix}${name}=${valueText(name, value, request)}`];
  });
}

export function formatOptions(options: FitOptions, request: Named): string {
  const target = options.targets ? [`target=${options.targets.map((series) => seriesOption(request, series)).join(', ')}`] : [];
  const overrides = Object.entries(options.overrides ?? {}).flatMap(([series, own]) =>
    pairs(own, request, `${seriesOption(request, Number(series))}.`),
  );
  return [...target, ...pairs(options, request), ...overrides].join('; ');
}

/** The options that run a candidate alone on the same range: its own, and those that said how to read the range. */
export function candidateOptions(candidate: Candidate, request: Request): string {
  const { timeline, table, excludedRows, ignored } = request;
  const ownOrigin = lastValueRow(request.observed, [candidate.series]) + 1;
  return [
    formatOptions(candidate.options, request),
    ...(ownOrigin === table.origin ? [] : [`origin=${periodsOption(timeline, [table.origin - 1])}`]),
    ...(excludedRows.length > 0 ? [`exclude=${periodsOption(timeline, excludedRows)}`] : []),
    ...(ignored.length > 0 ? [`ignore=${ignored.join(', ')}`] : []),
    ...Object.entries(request.reading).map(([name, value]) => `${name}=${value}`),
  ].join('; ');
}
