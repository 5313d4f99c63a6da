/** A new sheet described as plain data, which every host can write and `google.script.run` can carry. */
import { type Area, type Rect, columnLetters } from './area';

/** A string is always text, whatever it begins with. `day` is a date, as a serial number of the 1900 system. */
export type PlanCell = number | string | null | { formula: string } | { day: number };

/** The serial number of the day whose UTC midnight is nearest. */
export const serialOf = (date: Date): number => Math.round(date.getTime() / 86_400_000) + 25_569;

export interface PlanBlock {
  row: number;
  column: number;
  /** A rectangle. */
  cells: PlanCell[][];
}

export interface PlanStyle {
  range: Rect;
  numberFormat?: string;
  bold?: boolean;
  italic?: boolean;
  fontSize?: number;
  color?: string;
  fill?: string;
  align?: 'left' | 'right';
}

/** Some cells of a sheet with their styles. */
export interface Part {
  blocks: PlanBlock[];
  styles: PlanStyle[];
}

/** The look of the user's own cells, repeated to fill `to`, and without their merges. Styles go on top of it. */
export interface PlanCopy {
  from: Area;
  to: Rect;
}

export interface PlanLine {
  name: string;
  color: string;
  dashed: boolean;
}

/** A line chart. Bounds are dashed lines, since neither host documents a way to shade between two series. */
export interface PlanChart {
  title: string;
  /** A header row, then the periods in the first column and one column for each line. */
  data: Rect;
  lines: PlanLine[];
  /** The cells that it covers. */
  place: Rect;
  periodFormat: string;
  valueFormat: string;
}

export interface SheetPlan extends Part {
  /** A wish: see `freeSheetName`. */
  name: string;
  copies?: PlanCopy[];
  /** A look for the cells of `range` that are in line with a cell of `marks` which is not empty. It follows those cells. */
  highlight?: { range: Rect; marks: Rect; fill: string; color: string };
  /** In pixels, from the first column. */
  columnWidths: number[];
  /** The first rows and columns, which stay in view while the rest scrolls. */
  frozen: { rows: number; columns: number };
  gridlines: boolean;
  chart: PlanChart | null;
  /** A cell that the user is taken to. */
  focus?: Rect;
  /** Whether the user stays on the sheet that they are on. */
  background?: boolean;
}

const MAX_NAME_LENGTH = 31;

/** The nearest name that Excel accepts, which the other hosts then do too, and that no sheet has yet. */
export function freeSheetName(wish: string, taken: readonly string[]): string {
  const used = new Set([...taken, 'History'].map((name) => name.toLowerCase()));
  const clean = wish.replace(/[:\\/?*[\]\s\p{Cc}]+/gu, ' ');
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? '' : ` ${copy}`;
    const stem = clean
      .slice(0, MAX_NAME_LENGTH - suffix.length)
      .replace(/[\ud800-\udbff]$/, '')
      .replace(/^[' ]+|[' ]+$/g, '');
    const name = (stem || 'Forecast') + suffix;
    if (!used.has(name.toLowerCase())) return name;
  }
}

/** The rows and columns that a sheet needs for the plan, with spills and the chart. */
export function extent({ blocks, styles, copies = [], chart }: Part & Partial<SheetPlan>): { rows: number; columns: number } {
  const ranges = [
    ...blocks.map(blockRange),
    ...styles.map((style) => style.range),
    ...copies.map(({ to }) => to),
    ...(chart ? [chart.place] : []),
  ];
  return {
    rows: Math.max(1, ...ranges.map((range) => range.row + range.rows)),
    columns: Math.max(1, ...ranges.map((range) => range.column + range.columns)),
  };
}

/** The highlight as a conditional format's formula, which is written for the first cell of its range. */
export function highlightFormula({ marks }: NonNullable<SheetPlan['highlight']>): string {
  const [column, row] = [columnLetters(marks.column), marks.row + 1];
  return `=${marks.rows === 1 ? `${column}$${row}` : `$${column}${row}`}<>""`;
}

export function blockRange({ row, column, cells }: PlanBlock): Rect {
  return { row, column, rows: cells.length, columns: cells[0].length };
}

/**
 * A cell as it would be typed, which is how Excel and Sheets take what a script writes.
 * The apostrophe keeps text from being read as a formula, a number or a date.
 */
export function typed(cell: PlanCell, dayOffset = 0): string | number {
  if (cell === null || cell === '') return '';
  if (typeof cell === 'string') return `'${cell}`;
  if (typeof cell === 'number') return cell;
  return 'formula' in cell ? cell.formula : cell.day - dayOffset;
}
