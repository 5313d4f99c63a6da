/** The option that takes a note's other view, as text that can be added to the options in force. */
import type { Note } from '../../src';
import { periodsOption } from '../dates/timeline';
import { ADDING_UP, goesWithSavedModel, optionNamed } from '../options/declarations';
import { seriesList, seriesOption } from '../options/print';
import { matchingSources } from '../reader/names';
import type { Request } from '../request';

export type Offer = NonNullable<Note['offer']>;

function isSetForSeries({ options, sources }: Request, series: number, name: string): boolean {
  return options.overrides.some(
    (override) => name in override.values && matchingSources(override.series, sources).includes(sources[series]),
  );
}

/** `origin` ends every series, so it is no remedy for one that has ended while most of the others go on. */
function mostGoOn({ table, targets }: Request, lastRow: number): boolean {
  const goesOn = (series: number): boolean => table.series[series].values.subarray(lastRow + 1).some(Boolean);
  return targets.filter(goesOn).length >= targets.length / 2;
}

/** Empty where the options in force rule the offer out. A series' own option overrides one that was given for all. */
export function offerText(request: Request, series: number, { option, value, columns, rows = [] }: Offer): string {
  if (request.saved && !goesWithSavedModel(option)) return '';
  if (option === 'origin' && mostGoOn(request, rows[0])) return '';
  const pair = `${option}=${value ?? (columns ? seriesList(request, columns) : periodsOption(request.timeline, rows))}`;
  const addsUp = ADDING_UP.includes(option);
  const conflicts = !addsUp && option in request.options.values;
  const scope = optionNamed(option)?.scope;
  if (scope !== 'series' && scope !== 'data') return conflicts ? '' : pair;
  if (!addsUp && isSetForSeries(request, series, option)) return '';
  const rivals = option === 'regressors' ? request.targets : request.sources;
  return conflicts || rivals.length > 1 ? `${seriesOption(request, series)}.${pair}` : pair;
}
