/** A view's dates, with what their labels and the labels beside them say of each line. */
import { isBlank } from '../cells';
import type { Axis, AxisHints } from './axis';
import { datedBody, undatedBody, type Body } from './body';
import { markReader, type Mark } from './date-labels';
import { areDatesWrittenOnce, withDatesRepeated } from './dates-written-once';
import { orient, orientIfPlain } from './direction';
import { markedHeaders, type HeaderMark } from './marked-headers';
import { withSectionLabels } from './sections';
import { facetAt, findFacets, hasDebitsAndCredits, type SlotFacets } from './slot-facets';
import type { ReadingOptions } from './types';
import type { View } from './view';

export interface Lines {
  view: View;
  axis: Axis | null;
  markAt(line: number): Mark | null;
  body: Body;
  /** The lines whose header says more than a date. */
  headerMarks: Map<number, HeaderMark>;
  facets: SlotFacets | null;
}

type Oriented = Pick<Lines, 'view' | 'axis' | 'headerMarks'>;

/** Marks count only where the column that bears them turns out to hold the range's dates. */
function orientMarked(down: View, across: View, options: ReadingOptions, hints: AxisHints): Oriented {
  const views = options.dates === 'no' ? [] : options.layout ? [{ down, across }[options.layout]] : [down, across];
  for (const { view, column, marks } of views.flatMap((each) => [...markedHeaders(each)])) {
    const found = view.across ? orientIfPlain(down, view, options, hints) : orientIfPlain(view, across, options, hints);
    if (found?.view === view && found.axis?.columns.includes(column)) return { ...found, headerMarks: marks };
    if (!found?.view.gridCells) continue;
    // In a grid of years, only marks that never hid a year count: `2026F`, and not `Budget 2026`.
    const plain = orient(down, across, options, hints);
    const cells = plain.view.gridCells ?? [];
    const inGrid = cells.flatMap((cell, line) => (marks.has(cell[Number(view.across)]) ? line : []));
    const headerMarks = new Map(inGrid.map((line) => [line, marks.get(cells[line][Number(view.across)]) as HeaderMark]));
    return { ...plain, headerMarks };
  }
  return { ...orient(down, across, options, hints), headerMarks: new Map() };
}

export function findLines(down: View, across: View, options: ReadingOptions, hints: AxisHints): Lines {
  const { view, axis, headerMarks } = orientMarked(down, across, options, hints);
  if (!axis) return { view, axis, markAt: () => null, body: undatedBody(view), headerMarks, facets: null };
  const along = (dates: Axis, isAside: (line: number) => boolean): Pick<Lines, 'markAt' | 'body'> & { axis: Axis } => {
    const markAt = markReader(view, dates, hints.date1904);
    return { axis: dates, markAt, body: datedBody(view, dates, (line) => markAt(line) !== null, isAside) };
  };
  const isMarked = (line: number): boolean => headerMarks.has(line);
  let lines = along(axis, isMarked);
  const facets = findFacets(view, axis, lines.body, headerMarks);
  const isSubColumn = (line: number): boolean => facets?.column != null && facets.byLine.has(line) && isBlank(axis.labelAt(line));
  const keepsUndated = options.totals !== 'skip' || hasDebitsAndCredits(facets);
  if (keepsUndated && areDatesWrittenOnce(view, axis, lines.body)) lines = along(withDatesRepeated(view, axis), isMarked);
  else if (keepsUndated && !facets?.isDoubtful && [...(facets?.byLine.keys() ?? [])].some(isSubColumn)) {
    const takesDate = (line: number): boolean => isSubColumn(line) && facetAt(facets, line) !== 'other';
    const repeated = withDatesRepeated(view, axis);
    lines = along({ ...axis, labelAt: (line) => (takesDate(line) ? repeated : axis).labelAt(line) }, isSubColumn);
  }
  return { ...lines, ...withSectionLabels(view, lines.axis, lines.body), headerMarks, facets };
}
