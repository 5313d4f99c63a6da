/**
 * The sheet for a statement: the user's own, and at its side the comparison, the footnotes, the chart and the workings.
 * The side stands on the right, unless the statement is live and grows that way.
 */
import type { StatementView } from '../engine/insertion-views';
import type { TableSeries } from '../engine/views';
import { a1, rect } from '../host/area';
import { type Part, type PlanCell, type SheetPlan, typed } from '../host/plan';
import { COMPARE, comparisonList, comparisonStyles, comparisonTitle } from './comparison';
import type { Insertion, Spills } from './insertion';
import { WARNING, heading, joinParts, times, widthFor } from './look';
import { OwnStatement } from './own-statement';
import { footnotes, remark, sheetName } from './remarks';
import { Workings } from './workings';

const CHART = { rows: 16, columns: 7 };
/** A live statement may gain this many lines. */
const SPARE_LINES = 6;
/** For a header such as "Last month". */
const LEAST_WIDTH = 96;
/** The first column stays in view, and with it the title. */
const TITLE_WIDTH = 220;
const GAP_WIDTH = 24;
/** A deeper header, or wider labels, would leave no room to scroll. */
const MOST_FROZEN = { items: 4, slots: 3 };
const OUT_OF_STEP =
  'The lines have changed, or COMPARE under Workings has an error. Insert this sheet again to see the comparison here.';

/**
 * The comparison on the statement's own rows, in their look. On a live sheet it refers to `COMPARE` by position, and so is
 * withheld once the lines change. It then has the statement's labels too, which stay in view.
 */
function comparisonBeside(insertion: Insertion, own: OwnStatement, workings: Workings, left: number): Part {
  const { inputs } = workings;
  const top = own.at(0, 0).row;
  const warning = rect(top - 1, 0);
  const lookup = workings.lookup('comparison', warning);
  const figures = times(COMPARE.width - 1, (column) => 1 + column);
  const cells = times(own.items, (): PlanCell[] => figures.map(() => null));
  own.lines.forEach(({ item }, line) => (cells[item] = figures.map((column) => lookup(1 + line, column))));
  const labels = ['Outlook', insertion.comparison?.label ?? null, 'Variance', 'To date', 'To come', 'Better if', 'Odds'];
  cells[own.dateItem] = labels;
  const placed = own.lines.map(({ view, item }): [TableSeries, number] => [view, top + item]);
  const part: Part = {
    blocks: [
      { row: top - 2, column: left + 1, cells: [[comparisonTitle(insertion)]] },
      { row: top, column: left + 1, cells },
    ],
    styles: [
      { range: rect(top - 2, left + 1), bold: true },
      { range: rect(top + own.dateItem, left + 1, 1, figures.length), bold: true, align: 'right' },
      ...comparisonStyles(insertion, placed, left),
    ],
  };
  if (!inputs) return part;

  const names = times(own.items + SPARE_LINES, (item) => {
    const cell = a1(own.at(item, own.labelSlot(item)));
    return [{ formula: `=${inputs.call('IF', `ISBLANK(${cell})`, '""', cell)}` }];
  });
  const outlooks = a1(workings.place('comparison', 1, COMPARE.outlook, own.lines.length + SPARE_LINES));
  // A line that is added, moved or removed changes the sum of each label's length times its row.
  const labelCells = a1(rect(top, left, names.length));
  const fingerprint = times(own.items, (item) => own.cells[own.labelSlot(item)][item])
    .map((cell) => String(typeof cell === 'object' ? typed(cell) : cell).length)
    .reduce((sum, length, item) => sum + length * (top + item + 1), 0);
  const isInStep = inputs.call(
    'AND',
    `${inputs.call('SUMPRODUCT', `LEN(${labelCells})`, `ROW(${labelCells})`)}=${fingerprint}`,
    `COUNT(${outlooks})=${workings.count('comparison', COMPARE.outlook)}`,
  );
  const blocks = [
    { row: top, column: left, cells: names },
    {
      row: warning.row,
      column: warning.column,
      cells: [[{ formula: `=${inputs.call('IF', isInStep, '""', `"${OUT_OF_STEP}"`)}` }]],
    },
  ];
  return joinParts(part, { blocks, styles: [{ range: warning, bold: true, color: WARNING }] });
}

