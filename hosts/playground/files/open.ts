/** An opened file as sheets of the grid. Its values come from the reader that the command uses too. */
import { IFunctionService, type FWorkbook } from '@univerjs/preset-sheets-core';
import { generateRandomId, Tools, type FUniver, type ICellData, type IWorksheetData, type Univer } from '@univerjs/presets';
import { MAX_FILE_BYTES } from '../../../functions/csv/read';
import { counted } from '../../../functions/describe';
import { openFile } from '../../../functions/workbook/open';
import { likeliestSheet, type Sheet } from '../../../functions/workbook/sheet';
import { freeSheetName } from '../../../taskpane/host/plan';
import { COLUMN_WIDTH, constant, SPARE_COLUMNS, SPARE_ROWS } from '../cells';
import { choicesIn, type Choices } from './choices';
import { gridFormula } from './formula-text';

const WIDEST_COLUMN = 260;
const PIXELS_A_CHARACTER = 8;
const ROWS_MEASURED = 200;

export interface ChosenFile {
  name: string;
  bytes: Uint8Array;
  sheets: Sheet[];
}

export interface Opened {
  sheets: IWorksheetData[];
  names: { name: string; formula: string; sheetId?: string }[];
  custom: Choices['custom'];
  /** The likeliest sheet of figures, and how far they reach. */
  shown: { id: string; rows: number; columns: number };
  /** What the user should know was not kept. */
  losses: string[];
}

export async function readFile(file: File): Promise<ChosenFile> {
  // One byte past the limit is enough to be refused.
  const bytes = new Uint8Array(await file.slice(0, MAX_FILE_BYTES + 1).arrayBuffer());
  return { name: file.name.replace(/\.[^.]*$/, ''), bytes, sheets: await openFile(bytes) };
}

export const isWorkbook = ({ sheets }: ChosenFile): boolean => sheets[0].name !== '';

/** Wide enough for the text that has a neighbour. A title runs on over the empty cells beside it. */
function columnWidth(rows: Sheet['rows'], column: number): number {
  const lengths = rows.slice(0, ROWS_MEASURED).map((cells) => {
    const value = cells[column]?.value;
    return typeof value === 'string' && cells[column + 1] ? value.length : 0;
  });
  return Math.min(WIDEST_COLUMN, Math.max(COLUMN_WIDTH, PIXELS_A_CHARACTER * Math.max(...lengths)));
}

function valueSheet({ rows = [[]], merges = [] }: Partial<Sheet>): Partial<IWorksheetData> {
  const cellData = rows.map((cells) => ({
    ...cells.map((cell) => constant(cell?.value ?? null, cell?.format && { n: { pattern: cell.format } })),
  }));
  return {
    rowCount: rows.length + SPARE_ROWS,
    columnCount: rows[0].length + SPARE_COLUMNS,
    cellData: { ...cellData },
    mergeData: merges,
    defaultColumnWidth: COLUMN_WIDTH,
    columnData: { ...rows[0].map((_, column) => ({ w: columnWidth(rows, column) })) },
  };
}

/** `beside` is the workbook that the sheets will join, if any. They take names that it does not have, and their formulas follow. */
export async function toSheets(file: ChosenFile, univer: Univer, univerAPI: FUniver, beside?: FWorkbook): Promise<Opened> {
  const xlsx = isWorkbook(file) ? await import('./read-xlsx') : undefined;
  const book = await xlsx?.readWorkbook(file.bytes).catch(() => undefined);
  const { custom, ids } = choicesIn(beside ? {} : book?.properties?.custom);
  const taken = beside?.getSheets().map((sheet) => sheet.getSheetName()) ?? [];
  const likeliest = likeliestSheet(file.sheets);
  // Formulas may read a sheet that is still empty, which only `book` lists.
  const listed = book?.sheets ?? file.sheets;
  const sheets = listed.map((sheet) => {
    const name = beside ? freeSheetName(sheet.name || file.name, taken) : sheet.name;
    taken.push(name);
    const hidden = (sheet.hidden || ('veryHidden' in sheet && sheet.veryHidden)) && sheet.name !== likeliest.name;
    const values = file.sheets.find((each) => each.name === sheet.name) ?? {};
    return { ...valueSheet(values), id: ids.get(name) ?? generateRandomId(), name, hidden: Number(!!hidden) } as IWorksheetData;
  });
  const idOf = (name?: string): string | undefined => sheets[listed.findIndex((sheet) => sheet.name === name)]?.id;
  const shown = { id: idOf(likeliest.name) ?? sheets[0].id, rows: likeliest.rows.length, columns: likeliest.rows[0].length };
  if (!xlsx || !book) {
    const losses = xlsx ? ['Its formulas and styles could not be read, so it has only its values.'] : [];
    return { sheets, names: [], custom, shown, losses };
  }

  const functions = univer.__getInjector().get(IFunctionService);
  const defined = (book.namedRanges ?? []).filter(({ name }) => !name.startsWith('_xl'));
  const freeName = (name: string): string => (beside?.getDefinedName(name) ? freeName(`${name}_2`) : name);
  const tools = {
    names: new Map(defined.map(({ name }) => [name.toLowerCase(), freeName(name)])),
    sheets: new Map(listed.map(({ name }, index) => [name.toLowerCase(), sheets[index].name])),
    hasFunction: (name: string) => functions.hasExecutor(name) || name === 'LET' || name === 'LAMBDA',
    shift: (formula: string, columns: number, rows: number) =>
      univerAPI.getFormula().moveFormulaRefOffset(formula, columns, rows),
  };
  const asValues = book.sheets.flatMap((sheet, index) => xlsx.dressSheet(sheets[index], sheet, book.themeColors ?? [], tools));
  const names = defined.flatMap(({ name, range, scope }) => {
    const formula = gridFormula(range, tools);
    return formula ? [{ name: tools.names.get(name.toLowerCase()) as string, formula, sheetId: idOf(scope) }] : [];
  });
  const dropped = xlsx.leftOut(book);
  const losses = [
    ...listedCells(asValues, 'cannot be calculated here, so only the saved value is kept'),
    ...(dropped.length > 0 ? [`The playground does not keep its ${dropped.join(' or ')}.`] : []),
  ];
  return { sheets, names, custom, shown, losses };
}

function listedCells(cells: string[], what: string): string[] {
  const others = cells.length > 1 ? ` The same goes for ${counted(cells.length - 1, 'other formula')}.` : '';
  return cells.length > 0 ? [`The formula in ${cells[0]} ${what}.${others}`] : [];
}

/** Notes the results that the file holds. The function that it returns says where the grid's own differ. */
export function resultCheck({ sheets }: Opened): (workbook: FWorkbook) => string[] {
  const saved = sheets.flatMap(({ id, cellData }) =>
    Object.entries(cellData).flatMap(([row, cells]) =>
      Object.entries<ICellData>(cells)
        .filter(([, { f, v }]) => f && typeof v === 'number' && !f.includes('SARMA.'))
        .map(([column, { v }]) => ({ id, row: Number(row), column: Number(column), value: v as number })),
    ),
  );
  return (workbook) => {
    const differing = saved.flatMap(({ id, row, column, value }) => {
      const sheet = workbook.getSheetBySheetId(id);
      const agrees =
        Math.abs(Number(sheet?.getSheet().getCellRaw(row, column)?.v) - value) <= 1e-6 * Math.max(1, Math.abs(value));
      return !sheet || agrees ? [] : [`${sheet.getSheetName()}!${Tools.chatAtABC(column)}${row + 1}`];
    });
    return listedCells(differing, 'gives another result here than the file holds');
  };
}
