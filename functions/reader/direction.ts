/** Which way time runs through a range, and where its dates are. */
import { isSarmaError } from '../../src';
import type { ReadingOptions } from './types';
import { findAxis, type Axis, type AxisHints } from './axis';
import { kindOf } from './numbers';
import { columnWord, dataError, linesBetween, type View } from './view';
import { findYearGrid } from './year-grid';

/** Fewer periods than this are too few to forecast, so a side of a table that is shorter must count series. */
const FEWEST_PERIODS = 8;

/** The lines that hold a number, and whether most of them have text before their first number. */
function numericLines(view: View): { count: number; labelled: boolean } {
  let count = 0;
  let labelled = 0;
  for (const line of linesBetween(view.first, view.last)) {
    const firstNumber = view.columns.findIndex((column) => kindOf(view.at(line, column)) === 'number');
    if (firstNumber < 0) continue;
    count++;
    if (view.columns.slice(0, firstNumber).some((column) => kindOf(view.at(line, column)) === 'text')) labelled++;
  }
  return { count, labelled: 2 * labelled > count };
}

/** Without dates, names mark the series, and failing that the shape decides. */
function undatedDirection(down: View, across: View): View {
  if (down.columns.length === 1) return down;
  const [rows, columns] = [numericLines(down), numericLines(across)];
  const longer = columns.count > rows.count ? across : down;
  const [few, many] = [Math.min(rows.count, columns.count), Math.max(rows.count, columns.count)];
  if (few < FEWEST_PERIODS) return longer;
  if (rows.labelled !== columns.labelled) return rows.labelled ? across : down;
  if (!rows.labelled) return few < 12 ? longer : down;
  if (many >= 3 * few) return longer;
  throw dataError(
    'ambiguous-layout',
    'both the rows and the columns have names and neither has dates, so time could run either way. Add layout=down or layout=across.',
    ['layout=down', 'layout=across'],
  );
}

interface Oriented {
  view: View;
  axis: Axis | null;
}

const withAxis = (view: View, hints: AxisHints): Oriented => ({
  view,
  axis: view.last > view.first ? findAxis(view, { ...hints, declared: false }) : null,
});

/** How well a view's dates show that time runs its way. */
const EVIDENCE = { none: 0, weak: 1, fewDates: 2, plain: 3 };

function evidenceOf({ view, axis }: Oriented): number {
  if (!axis) return EVIDENCE.none;
  const outnumbered = axis.size < Math.min(view.columns.length - 1, 3 * FEWEST_PERIODS);
  if (axis.weak || axis.doubtful) return outnumbered ? EVIDENCE.none : EVIDENCE.weak;
  return outnumbered && axis.size < FEWEST_PERIODS ? EVIDENCE.fewDates : EVIDENCE.plain;
}

function direction(down: View, across: View, hints: AxisHints): Oriented {
  const downward = withAxis(down, hints);
  if (evidenceOf(downward) === EVIDENCE.plain) return downward;
  const sideways = withAxis(across, hints);
  if (evidenceOf(sideways) > evidenceOf(downward)) return sideways;
  return evidenceOf(downward) === EVIDENCE.none && undatedDirection(down, across) === across ? sideways : downward;
}

function gridAxis(grid: View): Axis {
  return { columns: [0], labelAt: (line) => grid.at(line, 0), size: grid.length, weak: false, doubtful: false };
}

export function orient(down: View, across: View, options: ReadingOptions, hints: AxisHints): Oriented {
  const grid = options.layout || options.dates === 'no' ? null : (findYearGrid(down) ?? findYearGrid(across));
  if (grid) return { view: grid, axis: gridAxis(grid) };

  const found = options.layout ? withAxis({ down, across }[options.layout], hints) : direction(down, across, hints);
  const { view } = found;
  if (options.dates === 'no') return { view, axis: null };
  const axis = hints.declared ? findAxis(view, hints) : found.axis;
  const first = `the first ${columnWord(view.across)}`;
  if (hints.declared && !axis) {
    throw dataError(
      'unreadable-dates',
      `${first} holds no dates that can be read. Write them like 2024-01-31, or remove the dates option.`,
    );
  }
  // An option that needs dates settles the doubt.
  if (axis?.doubtful && !hints.expected) {
    throw dataError(
      'ambiguous-dates',
      `${first} of numbers could be dates or a series. Add dates=yes or dates=no to the options.`,
      ['dates=yes', 'dates=no'],
    );
  }
  return { view, axis };
}

/** The same, or null where it would be refused. */
export function orientIfPlain(down: View, across: View, options: ReadingOptions, hints: AxisHints): Oriented | null {
  try {
    return orient(down, across, options, hints);
  } catch (error) {
    if (isSarmaError(error)) return null;
    throw error;
  }
}
