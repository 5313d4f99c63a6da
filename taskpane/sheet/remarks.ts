/** What an inserted sheet says about itself: its name, the line under its title, and its footnotes. */
import { a1, rect } from '../host/area';
import type { Part } from '../host/plan';
import type { Insertion } from './insertion';
import { MUTED } from './look';

/** A cell's text runs on only over empty neighbours, so a long note takes several rows. */
const LINE = /\S.{0,118}(?=\s|$)|\S+/g;
const MOST_BLANKS_NAMED = 8;

/** Values are named for the last actuals, so that each month's sheet can be told from the one before. */
export function sheetName({ live, table }: Insertion, subject: string): string {
  if (live) return `${subject.slice(0, 19).trim()} ${live.saved ? 'model' : 'forecast'}`;
  const end = ` forecast ${table.end}`;
  return subject.slice(0, Math.max(0, 31 - end.length)).trim() + end;
}

export function remark({ live, source, table, options, statement, assumptions, date }: Insertion): string {
  if (!live) return `Actuals to ${table.end}. Made by SARMA on ${date}.`;
  const { range } = live;
  const follows = `It follows ${source.sheetName}!${a1(range)}`;
  const hasRoom = range.rows * range.columns > source.range.rows * source.range.columns || statement?.open;
  const reach = hasRoom ? '.' : `, and so takes in a new ${table.unit} only if that is inserted within those cells.`;
  const isPinned = !table.nextCells && options.some(([name, value]) => name === 'origin' && value !== 'end');
  const pinned = isPinned ? ` The actuals stay at ${table.end}, as set under Workings.` : '';
  return `${follows}${reach}${pinned}${assumptions ? '' : ' It reads no assumptions.'}${live.saved ? ' The model stays as it was saved.' : ''}`;
}

/** The footnotes from a cell down, and the rows that they take with a gap after them. */
export function footnotes(insertion: Insertion, row: number, column: number, more: string[] = []): Part & { rows: number } {
  const { live, table, only, blanks, date } = insertion;
  const named = blanks.flatMap(({ series, periods }) =>
    (only ? [only] : table.series).filter((each) => each.series === series).map(({ name }) => `${name} (${periods})`),
  );
  const others = named.length > MOST_BLANKS_NAMED ? ` and ${named.length - MOST_BLANKS_NAMED} more lines` : '';
  const estimates = `Estimates: a year's outlook, in italics, estimates the blanks in ${named.slice(0, MOST_BLANKS_NAMED).join(', ')}${others}.`;
  const notes = [...insertion.notes, ...(named.length > 0 ? [estimates] : []), ...more];
  if (notes.length === 0) return { blocks: [], styles: [], rows: 0 };
  const lines = notes.flatMap((note, index) => `${index + 1}. ${note}`.match(LINE) ?? []);
  const cells = [live ? `Notes, as they stood on ${date}` : 'Notes', ...lines].map((line) => [line]);
  return {
    blocks: [{ row, column, cells }],
    styles: [
      { range: rect(row, column, cells.length), color: MUTED, align: 'left' },
      { range: rect(row, column), bold: true },
    ],
    rows: cells.length + 1,
  };
}
