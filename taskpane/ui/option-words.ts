/** A choice in the words of a button, and of the line that says it is in force. */
import { type Choice, type Choices, choicesIn } from '../choices/choices';
import { READING_OPTIONS } from '../choices/reading';
import { MONTHS } from './words';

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
  'family=structural': ['Expect no schedule', 'No schedule is expected'],
  'd=1': ['Model the changes', 'The changes are modelled'],
  'measure=first': ['Use the opening value', 'Its opening value is used'],
  'measure=ytd': ['Read it as year to date', 'It is read as year to date'],
  'group=none': ['Put all rows together', 'All rows are together'],
};

const WITH_VALUE: Record<string, ((value: string) => Phrases) | undefined> = {
  keep: (periods) => [`Keep ${periods} as it is`, `${periods} is kept as it is`],
  exclude: (periods) => [`Leave out ${periods}`, `Left out of the fit: ${periods}`],
  shift: (period) => [`Start a new level in ${period}`, `A new level starts in ${period}`],
  origin: (period) => [`End the actuals at ${period}`, `The actuals end at ${period}`],
  period: (length) => [`Model a season of ${length}`, `A season of ${length} is modelled`],
  yearend: (month) => [
    `End the year in ${MONTHS[Number(month) - 1] ?? month}`,
    `The year ends in ${MONTHS[Number(month) - 1] ?? month}`,
  ],
  group: (label) => [`One series for each ${label}`, `There is one series for each ${label}`],
  target: (name) => [`Forecast only ${name}`, `Only ${name} is forecast`],
  ignore: (name) => [`Leave out ${name}`, `${name} is left out`],
  regressors: (name) => [`Use ${name} as a driver`, `${name} is used as a driver`],
  model: () => ['Use your model', 'Your own model is used'],
  every: (unit) => [combiningWords(unit), `Rows are combined by ${unit}`],
};

/** An option's value without its quotes, and with `Mar 2020 to May 2020` for `2020-03..2020-05`. */
export function spoken(value: string): string {
  const monthName = (key: string, year: string, month: string): string =>
    MONTHS[Number(month) - 1] ? `${MONTHS[Number(month) - 1].slice(0, 3)} ${year}` : key;
  return value
    .replace(/^'(.*)'$/, (_, name) => name.replace(/''/g, "'"))
    .replace(/\b(\d{4})-(\d\d)\b(?!-)/g, monthName)
    .replace(/\.\./g, ' to ');
}

function phrasesOf({ name, value }: Choice): Phrases {
  const [short, answer] = READING_OPTIONS[name]?.words[value] ?? [];
  if (answer) return [answer, `${READING_OPTIONS[name].label}: ${short}`];
  return (
    FIXED[`${name}=${value}`] ?? WITH_VALUE[name]?.(spoken(value)) ?? [`Set ${name} to ${value}`, `${name} is set to ${value}`]
  );
}

/** For a ledger. `by` is the period, and then the label if there is one. */
export function combiningWords(by: string, measure = 'sum'): string {
  return `${{ mean: 'Average', last: 'Take the last value' }[measure] ?? 'Add up'} by ${by}`;
}

export const doneWords = (choice: Choice): string => `${phrasesOf(choice)[1]}.`;

/** The items of one list are said together. */
export function actionWords(offer: string | Choices): string {
  const merged = new Map<string, Choice>();
  for (const choice of typeof offer === 'string' ? choicesIn(offer) : offer) {
    const before = merged.get(choice.name)?.value;
    merged.set(choice.name, before && before !== choice.value ? { ...choice, value: `${before}, ${choice.value}` } : choice);
  }
  const [every, measure, group] = ['every', 'measure', 'group'].map((name) => merged.get(name)?.value);
  if (every) return combiningWords(group && group !== 'none' ? `${every} and ${spoken(group)}` : every, measure);
  return [...merged.values()].map((choice) => phrasesOf(choice)[0]).join('. ');
}
