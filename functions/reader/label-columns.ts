/** Columns seen as labels, and the fewest of them that tell apart the lines of one period. */
import { cellText, type Cell } from '../cells';
import { share } from '../lists';
import type { Source } from './types';
import type { View } from './view';
import { looksLikeACode, namesACode } from './words';

export interface LabelColumn {
  source: Source;
  /** The distinct labels, and each line's position among them. */
  labels: string[];
  ids: number[];
  /** Codes such as `DE` or `4010`, and not names. */
  isCode: boolean;
}

/** Such as `DE` and `food-stores`. */
const SHORTHAND = /^(?:[A-Z]{1,4}|[a-z]+(?:-[a-z]+)+)$/;

/**
 * Case, the form of an accent and a closing full stop do not count. A label that is written once above blanks, as in a pivot
 * table, holds until the next.
 */
export function readLabelColumn(view: Pick<View, 'at'>, lines: readonly number[], source: Source): LabelColumn {
  const labels: string[] = [];
  const byText = new Map<string, number>();
  const byCell = new Map<Cell, number>();
  const idOf = (cell: Cell): number => {
    const text = cellText(cell);
    const spelling = text
      .normalize('NFKC')
      .toLowerCase()
      .replace(/(\p{L})[.,;]$/u, '$1');
    const id = byText.get(spelling) ?? labels.push(text) - 1;
    byText.set(spelling, id);
    byCell.set(cell, id);
    return id;
  };
  const ids = lines.map((line) => view.at(line, source.number - 1)).map((cell) => byCell.get(cell) ?? idOf(cell));
  const blank = labels.indexOf('');
  if (blank > 0 && labels.length > 2 && share(ids, (id) => id === blank) >= 0.5) {
    ids.forEach((id, i) => (ids[i] = id === blank ? ids[i - 1] : id));
  }
  const isCode = namesACode(source.header) || share(labels, (label) => looksLikeACode(label) || SHORTHAND.test(label)) > 0.5;
  return { source, labels, ids, isCode };
}

/** A line's labels as one key. It is a number wherever that is exact, which is several times faster than text. */
export function keysOf(columns: readonly LabelColumn[]): (position: number) => number | string {
  const combinations = columns.reduce((product, { labels }) => product * labels.length, 1);
  if (combinations > Number.MAX_SAFE_INTEGER) return (position) => columns.map(({ ids }) => ids[position]).join();
  return (position) => columns.reduce((key, { labels, ids }) => key * labels.length + ids[position], 0);
}

/** The lines that share their period and their labels with an earlier one. The count stops once it is past `most`. */
function countClashes(columns: readonly LabelColumn[], periods: readonly number[][], most: number): number {
  const keyAt = keysOf(columns);
  let clashes = 0;
  for (const positions of periods) {
    const seen = new Set<number | string>();
    for (const position of positions) {
      const key = keyAt(position);
      if (seen.has(key) && ++clashes > most) return clashes;
      seen.add(key);
    }
  }
  return clashes;
}

/** Every subset is tried, so their number is bounded. */
const MOST_COLUMNS = 12;

/** The subsets of one size, those with the earliest items first. */
function subsets<Item>(items: readonly Item[], size: number): Item[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, i) => subsets(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]));
}

/**
 * The fewest columns that leave no more than `allowed` clashes, names before codes, then the leftmost; null if none do.
 * `periods` holds the positions of each period's lines.
 */
export function fewestLabels(all: readonly LabelColumn[], periods: readonly number[][], allowed: number): LabelColumn[] | null {
  const byPlace = (a: LabelColumn, b: LabelColumn): number => a.source.number - b.source.number;
  const codes = (columns: LabelColumn[]): number => columns.filter(({ isCode }) => isCode).length;
  const namesFirst = [...all].sort((a, b) => codes([a]) - codes([b]) || byPlace(a, b));
  const columns = namesFirst.slice(0, MOST_COLUMNS).sort(byPlace);
  const fullestFirst = [...periods].sort((a, b) => b.length - a.length);
  const least = countClashes(columns, fullestFirst, allowed);
  if (least > allowed) return null;
  for (let size = 1; size <= columns.length; size++) {
    const inOrder = subsets(columns, size).sort((a, b) => codes(a) - codes(b));
    const found = inOrder.find((subset) => countClashes(subset, fullestFirst, least) <= least);
    if (found) return found;
  }
  return null;
}
