/** How the inserted sheets look. */
import { rect } from '../host/area';
import type { Part, PlanStyle } from '../host/plan';

export const MUTED = '#5b6472';
export const HEADER_STYLE = { bold: true, color: '#1b2430', fill: '#e8eefc' };
export const TOTAL_STYLE = { bold: true, fill: '#f5f7fa' };
export const INPUT_FILL = '#fff7dc';
export const GROWTH_FORMAT = '+0.0%;-0.0%;0.0%';
export const COLUMN_WIDTH = 110;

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
