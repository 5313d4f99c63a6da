/** Lines that may add up although they are not adjacent, such as one product in every region. */
import { sequence } from '../base/arrays';
import { seriesOf, type Identity } from '../stored/identity';
import type { Line } from './total-lines';

/** A total and two parts. */
const LEAST_LINES = 3;
/** A longer name is a sentence, and not a list of labels. */
const MOST_WORDS = 24;

/** Lines whose names differ in one run of words alone, as those of a long table do when they differ in one label. */
function familiesByName(lines: readonly Line[]): Line[][] {
  const families = new Map<string, Line[]>();
  for (const line of lines) {
    const words = line.name.split(/[\s|/:;,._–-]+/).filter((word) => word !== '');
    if (words.length > MOST_WORDS) continue;
    const endings = sequence(0, words.length).map((from) => words.slice(from).join(' '));
    for (let from = 0; from < words.length; from++) {
      const beginning = words.slice(0, from).join(' ');
      for (let to = from + 1; to <= words.length; to++) {
        const key = `${beginning}|${endings[to]}`;
        const family = families.get(key) ?? [];
        family.push(line);
        families.set(key, family);
      }
    }
  }
  return [...families.values()];
}

/** Where the table repeats a block of lines with a total each: the lines at the same place in every block. */
function familiesByPlace(lines: readonly Line[], identities: readonly Identity[]): Line[][] {
  const spans = identities.map(seriesOf).map((all) => Math.max(...all) - Math.min(...all) + 1);
  const repeated = new Set(spans.filter((span, i) => spans.indexOf(span) < i));
  return [...repeated].flatMap((span) =>
    sequence(0, span - 1).map((place) => lines.filter(({ series }) => series % span === place)),
  );
}

/** Smallest first, and without the whole table. `identities` are those between adjacent lines. */
export function familiesOf(lines: readonly Line[], identities: readonly Identity[]): Line[][] {
  const distinct = new Map<string, Line[]>();
  for (const family of familiesByName(lines).concat(familiesByPlace(lines, identities))) {
    if (family.length >= LEAST_LINES && family.length < lines.length)
      distinct.set(family.map(({ series }) => series).join(), family);
  }
  return [...distinct.values()].sort((a, b) => a.length - b.length);
}
