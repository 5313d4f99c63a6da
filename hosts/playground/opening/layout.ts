/** The styles and blocks from which the sample sheets are laid out. */
import { BooleanNumber, BorderStyleTypes, HorizontalAlign, type ICellData, type IWorksheetData } from '@univerjs/presets';
import { COLUMN_WIDTH, constant, SPARE_COLUMNS, SPARE_ROWS } from '../cells';

const BOLD = { bl: BooleanNumber.TRUE };
const HEADER = { ...BOLD, bg: { rgb: '#eff3fe' } };
const SUBTOTAL = { ...BOLD, bd: { t: { s: BorderStyleTypes.THIN, cl: { rgb: '#9aa3b2' } } } };
const MONTH = { n: { pattern: 'mmm yyyy' } };
const WHOLE = { n: { pattern: '#,##0' } };

export const STYLES = {
  title: { ...BOLD, fs: 13 },
  heading: BOLD,
  note: { cl: { rgb: '#5b6472' }, fs: 10 },
  code: { cl: { rgb: '#2456d6' }, ff: 'Consolas, Menlo, monospace', fs: 10 },
  header: { ...HEADER, ht: HorizontalAlign.RIGHT },
  textHeader: HEADER,
  monthHeader: { ...HEADER, ...MONTH },
  missing: { bg: { rgb: '#fff1d0' } },
  text: { ht: HorizontalAlign.LEFT },
  figure: { ht: HorizontalAlign.RIGHT },
  part: { pd: { l: 14 } },
  month: MONTH,
  decimal: { n: { pattern: '#,##0.00' } },
  whole: WHOLE,
  percent: { n: { pattern: '0%' } },
  growth: { n: { pattern: '0.0%' } },
  margin: { it: BooleanNumber.TRUE, n: { pattern: '0.0%' } },
  subtotal: { ...SUBTOTAL, ...WHOLE },
};

export type Style = keyof typeof STYLES;

/** A formula under a heading, with the size of its result. A result of several rows has a header. */
export interface Example {
  heading: string;
  formula: string;
  rows: number;
  columns: Style[];
}

export function exampleCells({ heading, formula, rows, columns }: Example): ICellData[][] {
  const headerOf = (style: Style): Style => (style === 'text' ? 'textHeader' : 'header');
  const result = Array.from({ length: rows }, (_, row) =>
    columns.map((style): ICellData => ({ s: row === 0 && rows > 1 ? headerOf(style) : style })),
  );
  result[0][0].f = formula;
  return [[constant(heading, 'heading')], [constant(formula, 'code')], ...result, []];
}

/** Two blocks, with the second starting in `column`. */
export function sideBySide(left: ICellData[][], right: ICellData[][], column: number): ICellData[][] {
  return Array.from({ length: Math.max(left.length, right.length) }, (_, row) => [
    ...Array.from({ length: column }, (_, index) => left[row]?.[index] ?? {}),
    ...(right[row] ?? []),
  ]);
}

export function sheetOf(name: string, rows: ICellData[][] = []): Partial<IWorksheetData> {
  return {
    id: name,
    name,
    rowCount: SPARE_ROWS + 200,
    columnCount: SPARE_COLUMNS + (rows[0]?.length ?? 0),
    defaultColumnWidth: COLUMN_WIDTH,
    cellData: { ...rows.map((cells) => ({ ...cells })) },
  };
}
