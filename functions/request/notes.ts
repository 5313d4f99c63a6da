/** What the blanks of a request's series suggest. */
import { quoted } from '../cells';
import { periodLabel, periodsOption } from '../dates/timeline';
import { gapsOf } from '../lists';
import { seriesList } from '../options/print';
import { optionsOfTarget } from '../options/references';
import type { ReadingNote } from '../reader/types';
import { firstFew } from '../reader/view';
import { billsNote } from './bills';
import type { SeriesInRequest } from './table';
import type { Request } from './types';

/** A series that ends at most this many periods before the rest is only published later. */
const LONGEST_LAG = 3;

/** More names than this might not fit in a cell. */
const MOST_OFFERED = 100;

const filledRows = (values: Float64Array, rowCount: number): number[] =>
  Array.from(values.subarray(0, rowCount).keys()).filter((row) => !Number.isNaN(values[row]));

/** With `blank=zero`, the history still ends at the last value, although the range may date blanks after it. */
function trailingBlanksNote(request: Request, read: readonly SeriesInRequest[]): ReadingNote[] {
  const { table, targets, timeline, layout, options } = request;
  const zeroes = targets.every((series) => (read[series].own.blank ?? options.values.blank) === 'zero');
  if (!zeroes || options.values.origin !== undefined || timeline.kind === 'none' || layout.endRow < table.origin) return [];
  const option = `origin=${periodsOption(timeline, [layout.endRow])}`;
  const ends = `The history ends with the last value, in ${periodLabel(timeline, table.origin - 1)}.`;
  return [{ text: `${ends} If the blanks after it are zeros too, add ${option}.`, option }];
}

/** Without `target`, a series that is published later than the others has its last period passed over. */
function raggedEndNote(request: Request): ReadingNote[] {
  const { table, targets, timeline, observed, options, saved } = request;
  const { target, origin, show } = options.values;
  if (saved || [target, origin, show].some((given) => given !== undefined)) return [];
  const lags = (series: number): boolean => {
    const recent = filledRows(observed[series], table.origin).slice(-2 * LONGEST_LAG);
    const lag = table.origin - 1 - recent[recent.length - 1];
    return lag > 0 && lag <= LONGEST_LAG && recent.length === 2 * LONGEST_LAG && gapsOf(recent).every((gap) => gap === 1);
  };
  const late = targets.filter((series) => optionsOfTarget(request.fitOptions, series).automatic && lags(series));
  if (late.length === 0) return [];
  const names = firstFew(late.map((series) => quoted(table.series[series].name)));
  const last = timeline.kind === 'none' ? 'the last period' : periodLabel(timeline, table.origin - 1);
  const text = `There is no value of ${names} yet for ${last}. To estimate it from the series that are already out, make it the target.`;
  return [{ text, option: `target=${seriesList(request, late.slice(0, MOST_OFFERED))}` }];
}

/** Where the open periods were told by their figures, their blanks are no zeros. */
export function blankNotes(request: Request, read: readonly SeriesInRequest[], hasOpenFigures: boolean): ReadingNote[] {
  const isSettled = (series: number): boolean => (read[series].own.blank ?? request.options.values.blank) !== undefined;
  const isOfferedEvery = request.notes.some(({ option }) => option?.startsWith('every='));
  const bills = request.targets.flatMap((series) =>
    isOfferedEvery || isSettled(series) ? [] : billsNote(request, series, filledRows(read[series].values, request.table.origin)),
  );
  return [...bills, ...(hasOpenFigures ? [] : trailingBlanksNote(request, read)), ...raggedEndNote(request)];
}
