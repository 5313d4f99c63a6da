/**
 * What a line's name says of how its periods combine. The last noun of a phrase decides, so `Cash sales` are sales and
 * `Sales headcount` is a headcount.
 */
import type { Measure } from '../../src';
import { fold } from '../dates/month-names';

export interface Meaning {
  measure: Measure;
  /** A `plain` name decides. A `likely` one decides if the values agree, and a `faint` one is only worth a note. */
  strength: 'plain' | 'likely' | 'faint';
}

const anyOf = (list: string): string => `(?:${list.replace(/ /g, '|').replace(/_/g, ' ')})`;
const holding = (list: string): RegExp => new RegExp(`\\b${anyOf(list)}\\b`);
const endingIn = (list: string): RegExp => new RegExp(`\\b${anyOf(list)}$`);

const FLOWS =
  '(?:in|out)?flows? changes? movements? increase decrease sales revenues? income turnover profit costs? expenses? purchases? ' +
  'payments? receipts? paid received new bad depreciation write interest fees? burn wages salaries pay rent spend additions? ' +
  'adjustments? uplift claims charges';
const STOCKS =
  'cash debt inventory inventories equity assets liabilities debtors creditors backlog ' +
  'employees subscribers population mrr arr balances? \\w*bestand saldo solde';
const EDGE = '(?:the )?(?:period|month|quarter|year|week)';

/** `Sales 20% VAT` names a rate without being one. */
export const namesAShare = (name: string): boolean =>
  /(?<!\d ?)%|\b(?:(?<!\d )per ?cent(?:age)?|pct|prozent|pourcentage|porcentaje)\b/i.test(name);

/** Whether the line may be one line divided by another. */
export const namesAQuotient = (name: string): boolean => /\b(?:margin|marge|ratio|rate|share|per|average|avg)\b/i.test(name);

/** For the whole name, first match first. */
const WHOLE: [RegExp, Measure, Meaning['strength']][] = [
  [holding('(?:trade|current_account|fiscal|primary)_balance balance_of_(?:trade|payments)'), 'sum', 'plain'],
  [
    holding('(?:standard|reduced|zero|flat|water|full|half|total|extended|purchase)_(?:rate|price) (?:rate|price)_variance'),
    'sum',
    'plain',
  ],
  [/^(?:average|avg|mean|median) |^cost of living index/, 'mean', 'plain'],
  [holding('ytd year_to_date'), 'ytd', 'plain'],
];

/** For a phrase, cut off where its preposition begins. */
const PHRASE: [RegExp, Measure, Meaning['strength']][] = [
  [
    endingIn('rate ratio index price inflation temperature utili[sz]ation zinssatz taux tasa tasso indice preis prix precio'),
    'mean',
    'plain',
  ],
  [
    endingIn('(?:interest|exchange|mortgage)_rates (?:house|consumer|producer|share|oil)_prices (?:bond|treasury)_yields?'),
    'mean',
    'plain',
  ],
  [
    endingIn('head_?count ftes? \\w+_balances? (?:total|net|current)_(?:assets|liabilities|equity|debt)(?:_and_\\w+)?'),
    'last',
    'plain',
  ],
  [
    endingIn('(?:accounts|trade)_(?:receivables?|payables?|debtors|creditors) cash_equivalents retained_earnings'),
    'last',
    'plain',
  ],
  [/^(?:prepaid|accrued|deferred|accumulated) /, 'last', 'faint'],
  [/^cumulative /, 'last', 'likely'],
  [endingIn(`${FLOWS} net_cash bad_debt interest_(?:receiv|pay)able new_\\w+`), 'sum', 'plain'],
  [holding('cpi\\w* hicp ppi deflator unrate'), 'mean', 'plain'],
  [/^(?:headcount|fte) (?!\w+ing$)/, 'last', 'likely'],
  [endingIn('receivables? payables?'), 'last', 'likely'],
  [holding(FLOWS), 'sum', 'plain'],
  [endingIn(STOCKS), 'last', 'likely'],
  [endingIn('bank loans? staff stocks? (?:un)?employment outstanding'), 'last', 'faint'],
  [endingIn('prices indices yields? occupancy score close quote kurs zins average mean'), 'mean', 'faint'],
];

const OPENS = new RegExp(`\\b(?:opening|beginning|starting|start of|brought forward|b ?f$)`);
const CLOSES = new RegExp(`\\b(?:closing|ending|end of|${EDGE} end|carried forward|c ?f$)`);
const ONLY_EDGE = new RegExp(
  `^(?:opening|closing|beginning|ending|(?:brought|carried) forward|(?:start|beginning|end) of ${EDGE})$`,
);
const HELD = holding(`${STOCKS} bank loans? receivables? payables? stock head_?count ftes? customers users members`);

const wordsOf = (text: string): string => (fold(text.slice(0, 200)).match(/[a-z]+/g) ?? []).join(' ');

function firstMatch(rules: typeof PHRASE, words: string): Meaning | null {
  const rule = rules.find(([pattern]) => pattern.test(words));
  return rule ? { measure: rule[1], strength: rule[2] } : null;
}

function phraseMeaning(phrase: string): Meaning | null {
  const words = wordsOf(phrase).replace(/ (?:actuals?|budget|forecast|plan|variance|usd|eur|gbp|k|m)$/, '');
  const head = words.replace(/ (?:of|in|on|at|for|from|to|per|by) .*/, '');
  if (/^cash (?:at bank|[io]n hand|in bank)|^(?:number|no) of (?:employees|staff)/.test(words))
    return { measure: 'last', strength: 'plain' };
  const meaning = firstMatch(PHRASE, head);
  const isPerUnit = / per (?!day|diem|week|month|quarter|year|annum)/.test(words);
  return isPerUnit && meaning?.measure !== 'mean' ? { measure: 'mean', strength: 'faint' } : meaning;
}

export function meaningOf(name: string): Meaning | null {
  if (namesAShare(name)) return { measure: 'mean', strength: 'plain' };
  const words = wordsOf(name);
  const ofWhole = firstMatch(WHOLE, words);
  if (ofWhole) return ofWhole;
  const meanings = name.split(/[,:;|/()[\]]| [-–—] /).flatMap((phrase) => phraseMeaning(phrase) ?? []);
  const plainly = (measure: Measure): Meaning | undefined =>
    meanings.find((each) => each.measure === measure && each.strength === 'plain');
  // `Sales (index)` is an index, and `Depreciation: current assets` is a cost.
  const meaning = plainly('mean') ?? plainly('sum');
  if (meaning) return meaning;
  const edge = OPENS.test(words) ? 'first' : CLOSES.test(words) ? 'last' : null;
  if (edge && (HELD.test(words) || ONLY_EDGE.test(words))) return { measure: edge, strength: 'plain' };
  return plainly('last') ?? meanings[0] ?? null;
}

/** Whether a name may be that of a rate or a balance. */
export const namesALevel = (name: string): boolean => (meaningOf(name)?.measure ?? 'sum') !== 'sum';

const OVERDRAWN = holding('cash bank checking current_account overdraft equity net retained working_capital funds? saldo solde');

/** Whether a balance of this name can run out and go on falling, as cash can and a headcount cannot. */
export const mayBeOverdrawn = (name: string): boolean =>
  OVERDRAWN.test(wordsOf(name)) || /^(?:\w+ing )?balance$/.test(wordsOf(name));
