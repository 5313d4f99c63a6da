/** Figures that stand outside the data: thresholds, a plan's amounts, and those of assumptions. */
import type { Cell } from '../cells';
import { typedNumber } from '../reader/numbers';
import type { Request } from '../request';

/** Null unless the cell holds a number. Text is read as the data's is. */
export function amountIn(cell: Cell, { reading, decimalMark }: Request): number | null {
  const value = typeof cell === 'string' ? typedNumber(cell, reading.decimal, decimalMark) : cell;
  return typeof value === 'number' && Number.isFinite(value) ? value : null;
}
