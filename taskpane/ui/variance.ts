import type { ComparedLine } from '../../functions';
import type { Figures } from '../sheet/formats';

export interface Variance {
  /** Without its sign, which `word` gives. Empty where it rounds to nothing. */
  size: string;
  word: 'better' | 'worse' | 'above' | 'below' | 'level';
}

/** A gap between two shares is in points. */
export function varianceOf(amount: number, better: ComparedLine['better'], figures: Figures): Variance {
  const size = figures.value(Math.abs(amount));
  if (size === figures.value(0)) return { size: '', word: 'level' };
  const word = better === null ? (amount > 0 ? 'above' : 'below') : amount > 0 === (better === 'higher') ? 'better' : 'worse';
  return { size: figures.isPercent ? size.replace(/\s?%/, ' pts') : size, word };
}
