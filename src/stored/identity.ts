import type { Derivation } from '../base/data';

/** A sum or difference that holds between the series of a table, which are given by column: total = Σ plus − Σ minus. */
export interface Identity {
  total: number;
  plus: number[];
  minus: number[];
}

/** An identity with everything on one side reads Σ sign · series = 0. */
export interface Term {
  series: number;
  sign: number;
}

export function partsOf({ plus, minus }: Omit<Identity, 'total'>): number[] {
  return plus.concat(minus);
}

export function seriesOf(identity: Identity): number[] {
  return [identity.total, ...partsOf(identity)];
}

export type Rule = Derivation | ({ kind: 'sum' } & Omit<Identity, 'total'>);

/** The series that a rule reads. */
export function sourcesOf(rule: Rule): number[] {
  if (rule.kind === 'sum') return partsOf(rule);
  return rule.kind === 'ratio' ? [rule.numerator, rule.denominator] : [rule.closing];
}

export function termsOf({ total, plus, minus }: Identity): Term[] {
  const signed = (all: number[], sign: number): Term[] => all.map((series) => ({ series, sign }));
  return [...signed([total], 1), ...signed(plus, -1), ...signed(minus, 1)];
}

/** The identities in groups that share no series, so that each group can be solved alone. */
export function separateGroups(identities: readonly Identity[]): Identity[][] {
  const bySeries = new Map<number, Identity[]>();
  for (const identity of identities) {
    for (const series of seriesOf(identity)) bySeries.set(series, [...(bySeries.get(series) ?? []), identity]);
  }
  const left = new Set(identities);
  const groups: Identity[][] = [];
  for (const first of left) {
    const group = new Set([first]);
    for (const identity of group) {
      left.delete(identity);
      for (const series of seriesOf(identity)) bySeries.get(series)?.forEach((other) => group.add(other));
    }
    groups.push([...group]);
  }
  return groups;
}
