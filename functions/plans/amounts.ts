/** Figures that stand outside the data: thresholds, a plan's amounts, and those of assumptions. */
import type { Cell } from '../cells';
import { decimalMarkOf, readNumberText } from '../reader/numbers';
import type { Request } from '../request';

/** Null unless the cell holds a number, which may be written as text. */
export function amountIn(cell: Cell, { reading }: Request): number | null {
  const written = typeof cell === 'string' ? readNumberText(cell) : null;
  const value = written ? written[reading.decimal ?? decimalMarkOf([written]) ?? 'point'] : cell;
  return typeof value === 'number' && Number.isFinite(value) ? value : null;
}
