/** Figures typed into open periods. They are known, but for those that a formula left or that may be half posted. */
import { quoted } from '../cells';
import { describeRuns, periodLabel, stepName } from '../dates/timeline';
import type { Dataset } from '../reader/read';
import type { ReadingNote } from '../reader/types';
import { firstFew, linesBetween } from '../reader/view';
import type { SeriesInRequest } from './table';
import type { Known, Request } from './types';

/** The open rows that could hold a known figure, and those of them on which formulas have left most lines 0. */
function openRows({ closed, marks }: Dataset, read: readonly SeriesInRequest[]): { rows: number[]; zeroed: Set<number> } {
  const rows = linesBetween(closed, read[0].values.length - 1).filter((row) => !marks.has(row));
  const lines = read.filter(({ source, isTotal, role }) => !source.facet && !isTotal && role !== 'regressor');
  const zeros = (row: number): number => lines.filter(({ values }) => values[row] === 0).length;
  return { rows, zeroed: new Set(rows.filter((row) => zeros(row) > Math.max(1, lines.length / 2))) };
}

/** `read` still holds the open periods. An `origin` says that nothing after it counts. */
export function knownFigures(
  request: Request,
  dataset: Dataset,
  read: readonly SeriesInRequest[],
): { known: Known[]; notes: ReadingNote[] } {
  const { table, targets, timeline, options } = request;
  const { closed } = dataset;
  const known: Known[] = [];
  const typed: number[] = [];
  const halfPosted: number[] = [];
  if (options.values.origin !== undefined) return { known, notes: [] };
  const open = openRows(dataset, read);
  for (const series of targets) {
    const { source, values, isTotal } = read[series];
    const { derivation, measure = 'sum' } = table.series[series];
    const filled = (rows: number[]): number[] => rows.filter((row) => row >= table.origin && !Number.isNaN(values[row]));
    const figures = (rows: number[]): Known[] => rows.map((row) => ({ series, row, value: values[row] }));
    if (source.facet === 'plan') known.push(...figures(filled([...values.keys()])));
    if (source.facet || isTotal || derivation) continue;

    // A formula leaves 0 in a flow, and carries a balance on.
    const carried = measure === 'sum' || measure === 'mean' ? 0 : values[table.origin - 1];
    if (open.rows.every((row) => values[row] === 0 || values[row] === carried)) continue;
    const rows = filled(open.rows).filter((row) => values[row] !== 0 || !open.zeroed.has(row));
    const restAreZero = open.rows.every((row) => row === closed || values[row] === 0);
    if (rows[0] === closed && (rows.length === 1 || restAreZero)) halfPosted.push(series);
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
