/** An options text in the words of a button, and of the line that says it is in force. */
import type { Pair } from '../sheet/insertion';
import { optionName, parsePairs } from '../state/options';
import { READING_OPTIONS } from '../state/reading';
import { MONTHS, capitalise } from './words';

export interface OptionWords {
  action: string;
  done: string;
}

const FIXED: Record<string, [action: string, done: string] | undefined> = {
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

const WITH_VALUE: Record<string, ((value: string) => [action: string, done: string]) | undefined> = {
  keep: (periods) => [`Keep ${periods} as it is`, `${periods} is kept as it is`],
  exclude: (periods) => [`Leave out ${periods}`, `Left out of the fit: ${periods}`],
  shift: (period) => [`Start a new level in ${period}`, `A new level starts in ${period}`],
  origin: (period) => [`End the data at ${period}`, `The data ends at ${period}`],
  every: (unit) => [`Add up by ${unit}`, `Rows are combined by ${unit}`],
  group: (label) => [`One series for each ${label}`, `There is one series for each ${label}`],
  target: (name) => [`Forecast only ${name}`, `Only ${name} is forecast`],
  regressors: (name) => [`Use ${name} as a driver`, `${name} is used as a driver`],
};

/** `Nov 2026` for `2026-11`. */
const monthName = (key: string, month: string): string => `${MONTHS[Number(month) - 1]?.slice(0, 3) ?? month} ${key.slice(0, 4)}`;

function pairWords(pair: Pair): [action: string, done: string] {
  const [name, value] = [optionName(pair), pair[1]];
  const [short, answer] = READING_OPTIONS[name]?.words[value] ?? [];
  const known = FIXED[`${name}=${value}`] ?? (answer ? [answer, `${READING_OPTIONS[name].label}: ${short}`] : undefined);
  const plain = value
    .replace(/^'(.*)'$/, '$1')
    .replace(/\b\d{4}-(\d\d)\b(?!-)/g, monthName)
    .replace(/\.\./g, ' to ');
  return (known as [string, string]) ?? WITH_VALUE[name]?.(plain) ?? [`Use ${name}=${value}`, `${name}=${value} is in force`];
}

export function optionWords(options: string): OptionWords {
  const pairs = parsePairs(options);
  const { every, measure } = Object.fromEntries(pairs);
  const words = pairs.map(pairWords);
  const done = `${words.map(([, text]) => text).join('. ')}.`;
  if (every && measure === 'mean') return { action: `Average by ${every}`, done };
  if (every && measure === 'last') return { action: `Take each ${every}’s last value`, done };
  return { action: capitalise(words.map(([action]) => action).join('. ')), done };
}
