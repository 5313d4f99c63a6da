/** What the sample sheets and opened files share. */
import { CellValueType, type ICellData } from '@univerjs/presets';

/** A spill that runs off the sheet fails, so each sheet has room for the longest forecast, and for 20 years across. */
export const SPARE_ROWS = 2100;
export const SPARE_COLUMNS = 250;

export const COLUMN_WIDTH = 112;

/** Text stays text, even if it starts with `=`. */
export function constant(value: string | number | boolean | null, style?: ICellData['s']): ICellData {
  const styled = style ? { s: style } : {};
  if (value === null || value === '') return styled;
  if (typeof value === 'boolean') return { v: Number(value), t: CellValueType.BOOLEAN, ...styled };
  return { v: value, t: typeof value === 'number' ? CellValueType.NUMBER : CellValueType.STRING, ...styled };
}
