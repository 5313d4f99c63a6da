/** How the inserted sheets look. */
import { type Rect, rect } from '../host/area';
import type { Part, PlanCell, PlanStyle } from '../host/plan';

export const MUTED = '#5b6472';
export const HEADER_STYLE = { bold: true, color: '#1b2430', fill: '#e8eefc' };
export const TOTAL_STYLE = { bold: true, fill: '#f5f7fa' };
export const FORECAST_STYLE = { fill: '#eef3ff', color: '#1d47b3' };
export const WARNING = '#a4470b';
export const ESTIMATE_FILL = '#fde9cf';
export const INPUT_FILL = '#fff7dc';
export const GROWTH_FORMAT = '+0.0%;-0.0%;0.0%';
export const COLUMN_WIDTH = 110;
const FITTED_WIDTH = { least: 84, most: 320, perLetter: 7.5, margin: 20 };

export const times = <Item>(count: number, item: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, i) => item(i));

/** In pixels. A number is taken to have separators and a sign. */
export function widthFor(cells: PlanCell[]): number {
  const letters = (cell: PlanCell): number =>
    typeof cell === 'number' ? 2 + 1.3 * Math.log10(1 + Math.abs(cell)) : typeof cell === 'string' ? cell.length : 0;
  const { least, most, perLetter, margin } = FITTED_WIDTH;
  return Math.min(
    most,
    cells.reduce<number>((width, cell) => Math.max(width, Math.ceil(margin + perLetter * letters(cell))), least),
  );
}

/** Joins each style to an earlier one like it that it continues, since a host takes them one call at a time. None may overlap. */
export function mergeStyles(styles: PlanStyle[]): PlanStyle[] {
  const merged: PlanStyle[] = [];
  const byEdge = new Map<string, PlanStyle>();
  for (const { range, ...look } of styles) {
    const edges = (row: number, column: number, block: Rect): string[] =>
      [`below ${row} ${block.column} ${block.columns}`, `right ${column} ${block.row} ${block.rows}`].map(
        (edge) => edge + JSON.stringify(look),
      );
    const before = edges(range.row, range.column, range)
      .map((edge) => byEdge.get(edge))
      .find(Boolean);
    const style = before ?? { ...look, range };
    const { row, column } = style.range;
    for (const edge of edges(row + style.range.rows, column + style.range.columns, style.range)) byEdge.delete(edge);
    style.range = rect(row, column, range.row + range.rows - row, range.column + range.columns - column);
    for (const edge of edges(range.row + range.rows, range.column + range.columns, style.range)) byEdge.set(edge, style);
    if (!before) merged.push(style);
  }
  return merged;
}

export function joinParts(...parts: Part[]): Part {
  return { blocks: parts.flatMap(({ blocks }) => blocks), styles: parts.flatMap(({ styles }) => styles) };
}

/** The first two rows. */
export function heading(title: string, remark: string): Part {
  return {
    blocks: [{ row: 0, column: 0, cells: [[title], [remark]] }],
    styles: [
      { range: rect(0, 0), bold: true, fontSize: 14 },
      { range: rect(1, 0), color: MUTED },
    ],
  };
}

/** Labels stand on the left, and the headers of figures on the right. */
export function headerStyles(row: number, column: number, columns: number): PlanStyle[] {
  return [
    { range: rect(row, column, 1, columns), ...HEADER_STYLE, align: 'right' },
    { range: rect(row, column), align: 'left' },
  ];
}
