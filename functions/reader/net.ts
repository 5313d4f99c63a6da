/** Debit and Credit under one period, as one amount. */
import { positionsByKey } from '../lists';
import type { Facet } from './map-types';
import { facetAt, type SlotFacets } from './slot-facets';
import type { Periods } from './types';

export type Side = 'debit' | 'credit';

/** Each period's net on the last of its lines, counted positive on the side where the series stands in most periods. */
export function netted(
  facets: SlotFacets | null,
  periods: Periods,
  values: Float64Array,
  positions: number[],
): { values: Float64Array; side: Side } {
  const facetOf = (position: number): Facet => facetAt(facets, periods.lines[position]);
  // Some systems write their credits with a minus already.
  const areSigned = !positions.some((position) => facetOf(position) === 'credit' && values[position] > 0);
  const signs: Partial<Record<Facet, number>> = { debit: 1, credit: areSigned ? 1 : -1 };
  const nets = new Float64Array(values.length).fill(NaN);
  for (const own of positionsByKey(periods.rows ?? periods.days, positions).values()) {
    const terms = own
      .map((position) => values[position] * (signs[facetOf(position)] ?? NaN))
      .filter((term) => !Number.isNaN(term));
    if (terms.length > 0) nets[own[own.length - 1]] = terms.reduce((net, term) => net + term);
  }
  const sign = nets.reduce((votes, net) => votes + (Math.sign(net) || 0), 0) < 0 ? -1 : 1;
  return { values: nets.map((net) => sign * net + 0), side: sign < 0 ? 'credit' : 'debit' };
}
