/**
 * The sums and differences that hold in a table's history. A table may have more series than rows, so that any line is some combination
 * of the others. The search therefore follows how tables are laid out: adjacent lines first, then families of lines, then nearby ones.
 */
import { lowest } from '../base/arrays';
import { keyOf } from '../base/random';
import { combinationOf } from './total-combinations';
import type { Bar, Relation } from './total-evidence';
import { familiesOf } from './total-families';
import { partsOf, seriesOf, type Identity } from '../stored/identity';
import type { Line } from './total-lines';
import { oriented } from './total-orientation';
import { runAddingUpTo, totalsAfterParts } from './total-runs';
import { shortened } from './total-shortening';

/** Least squares looks at every earlier line in a table as short as a statement, and otherwise at the nearest few. */
const STATEMENT_LINES = 80;
const NEAREST_LINES = 24;

/** A line, its subtotal and their total may all be the same. More copies than that are a pattern that many lines share. */
const MOST_COPIES = 3;

function oftenRepeated(lines: readonly Line[]): Set<Line> {
  const keys = lines.map(({ values }) => keyOf(values));
  const counts = new Map<number, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return new Set(lines.filter((_, i) => (counts.get(keys[i]) as number) > MOST_COPIES));
}

class IdentitySearch {
  readonly identities: Identity[] = [];
  private readonly keys = new Set<string>();
  /** Those that are off in some rows. */
  readonly inexact: Identity[] = [];
  readonly bar: Bar;
  private readonly window: number;
  private readonly repeated: Set<Line>;

  constructor(
    private readonly lines: readonly Line[],
    lenient: boolean,
  ) {
    // Any line may be the total of a run that starts at any other.
    this.bar = { logTries: 2 * Math.log(lines.length), lenient };
    this.window = lines.length <= STATEMENT_LINES ? STATEMENT_LINES : NEAREST_LINES;
    this.repeated = oftenRepeated(lines);
  }

  private add(relation: Relation | null): Identity | null {
    if (!relation || (relation.terms.length === 2 && this.repeated.has(relation.terms[0].line))) return null;
    const identity = oriented(relation, this.identities);
    const key = seriesOf(identity).sort().join();
    if (this.keys.has(key)) return null;
    this.keys.add(key);
    this.identities.push(identity);
    if (relation.misses > 0) this.inexact.push(identity);
    return identity;
  }

  /** Another line with the same values, which is not the `total` that is being explained. */
  private copyOf(line: Line, total: Line): Line | undefined {
    return this.lines.find(
      (other) => other !== line && other !== total && other.size === line.size && keyOf(other.values) === keyOf(line.values),
    );
  }

  private identitiesWithin(family: readonly Line[]): Identity[] {
    const members = new Set(family.map(({ series }) => series));
    return this.identities.filter(
      (identity) => members.has(identity.total) && partsOf(identity).every((part) => members.has(part)),
    );
  }

  /** The lines that are not yet part of a total of the family. */
  private openLines(family: readonly Line[]): Line[] {
    const parts = new Set(this.identitiesWithin(family).flatMap(partsOf));
    return family.filter(({ series }) => !parts.has(series));
  }

  /** Totals below their parts, above them, or anywhere among them. Returns whether any was new. */
  private addRunsOf(fewestParts: number, family: readonly Line[]): boolean {
    const known = this.identities.length;
    totalsAfterParts(this.openLines(family), fewestParts, this.bar).forEach((relation) => this.add(relation));
    const above = totalsAfterParts(this.openLines(family).reverse(), fewestParts, this.bar);
    above.reverse().forEach((relation) => this.add(relation));
    const open = this.openLines(family);
    const largest = lowest(open, ({ size }) => -size);
    const others = open.filter((line) => line !== largest);
    if (others.length >= fewestParts) this.add(runAddingUpTo(largest, others, this.bar));
    return this.identities.length > known;
  }

  /** For as long as one total brings others together. Two equal lines are taken for two parts before one is taken for a subtotal. */
  addRuns(family: readonly Line[]): void {
    let isGrowing = true;
    while (isGrowing) isGrowing = this.addRunsOf(2, family) || this.addRunsOf(1, family);
  }

  /** Each line against those before it. Every identity makes one of its lines redundant, and totals are preferred to their parts. */
  addCombinations(family: readonly Line[]): void {
    const known = this.identitiesWithin(family);
    const lastSeries = known.map((identity) => Math.max(...seriesOf(identity)));
    const parts = new Set<number>();
    const totals = new Set<number>();
    // Nearest first.
    let earlier: Line[] = [];
    for (const line of family) {
      // The identities whose last line this is.
      const ending = known.filter((_, i) => lastSeries[i] === line.series);
      if (ending.length === 0 && earlier.length > 0) {
        const open = earlier.filter(({ series }) => !parts.has(series));
        const addedUp = earlier.filter(({ series }) => parts.has(series));
        const candidates = [...open, ...addedUp].slice(0, this.window);
        const found = this.add(combinationOf(line, candidates, this.bar, (part) => this.copyOf(part, line)));
        if (found) ending.push(found);
      }
      earlier.unshift(line);
      for (const identity of ending) {
        partsOf(identity).forEach((part) => parts.add(part));
        const listed = partsOf(identity).filter((part) => earlier.some(({ series }) => series === part));
        const redundant = listed.find((part) => !totals.has(part)) ?? listed[0];
        totals.add(identity.total);
        earlier = earlier.filter(({ series }) => series !== redundant);
      }
    }
  }
}

/** Totals that are off now and then. They are looked for last, so that none hides an exact sum with a rare part, such as a yearly tax. */
function inexactIdentities(lines: readonly Line[], exact: readonly Identity[]): Identity[] {
  const search = new IdentitySearch(lines, true);
  search.addRuns(lines);
  search.addCombinations(lines);
  const isExplained = (identity: Identity): boolean =>
    exact.some(
      (known) => known.total === identity.total || seriesOf(identity).every((series) => seriesOf(known).includes(series)),
    );
  return search.inexact.filter((identity) => !isExplained(identity));
}

/** In the order of their totals. A line that is always 0 takes no part. */
export function findIdentities(all: readonly Line[]): Identity[] {
  const lines = all.filter(({ size }) => size > 0);
  const search = new IdentitySearch(lines, false);
  search.addRuns(lines);
  const families = familiesOf(lines, search.identities);
  for (const family of families) search.addRuns(family);
  for (const family of [...families, lines]) search.addCombinations(family);
  const exact = shortened(search.identities, lines, search.bar);
  return [...exact, ...inexactIdentities(lines, exact)].sort((a, b) => a.total - b.total);
}
