/** Sheets gives a date cell as the instant at which the spreadsheet's own time zone shows it. The shared code wants UTC midnight. */
import { isDate, type Cell, type Grid, type OutputCell, type Rows } from '../../functions/cells';

const DAY = 86_400_000;

/** No zone changes its clocks twice in this long. */
const STEADY_SPAN = 14 * DAY;

/** Milliseconds that the zone is ahead of UTC at a time. `formatDate` is a slow call, so daily data shares its answers. */
function offsetsIn(zone: string): (time: number) => number {
  const known = new Map<number, number>();
  const exact = (time: number): number => {
    if (!known.has(time)) {
      const clock = Utilities.formatDate(new Date(time), zone, 'yyyy-MM-dd HH:mm:ss');
      known.set(time, Date.parse(`${clock.replace(' ', 'T')}Z`) - Math.floor(time / 1000) * 1000);
    }
    return known.get(time) as number;
  };
  return (time) => {
    const start = Math.floor(time / STEADY_SPAN) * STEADY_SPAN;
    return exact(start) === exact(start + STEADY_SPAN) ? exact(start) : exact(time);
  };
}

function spreadsheetZone(): string | undefined {
  if (typeof SpreadsheetApp === 'undefined' || typeof Utilities === 'undefined') return undefined;
  return SpreadsheetApp.getActiveSpreadsheet()?.getSpreadsheetTimeZone();
}

export interface DateConverter {
  /** Each date becomes UTC midnight of the day that its cell shows. */
  toDays(grid: Grid): Grid;
  /** Each date becomes the start of its day in the spreadsheet; one that came from `toDays` is the original again. */
  fromDays(rows: Rows): Rows;
}

/** Asks for the time zone at the first date. Outside a spreadsheet there is none, and dates pass unchanged. */
export function dateConverter(): DateConverter {
  const originals = new Map<Date, Date>();
  let offsets: ((time: number) => number) | null | undefined;

  function offsetAt(time: number): number | null {
    if (offsets === undefined) {
      const zone = spreadsheetZone();
      offsets = zone ? offsetsIn(zone) : null;
    }
    return offsets && !Number.isNaN(time) ? offsets(time) : null;
  }

  function toDay(cell: Cell): Cell {
    if (!isDate(cell)) return cell;
    const offset = offsetAt(cell.getTime());
    if (offset === null) return cell;
    const day = new Date(Math.floor((cell.getTime() + offset) / DAY) * DAY);
    originals.set(day, cell);
    return day;
  }

  function fromDay(cell: OutputCell): OutputCell {
    if (!isDate(cell)) return cell;
    const original = originals.get(cell);
    if (original) return original;
    // Of midnight by the clocks before and after any change, the earlier one that falls on the day. Some zones skip midnight.
    const midnight = cell.getTime();
    const starts = [midnight - DAY, midnight + DAY].map((time) => midnight - (offsetAt(time) ?? 0));
    return new Date(Math.min(...starts.filter((start) => start + (offsetAt(start) ?? 0) >= midnight)));
  }

  return {
    toDays: (grid) => grid.map((row) => row.map(toDay)),
    fromDays: (rows) => rows.map((row) => row.map(fromDay)),
  };
}
