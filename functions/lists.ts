/** Small facts about lists, by which the reader judges a column. */

export const gapsOf = (values: readonly number[]): number[] => values.slice(1).map((value, i) => value - values[i]);

export const distinctSorted = (values: readonly number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

export function share<T>(items: readonly T[], test: (item: T, index: number) => boolean): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}

/** The middle value or, of two, the higher: always one of the values, as a day or a gap must be. */
export function middleValue(values: readonly number[]): number {
  return new Float64Array(values).sort()[Math.floor(values.length / 2)];
}

export function commonest<T>(items: readonly T[]): T {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}

export function isMonotone(values: readonly number[]): boolean {
  const keeps = (sign: number): boolean => values.every((value, i) => i === 0 || sign * (value - values[i - 1]) >= 0);
  return keeps(1) || keeps(-1);
}

/** The positions of each key, in the order in which the keys first occur. */
export function positionsByKey<Key>(keys: readonly Key[], positions: Iterable<number> = keys.keys()): Map<Key, number[]> {
  const byKey = new Map<Key, number[]>();
  for (const position of positions) {
    const list = byKey.get(keys[position]);
    if (list) list.push(position);
    else byKey.set(keys[position], [position]);
  }
  return byKey;
}

/** As `flat` does, but several times faster on long lists. */
export function concatenated(lists: readonly number[][]): number[] {
  const all: number[] = [];
  for (const list of lists) for (const item of list) all.push(item);
  return all;
}
