/** The changes of a table of assumptions, in plain words. */
import type { Change } from '../../../src';
import type { AssumptionView } from '../../engine/views';
import { printAmount } from '../words';

export interface Phrase {
  change: Change;
  /** What the amount that the user types is multiplied by. */
  sign: 1 | -1;
  /** What follows the amount. */
  words: string;
}

export const isShare = (change: Change): boolean => ['percent', 'growth', 'share'].includes(change);

export const phrasesFor = (unit: string): Phrase[] => [
  { change: 'add', sign: 1, words: `more a ${unit}` },
  { change: 'add', sign: -1, words: `less a ${unit}` },
  { change: 'percent', sign: 1, words: '% higher' },
  { change: 'percent', sign: -1, words: '% lower' },
  { change: 'growth', sign: 1, words: '% up on a year before' },
  { change: 'growth', sign: -1, words: '% down on a year before' },
  { change: 'set', sign: 1, words: `exactly, each ${unit}` },
  { change: 'total', sign: 1, words: 'in all' },
  { change: 'share', sign: 1, words: '% of another line' },
];

export function phraseOf({ change, amount }: Pick<AssumptionView, 'change' | 'amount'>, unit: string): Phrase {
  const phrases = phrasesFor(unit).filter((phrase) => phrase.change === change);
  return phrases.find(({ sign }) => sign === Math.sign(amount ?? 1)) ?? phrases[0];
}

/** Such as `18,000 more a month from Oct 2026`. `isPercent` says that the line itself is a share. */
export function sentence(assumption: AssumptionView, unit: string, isPercent: boolean): string {
  const { change, amount, from, to, of } = assumption;
  const { sign, words } = phraseOf(assumption, unit);
  const size = amount === null ? 'The same share' : printAmount(sign * amount, isPercent || isShare(change));
  const span =
    to === null ? `from ${from.label}` : to.key === from.key ? `in ${from.label}` : `from ${from.label} to ${to.label}`;
  return `${size} ${words.replace('% ', '').replace('another line', () => of)} ${span}`;
}
