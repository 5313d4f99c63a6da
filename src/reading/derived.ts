/** Which lines of a table follow from others, and by what rule. The rest are its leaves. */
import { lowest, moments } from '../base/arrays';
import type { Frame } from '../base/data';
import { sourcesOf, termsOf, type Identity, type Rule, type Term } from '../stored/identity';
import type { Model } from '../stored/types';

export type Rules = readonly (Rule | undefined)[];

/** Σ sign · series in terms of the lines that are no sums, with how often each counts. */
export function inLeaves(terms: readonly Term[], rules: Rules): Map<number, number> {
  const counts = new Map<number, number>();
  const add = (series: number, sign: number): void => {
    const rule = rules[series];
    if (rule?.kind !== 'sum') return void counts.set(series, (counts.get(series) ?? 0) + sign);
    for (const part of rule.plus) add(part, sign);
    for (const part of rule.minus) add(part, -sign);
  };
  for (const { series, sign } of terms) add(series, sign);
  return new Map([...counts].filter(([, count]) => count !== 0));
}

export const leavesOf = (series: number, rules: Rules): Map<number, number> => inLeaves([{ series, sign: 1 }], rules);

/** The series itself and all that it reads within one row, directly or not. */
export function reachedFrom(series: number, next: (series: number) => readonly number[]): Set<number> {
  const reached = new Set([series]);
  for (const one of reached) for (const other of next(one)) reached.add(other);
  return reached;
}

export const sameRowSources = (rule: Rule | undefined): number[] => (rule && rule.kind !== 'opening' ? sourcesOf(rule) : []);

/** The identity among leaves, solved for one of them. */
function solvedFor(plug: number, counts: ReadonlyMap<number, number>): Rule {
  const onSide = (side: number): number[] =>
    [...counts].flatMap(([series, count]) => Array<number>(series === plug ? 0 : Math.max(0, side * count)).fill(series));
  const own = counts.get(plug) as number;
  return { kind: 'sum', plus: onSide(-own), minus: onSide(own) };
}

/** An identity that holds an opening balance and its closing one is solved for the closing one, whichever way it was found. */
function towardClosing(identity: Identity, rules: Rules): Identity {
  const terms = termsOf(identity);
  const opens = (closing: number): boolean =>
    terms.some(({ series }) => (rules[series] as { closing?: number })?.closing === closing);
  const closing = terms.find(({ series }) => opens(series));
  if (!closing) return identity;
  const withSign = (sign: number): number[] =>
    terms.flatMap((term) => (term !== closing && term.sign === sign ? [term.series] : []));
  return { total: closing.series, plus: withSign(-closing.sign), minus: withSign(closing.sign) };
}

/**
 * Each total follows from its parts. An identity that is left over is kept by the leaf that adds up the others or, as between the two
 * sides of a balance sheet, by the one that moves most. Ratios and opening balances follow as the table says, where `mayFollow` allows it.
 */
export function rulesOf(frame: Frame, identities: readonly Identity[], mayFollow: (series: number) => boolean): Rules {
  const rules: (Rule | undefined)[] = frame.columns.map(() => undefined);
  const adopt = (series: number, rule: Rule): boolean => {
    const isCircular = sameRowSources(rule).some((source) =>
      reachedFrom(source, (one) => sameRowSources(rules[one])).has(series),
    );
    if (rules[series] || isCircular) return false;
    rules[series] = rule;
    return true;
  };
  frame.remarks.forEach(({ derivation }, series) => {
    if (derivation && [series, ...sourcesOf(derivation)].every(mayFollow)) adopt(series, derivation);
  });
  const leftOver = identities
    .map((identity) => towardClosing(identity, rules))
    .filter(({ total, plus, minus }) => !adopt(total, { kind: 'sum', plus, minus }));
  const movement = (series: number): number =>
    moments(frame.columns[series].map((value, t, all) => value - all[t - 1])).variance || 0;
  for (const identity of leftOver) {
    const counts = inLeaves(termsOf(identity), rules);
    const free = [...counts.keys()].filter((series) => !rules[series] && Math.abs(counts.get(series) as number) === 1);
    if (free.length === 0) continue;
    const sideOf = (series: number): number => Math.sign((counts.get(series) as number) * moments(frame.columns[series]).mean);
    const alone = free.filter((series) =>
      [...counts.keys()].every((other) => other === series || sideOf(other) !== sideOf(series)),
    );
    const plug = lowest(alone.length > 0 ? alone : free, (series) => -movement(series));
    adopt(plug, solvedFor(plug, counts));
  }
  return rules;
}

/** The rules of a model whose sources are all forecast. */
export function storedRules({ columns }: Model): Rules {
  return columns.map(({ rule }) => (rule && sourcesOf(rule).every((source) => columns[source].target) ? rule : undefined));
}

/** By leaf, the doubtful last row of a total that fell there because most of its parts did. */
export function doubtedParts(model: Model, frame: Frame, doubtOf: (series: number) => number | null): Map<number, number> {
  const rules = storedRules(model);
  const doubted = new Map<number, number>();
  rules.forEach((rule, total) => {
    const row = rule?.kind === 'sum' && rule.minus.length === 0 ? doubtOf(total) : null;
    if (row === null) return;
    const fall = (series: number): number => 1 - frame.columns[series][row] / frame.columns[series][row - 1];
    const leaves = [...leavesOf(total, rules).keys()];
    const fallen = leaves.filter((leaf) => fall(total) > 0 && fall(leaf) > fall(total) / 2);
    if (2 * fallen.length > leaves.length) for (const leaf of fallen) doubted.set(leaf, row);
  });
  return doubted;
}
