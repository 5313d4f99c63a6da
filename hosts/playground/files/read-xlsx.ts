/** What an .xlsx file has besides its values: formulas, styles and the sheets' layout. Import it only when one is opened. */
import type { ICellData, IStyleData, IWorksheetData } from '@univerjs/presets';
import { cellRef, parseCellRef, readXlsx, type Cell, type CellStyle, type Sheet, type Workbook } from 'hucre';
import { checkedArchive } from '../../../functions/workbook/archive';
import { isDayFirstBrowser } from '../grid/conventions';
import { gridFormula, type Vocabulary } from './formula-text';
import { gridStyle, PIXELS } from './styles';

/** The library's spelling of the built-in format that follows the reader's own region. */
const SHORT_DATE = 'm/d/yyyy';

export interface FormulaTools extends Vocabulary {
  shift(formula: string, columns: number, rows: number): string;
}

export const readWorkbook = async (bytes: Uint8Array): Promise<Workbook> =>
  readXlsx(await checkedArchive(bytes), { readStyles: true });

/** One object for each distinct style, as a large sheet has few. */
function styleTable(theme: string[]): (style: CellStyle) => IStyleData {
  const styles = new Map<string, IStyleData>();
  return (style) => {
    const key = JSON.stringify(style);
    const numFmt = style.numFmt === SHORT_DATE && isDayFirstBrowser() ? 'dd/mm/yyyy' : style.numFmt;
    if (!styles.has(key)) styles.set(key, gridStyle({ ...style, numFmt }, theme));
    return styles.get(key) as IStyleData;
  };
}

function layoutOf({ columns = [], rowDefs = new Map(), freezePane = {}, view }: Sheet): Partial<IWorksheetData> {
  const { rows: ySplit = 0, columns: xSplit = 0 } = freezePane;
  const rows = [...rowDefs].map(([row, { height, hidden }]) => [
    row,
    { h: height && height * PIXELS.point, hd: Number(!!hidden) },
  ]);
  return {
    defaultColumnWidth: 9 * PIXELS.digit,
    columnData: {
      ...columns.map(({ width, hidden }) => ({ w: width && Math.round(width * PIXELS.digit), hd: Number(!!hidden) })),
    },
    rowData: Object.fromEntries(rows),
    freeze: { xSplit, ySplit, startColumn: xSplit || -1, startRow: ySplit || -1 },
    showGridlines: Number(view?.showGridLines !== false),
  };
}

/** Adds the file's formulas, styles and layout to a sheet of its values. Gives the cells whose formulas had to stay values. */
export function dressSheet(data: IWorksheetData, sheet: Sheet, theme: string[], tools: FormulaTools): string[] {
  const styleOf = styleTable(theme);
  const cellAt = (row: number, column: number): ICellData => ((data.cellData[row] ??= {})[column] ??= {});
  const shared = new Map<number | undefined, { formula?: string; row: number; column: number }>();
  const unsupported: string[] = [];

  /** A formula that was filled across a range is stored once, in its first cell. */
  function formulaOf({ formula: stored, formulaSharedIndex: index }: Cell, row: number, column: number): string | undefined {
    if (stored) shared.set(index, { formula: gridFormula(stored, tools), row, column });
    const first = shared.get(index);
    return stored ? first?.formula : first?.formula && tools.shift(first.formula, column - first.column, row - first.row);
  }

  /** The file holds an array's results too, and they would block its spill. */
  function clearResults(range: string): void {
    const [from, to = from] = range.split(':').map(parseCellRef);
    for (let row = from.row; row <= Math.min(to.row, sheet.rows.length); row++) {
      for (const [column, cell] of Object.entries(data.cellData[row] ?? {})) {
        if (+column >= from.col && +column <= to.col && !cell.f) cell.v = cell.t = undefined;
      }
    }
  }

  for (const [key, cell] of sheet.cells ?? []) {
    const [row, column] = key.split(',').map(Number);
    if (cell.style) cellAt(row, column).s = styleOf(cell.style);
    data.rowCount = Math.max(data.rowCount, row + 1);
    data.columnCount = Math.max(data.columnCount, column + 1);
    if (cell.formula === undefined) continue;
    const formula = formulaOf(cell, row, column);
    if (!formula) unsupported.push(`${data.name}!${cellRef(row, column)}`);
    else cellAt(row, column).f = formula;
    if (formula && cell.formulaType === 'array' && cell.formulaRef) clearResults(cell.formulaRef);
  }
  const layout = layoutOf(sheet);
  Object.assign(data, layout, sheet.columns ? {} : { columnData: data.columnData, defaultColumnWidth: data.defaultColumnWidth });
  return unsupported;
}

/** The kinds of thing in the file that the grid has no place for. */
export function leftOut({ sheets }: Workbook): string[] {
  const kinds = {
    charts: 'charts',
    pivotTables: 'pivot tables',
    conditionalRules: 'conditional formats',
    dataValidations: 'validation',
  };
  const found = Object.entries(kinds).filter(([key]) => sheets.some((sheet) => sheet[key as keyof typeof kinds]?.length));
  const hasNotes = sheets.some(({ cells }) => [...(cells?.values() ?? [])].some((cell) => cell.comment));
  return [...found.map(([, words]) => words), ...(hasNotes ? ['notes'] : [])];
}
