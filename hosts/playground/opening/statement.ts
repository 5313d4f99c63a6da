/** The invented roaster's books as sheets, with formulas for their totals, and the pane's choices for them. */
import { Tools, type ICellData, type IWorksheetData } from '@univerjs/presets';
import { rect } from '../../../taskpane/host/area';
import { SUBTOTALS } from '../../../taskpane/samples/statement';
import { constant } from '../cells';
import { BOOKS, HEADER_ROW, LINES, MARGIN, type BookCell } from '../samples/books';
import { exampleCells, sheetOf, type Style } from './layout';

const WIDTHS = { names: 224, figures: 82 };
const COLUMNS_IN_VIEW = 9;

/** The statement opens on its last columns, where the actuals end. */
export const BOOK_VIEW = { sheetId: 'Statement', row: 0, column: BOOKS.statement[0].length - COLUMNS_IN_VIEW };

const addressOf = (line: string, column: number): string => `${Tools.chatAtABC(column)}${HEADER_ROW + 2 + LINES.indexOf(line)}`;
const rangeOf = (sheet: string, cells: BookCell[][]): string =>
  `${sheet}!A1:${Tools.chatAtABC(cells[0].length - 1)}${cells.length}`;

function formulaOf(line: string, column: number, isYear: boolean): string | undefined {
  const at = (part: string): string => addressOf(part, column);
  if (line === MARGIN.name) return `=IF(${at(MARGIN.over)}=0,"",${at(MARGIN.of)}/${at(MARGIN.over)})`;
  const subtotal = SUBTOTALS[line];
  if (!subtotal) return isYear ? `=SUM(${addressOf(line, column - 12)}:${addressOf(line, column - 1)})` : undefined;
  const { plus, minus } = subtotal;
  return minus.length > 0 ? `=${[...plus, ...minus].map(at).join('-')}` : `=SUM(${at(plus[0])}:${at(plus[plus.length - 1])})`;
}

function statementSheet(name: string, cells: BookCell[][]): Partial<IWorksheetData> {
  const [[title], [remark], , header, ...lines] = cells;
  const lineCells = ([, ...figures]: BookCell[], line: string): ICellData[] => {
    const style: Style = line === MARGIN.name ? 'margin' : SUBTOTALS[line] ? 'subtotal' : 'whole';
    const isYear = (column: number): boolean => typeof header[column] === 'string';
    return [
      constant(line, style === 'whole' ? 'part' : style),
      ...figures.map((value, place) => ({ ...constant(value, style), f: formulaOf(line, place + 1, isYear(place + 1)) })),
    ];
  };
  const rows = [
    [constant(title, 'title')],
    [constant(remark, 'note')],
    [],
    header.map((cell) => constant(cell, typeof cell === 'number' ? 'monthHeader' : 'header')),
    ...lines.map((row, place) => lineCells(row, LINES[place])),
  ];
  return {
    ...sheetOf(name, rows),
    defaultColumnWidth: WIDTHS.figures,
    columnData: { 0: { w: WIDTHS.names } },
    rowData: { 0: { h: 30 } },
    freeze: { xSplit: 1, ySplit: HEADER_ROW + 1, startColumn: 1, startRow: HEADER_ROW + 1 },
  };
}

function assumptionSheet(): Partial<IWorksheetData> {
  const [header, ...rows] = BOOKS.assumptions;
  const styles = (change: BookCell): Style[] => [
    'text',
    'text',
    change === 'percent' ? 'growth' : 'whole',
    'month',
    'month',
    'text',
    'text',
  ];
  const cells = [
    header.map((label, column) => constant(label, styles(null)[column] === 'text' ? 'textHeader' : 'header')),
    ...rows.map((row) => row.map((cell, column) => constant(cell, styles(row[1])[column]))),
  ];
  return { ...sheetOf('Assumptions', cells), columnData: { [header.length - 1]: { w: 300 } } };
}

function formulaSheet(): Partial<IWorksheetData> {
  const [data, plan] = [rangeOf('Statement', BOOKS.statement), rangeOf('Budget', BOOKS.budget)];
  const comparison = exampleCells({
    heading: 'The year against its budget, with the assumptions',
    formula: `=SARMA.COMPARE(${data}, ${plan}, , , Assumptions!A1:G50)`,
    rows: 1 + LINES.length,
    columns: ['text', 'figure', 'figure', 'figure', 'figure', 'figure', 'figure', 'percent'],
  });
  // The heading, the formula's text and the header stand above the lines.
  for (const cell of comparison[3 + LINES.indexOf(MARGIN.name)].slice(1, -2)) cell.s = 'growth';
  return { ...sheetOf('Formulas', comparison), columnData: { 0: { w: 128 }, 4: { w: 128 }, 5: { w: 136 } } };
}

export const bookSheets = (): Partial<IWorksheetData>[] => [
  statementSheet('Statement', BOOKS.statement),
  statementSheet('Budget', BOOKS.budget),
  assumptionSheet(),
  formulaSheet(),
];

const firstFigure = (sheetId: string) => ({ selection: { sheetId, ...rect(HEADER_ROW + 1, 1) } });

/** The pane's settings. It finds the sheet of assumptions by its name. */
export const BOOK_CHOICES = JSON.stringify({
  format: 'sarma-pane/3',
  place: firstFigure('Statement'),
  plan: firstFigure('Budget'),
});
