/** Known drivers: what their blanks mean, and how far ahead the range gives them. */
import { isRelative, LIMITS, regressorLags, type FitOptions, type Model, type PredictorLag } from '../../src';
import { quoted } from '../cells';
import { periodLabel } from '../dates/timeline';
import { distinctSorted } from '../lists';
import { placeOf } from '../reader/positions';
import { columnWord, dataError } from '../reader/view';
import type { Request } from './types';

/** Whether a column only marks events, so that a blank in it is 0. */
export const marksEvents = (values: Float64Array): boolean =>
  values.every((value) => value === 0 || value === 1 || Number.isNaN(value));

function lagsRead(saved: Model | null | undefined, options: FitOptions): PredictorLag[] {
  if (!saved) return regressorLags(options);
  const effects = saved.columns.flatMap((column) => column.effects ?? []);
  return effects.flatMap(({ kind, index, lag = 0 }) => (kind === 'regressor' ? [{ series: index, lag }] : []));
}

/** The regressors of the saved model or, without one, of the options. */
export const regressorColumns = (saved: Model | null | undefined, options: FitOptions): number[] =>
  distinctSorted(lagsRead(saved, options).map(({ series }) => series));

/** How many periods after the origin a regressor has a value for, typed or assumed, without a break. */
function knownAhead({ table }: Request, { series, lag }: PredictorLag): number {
  const assumed = (table.assumptions ?? []).filter((one) => one.series === series);
  if (assumed.some(isRelative)) return LIMITS.horizon;
  const isKnown = (row: number): boolean =>
    Number.isFinite(table.series[series].values[row]) ||
    (row >= table.origin && assumed.some(({ from, to = Infinity }) => from <= row && row <= to));
  let steps = 0;
  while (steps < LIMITS.horizon && isKnown(table.origin + steps - lag)) steps++;
  return steps;
}

/** The longest horizon that every regressor covers. Without regressors, it is the limit on any horizon. */
export function regressorHorizon(request: Request): number {
  return Math.min(LIMITS.horizon, ...lagsRead(request.saved, request.fitOptions).map((each) => knownAhead(request, each)));
}

/** Refuses a horizon that reaches a period for which a regressor has no value, and names the first such cell. */
export function checkRegressors(request: Request, horizon: number): void {
  const covered = regressorHorizon(request);
  const shortest = lagsRead(request.saved, request.fitOptions).find((each) => knownAhead(request, each) === covered);
  if (horizon <= covered || shortest === undefined) return;
  const { table, timeline } = request;
  const { series, lag } = shortest;
  const row = table.origin + covered - lag;
  const period =
    timeline.kind === 'none'
      ? row < table.origin
        ? `period ${row + 1}`
        : `step ${row - table.origin + 1}`
      : periodLabel(timeline, row);
  const where = placeOf(request, series, row);
  const lacks = `the driver ${quoted(table.series[series].name)} has no value for ${period}`;
  const column = `${columnWord(request.layout.direction === 'across')} ${request.sources[series].number}`;
  const remedy = where ? `Fill in ${where}` : `Extend the range to that period, with a value in ${column}`;
  const shorter = covered > 0 ? `, or forecast at most ${covered} period${covered > 1 ? 's' : ''}` : '';
  throw dataError('missing-regressor', `${lacks}. ${remedy}${shorter}.`);
}