export function statementSheet(insertion: Insertion, statement: StatementView, spills: Spills): SheetPlan {
  const { source, table, comparison, live, chart } = insertion;
  const rows = spills.forecast as PlanCell[][];
  const across = table.direction === 'across';
  const isSideFirst = across && live !== null && comparison !== null;
  const corner = across ? rect(4, isSideFirst ? COMPARE.width + 1 : 0) : rect(3, 2);
  const own = new OwnStatement(insertion, statement, rows, corner);
  const spare = live ? SPARE_LINES : 0;

  // Across, the rest starts below the statement. Down, it starts beside it, under the comparison.
  const right = corner.column + rows[0].length + 1 + (across ? 0 : spare);
  const side = across && (live || !comparison) ? 0 : right;
  const listed = spills.comparison ? spills.comparison.length + 2 + spare : 0;
  const below = corner.row + (across ? rows.length + 1 + spare : own.firstSlot + listed);
  const unmatched = spills.comparison?.slice(1 + own.lines.length).map(([name]) => name) ?? [];
  const notes = footnotes(
    insertion,
    below,
    side,
    across && unmatched.length > 0 ? [`The plan has lines that match none here: ${unmatched.join(', ')}.`] : [],
  );
  const chartPlace = rect(below + notes.rows, across && side === 0 ? 1 : side, CHART.rows, CHART.columns);
  const workings = new Workings(insertion, spills, rect(chartPlace.row + (chart ? CHART.rows + 2 : 1), side));

  const { copies = [], highlight, ...figures } = own.plan(workings);
  const parts: Part[] = [heading(`Forecast of ${source.sheetName}`, remark(insertion)), figures, notes];
  const widths = rows[0].map((_, column) => widthFor(rows.map((row) => row[column])));
  const sideWidths = times(COMPARE.width - 1, () =>
    across ? Math.max(...widths.slice(own.firstSlot), LEAST_WIDTH) : COMPARE.headerWidth,
  );
  const nameWidth = widthFor(table.series.map(({ name }) => name));
  if (spills.comparison && across) {
    const left = isSideFirst ? 0 : side - 1;
    parts.push(comparisonBeside(insertion, own, workings, left));
    copies.push(own.copy(own.lastClosed, 1, rect(corner.row, left + 1, own.items, COMPARE.width - 1)));
    if (isSideFirst) copies.push(own.copy(own.labelSlot(own.firstItem), 1, rect(corner.row, left, own.items)));
  } else if (spills.comparison) {
    parts.push(
      comparisonList(
        insertion,
        workings,
        own.lines.map(({ view }) => view),
        corner.row + own.firstSlot,
        side,
      ),
    );
  }

  const [items, slots] = [
    own.dateItem >= MOST_FROZEN.items ? 0 : own.dateItem + 1,
    own.firstSlot > MOST_FROZEN.slots ? 0 : own.firstSlot,
  ];
  const ahead = (count: number): number[] => times(count, () => widths[widths.length - 1]);
  const columnWidths = !across
    ? [70, GAP_WIDTH / 2, ...widths, ...ahead(spare), GAP_WIDTH, nameWidth, ...sideWidths]
    : [
        ...(isSideFirst ? [nameWidth, ...sideWidths, GAP_WIDTH] : []),
        ...widths,
        ...(live ? ahead(own.spare) : [GAP_WIDTH, ...sideWidths]),
      ];
  return {
    name: sheetName(insertion, source.sheetName),
    ...joinParts(...parts, workings.part()),
    copies,
    ...(highlight && { highlight }),
    ...(!isSideFirst && { focus: across ? rect(0, corner.column + own.edge) : rect(corner.row + own.edge, 0) }),
    columnWidths: columnWidths.map((width, column) => (across && column === 0 ? Math.max(width, TITLE_WIDTH) : width)),
    frozen: across
      ? { rows: items && corner.row + items, columns: isSideFirst ? 1 : slots }
      : { rows: slots && corner.row + slots, columns: 0 },
    gridlines: false,
    chart: workings.chart(chartPlace),
  };
}
