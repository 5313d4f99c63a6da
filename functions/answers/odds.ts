/** The chance of reaching a threshold over a run of periods. */
import { LIMITS, SarmaError, odds, type Model, type Run } from '../../src';
import { quoted } from '../cells';
import { isPartOfARow } from '../dates/lookup';
import { blockTimeline } from '../dates/rows';
import { periodsOption, stepName } from '../dates/timeline';
import { rowsOfRun } from '../options/periods';
import type { Request } from '../request';
import { checkYearEnd } from './blocks';
import { blockOptions } from './outlooks';

/** The rows that `when` names. Empty text is the next period, and an open start is the first. */
export function runOf(request: Request, when: string): Run {
  const { timeline, table } = request;
  if (when === '') return { from: table.origin, to: table.origin };
  checkYearEnd(request);
  const [from, to] = rowsOfRun('when', when, blockTimeline(timeline));
  const refusal = (cause: string, remedy: string): SarmaError =>
    new SarmaError('bad-period', `when is ${quoted(when)}, which ${cause}. ${remedy}.`);
  const name = (row: number): string => periodsOption(timeline, [row]);
  const lastRow = table.origin + LIMITS.horizon - 1;
  if (isPartOfARow(timeline, when)) {
    const step = stepName(timeline);
    throw refusal(`is only part of a ${step}, and the data has a value each ${step}`, `Give a whole one, such as ${name(from)}`);
  }
  if (to < 0 || (from < 0 && from !== -Infinity)) throw refusal('starts before the data', `Give periods from ${name(0)} on`);
  if (to === Infinity) throw refusal('has no end', 'Give its last period too');
  if (to > lastRow) throw refusal(`is more than ${LIMITS.horizon} periods ahead`, `Give periods up to ${name(lastRow)}`);
  return { from: Math.max(from, 0), to };
}

/** `thresholds` holds a list for each shown series. A chance is null where the series has no distribution over that run. */
export function oddsOf(request: Request, model: Model, thresholds: readonly number[][], when = ''): (number | null)[][] {
  const { table, shown } = request;
  const bySeries = Object.fromEntries(shown.map((series, i) => [series, thresholds[i]]));
  const results = odds(model, table, runOf(request, when), bySeries, blockOptions(request));
  const chances = new Map(results.map((result) => [result.series, result.odds]));
  return shown.map((series) => chances.get(series) ?? []);
}
