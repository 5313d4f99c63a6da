/** What the results that line up with the range share. */
import { LIMITS } from '../../src';
import type { Grid } from '../cells';
import { isVacant } from '../reader/numbers';
import type { Request } from '../request';

/** The range's size, less the blank tail of a whole column, which could not spill. */
export function spillShape(grid: Grid, { layout }: Request, lines: number[][]): { rows: number; columns: number } {
  const { shape, direction } = layout;
  let { rows } = shape;
  const needed = direction === 'down' ? lines.flat().reduce((last, line) => Math.max(last, line), 0) + 1 : 1;
  while (shape.rows > LIMITS.points && rows > needed && grid[rows - 1].every(isVacant)) rows--;
  return { rows, columns: shape.columns };
}

/** The lines of each row of the history. Without dates, the blank lines below the values continue the count. */
export function linesByRow({ layout, table }: Request): number[][] {
  const lines = Array.from({ length: table.origin }, (): number[] => []);
  layout.rows.forEach((row, i) => lines[row]?.push(layout.lines[i]));
  if (layout.order === 'assumed') {
    const last = layout.rows.length - 1;
    const end = Math.min(table.origin - 1, layout.endRow);
    for (let row = layout.rows[last] + 1; row <= end; row++) lines[row].push(layout.lines[last] + row - layout.rows[last]);
  }
  return lines;
}
