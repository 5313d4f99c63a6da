/** All the cells that the pane works from, read from wherever the settings say that they are. */
import { intersect } from '../host/area';
import { toFailure } from '../host/failure';
import type { Host } from '../host/host';
import { type AssumptionTable, readAssumptions } from '../sheet/assumptions';
import { type Found, type Place, follow } from '../sheet/place';
import type { Source } from '../sheet/source';
import { type Settings, withTable } from './settings';

export interface Books {
  /** Each is `null` where none was chosen, or its cells are gone. */
  source: Source | null;
  plan: Source | null;
  assumptions: AssumptionTable | null;
  sheets: Awaited<ReturnType<Host['sheets']>>;
}

export const NO_BOOKS: Books = { source: null, plan: null, assumptions: null, sheets: [] };

async function found(host: Host, place: Place | 'none' | null): Promise<Found | null> {
  if (place === null || place === 'none') return null;
  return follow(host, place).catch((error: unknown) => {
    if (toFailure(error).code === 'sheet-gone') return null;
    throw error;
  });
}

/** `data` spares the table a second reading. The places come back as they are now. */
export async function readBooks(
  host: Host,
  settings: Settings,
  data?: Found,
): Promise<{ books: Books; places: Pick<Settings, 'place' | 'plan'> }> {
  const [table, plan, assumptions, sheets] = await Promise.all([
    data ?? found(host, settings.place),
    found(host, settings.plan),
    readAssumptions(host, settings.assumptions),
    host.sheets(),
  ]);
  return {
    books: { source: table?.source ?? null, plan: plan?.source ?? null, assumptions, sheets },
    places: { place: table?.place ?? settings.place, plan: plan?.place ?? settings.plan },
  };
}

const contents = (source?: Source | null): string => JSON.stringify([source?.date1904, source?.cells]);

/** Cells that have not changed stay the same array, which keeps all that was worked out from them. */
export function withSameCells(before: Books, next: Books): { books: Books; changed: boolean } {
  let changed = false;
  const kept = (old: Source | null | undefined, source: Source | null | undefined): Source | null => {
    const isSame = contents(old) === contents(source);
    changed ||= !isSame;
    return source ? { ...source, cells: isSame && old ? old.cells : source.cells } : null;
  };
  const listed = kept(before.assumptions?.source, next.assumptions?.source);
  const assumptions = next.assumptions && { ...next.assumptions, source: listed as Source };
  return {
    books: { ...next, source: kept(before.source, next.source), plan: kept(before.plan, next.plan), assumptions },
    changed,
  };
}

/** The settings for a selection. Any part of a table that has been forecast before has that table's choices. */
export async function settingsFor(
  host: Host,
  settings: Settings,
  { place, source }: Found,
): Promise<{ settings: Settings; same: boolean }> {
  for (const table of [settings, ...settings.earlier]) {
    const known = table.place?.selection.sheetId === place.selection.sheetId && (await found(host, table.place));
    if (!known || !intersect(known.source.range, source.range)) continue;
    return table === settings
      ? { settings: { ...settings, place }, same: true }
      : { settings: withTable(settings, place, table), same: false };
  }
  return { settings: withTable(settings, place), same: false };
}
