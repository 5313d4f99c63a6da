/** What each line is: a flow, a rate, a balance or a year to date. Its name proposes, and the table's own arithmetic has the last word. */
import { findIdentities, lineOf, separateGroups, seriesOf } from '../../src';
import type { Derivation, Identity, Measure, RoundedLine, Series, Year } from '../../src';
import { middleValue } from '../lists';
import { opensWith, ratioOf } from './derived';
import { meaningOf, namesAQuotient, namesAShare, type Meaning } from './names';
import { isPersistent, knownValues, measureByShape, restartOf } from './shapes';

export interface NamedLine extends Pick<Series, 'name' | 'fullShare'> {
  /** Its column, which stacked series share, and its other names, such as that column's header. */
  number: number;
  aliases: readonly string[];
  /** The history. */
  values: Float64Array;
}

export interface Kind {
  measure: Measure;
  derivation?: Derivation;
  /** For a line that is summed: what it may well be instead. */
  hint?: Measure;
  /** For values that start again each year: by how many rows after the financial year does. */
  restart?: number;
}

/** A line with `%` in its name and usually more than this is an amount, such as `Bonus (% of salary)`. */
const LARGEST_PERCENTAGE = 500;

const FLOW: Meaning = { measure: 'sum', strength: 'plain' };

/** A name that says nothing gives way to a plain alias, unless its column also holds a flow, as `Balance` does in a trial balance. */
function meaningsOf(lines: readonly NamedLine[]): (Meaning | null)[] {
  const own = lines.map(({ name }) => meaningOf(name));
  const withFlows = new Set(lines.filter((_, i) => own[i]?.measure === 'sum').map(({ number }) => number));
  return lines.map(({ name, number, aliases, values, fullShare }, i) => {
    if (fullShare === 1) return { measure: 'mean', strength: 'plain' };
    if (namesAShare(name) && middleValue(knownValues(values).map(Math.abs)) > LARGEST_PERCENTAGE) return null;
    if (own[i] || withFlows.has(number)) return own[i];
    return aliases.map(meaningOf).find((meaning) => meaning?.strength === 'plain') ?? null;
  });
}

function kindAlone({ values }: NamedLine, meaning: Meaning | null, year?: Year): Kind {
  const restart = year && meaning?.measure !== 'mean' ? restartOf(values, year) : undefined;
  if (meaning?.measure === 'ytd' && !restart) return year ? { measure: 'ytd' } : { measure: 'sum' };
  if (restart !== undefined) return { measure: 'sum', hint: 'ytd', restart };
  if (meaning?.strength === 'plain') return { measure: meaning.measure };
  const known = knownValues(values);
  if (meaning?.strength === 'likely' && isPersistent(known)) return { measure: meaning.measure };
  return { measure: 'sum', hint: meaning?.measure ?? measureByShape(known) };
}

/** Lines that add up are of one kind. It takes a plain total, or plain names on half of the parts, to outweigh flows among them. */
function measureOfGroup(group: readonly Identity[], meanings: readonly (Meaning | null)[]): Measure {
  const totals = new Set(group.map(({ total }) => total));
  const members = [...new Set(group.flatMap(seriesOf))];
  const named = (measure: Measure): number[] => members.filter((series) => meanings[series]?.measure === measure);
  const weight = (measure: Measure): number => named(measure).reduce((sum, series) => sum + (totals.has(series) ? 2 : 1), 0);
  const prevails = (measure: Measure): boolean => {
    const plain = named(measure).filter((series) => meanings[series]?.strength === 'plain');
    const isPlain = plain.some((series) => totals.has(series)) || 2 * plain.length >= members.length - totals.size;
    return isPlain && weight(measure) > weight('sum');
  };
  return (['last', 'first', 'ytd', 'mean'] as const).find(prevails) ?? 'sum';
}

/** Pairs of an opening and a closing line. Last month's sales beside this month's look the same, so no flow is one. */
function lagsAmong(lines: readonly RoundedLine[], meanings: readonly (Meaning | null)[]): [number, number][] {
  const held = lines.filter(({ series }) => !['sum', 'mean', 'ytd'].includes(meanings[series]?.measure ?? ''));
  return held.flatMap((opening): [number, number][] => {
    const closing = held.find((line) => opensWith(opening, line));
    return closing ? [[opening.series, closing.series]] : [];
  });
}

/** Closing = opening + flows joins lines of two kinds. Returns the other identities. */
function markRollForwards(kinds: Kind[], meanings: (Meaning | null)[], lags: [number, number][], all: Identity[]): Identity[] {
  let rest = all;
  for (const [opening, closing] of lags) {
    const rolls = all.map(seriesOf).find((members) => members.includes(opening) && members.includes(closing)) ?? [];
    if (meanings[opening]?.measure !== 'first' && meanings[closing]?.measure !== 'last' && rolls.length < 4) continue;
    for (const series of rolls) [kinds[series], meanings[series]] = [{ measure: 'sum' }, FLOW];
    kinds[opening] = { measure: 'first', derivation: { kind: 'opening', closing } };
    [kinds[closing], meanings[closing]] = [{ measure: 'last' }, { measure: 'last', strength: 'plain' }];
    rest = rest.filter((identity) => !seriesOf(identity).includes(opening));
  }
  return rest;
}

function markRatios(kinds: Kind[], lines: readonly NamedLine[], rounded: readonly RoundedLine[]): void {
  const isShare = lines.map(({ name, fullShare }) => fullShare === 1 || namesAShare(name));
  const isPart = new Set<number>();
  for (const line of rounded) {
    const { series, name } = line;
    if (isPart.has(series) || !(isShare[series] || namesAQuotient(name))) continue;
    const others = rounded.filter((other) => other !== line && !isShare[other.series] && !kinds[other.series].derivation);
    const derivation = ratioOf(line, others);
    // A year-end count over twelve months' counts added up would mean nothing.
    if (!derivation || (kinds[derivation.numerator].measure !== 'sum' && kinds[derivation.denominator].measure === 'sum'))
      continue;
    kinds[series] = { measure: 'mean', derivation };
    isPart.add(derivation.numerator).add(derivation.denominator);
  }
}

export function kindsOf(lines: readonly NamedLine[], year?: Year): Kind[] {
  const meanings = meaningsOf(lines);
  const kinds = lines.map((line, i) => kindAlone(line, meanings[i], year));
  if (lines.length < 2) return kinds;
  const rounded = lines.map(({ name, values }, series) => lineOf(series, name, values));
  const lags = lagsAmong(rounded, meanings);
  // A rate stays a rate whatever adds up, and most tables have nothing else to settle.
  const isInDoubt = lags.length > 0 || kinds.some(({ measure, hint }, i) => hint || (measure !== 'sum' && !lines[i].fullShare));
  const amounts = rounded.filter(({ series }) => lines[series].fullShare !== 1);
  const identities = isInDoubt && amounts.length > 1 ? markRollForwards(kinds, meanings, lags, findIdentities(amounts)) : [];
  for (const group of separateGroups(identities)) {
    const measure = measureOfGroup(group, meanings);
    const members = group.flatMap(seriesOf);
    // Two equal lines say nothing against a name, and lines that all start again keep their warning.
    const staysInDoubt = members.every((series) => kinds[series].restart !== undefined);
    if (!staysInDoubt && (measure !== 'sum' || members.length > 2)) for (const series of members) kinds[series] = { measure };
  }
  markRatios(kinds, lines, rounded);
  return kinds;
}
