/** Figures typed into open periods. They are known, but for those that a formula left or that may be half posted. */
import { quoted } from '../cells';
import { describeRuns, periodLabel, stepName } from '../dates/timeline';
import type { Dataset } from '../reader/read';
import type { ReadingNote } from '../reader/types';
import { firstFew, linesBetween } from '../reader/view';
import type { SeriesInRequest } from './table';
import type { Known, Request } from './types';

/** `read` still holds the open periods. An `origin` says that nothing after it counts. */
export function knownFigures(
  request: Request,
  { closed, marks }: Dataset,
  read: readonly SeriesInRequest[],
): { known: Known[]; notes: ReadingNote[] } {
  const { table, targets, timeline, options } = request;
  const { origin } = table;
  const known: Known[] = [];
  const typed: number[] = [];
  const halfPosted: number[] = [];
  if (options.values.origin !== undefined) return { known, notes: [] };
  for (const series of targets) {
    const { source, values, isTotal } = read[series];
    const { derivation, measure = 'sum' } = table.series[series];
    const rowsFrom = (first: number): number[] =>
      linesBetween(first, values.length - 1).filter((row) => !Number.isNaN(values[row]));
    const figures = (rows: number[]): Known[] => rows.map((row) => ({ series, row, value: values[row] }));
    if (source.facet === 'plan') known.push(...figures(rowsFrom(origin)));
    if (source.facet || isTotal || derivation) continue;

    const rows = rowsFrom(Math.max(origin, closed)).filter((row) => !marks.has(row));
    // A formula leaves 0 in a flow, and carries a balance on.
    const isLeftover = (row: number): boolean =>
      values[row] === 0 || (measure !== 'sum' && measure !== 'mean' && values[row] === values[origin - 1]);
    const amounts = rows.filter((row) => !isLeftover(row));
    const open = linesBetween(Math.max(origin, closed), values.length - 1).filter((row) => !marks.has(row));
    if (amounts.length === 0 && rows.length === open.length) continue;
    if (rows.length > 0 && (amounts.length > 0 ? amounts : rows).every((row) => row === closed)) halfPosted.push(series);
    else if (rows.length > 0) {
      known.push(...figures(rows));
      typed.push(series);
    }
  }

  const names = (list: number[]): string => firstFew(list.map((series) => quoted(table.series[series].name)));
  const label = (row: number): string => periodLabel(timeline, row);
  const notes: ReadingNote[] = [];
  if (typed.length > 0) {
    const rows = known.filter(({ series }) => typed.includes(series)).map(({ row }) => row);
    const when = firstFew(describeRuns(rows, label, ' to '));
    notes.push({ text: `The figures of ${names(typed)} in ${when} are taken as known. Clear them to have them forecast.` });
  }
  if (halfPosted.length > 0) {
    const text = `${label(closed)} has figures for only some lines, and may be half posted. Those of ${names(halfPosted)} are ignored`;
    notes.push({ text: `${text} until the rest of the ${stepName(timeline)} is entered.`, warning: true });
  }
  return { known, notes };
}
