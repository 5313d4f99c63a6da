/** The words that tell actuals from a plan, and the series that they tell apart. */
import { fold } from '../dates/month-names';
import type { Facet } from './map-types';
import { nameKey } from './names';
import type { Source } from './types';

/** An `amount` is an actual that does not say so. An `estimate` is a plan only beside `Actual`, and otherwise provisional. */
export type FacetWord = Facet | 'amount' | 'estimate';

const ACTUAL = 'actuals?|act|historical|history|ist|reel|realise';
const PLAN =
  'budget(?:ed)?|bud|(?:re-?)?forecast(?:ed)?|fcs?t|fc|plan(?:ned)?|proj(?:ected|ections?)?|outlook|prognose|prevision';

const WORDS = Object.entries({
  actual: ACTUAL,
  amount: 'amount|current',
  plan: `(?:(?:original|revised|latest|rolling|approved) )?(?:${PLAN})`,
  estimate: '(?:latest )?estimated?|est|target',
  variance: `(?:[$%] ?)?(?:var(?:iance)?|diff(?:erence)?|delta|δ|abweichung|ecart|(?:over|vs|of) (?:${PLAN}))(?: ?\\(?[$%]\\)?)?`,
  debit: 'debits?|dr',
  credit: 'credits?|cr',
  other: '%(?: of \\p{L}+(?: \\p{L}+)?)?|[$%] change|(?:prior|previous|last) year|py',
}).map(([word, pattern]) => [word as FacetWord, new RegExp(`^(?:${pattern})\\.?$`, 'u')] as const);

export function facetWordOf(text: string): FacetWord | null {
  const folded = text.length > 30 ? '' : fold(text);
  return WORDS.find(([, pattern]) => pattern.test(folded))?.[0] ?? null;
}

export const facetOf = (word: FacetWord): Facet => (word === 'amount' ? 'actual' : word === 'estimate' ? 'plan' : word);

/** A text as a facet's word and all the rest. */
export interface Marked {
  word: FacetWord;
  /** The word as it is written. */
  mark: string;
  rest: string;
}

const LONGEST_MARK = 4;
const unframed = (text: string): string => text.replace(/^[ ,:/|–—-]+|[ ,:/|–—-]+$/g, '').replace(/^[([]([^([]*)[)\]]$/, '$1');

/** Each way to take a facet's word out of a text, such as `Jan 2024 Budget` or `Amount (Jan 2024)`; the longest word first. */
export function markedReadings(text: string): Marked[] {
  const words = text.replace(/(\S)\((?![$%])/g, '$1 (').split(/[ _]/);
  const readings: Marked[] = [];
  for (let length = Math.min(LONGEST_MARK, words.length); length > 0; length--) {
    for (let from = 0; from + length <= words.length; from++) {
      const mark = unframed(words.slice(from, from + length).join(' '));
      const word = facetWordOf(mark);
      if (word) readings.push({ word, mark, rest: unframed([...words.slice(0, from), ...words.slice(from + length)].join(' ')) });
    }
  }
  return readings;
}

const SAYS_ACTUAL = new RegExp(`(?:^|[ _(])(?:${ACTUAL}|amount)(?:$|[ _).:,])`);

/**
 * Gives `Actual Revenue` and `Budget Revenue` their facets and their bare name, in place. A name counts only beside the same
 * one with `Actual`, so a price tier called Budget is just a series. Sub-columns may say `Amount` instead.
 * `columns` are those that hold the values.
 */
export function markFacets(sources: Source[], columns: readonly Source[], sideBySide: boolean): void {
  const words: FacetWord[] = sideBySide ? ['actual', 'amount'] : ['actual'];
  const actuals = new Map<string, Source>();
  for (const source of sources.filter(({ name }) => SAYS_ACTUAL.test(fold(name)))) {
    const reading = markedReadings(source.name).find(({ word }) => words.includes(word));
    if (reading) actuals.set(nameKey(reading.rest), source);
  }
  if (actuals.size === 0) return;
  for (const source of sources) {
    const reading = markedReadings(source.name).find(({ rest }) => actuals.has(nameKey(rest)));
    if (!reading || !['plan', 'variance', 'other'].includes(facetOf(reading.word))) continue;
    const actual = actuals.get(nameKey(reading.rest)) as Source;
    const column = columns.find(({ number }) => number === actual.number) as Source;
    const isColumn = actual.group !== undefined && [column.name, ''].includes(reading.rest);
    source.facet = facetOf(reading.word);
    source.sibling = actual.name;
    source.bareName = actual.bareName = isColumn ? (column.bareName ?? column.name) : reading.rest || actual.name;
  }
}
