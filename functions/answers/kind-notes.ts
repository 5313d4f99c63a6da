/** What `measure=auto` chose and what it doubts, each with the option that takes the other view. */
import type { Measure, Note } from '../../src';
import { modulo } from '../dates/days';
import type { Kind } from '../kinds/kinds';
import { positionsByKey } from '../lists';
import { firstFew } from '../reader/view';
import type { ReadingNote, Request } from '../request';
import { offerText } from './offers';

/** For one line, for several, and what a longer period then is. */
const WORDS: Record<Exclude<Measure, 'sum'> | 'ratio', [one: string, several: string, figure: string]> = {
  mean: ['a rate, a price or an index', 'rates, prices or indices', 'the mean of its periods'],
  last: ['a balance', 'balances', 'its last value'],
  first: ['an opening balance', 'opening balances', 'its first value'],
  ytd: ['a year to date', 'years to date', 'what was added in it'],
  ratio: ['a ratio', 'ratios of other lines', "the ratio of those lines' figures"],
};

/** For more lines than this, the option is offered for the whole table. */
const MOST_NAMED = 20;

const measureOption = (request: Request, series: number, value: Measure): string =>
  offerText(request, series, { option: 'measure', value });

function choiceNote(request: Request, choice: keyof typeof WORDS, lines: number[]): ReadingNote {
  const { table, guesses, options } = request;
  const nameOf = (series: number): string => table.series[series].name;
  const [one, several, figure] = WORDS[choice];
  const each = lines.map((series) => measureOption(request, series, 'sum')).filter(Boolean);
  const option = lines.length > MOST_NAMED && !options.values.measure ? 'measure=sum' : each.join('; ');
  if (lines.length > 1)
    return { text: `${firstFew(lines.map(nameOf))} are taken for ${several}, so a year is ${figure}.`, option };
  const derivation = guesses[lines[0]]?.derivation;
  const what = derivation?.kind === 'ratio' ? `${nameOf(derivation.numerator)} over ${nameOf(derivation.denominator)}` : one;
  return { text: `${nameOf(lines[0])} is taken for ${what}, so a year is ${figure}.`, option, series: lines[0] };
}

/** The financial year must start where the values do. Where it cannot be moved there, nothing is offered. */
function restartNote(request: Request, series: number, restart: number): ReadingNote {
  const { table, timeline, options } = request;
  const text = `${table.series[series].name} rises and starts again each year, as a year to date does, but its periods are added up.`;
  const note = { text, series, warning: true as const };
  const measure = measureOption(request, series, 'ytd');
  if (restart === 0) return { ...note, option: measure };
  const yearEnd = 1 + modulo(timeline.yearEnd - 1 + restart * timeline.calendar.step, 12);
  const canMove = measure && !timeline.fiscal && options.values.yearend === undefined;
  return {
    ...note,
    text: `${text} It does not start when the financial year does.`,
    option: canMove ? `${measure}; yearend=${yearEnd}` : '',
  };
}

/** One note for each kind of line, and a warning for each that looks like a year to date. */
export function kindNotes(request: Request): ReadingNote[] {
  const { guesses, shown } = request;
  const choices = guesses.map((kind) => (kind?.derivation?.kind === 'ratio' ? 'ratio' : (kind?.measure ?? 'sum')));
  const chosen = [...positionsByKey(choices, shown)].flatMap(([choice, lines]) =>
    choice === 'sum' ? [] : choiceNote(request, choice, lines),
  );
  const restarts = shown.flatMap((series) => {
    const restart = guesses[series]?.restart;
    return restart === undefined ? [] : restartNote(request, series, restart);
  });
  return [...chosen, ...restarts];
}

/** The lines that are added up although they may be rates or levels. */
export function measureHints({ shown, table, guesses }: Request): Note[] {
  return shown.flatMap((series) => {
    const { measure, hint, restart }: Partial<Kind> = guesses[series] ?? {};
    if (measure !== 'sum' || !hint || hint === 'sum' || restart !== undefined) return [];
    const [one, , figure] = WORDS[hint];
    const text = `${table.series[series].name} looks like ${one}. A year is added up, where ${figure} may say more.`;
    return [{ code: 'measure', series, text, offer: { option: 'measure', value: hint } }];
  });
}
