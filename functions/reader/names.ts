/** Finding series and columns by the names that a user gives them. */
import type { SeriesReference, Source } from './types';

export const sameName = (a: string, b: string): boolean => a.normalize().toLowerCase() === b.normalize().toLowerCase();

export function matchesReference(reference: SeriesReference, header: string): boolean {
  return header !== '' && sameName(reference.text, header);
}

/** By column number, else by header, else by any other header cell above it. */
export function matchingSources<Each extends Source>(reference: SeriesReference, sources: readonly Each[]): Each[] {
  const tests: ((source: Source) => boolean)[] = [
    (source) => !reference.quoted && String(source.number) === reference.text,
    (source) => matchesReference(reference, source.header),
    (source) => matchesReference(reference, source.name),
    (source) => source.aliases.some((alias) => matchesReference(reference, alias)),
  ];
  return tests.map((test) => sources.filter(test)).find((found) => found.length > 0) ?? [];
}
