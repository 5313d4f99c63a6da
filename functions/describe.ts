/** What was read and found, in the user's own calendar. */
import type { Note } from '../src';
import { describeRuns, periodLabel, stepName } from './dates/timeline';
import type { Request } from './request';

/** More would make a sentence unreadable. */
const MOST_RUNS = 12;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Values of the history that the range does not give, whether or not they are also excluded. */
export function missingCount({ observed, table }: Request, series: number): number {
  return table.origin - observed[series].subarray(0, table.origin).filter((value) => !Number.isNaN(value)).length;
}

export function historySpan({ timeline, table }: Request): string {
  return `${periodLabel(timeline, 0)} to ${periodLabel(timeline, table.origin - 1)}`;
}

/** Such as "120 months, Jan 2006 to Dec 2015, 7 missing". The count of missing values is for one series, or else for all the targets. */
export function describeRequest(request: Request, series?: number): string {
  const { timeline, table, excludedRows } = request;
  const covered = series === undefined ? request.targets : [series];
  const missing = covered.reduce((sum, each) => sum + missingCount(request, each), 0);
  const excluded = excludedRows.filter((row) => row < table.origin).length;
  return [
    counted(table.origin, stepName(timeline)),
    timeline.kind === 'none' ? 'no dates' : historySpan(request),
    `${missing || 'none'} missing`,
    ...(excluded > 0 ? [`${excluded} excluded`] : []),
  ].join(', ');
}

export function describePeriods({ timeline }: Request, rows: readonly number[]): string {
  const runs = describeRuns(rows, (row) => periodLabel(timeline, row), ' to ');
  const listed = runs.slice(0, MOST_RUNS).join(', ') + (runs.length > MOST_RUNS ? ' and later ones' : '');
  return timeline.kind === 'none' ? `position${rows.length > 1 ? 's' : ''} ${listed}` : listed;
}

/** A note of the core's in the calendar's own units, with the periods that it is about. */
export function noteText({ text, rows = [] }: Note, request: Request): string {
  const worded = text.replace(/\b(\d+|per) period(?=s?\b)/g, `$1 ${stepName(request.timeline)}`);
  if (rows.length === 0) return worded;
  const periods = describePeriods(request, rows);
  return worded.includes('{rows}') ? worded.split('{rows}').join(periods) : `${worded} This concerns ${periods}.`;
}
