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

const isSame = (a?: Source | null, b?: Source | null): boolean =>
  JSON.stringify([a?.date1904, a?.cells]) === JSON.stringify([b?.date1904, b?.cells]);

export const haveSameCells = (a: Books, b: Books): boolean =>
  isSame(a.source, b.source) && isSame(a.plan, b.plan) && isSame(a.assumptions?.source, b.assumptions?.source);

/** Cells that have not changed stay the same array, which keeps all that was worked out from them. */
export function withSameCells(before: Books, { source, plan, assumptions, sheets }: Books): Books {
  const kept = (next: Source, old?: Source | null): Source => (old && isSame(old, next) ? { ...next, cells: old.cells } : next);
  return {
    source: source && kept(source, before.source),
    plan: plan && kept(plan, before.plan),
    assumptions: assumptions && { ...assumptions, source: kept(assumptions.source, before.assumptions?.source) },
    sheets,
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
