/** Each line's facet: from the marks on its date, or from a column of labels beside the dates. */
import { cellText, isBlank, type Cell } from '../cells';
import type { Axis } from './axis';
import type { Body } from './body';
import { facetOf, facetWordOf, type FacetWord } from './facets';
import type { Facet } from './map-types';
import type { HeaderMark } from './marked-headers';
import { isVacant } from './numbers';
import { linesBetween, type View } from './view';

export interface SlotFacets {
  /** The column of labels; null where the dates bear the marks. */
  column: number | null;
  /** Only the lines that say so. The rest are actuals. */
  byLine: Map<number, { facet: Facet; mark: string }>;
  /** Labels such as `Budget` with no `Actual` among them, or an estimate, which might mean something else. */
  isDoubtful: boolean;
}

const MOST_LABELS = 8;
const COLUMNS_SEARCHED = 60;

/** As a status, `E`, `P` and `B` also flag estimates, provisional figures and breaks. */
const LETTERS: Record<string, FacetWord | undefined> = { A: 'actual', F: 'plan' };

/** The word of each different cell. Null unless the column holds a few labels and nothing else. */
function wordsIn(view: View, lines: number[], column: number): Map<Cell, FacetWord | null> | null {
  const words = new Map<Cell, FacetWord | null>();
  for (const line of lines) {
    const cell = view.at(line, column);
    if (words.has(cell) || isVacant(cell)) continue;
    if (typeof cell !== 'string' || words.size === MOST_LABELS) return null;
    words.set(cell, facetWordOf(cellText(cell)));
  }
  const isLetters = [...words.keys()].every((cell) => LETTERS[cellText(cell)]);
  return isLetters ? new Map([...words.keys()].map((cell) => [cell, LETTERS[cellText(cell)] ?? null])) : words;
}

function facetsInColumn(view: View, axis: Axis, body: Body, lines: number[], column: number): SlotFacets | null {
  const words = wordsIn(view, lines, column);
  if (!words || words.size === 0) return null;
  const kinds = [...words.values()];
  const has = (...wanted: FacetWord[]): boolean => wanted.some((word) => kinds.includes(word));
  if (kinds.every((word) => word === null)) return null;
  const isLabelled = (line: number): boolean => words.has(view.at(line, column));
  const hasSubColumns = lines !== body.lines && lines.some((line) => isLabelled(line) && isBlank(axis.labelAt(line)));
  const wordAt = (line: number): FacetWord | null | undefined => words.get(view.at(line, column));
  const alternates = (): boolean =>
    lines.filter(isLabelled).every((line, i, all) => i === 0 || wordAt(line) !== wordAt(all[i - 1]));
  const isPlanAlone = kinds.every((word) => word === 'plan');
  const hasEstimates = has('actual') && has('estimate');
  const isPlain =
    (has('actual') && has('plan', 'variance')) ||
    // Down a list, these are the two directions of a ledger.
    (has('debit') && has('credit') && (view.across || hasSubColumns) && alternates()) ||
    (hasSubColumns && has('plan', 'estimate', 'other') && !kinds.includes(null));
  if (!isPlain && !isPlanAlone && !hasEstimates) return null;

  const byLine: SlotFacets['byLine'] = new Map();
  let label: Cell = null;
  for (const line of lines) {
    // A merged label holds until the next.
    if (isLabelled(line) || hasSubColumns) label = view.at(line, column);
    if (words.has(label)) byLine.set(line, { facet: facetOf(words.get(label) ?? 'other'), mark: cellText(label) });
  }
  const headsEachPlan = view.across && isPlanAlone && body.lines.every((line) => isLabelled(line) || !byLine.has(line));
  return { column, byLine, isDoubtful: !isPlain && !headsEachPlan };
}

export function findFacets(view: View, axis: Axis, body: Body, marks: Map<number, HeaderMark>): SlotFacets | null {
  const byLine: SlotFacets['byLine'] = new Map();
  for (const [line, { word, mark = '' }] of marks) if (word) byLine.set(line, { facet: facetOf(word), mark });
  const plans = [...byLine.values()].filter(({ facet }) => facet !== 'actual');
  const isDoubtful = plans.length > 0 && plans.every(({ mark }) => mark.length === 1);
  if (byLine.size > 0) return { column: null, byLine, isDoubtful };
  const last = Math.min(view.last, body.lines[body.lines.length - 1] + MOST_LABELS);
  const lines = last - body.lines[0] < body.lines.length ? body.lines : linesBetween(body.lines[0], last);
  for (const column of view.columns.slice(0, COLUMNS_SEARCHED)) {
    const found = axis.columns.includes(column) ? null : facetsInColumn(view, axis, body, lines, column);
    if (found) return found;
  }
  return null;
}

export const facetAt = (facets: SlotFacets | null, line: number): Facet =>
  (!facets?.isDoubtful && facets?.byLine.get(line)?.facet) || 'actual';

export const hasDebitsAndCredits = (facets: SlotFacets | null): boolean =>
  ['debit', 'credit'].every((side) => [...(facets?.byLine.values() ?? [])].some(({ facet }) => facet === side));
