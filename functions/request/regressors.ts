/** Known drivers: what their blanks mean, and how far ahead the range gives them. */
import { LIMITS } from '../../src';
import { quoted } from '../cells';
import { periodLabel } from '../dates/timeline';
import { placeOf } from '../reader/positions';
import { columnWord, dataError } from '../reader/view';
import type { Request } from './types';

/** Whether a column only marks events, so that a blank in it is 0. */
export const marksEvents = (values: Float64Array): boolean =>
  values.every((value) => value === 0 || value === 1 || Number.isNaN(value));

/** How many periods after the origin a series has a value for, without a break. */
function knownAhead({ table }: Request, series: number): number {
  const future = table.series[series].values.subarray(table.origin);
  const gap = future.findIndex(Number.isNaN);
  return gap < 0 ? future.length : gap;
}

/** The longest horizon that every regressor covers. Without regressors, it is the limit on any horizon. */
export function regressorHorizon(request: Request): number {
  return Math.min(LIMITS.horizon, ...request.regressors.map((series) => knownAhead(request, series)));
}

/** Refuses a horizon that reaches a period for which a regressor has no value, and names the first such cell. */
export function checkRegressors(request: Request, horizon: number): void {
  const covered = regressorHorizon(request);
  const series = request.regressors.find((each) => knownAhead(request, each) === covered);
  if (horizon <= covered || series === undefined) return;
  const { table, timeline } = request;
  const row = table.origin + covered;
  const period = timeline.kind === 'none' ? `step ${covered + 1}` : periodLabel(timeline, row);
  const where = placeOf(request, series, row);
  const lacks = `the regressor ${quoted(table.series[series].name)} has no value for ${period}`;
  const column = `${columnWord(request.layout.direction === 'across')} ${request.sources[series].number}`;
  const remedy = where ? `Fill in ${where}` : `Extend the range to that period, with a value in ${column}`;
  const shorter = covered > 0 ? `, or forecast at most ${covered} period${covered > 1 ? 's' : ''}` : '';
  throw dataError('missing-regressor', `${lacks}. ${remedy}${shorter}.`);
}
