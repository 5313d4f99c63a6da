/** A date that is written once for several labelled lines, as in a pivot table or above `Actual` and `Budget`. */
import { isBlank, type Cell } from '../cells';
import { share } from '../lists';
import type { Axis } from './axis';
import type { Body } from './body';
import { kindOf } from './numbers';
import { linesBetween, type View } from './view';

/** Subtotals come after two periods at the least, so they are never this many for each dated line. */
const FEWEST_UNDATED = 0.8;

export function areDatesWrittenOnce(view: View, axis: Axis, { lines, unlabelled }: Body): boolean {
  if (unlabelled.length < FEWEST_UNDATED * lines.length) return false;
  const labelsEveryLine = (column: number): boolean =>
    [lines, unlabelled].every((list) => share(list, (line) => kindOf(view.at(line, column)) === 'text') >= 0.9);
  return view.columns.some((column) => !axis.columns.includes(column) && labelsEveryLine(column));
}

/** Each line without a date takes the one above it, as far as the next blank line. */
export function withDatesRepeated(view: View, axis: Axis): Axis {
  const labels: Cell[] = [];
  for (const line of linesBetween(view.first, view.last)) {
    const own = axis.labelAt(line);
    const continues = isBlank(own) && view.columns.some((column) => !isBlank(view.at(line, column)));
    labels[line] = continues ? labels[line - 1] : own;
  }
  return { ...axis, labelAt: (line) => labels[line] };
}
