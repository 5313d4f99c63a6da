/** The options that settle how a range is read. Each is left out of the options text until the user picks a word. */
export interface ReadingOption {
  label: string;
  /** What happens while no word is picked. */
  unset: string;
  /** Each word as a form shows it, and as the button that answers a refusal. */
  words: Record<string, [short: string, answer: string]>;
}

export const READING_OPTIONS: Record<string, ReadingOption> = {
  layout: {
    label: 'Time runs',
    unset: 'Detect',
    words: { down: ['Down', 'Time runs down'], across: ['Across', 'Time runs across'] },
  },
  dates: {
    label: 'First column',
    unset: 'Detect',
    words: { yes: ['Dates', 'They are dates'], no: ['Not dates', 'They are not dates'] },
  },
  dateorder: {
    label: 'Dates begin with',
    unset: 'Detect',
    words: { dmy: ['Day', 'Day first'], mdy: ['Month', 'Month first'], ymd: ['Year', 'Year first'] },
  },
  decimal: {
    label: 'Decimal mark in text',
    unset: 'Detect',
    words: { point: ['Point', 'Decimal point'], comma: ['Comma', 'Decimal comma'] },
  },
  totals: { label: 'Totals', unset: 'Detect', words: { skip: ['Leave out', 'Leave it out'], keep: ['Keep', 'Keep it'] } },
  duplicates: {
    label: 'Repeated periods',
    unset: 'Ask me',
    words: { sum: ['Add up', 'Add them up'], mean: ['Average', 'Average them'] },
  },
  dash: { label: 'A dash means', unset: 'Ask me', words: { zero: ['Zero', 'Zero'], missing: ['Missing', 'Missing'] } },
  origin: { label: 'Forecast from', unset: 'Last value', words: { end: ['Last row', 'Start after the last row'] } },
  measure: {
    label: 'Rows combine by',
    unset: 'Detect',
    words: { sum: ['Total', 'Use the total'], mean: ['Average', 'Use the average'], last: ['Last value', 'Use the last value'] },
  },
};

/** The values of `every`, which turns a ledger into regular periods. */
export const FREQUENCIES = ['week', 'month', 'quarter', 'year'];

/** Whether this is an option and a value that the settings keep under `reading`. `group` takes any label column. */
export function isReading(name: string, value: unknown): boolean {
  if (typeof value !== 'string') return false;
  if (name === 'group') return true;
  return (name === 'every' ? FREQUENCIES : Object.keys(READING_OPTIONS[name]?.words ?? {})).includes(value);
}
