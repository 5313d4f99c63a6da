/** The workbook that the playground opens on. */
import {
  BooleanNumber,
  CellValueType,
  HorizontalAlign,
  LocaleType,
  type ICellData,
  type IWorkbookData,
  type IWorksheetData,
} from '@univerjs/presets';
import { CO2, EMPLOYMENT, sampleCells, UNEMPLOYMENT, type Sample } from './samples';

/** A spill that runs off the sheet fails, so each sheet has room for the longest forecast. */
export const SPARE_ROWS = 2100;
export const SPARE_COLUMNS = 26;

const STYLES = {
  title: { bl: BooleanNumber.TRUE, fs: 13 },
  heading: { bl: BooleanNumber.TRUE },
  note: { cl: { rgb: '#5b6472' }, fs: 10 },
  code: { cl: { rgb: '#2456d6' }, ff: 'Consolas, Menlo, monospace', fs: 10 },
  header: { bl: BooleanNumber.TRUE, bg: { rgb: '#eff3fe' }, ht: HorizontalAlign.RIGHT },
  missing: { bg: { rgb: '#fff1d0' } },
  month: { n: { pattern: 'mmm yyyy' } },
  decimal: { n: { pattern: '#,##0.00' } },
  whole: { n: { pattern: '#,##0' } },
};

type Style = keyof typeof STYLES;

/** Text stays text, even if it starts with `=`. */
export function constant(value: string | number | null, style?: Style): ICellData {
  const styled = style ? { s: style } : {};
  if (value === null || value === '') return styled;
  return { v: value, t: typeof value === 'number' ? CellValueType.NUMBER : CellValueType.STRING, ...styled };
}

/** A formula under a heading, with the size of its result. A result of several rows has a header. */
interface Example {
  heading: string;
  formula: string;
  rows: number;
  columns: Style[];
}

function exampleCells({ heading, formula, rows, columns }: Example): ICellData[][] {
  const result = Array.from({ length: rows }, (_, row) =>
    columns.map((style): ICellData => ({ s: row === 0 && rows > 1 ? 'header' : style })),
  );
  result[0][0].f = formula;
  return [[constant(heading, 'heading')], [constant(formula, 'code')], ...result, []];
}

function sampleSheet(name: string, sample: Sample, numbers: Style, hint: string, examples: Example[]): Partial<IWorksheetData> {
  const styleAt = (row: number, column: number): Style => (row === 0 ? 'header' : column === 0 ? 'month' : numbers);
  const data = sampleCells(sample).map((cells, row) =>
    cells.map((cell, column) => constant(cell, cell === null ? 'missing' : styleAt(row, column))),
  );
  const beside = [
    [constant(sample.title, 'title')],
    [constant(sample.credit, 'note')],
    [constant(hint, 'note')],
    [],
    ...examples.flatMap(exampleCells),
  ];
  return {
    ...emptySheet(name),
    columnData: { [sample.header.length]: { w: 28 } },
    rowData: { 0: { h: 30 } },
    cellData: { ...data.map((cells, row) => ({ ...[...cells, {}, ...(beside[row] ?? [])] })) },
  };
}

function emptySheet(name: string): Partial<IWorksheetData> {
  return { id: name, name, rowCount: SPARE_ROWS + 200, columnCount: SPARE_COLUMNS, defaultColumnWidth: 112 };
}

export function sampleWorkbook(): Partial<IWorkbookData> {
  const sheets = [
    sampleSheet(
      'CO2',
      CO2,
      'decimal',
      'The shaded months were never measured. Clear or change any value, and the forecasts follow.',
      [
        { heading: 'Next month', formula: '=SARMA.FORECAST(B2:B121)', rows: 1, columns: ['decimal'] },
        {
          heading: 'The next year, with intervals',
          formula: '=SARMA.INTERVALS(A1:B121, 12)',
          rows: 13,
          columns: ['month', 'decimal', 'decimal', 'decimal'],
        },
        { heading: 'June 1958, estimated', formula: '=INDEX(SARMA.FILL(A1:B121), 5, 2)', rows: 1, columns: ['decimal'] },
      ],
    ),
    sampleSheet('Employment', EMPLOYMENT, 'whole', 'The other columns are candidate predictors of the target.', [
      {
        heading: 'Retail jobs, six months ahead',
        formula: '=SARMA.INTERVALS(A1:E121, 6, "target=Retail")',
        rows: 7,
        columns: ['month', 'whole', 'whole', 'whole'],
      },
    ]),
    sampleSheet(
      'Unemployment',
      UNEMPLOYMENT,
      'whole',
      'A backtest withholds the last two years and compares the forecasts with naive ones.',
      [
        {
          heading: 'Construction',
          formula: '=SARMA.BACKTEST(A1:B123, 24)',
          rows: 4,
          columns: new Array<Style>(6).fill('decimal'),
        },
      ],
    ),
    emptySheet('Paste your own'),
  ];
  return {
    id: 'playground',
    name: 'SARMA playground',
    // Univer's default writes months in Chinese.
    locale: LocaleType.EN_US,
    styles: STYLES,
    sheetOrder: sheets.map(({ id }) => id as string),
    sheets: Object.fromEntries(sheets.map((sheet) => [sheet.id, sheet])),
  };
}
