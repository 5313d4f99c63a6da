/** An options text in the words of a button, and of the line that says it is in force. */
import type { Pair } from '../sheet/insertion';
import { optionName, parsePairs } from '../state/options';
import { READING_OPTIONS } from '../state/reading';
import { MONTHS } from './words';

export interface OptionWords {
  action: string;
  done: string;
}

type Phrases = [action: string, done: string];

const FIXED: Record<string, Phrases | undefined> = {
  'blank=zero': ['Count blanks as zero', 'Blanks count as zero'],
  'blank=missing': ['Count blanks as missing', 'Blanks count as missing'],
  'shocks=auto': ['Allow for shocks', 'Shocks are allowed for'],
  'shocks=none': ['Take every value as it is', 'Every value is taken as it is'],
  'effects=none': ['Ignore the calendar', 'The calendar is ignored'],
  'predictors=none': ['Use no other series', 'No other series is used'],
  'reconcile=auto': ['Make totals tie', 'Totals are made to tie'],
  'reconcile=none': ['Do not tie totals', 'Totals are not tied'],
  'min=none': ['Lift the floor', 'There is no floor'],
  'max=none': ['Lift the ceiling', 'There is no ceiling'],
  'log=no': ['Allow negative forecasts', 'Forecasts may be negative'],
};

const WITH_VALUE: Record<string, ((value: string) => Phrases) | undefined> = {
  keep: (periods) => [`Keep ${periods} as it is`, `${periods} is kept as it is`],
  exclude: (periods) => [`Leave out ${periods}`, `Left out of the fit: ${periods}`],
  shift: (period) => [`Start a new level in ${period}`, `A new level starts in ${period}`],
  origin: (period) => [`End the data at ${period}`, `The data ends at ${period}`],
  group: (label) => [`One series for each ${label}`, `There is one series for each ${label}`],
  target: (name) => [`Forecast only ${name}`, `Only ${name} is forecast`],
  regressors: (name) => [`Use ${name} as a driver`, `${name} is used as a driver`],
};

/** An option's value without its quotes, and with `Mar 2020 to May 2020` for `2020-03..2020-05`. */
function spoken(value: string): string {
  const monthName = (key: string, year: string, month: string): string =>
    MONTHS[Number(month) - 1] ? `${MONTHS[Number(month) - 1].slice(0, 3)} ${year}` : key;
  return value
    .replace(/^'(.*)'$/, '$1')
    .replace(/\b(\d{4})-(\d\d)\b(?!-)/g, monthName)
    .replace(/\.\./g, ' to ');
}

function pairWords(pair: Pair): Phrases {
  const [name, value] = [optionName(pair), pair[1]];
  const [short, answer] = READING_OPTIONS[name]?.words[value] ?? [];
  if (answer) return [answer, `${READING_OPTIONS[name].label}: ${short}`];
  return (
    FIXED[`${name}=${value}`] ?? WITH_VALUE[name]?.(spoken(value)) ?? [`Use ${name}=${value}`, `${name}=${value} is in force`]
  );
}

/** For a ledger. `by` is the period, and then the label if there is one. */
export function combiningWords(by: string, measure = 'sum'): string {
  return `${{ mean: 'Average', last: 'Take the last value' }[measure] ?? 'Add up'} by ${by}`;
}

export function optionWords(options: string): OptionWords {
  const pairs = parsePairs(options);
  const { every, measure, group } = Object.fromEntries(pairs);
  if (every) {
    const by = group && group !== 'none' ? `${every} and ${spoken(group)}` : every;
    return { action: combiningWords(by, measure), done: `Rows are combined by ${by}.` };
  }
  const words = pairs.map(pairWords);
  return { action: words.map(([action]) => action).join('. '), done: `${words.map(([, done]) => done).join('. ')}.` };
}
