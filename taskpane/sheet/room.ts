/** A live formula reads some empty lines after the table too, so that it sees the periods that are typed there later. */
import { isBlank, transpose } from '../../functions';
import type { TableView } from '../engine/views';
import { GRID, type Rect, intersect } from '../host/area';
import type { Host } from '../host/host';
import type { Source } from './source';

const SPARE_PERIODS = 36;

/** The range with room to grow. It stops short of whatever else is on the sheet. */
export async function rangeWithRoom(host: Host, { range, sheetId }: Source, table: TableView): Promise<Rect> {
  const across = table.direction === 'across';
  // A long table or a ledger has many lines for each period.
  const linesPerPeriod = Math.max(1, Math.round((across ? range.columns : range.rows) / table.periods));
  const wanted = SPARE_PERIODS * linesPerPeriod;
  const beyond = across
    ? { ...range, column: range.column + range.columns, columns: wanted }
    : { ...range, row: range.row + range.rows, rows: wanted };

  const { used } = await host.survey({ ...range, sheetId });
  const inUse = used && intersect(beyond, used);
  const cells = inUse ? (await host.read({ ...inUse, sheetId })).cells : [[]];
  const taken = (across ? transpose(cells) : cells).findIndex((line) => !line.every(isBlank));
  const spare = taken < 0 ? wanted : taken;
  const grown = across ? { ...range, columns: range.columns + spare } : { ...range, rows: range.rows + spare };
  return intersect(grown, GRID) ?? range;
}
