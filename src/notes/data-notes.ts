/** What was found in a series and allowed for, in plain words: shocks, zeros, effects and limits. `{rows}` stands for the periods. */
import type { Cleaning } from '../reading/cleaning';
import { isLumpy } from '../future/blend';
import type { Source } from '../future/source';
import { mixtureAt } from '../members/member';
import { mixtureCdf } from '../base/mixture';
import { moments, sequence, sum } from '../base/arrays';
import { CALENDAR_EFFECTS } from '../stored/options';
import type { Column, Note, Shock } from '../stored/types';
import type { CalendarEffect } from '../reading/calendar';
import { shockRows } from '../reading/shocks';
import { figure, percent } from './figures';

export type Finding = Omit<Note, 'series'>;

/** A limit is worth a note when it cuts off more than this share of a forecast's distribution. */
const NOTABLE_CUT = 0.025;
/** Beyond this many, one-off values share one note. */
const MOST_ONE_OFFS = 3;

const CALENDAR_WORDS: Record<CalendarEffect, string> = {
  weekdays: 'the count of each weekday',
  leap: 'the leap day',
  easter: 'the date of Easter',
  paydays: 'the months with a third pay day',
  lunar: 'the date of the lunar new year',
};

function inWords(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items[items.length - 1]}` : items[0];
}

function stepSize({ views: [{ steps, effect }] }: Cleaning, row: number, { negated }: Column): string {
  const size = steps.find((step) => step.row === row)?.fullSize ?? 0;
  if (!effect?.proportional) return `${size > 0 !== Boolean(negated) ? 'up' : 'down'} by about ${figure(Math.abs(size))}`;
  const factor = Math.exp(size);
  return factor > 2
    ? `up to about ${figure(factor)} times its size`
    : `${size > 0 ? 'up' : 'down'} by about ${percent(Math.abs(factor - 1))}`;
}

/** A year to date is modelled by its changes, which are in no cell. */
function surpriseWords(value: number, expected: number, { negated, measure }: Column): string {
  if (Number.isNaN(expected) || measure === 'ytd') return 'far from what the history led one to expect';
  const [own, usual] = [value, expected].map((amount) => figure(negated ? -amount : amount));
  return `${own}, where the history led one to expect about ${usual}`;
}

function shockNote(
  shock: Shock,
  cleaning: Cleaning,
  values: Float64Array,
  column: Column,
  expected: (row: number) => number,
): Finding {
  const rows = shockRows(shock);
  const keep = { option: 'keep', rows };
  const code = shock.kind;
  switch (code) {
    case 'one-off':
      return { code, rows, offer: keep, text: 'The value of {rows} is far from the others, and was discounted as a one-off.' };
    case 'stretch':
      return {
        code,
        rows,
        offer: keep,
        text: 'The values of {rows} were turbulent. The season, the trend and the usual noise were learnt without them.',
      };
    case 'step': {
      const size = stepSize(cleaning, shock.from, column);
      const text = cleaning.shocks.some(({ kind, to }) => kind === 'stretch' && to === shock.from - 1)
        ? `By {rows}, after the turbulence, the level had stepped ${size}. Part of that was taken as a lasting change, and not as a trend.`
        : `The level stepped ${size} in {rows}. That was taken as a lasting change, and not as part of the trend or the season.`;
      return { code, rows, offer: keep, text };
    }
    case 'slip':
      return {
        code,
        rows,
        offer: keep,
        text: 'The values of {rows} net out, as a late invoice or a reversed accrual does, and were not taken as part of the pattern.',
      };
    case 'launch':
      return {
        code,
        rows,
        offer: { option: 'keep', rows: sequence(0, shock.from - 1) },
        text: 'The series starts in {rows}. The zeros before that were not taken as part of its pattern.',
      };
    case 'ending':
      return {
        code,
        rows,
        warning: true,
        offer: { option: 'origin', rows: [shock.from - 1] },
        text: 'The series is 0 throughout {rows}, so it is forecast to stay at 0. If those cells only stand for figures that are not in yet, end the history before them.',
      };
    case 'unsettled': {
      const single = moments(values.subarray(shock.from)).count === 1;
      const text = single
        ? `The last value, of {rows}, is ${surpriseWords(values[shock.from], expected(shock.from), column)}. It may be a partial period or a typo, so the forecast discounts it. Keep it if it is real.`
        : 'The last values, of {rows}, are far from what the history led one to expect. It is too soon to say whether that will last, so the bounds allow for both. Keep them to take them at face value.';
      return { code, rows, warning: true, offer: keep, text };
    }
  }
}

/** `values` is the history as it was given. */
export function shockNotes(
  cleaning: Cleaning,
  values: Float64Array,
  column: Column,
  expected: (row: number) => number,
): Finding[] {
  const oneOffs = cleaning.shocks.filter(({ kind }) => kind === 'one-off');
  if (oneOffs.length <= MOST_ONE_OFFS)
    return cleaning.shocks.map((shock) => shockNote(shock, cleaning, values, column, expected));
  const rows = oneOffs.flatMap(shockRows);
  const text = 'The values of {rows} are far from the others, and were discounted as one-offs.';
  const others = cleaning.shocks
    .filter(({ kind }) => kind !== 'one-off')
    .map((shock) => shockNote(shock, cleaning, values, column, expected));
  return [...others, { code: 'one-off', rows, offer: { option: 'keep', rows }, text }];
}

/** For a model that takes every value at face value, from the shocks that it would otherwise have allowed for. */
export function unheededShockNote(shocks: readonly Shock[]): Finding[] {
  if (shocks.length === 0) return [];
  const text = 'The series has a shock or a lasting change in {rows}, and this model takes every value at face value.';
  return [{ code: 'unusual', warning: true, rows: shocks.flatMap(shockRows), offer: { option: 'shocks', value: 'auto' }, text }];
}

export function zeroNotes({ closed }: Cleaning, source: Source, { period }: Column): Finding[] {
  const count = closed.length;
  if (count > 0) {
    const text = `The series has always been 0 in ${count} of the ${period} periods of its season, so it is forecast to be 0 in those.`;
    return [{ code: 'closed', text, offer: { option: 'min', value: 'none' } }];
  }
  const text = 'Most values are 0, so the forecast is the mean, which adds up over a year, and not the likeliest value.';
  return isLumpy(source) ? [{ code: 'lumpy', text }] : [];
}

/** A forecast takes in slight effects that may be chance. One is announced only where Σ (size / standard error)² is above this. */
const PLAIN_EFFECT = 3;

export function calendarNote({ effects = [] }: Column): Finding[] {
  const evidenceFor = (wanted: string): number =>
    sum(effects.map(({ kind, size, standardError }) => (kind === wanted ? (size / (standardError ?? 0)) ** 2 : 0)));
  const words = CALENDAR_EFFECTS.filter((kind) => evidenceFor(kind) > PLAIN_EFFECT).map((kind) => CALENDAR_WORDS[kind]);
  if (words.length === 0) return [];
  return [{ code: 'calendar', text: `The forecast allows for ${inWords(words)}.`, offer: { option: 'effects', value: 'none' } }];
}

export function limitNotes(source: Source, column: Column): Finding[] {
  const { origin, to, min, max, neverFalls, voices } = source;
  const open = sequence(origin, to - 1).filter((row) => min[row] < max[row] && mixtureAt(voices, row).length > 0);
  const shareBelow = (row: number, limit: number): number => mixtureCdf(mixtureAt(voices, row), limit);
  const floored = open.find((row) => min[row] > -Infinity && shareBelow(row, min[row]) > NOTABLE_CUT);
  const capped = open.find((row) => max[row] < Infinity && 1 - shareBelow(row, max[row]) > NOTABLE_CUT);
  const notes: Finding[] = [];
  if (floored !== undefined && column.negated) {
    const [reason, limit] = neverFalls
      ? ['The series has never risen', 'its last value']
      : ['The history is never positive', 'zero'];
    const text = `${reason}, so the forecast and its bounds were kept from going above ${limit}.`;
    return [{ code: 'capped', text, offer: { option: 'max', value: 'none' } }];
  }
  if (floored !== undefined) {
    const reason = neverFalls
      ? 'The series has never fallen'
      : typeof column.min === 'number'
        ? `The minimum is ${column.min}`
        : 'The history is never negative';
    const limit = neverFalls ? 'its last value' : typeof column.min === 'number' ? 'that' : 'zero';
    notes.push({
      code: 'non-negative',
      text: `${reason}, so the forecast and its bounds were kept from going below ${limit}.`,
      offer: { option: 'min', value: 'none' },
    });
  }
  if (capped !== undefined) {
    const [reason, limit] =
      typeof column.max === 'number'
        ? [`The maximum is ${column.max}`, 'that']
        : max[capped] > 0
          ? ['The series is a share', '100%']
          : ['The history is never positive', 'zero'];
    notes.push({
      code: 'capped',
      text: `${reason}, so the forecast and its bounds were kept from going above ${limit}.`,
      offer: { option: 'max', value: 'none' },
    });
  }
  return notes;
}
