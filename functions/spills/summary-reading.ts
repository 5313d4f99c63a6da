/** SUMMARY's first block, in which a misreading of the range can be seen. */
import type { Column, Model } from '../../src';
import type { OutputCell, Rows } from '../cells';
import { periodLabel, stepName } from '../dates/timeline';
import { describePeriods, historySpan, missingCount } from '../describe';
import type { Request } from '../request';

const PERIOD_SOURCES: Record<Column['periodSource'], string> = {
  option: 'from the options',
  dates: 'from the dates',
  values: 'found from the values',
  none: 'neither the dates nor the values give one',
};

const DIRECTIONS = { down: 'Down the rows', across: 'Across the columns', grid: 'A grid of years and their parts' };

const ORDERS = {
  'oldest first': 'Oldest first',
  'newest first': 'Newest first',
  unsorted: 'Unsorted, put in order by date',
  assumed: 'Oldest first (assumed)',
};

/** A cell holds at most 32,767 characters. */
const MOST_NAMES = 250;

/** The row, unless its value is empty or 0. */
const optional = (label: string, value: OutputCell, ...rest: OutputCell[]): Rows => (value ? [[label, value, ...rest]] : []);

function nameList({ sources }: Request, list: readonly number[]): string {
  const names = list.slice(0, MOST_NAMES).map((series) => sources[series].name);
  return names.join(', ') + (list.length > MOST_NAMES ? ` and ${list.length - MOST_NAMES} more` : '');
}

/** Periods of the history that have no row in the range. */
function absentCount({ timeline, table, layout }: Request): number {
  if (timeline.kind === 'none') return 0;
  return table.origin - new Set(layout.rows.filter((row) => row >= 0 && row < table.origin)).size;
}

function knownFutureCount({ table }: Request, series: number): number {
  return table.series[series].values.subarray(table.origin).filter((value) => !Number.isNaN(value)).length;
}

export function readingBlock(request: Request, model: Model): Rows {
  const { table, timeline, layout, targets, sources, excludedRows, reading } = request;
  const others = sources.flatMap((source, series) => (source.number > 0 && !targets.includes(series) ? [series] : []));
  const undated = timeline.kind === 'none';
  const missingRow = (series: number): OutputCell[] => {
    const whose = sources.length > 1 ? sources[series].name : '';
    return ['Missing', missingCount(request, series), whose];
  };
  const periodRow = (series: number): OutputCell[] => {
    const { period, periodSource } = model.columns[series];
    const whose = targets.length > 1 ? sources[series].name : '';
    return ['Period', period > 1 ? period : 'None', PERIOD_SOURCES[periodSource], whose];
  };
  return [
    ['What was read'],
    ['Forecast series', nameList(request, targets)],
    ...optional('Other series', nameList(request, others)),
    ['Rows', table.origin],
    ...[...targets, ...others].map(missingRow),
    ...optional('Absent rows', reading.every ? 0 : absentCount(request), 'counted as missing'),
    ...optional('Excluded', excludedRows.length > 0 ? describePeriods(request, excludedRows) : ''),
    ['Dates', undated ? 'None' : `${historySpan(request)}, a value each ${stepName(timeline)}`],
    ...targets.map(periodRow),
    ['Order', ORDERS[layout.order]],
    ['Layout', DIRECTIONS[layout.direction]],
    ['First forecast period', undated ? `Position ${table.origin + 1}` : periodLabel(timeline, table.origin)],
    ...others.flatMap((series) => optional('Known future values', knownFutureCount(request, series), sources[series].name)),
  ];
}
