/** The options that settle how a range is read. Each is left out of the options text until the user picks a word. */
export interface ReadingOption {
  label: string;
  /** What happens while no word is picked. */
  unset: string;
  /** Each word as a form shows it, and as the button that answers a refusal. */
  words: Record<string, { short: string; remedy: string }>;
  /** The refusals that it settles. */
  codes: string[];
}

const word = (short: string, remedy = short): { short: string; remedy: string } => ({ short, remedy });

export const READING_OPTIONS: Record<string, ReadingOption> = {
  layout: {
    label: 'Time runs',
    unset: 'Detect',
    words: { down: word('Down', 'Time runs down'), across: word('Across', 'Time runs across') },
    codes: ['ambiguous-layout'],
  },
  dates: {
    label: 'First column',
    unset: 'Detect',
    words: { yes: word('Dates', 'It holds dates'), no: word('Not dates', 'It does not hold dates') },
    codes: ['ambiguous-dates', 'unreadable-dates', 'irregular-dates'],
  },
  dateorder: {
    label: 'Dates begin with',
    unset: 'Detect',
    words: { dmy: word('Day', 'Day first'), mdy: word('Month', 'Month first'), ymd: word('Year', 'Year first') },
    codes: ['ambiguous-date-order'],
  },
  decimal: {
    label: 'Decimal mark in text',
    unset: 'Detect',
    words: { point: word('Point', 'Decimal point'), comma: word('Comma', 'Decimal comma') },
    codes: ['ambiguous-number'],
  },
  totals: {
    label: 'A row like a total',
    unset: 'Detect',
    words: { skip: word('Leave out', 'It is a total'), keep: word('Keep', 'It is a value') },
    codes: ['ambiguous-total'],
  },
  duplicates: {
    label: 'Repeated periods',
    unset: 'Ask me',
    words: { sum: word('Add up', 'Add them up'), mean: word('Average', 'Average them') },
    codes: ['duplicate-period'],
  },
  dash: {
    label: 'A dash means',
    unset: 'Ask me',
    words: { zero: word('Zero', 'It means zero'), missing: word('Missing', 'It means missing') },
    codes: ['dash'],
  },
  origin: { label: 'Forecast from', unset: 'Last value', words: { end: word('Last row') }, codes: [] },
};
