/** Lines whose blanks may be zeros, as those of occasional bills are. */
import { quarterlyPhase } from '../../src';
import { quoted } from '../cells';
import { stepName } from '../dates/timeline';
import { seriesOption } from '../options/print';
import type { ReadingNote } from '../reader/types';
import type { Request } from './types';

const DOUBTFUL_SHARE_OF_BLANKS = 0.25;

/** The blanks before a line's first value are before its launch, unless it has no more values than this. */
const FEW_VALUES = 2;

/** `rows` are those of its history that hold a value. */
export function billsNote(request: Request, series: number, rows: readonly number[]): ReadingNote[] {
  const { table, targets, timeline, observed, measures, guesses } = request;
  const periods = table.origin - (rows.length > FEW_VALUES ? rows[0] : 0);
  const isFlow = measures[series] === 'sum' && (guesses[series]?.hint ?? 'sum') === 'sum';
  const isOftenBlank = rows.length > 0 && periods - rows.length >= DOUBTFUL_SHARE_OF_BLANKS * periods;
  if (!isFlow || !isOftenBlank || rows.some((row) => observed[series][row] === 0)) return [];
  const option = `${targets.length > 1 ? `${seriesOption(request, series)}.` : ''}blank=zero`;
  const { name, values } = table.series[series];
  if (table.calendar?.step === 1 && quarterlyPhase(values) !== null) {
    const text = `${quoted(name)} has one value a quarter, and its outlooks combine those alone. If the months between are 0, add ${option}.`;
    return [{ text, option, series }];
  }
  const count = `${quoted(name)} has a value in only ${rows.length} of ${table.origin} ${stepName(timeline)}s`;
  const text = `${count}, and its blanks count as missing. If they mean that there was nothing, add ${option}.`;
  return [{ text, option, series, warning: true }];
}
