/** What the sample sheets and opened files share. */
import { CellValueType, type ICellData } from '@univerjs/presets';

/** A spill that runs off the sheet fails, so each sheet has room for the longest forecast, and for 20 years across. */
export const SPARE_ROWS = 2100;
export const SPARE_COLUMNS = 250;

export const COLUMN_WIDTH = 112;

/** Text stays text when it is formatted or edited, even if it starts with `=` or looks like a number. */
export function constant(value: string | number | boolean | null, style?: ICellData['s']): ICellData {
  const styled = style ? { s: style } : {};
  if (value === null || value === '') return styled;
  if (typeof value === 'boolean') return { v: Number(value), t: CellValueType.BOOLEAN, ...styled };
  if (typeof value === 'number') return { v: value, t: CellValueType.NUMBER, ...styled };
  return { v: value, t: /^\p{L}/u.test(value) ? CellValueType.STRING : CellValueType.FORCE_STRING, ...styled };
}
