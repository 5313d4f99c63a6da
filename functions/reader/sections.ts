/** A ledger in sections, each under a label that stands on a row of its own. */
import { isBlank, type Cell } from '../cells';
import type { Axis } from './axis';
import type { Body } from './body';
import { isVacant, kindOf } from './numbers';
import { textAt, type View } from './view';
import { namesATotal } from './words';

const OPENING = /^(?:beginning|opening|starting|previous) balance|(?:brought|balance) forward/i;

/** The rows above the first date on which the first section's label may stand: its own, and an opening balance's. */
const ROWS_ABOVE = 2;

/** Each label holds for the dated rows under it. Its own row, and an opening balance on or under it, are no periods. */
export function withSectionLabels(view: View, axis: Axis, body: Body): { view: View; body: Body } {
  const { lines } = body;
  const [first, last] = [lines[0], lines[lines.length - 1]];
  if (view.across || last - first < lines.length) return { view, body };
  const dated = new Set(lines);
  const isLabel = (line: number, column: number): boolean =>
    kindOf(view.at(line, column)) === 'text' &&
    !namesATotal(textAt(view, line, column)) &&
    !OPENING.test(textAt(view, line, column));
  for (const column of view.columns) {
    if (axis.columns.includes(column) || !lines.every((line) => isVacant(view.at(line, column)))) continue;
    const labels: Cell[] = [];
    const starts = new Set<number>();
    for (let line = Math.max(0, first - ROWS_ABOVE); line <= last; line++) {
      if (isBlank(axis.labelAt(line)) && isLabel(line, column)) starts.add(line);
      labels[line] = starts.has(line) ? view.at(line, column) : labels[line - 1];
    }
    if (starts.size < 2 || labels[first] === undefined) continue;
    const opensSection = (line: number): boolean =>
      starts.has(line) || (starts.has(line - 1) && view.columns.some((each) => OPENING.test(textAt(view, line, each))));
    const at = (line: number, each: number): Cell => (each === column && dated.has(line) ? labels[line] : view.at(line, each));
    const totals = [...body.totals, ...body.unlabelled.filter(opensSection)];
    return {
      view: { ...view, at },
      body: { ...body, totals, unlabelled: body.unlabelled.filter((line) => !opensSection(line)) },
    };
  }
  return { view, body };
}
