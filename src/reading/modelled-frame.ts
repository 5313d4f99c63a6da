/**
 * From the figures in the cells to the ones that are modelled, and back. In each row of the history,
 *
 *   actual = carried + added + factor · modelled,
 *
 * where `carried` is a year to date's figure of the row before, and the other two hold the sign of a negated series and the user's
 * assumptions that have already begun. So an assumption is never counted twice: the model does not see it, and the future puts it back.
 */
import { floats } from '../base/arrays';
import type { Frame, Year } from '../base/data';
import type { Column } from '../stored/types';
import { assumedIn, pastAssumptions, type Assumed } from './assumed';
import { leavesOf, type Rules } from './derived';
import type { TiedFrame } from './tied-frame';

export type Treatment = Pick<Column, 'measure' | 'negated'>;

/** `columns` hold what is modelled. The other arrays go by column too. */
export interface ModelledFrame extends TiedFrame {
  /** As in the cells, with the blanks that a total fixes. */
  actuals: Float64Array[];
  /** How each line follows from others, whether or not the model forecasts it that way. */
  rules: Rules;
  assumed: Assumed[];
  /** The actual that a modelled figure in a row of the history stands for, given the series' figure of the row before. */
  restore(series: number, row: number, modelled: number, previous: number): number;
}

const MONTHS = 12;

/** Without dates, a year is twelve rows from the first. */
export function yearOf({ year, calendar }: Frame): Year {
  if (year || !calendar) return year ?? { rows: MONTHS, start: 0 };
  return { rows: MONTHS / calendar.step, start: -Math.floor((calendar.firstMonth % MONTHS) / calendar.step) };
}

export const beginsYear = ({ rows, start }: Year, row: number): boolean => (row - start) % rows === 0;

interface Effect {
  added: Float64Array;
  factor: Float64Array;
}

/** What the assumptions that have begun did to each leaf. */
function pastEffects(assumed: readonly Assumed[], origin: number): Map<number, Effect> {
  const effects = new Map<number, Effect>();
  for (const { series, change, amount, from, to = from } of pastAssumptions(assumed, origin)) {
    const effect = effects.get(series) ?? { added: floats(origin), factor: floats(origin).fill(1) };
    effects.set(series, effect);
    const [term, factor] = change === 'add' ? [Number(amount), 1] : [0, 1 + Number(amount)];
    for (let row = Math.max(0, from); row <= to; row++) {
      effect.added[row] = factor * effect.added[row] + term;
      effect.factor[row] *= factor;
    }
  }
  return effects;
}

export function modelledFrame(frame: TiedFrame, treatments: readonly Treatment[], rules: Rules): ModelledFrame {
  const { origin, columns: actuals } = frame;
  const year = yearOf(frame);
  const assumed = assumedIn(frame, rules);
  const effects = pastEffects(assumed, origin);
  const signOf = (series: number): number => (treatments[series].negated ? -1 : 1);
  const carried = (series: number, row: number, previous: number): number =>
    treatments[series].measure === 'ytd' && !beginsYear(year, row) ? previous : 0;
  const amountAt = (series: number, row: number): number => actuals[series][row] - carried(series, row, actuals[series][row - 1]);

  // A total loses what its leaves lose, so that it still ties.
  const ofLeaves = new Map(effects);
  rules.forEach((rule, total) => {
    const moved =
      rule?.kind === 'sum' && ofLeaves.size > 0 ? [...leavesOf(total, rules)].filter(([leaf]) => ofLeaves.has(leaf)) : [];
    if (moved.length === 0) return;
    const added = floats(origin);
    for (const [leaf, count] of moved) {
      const own = ofLeaves.get(leaf) as Effect;
      const shareAdded = (row: number): number => (amountAt(leaf, row) - own.added[row]) * (1 - 1 / own.factor[row]) || 0;
      added.forEach((_, row) => (added[row] += count * (own.added[row] + shareAdded(row))));
    }
    effects.set(total, { added, factor: floats(origin).fill(1) });
  });

  const columns = actuals.map((column, series) => {
    const effect = effects.get(series);
    if (!effect && signOf(series) === 1 && treatments[series].measure !== 'ytd') return column;
    return column.map((_, row) => {
      const own =
        effect && row < origin ? (amountAt(series, row) - effect.added[row]) / effect.factor[row] : amountAt(series, row);
      return signOf(series) * own + 0;
    });
  });
  const restore: ModelledFrame['restore'] = (series, row, modelled, previous) => {
    const effect = effects.get(series);
    const own = signOf(series) * modelled;
    return carried(series, row, previous) + (effect ? effect.added[row] + effect.factor[row] * own : own);
  };
  return { ...frame, columns, actuals, rules, assumed, restore };
}
