/** Recording on the core's table what each line is, and where the financial year starts. */
import { sourcesOf } from '../../src';
import { yearOf } from '../dates/rows';
import type { Timeline } from '../dates/timeline';
import { kindsOf, type Kind } from '../kinds/kinds';
import { mayBeOverdrawn } from '../kinds/names';
import type { OptionValues } from '../options/types';
import type { SeriesInRequest } from './table';
import type { Request, RequestTable } from './types';

export function withKinds(
  table: RequestTable,
  read: readonly SeriesInRequest[],
  options: OptionValues,
  timeline: Timeline,
): Pick<Request, 'table' | 'measures' | 'guesses'> {
  const year = yearOf(timeline, table.origin);
  const lines = read.map(({ source, values, fullShare }) => ({ ...source, fullShare, values: values.subarray(0, table.origin) }));
  const given = read.map(({ own }) => own.measure ?? options.measure ?? 'auto');
  const found = given.includes('auto') ? kindsOf(lines, year) : [];
  const guesses = read.map(({ combinedBy }, series): Kind | null => {
    if (given[series] !== 'auto') return null;
    const kind = found[series];
    // Periods that `every` made in one way go on being combined in that way.
    if (combinedBy && combinedBy !== kind.measure)
      return { measure: combinedBy, hint: kind.measure === 'sum' ? undefined : kind.measure };
    const areAllForecast = [series, ...(kind.derivation ? sourcesOf(kind.derivation) : [])].every(
      (each) => read[each].role === 'target',
    );
    return areAllForecast ? kind : { ...kind, derivation: undefined };
  });
  const measures = given.map((measure, series) => (measure === 'auto' ? (guesses[series] as Kind).measure : measure));
  const series = table.series.map((each, i) => {
    const derivation = guesses[i]?.derivation;
    const signed = ['first', 'last'].includes(measures[i]) && mayBeOverdrawn(each.name);
    return {
      ...each,
      ...(measures[i] !== 'sum' && { measure: measures[i] }),
      ...(derivation && { derivation }),
      ...(signed && { signed }),
    };
  });
  return { table: { ...table, series, ...(year && { year }) }, measures, guesses };
}
