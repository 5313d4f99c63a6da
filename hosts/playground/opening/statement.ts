/** The invented company's statement, with months running across as an accounting system prints them, and formulas below. */
import { Tools, type ICellData, type IWorksheetData } from '@univerjs/presets';
import { STATEMENT, SUBTOTALS } from '../../../taskpane/samples/statement';
import { constant } from '../cells';
import { statementCells } from '../samples';
import { captionCells, exampleCells, sheetOf, sideBySide } from './layout';

const LINES = STATEMENT.header.slice(1);
/** It reaches past the last month, so that the formulas take in the months typed after it. */
const RANGE = `A1:EZ${LINES.length + 1}`;

const BUDGET_YEAR = 2027;
const BUDGET: Record<string, number> = {
  Wholesale: 2_400_000,
  Online: 1_200_000,
  'Cost of sales': 1_460_000,
  Salaries: 880_000,
  Rent: 156_000,
  Marketing: 150_000,
  'Other costs': 235_000,
};

/** A subtotal is a formula, so that it still ties after an edit. `firstRow` is the number of the first line's row. */
function amountCell(line: string, amount: number | null, column: number, firstRow: number): ICellData {
  const subtotal = SUBTOTALS[line];
  if (!subtotal) return constant(amount, 'whole');
  const address = (part: string): string => `${Tools.chatAtABC(column)}${firstRow + LINES.indexOf(part)}`;
  const formula = [subtotal.plus.map(address).join('+'), ...subtotal.minus.map(address)].join('-');
  return { ...constant(amount, 'subtotal'), f: `=${formula}` };
}

const nameCell = (line: string): ICellData => constant(line, SUBTOTALS[line] && 'subtotalName');

/** The edge of the frozen column would cut through text that started in it. */
const pastFrozenColumn = (rows: ICellData[][]): ICellData[][] => sideBySide([], rows, 1);

function tableCells(): ICellData[][] {
  const [months, ...lines] = statementCells();
  return [
    months.map((cell, column) => constant(cell, column === 0 ? 'textHeader' : 'monthHeader')),
    ...lines.map(([, ...amounts], row) => [
      nameCell(LINES[row]),
      ...amounts.map((amount, month) => amountCell(LINES[row], amount as number, month + 1, 2)),
    ]),
  ];
}

/** `rowsAbove` counts the sheet's rows above the block. */
function budgetCells(rowsAbove: number): ICellData[][] {
  const firstRow = rowsAbove + 4;
  const formula = `=SARMA.ODDS(${RANGE}, B${firstRow}:B${firstRow + LINES.length - 1}, ${BUDGET_YEAR})`;
  return [
    ...pastFrozenColumn(captionCells(`The odds of reaching the ${BUDGET_YEAR} budget`, formula)),
    [constant('Line', 'textHeader'), constant('Budget', 'header'), constant('Odds', 'header')],
    ...LINES.map((line, row) => [
      nameCell(line),
      amountCell(line, BUDGET[line] ?? null, 1, firstRow),
      { s: 'percent', ...(row === 0 && { f: formula }) },
    ]),
  ];
}

export function statementSheet(): Partial<IWorksheetData> {
  const hint = 'It runs to November 2026. Change a figure or a budget, and the answers below follow.';
  const label = [[constant(STATEMENT.title, 'title')], [constant(`${STATEMENT.credit} ${hint}`, 'note')]];
  const above = [...tableCells(), [], ...pastFrozenColumn(label), []];
  const outlook = exampleCells({
    heading: 'Where each year lands',
    formula: `=SARMA.OUTLOOK(${RANGE})`,
    rows: 1 + 3 * LINES.length,
    columns: ['text', 'period', 'whole', 'whole', 'whole', 'whole', 'growth', 'growth', 'growth'],
  });
  return {
    ...sheetOf('Statement', [...above, ...sideBySide(budgetCells(above.length), outlook, 4)]),
    defaultColumnWidth: 98,
    defaultRowHeight: 22,
    columnData: { 0: { w: 142 }, 3: { w: 136 }, 4: { w: 116 }, 6: { w: 126 } },
    rowData: { [LINES.length + 2]: { h: 28 } },
    freeze: { xSplit: 1, ySplit: 0, startColumn: 1, startRow: -1 },
  };
}

/** A note is a sentence or two, which needs larger cells than the statement has. */
export function notesSheet(): Partial<IWorksheetData> {
  const notes = exampleCells({
    heading: 'What to know before you trust the forecasts',
    formula: `=SARMA.NOTES(Statement!${RANGE})`,
    rows: 100,
    columns: ['sentence', 'sentence', 'sentence', 'sentence'],
  });
  return {
    ...sheetOf('Notes', notes),
    defaultRowHeight: 38,
    rowData: { 0: { h: 30 }, 1: { h: 24 }, 2: { h: 24 } },
    columnData: { 0: { w: 120 }, 1: { w: 68 }, 2: { w: 610 }, 3: { w: 200 } },
  };
}
