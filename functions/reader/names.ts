/** Finding series and columns by the names that a user gives them, and spelling those names in options. */
import { tidy } from '../cells';
import type { SeriesReference, Source } from './types';

export const nameKey = (name: string): string => tidy(name).normalize().toLowerCase();

export function matchesReference(reference: SeriesReference, header: string): boolean {
  return header !== '' && nameKey(reference.text) === nameKey(header);
}

type Index = Record<'number' | 'header' | 'name' | 'alias', Map<string, Source[]>>;

/** A table of a thousand series is searched for each of them, so each list is indexed once. */
const indexes = new WeakMap<readonly Source[], Index>();

function indexOf(sources: readonly Source[]): Index {
  const by = (namesOf: (source: Source) => string[]): Map<string, Source[]> => {
    const index = new Map<string, Source[]>();
    for (const source of sources) {
      for (const key of new Set(namesOf(source).filter(Boolean).map(nameKey))) {
        if (!index.has(key)) index.set(key, []);
        index.get(key)?.push(source);
      }
    }
    return index;
  };
  const index = indexes.get(sources) ?? {
    number: by(({ number }) => [String(number)]),
    header: by(({ header }) => [header]),
    name: by(({ name }) => [name]),
    alias: by(({ aliases }) => aliases),
  };
  indexes.set(sources, index);
  return index;
}

/** By column number, else by header, else by name, else by any of its other names. */
export function matchingSources<Each extends Source>({ text, quoted }: SeriesReference, sources: readonly Each[]): Each[] {
  const { number, header, name, alias } = indexOf(sources);
  const key = nameKey(text);
  const byNumber = quoted ? undefined : number.get(key);
  return (byNumber ?? header.get(key) ?? name.get(key) ?? alias.get(key) ?? []) as Each[];
}

/** The name, in quotes unless it is plain words. */
export function quoteName(name: string): string {
  return /^\p{L}[\p{L}\d _]*$/u.test(name) && !/^(none|auto)$/i.test(name) ? name : `'${name.replace(/'/g, "''")}'`;
}

const LONGEST_PRINTED_HEADER = 100;

/** How options name one of the sources: by its header, or by its column number where that does not single it out. */
export function referenceTo(source: Source, sources: readonly Source[]): string {
  const { name, header, number, group } = source;
  if (group !== undefined) return quoteName(name);
  const isShort = header !== '' && header.length <= LONGEST_PRINTED_HEADER;
  const singlesOut = (text: string): boolean => matchingSources({ text, quoted: true }, sources).length === 1;
  const text = isShort ? [header, ...(source.path && !/\(\d+\)$/.test(name) ? [name] : [])].find(singlesOut) : undefined;
  return text === undefined ? String(number) : quoteName(text);
}

/** Tells equal names apart by a number in brackets, in place. */
export function nameUniquely(sources: Source[], numberOf: (source: Source) => number): void {
  const taken = new Set<string>();
  for (const source of sources) {
    while (taken.has(source.name.toLowerCase())) source.name += ` (${numberOf(source)})`;
    taken.add(source.name.toLowerCase());
  }
}
