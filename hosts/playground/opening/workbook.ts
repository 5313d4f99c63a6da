/** The workbook that the playground opens on. */
import { LocaleType, type IWorkbookData, type IWorksheetData } from '@univerjs/presets';
import { constant } from '../cells';
import { SETTINGS_KEY } from '../host';
import { CO2, EMPLOYMENT, sampleCells, UNEMPLOYMENT, type Sample } from '../samples';
import { exampleCells, sheetOf, sideBySide, STYLES, type Example, type Style } from './layout';
import { BOOK_CHOICES, bookSheets } from './statement';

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
    ...sheetOf(name, sideBySide(data, beside, sample.header.length + 1)),
    columnData: { [sample.header.length]: { w: 28 } },
    rowData: { 0: { h: 30 } },
  };
}

export function sampleWorkbook(): Partial<IWorkbookData> {
  const sheets = [
    ...bookSheets(),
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
    sheetOf('Paste your own'),
  ];
  return {
    id: 'playground',
    name: 'SARMA playground',
    // Univer's default writes months in Chinese.
    locale: LocaleType.EN_US,
    styles: STYLES,
    custom: { [SETTINGS_KEY]: BOOK_CHOICES },
    sheetOrder: sheets.map(({ id }) => id as string),
    sheets: Object.fromEntries(sheets.map((sheet) => [sheet.id, sheet])),
  };
}
