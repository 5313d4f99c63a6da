/** The comparison on an inserted sheet: as a list, or line by line beside a statement. */
import type { TableSeries } from '../engine/views';
import { type Rect, rect } from '../host/area';
import type { Part, PlanStyle } from '../host/plan';
import { valueFormat } from './formats';
import type { Insertion } from './insertion';
import { headerStyles, mergeStyles } from './look';
import type { Workings } from './workings';

/** The columns of `COMPARE`, and the pixels that its longest header takes. */
export const COMPARE = { series: 0, outlook: 1, plan: 2, variance: 3, better: 6, odds: 7, width: 8, headerWidth: 136 };

/** As in the pane, no chance is rounded to a certainty. */
const ODDS_FORMAT = '[<0.005]"<1%";[>0.995]">99%";0%';

export const comparisonTitle = ({ comparison }: Insertion): string =>
  `${comparison?.when} against ${comparison?.label.toLowerCase()}`;

/** For lines on the given rows. `left` is the column that `COMPARE` starts in, or would if it showed its names. */
export function comparisonStyles({ source, statement }: Insertion, lines: [TableSeries, number][], left: number): PlanStyle[] {
  const isEstimated = new Set(statement?.lines.filter(({ blanks }) => blanks.length > 0).map(({ series }) => series));
  const each = (style: (series: TableSeries, row: number) => PlanStyle[]): PlanStyle[] =>
    mergeStyles(lines.flatMap(([series, row]) => style(series, row)));
  const amounts = (row: number): Rect => rect(row, left + COMPARE.outlook, 1, COMPARE.better - COMPARE.outlook);
  return [
    ...each((series, row) => [{ range: amounts(row), numberFormat: valueFormat(source, series) }]),
    ...each((_, row) => [{ range: rect(row, left + COMPARE.better, 1, 2), numberFormat: ODDS_FORMAT, align: 'right' }]),
    ...each(({ series }, row) => (isEstimated.has(series) ? [{ range: amounts(row), italic: true }] : [])),
  ];
}

/** A title, and under it the list as `COMPARE` gives it. */
export function comparisonList(
  insertion: Insertion,
  workings: Workings,
  lines: TableSeries[],
  row: number,
  column: number,
): Part {
  const placed = lines.map((series, index): [TableSeries, number] => [series, row + 2 + index]);
  return {
    blocks: [
      { row, column, cells: [[comparisonTitle(insertion)]] },
      { row: row + 1, column, cells: workings.spill('comparison') },
    ],
    styles: [
      { range: rect(row, column), bold: true },
      ...headerStyles(row + 1, column, COMPARE.width),
      ...comparisonStyles(insertion, placed, column),
    ],
  };
}
