/**
 * The search may find a sum by way of others, as Goods = Profit + Costs − Services, and which way depends on the order of the lines.
 * Taking known sums out of it for as long as that shortens it leaves the one that the sheet holds: Revenue = Goods + Services.
 */
import { seriesOf, termsOf, type Identity, type Term } from '../stored/identity';
import { confirmed, type Bar } from './total-evidence';
import type { Line } from './total-lines';
import { oriented } from './total-orientation';

/** A total and two parts. */
const LEAST_TERMS = 3;

/** `identity` less the multiple of `other` that cancels what they share, if that is shorter. */
function without(identity: Identity, other: Identity): Term[] | null {
  const [own, others] = [termsOf(identity), termsOf(other)];
  const signs = new Map(own.map(({ series, sign }) => [series, sign]));
  const shared = others.filter(({ series }) => signs.has(series));
  const [side, ...mixed] = new Set(shared.map(({ series, sign }) => sign * (signs.get(series) as number)));
  if (mixed.length > 0 || 2 * shared.length <= others.length) return null;
  const added = others.filter((term) => !shared.includes(term)).map(({ series, sign }) => ({ series, sign: -side * sign }));
  const terms = [...own.filter(({ series }) => !shared.some((term) => term.series === series)), ...added];
  return terms.length >= LEAST_TERMS ? terms : null;
}

export function shortened(found: readonly Identity[], lines: readonly Line[], bar: Bar): Identity[] {
  const bySeries = new Map(lines.map((line) => [line.series, line]));
  const keyOf = (identity: Identity): string => seriesOf(identity).sort().join();
  const identities = new Set(found);
  // A set's loop reaches what is added to it, so each new identity is shortened in turn.
  for (const identity of identities) {
    for (const other of seriesOf(identity).length > LEAST_TERMS ? identities : []) {
      const terms = without(identity, other)?.map(({ series, sign }) => ({ line: bySeries.get(series) as Line, sign }));
      const relation = terms && confirmed(terms, bar);
      if (!relation) continue;
      identities.delete(identity);
      const shorter = oriented(relation, [...identities]);
      if (![...identities].some((known) => keyOf(known) === keyOf(shorter))) identities.add(shorter);
      break;
    }
  }
  return [...identities];
}
