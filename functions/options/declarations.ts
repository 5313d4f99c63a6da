/** The one declaration of the options: how each is parsed, and what the reference says of it. */
import { LIMITS } from '../../src/limits';
import type { SeasonalOrders } from '../../src/model/options';
import { listItems, unquote } from './text';
import type { OptionValues, SeriesReference } from './types';

/** `series` and `model` options shape the model, and the former can be set for one series. The rest may go with a saved model. */
export type OptionScope = 'series' | 'model' | 'use' | 'reading';

export interface OptionDeclaration<Value = unknown> {
  name: keyof OptionValues;
  scope: OptionScope;
  /** These three are Markdown. */
  values: string;
  default: string;
  description: string;
  /** Null for text that is not allowed; undefined for a word that only spells out the default. */
  parse(text: string): Value | null | undefined;
}

type Parser<Value> = (text: string) => Value | null;

const word =
  <const Word extends string>(...words: Word[]): Parser<Word> =>
  (text) =>
    words.find((each) => each === text.toLowerCase()) ?? null;

const either =
  <A, B>(first: Parser<A>, second: Parser<B>): Parser<A | B> =>
  (text) =>
    first(text) ?? second(text);

const orDefault =
  <Value>(defaultWord: string, parse: Parser<Value>) =>
  (text: string): Value | null | undefined =>
    text.toLowerCase() === defaultWord ? undefined : parse(text);

const between =
  (min: number, max: number): Parser<number> =>
  (text) =>
    /^\+?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number(text) >= min && Number(text) <= max ? Number(text) : null;

export const whole =
  (min: number, max: number): Parser<number> =>
  (text) =>
    Number.isInteger(between(min, max)(text)) ? Number(text) : null;

const yesNo: Parser<boolean> = (text) => (/^(yes|true)$/i.test(text) ? true : /^(no|false)$/i.test(text) ? false : null);

function listOf<Item>(items: string[], parse: Parser<Item>): Item[] | null {
  const parsed = items.flatMap((item) => parse(item) ?? []);
  return parsed.length > 0 && parsed.length === items.length ? parsed : null;
}

const seasonalOrders: Parser<SeasonalOrders> = (text) => {
  const orders = listOf(text.replace(/^\((.*)\)$/, '$1').trim().split(/ ?, ?| /), whole(0, LIMITS.seasonalOrder));
  return orders?.length === 3 && orders[1] <= 1 ? [orders[0], orders[1], orders[2]] : null;
};

const references: Parser<SeriesReference[]> = (text) => listOf(listItems(text), unquote);

const predictor: Parser<{ series: SeriesReference; lag: number }> = (text) => {
  const at = text.lastIndexOf('@');
  const lag = at > 0 ? whole(0, LIMITS.lag)(text.slice(at + 1).trim()) : null;
  return lag === null ? null : { series: unquote(text.slice(0, at)), lag };
};

const MOST_LEVELS = 20;

const level: Parser<number> = (text) => {
  const percent = between(50, 99.9)(text.replace(/%$/, ''));
  return percent === null ? between(0.5, 0.999)(text) : Number((percent / 100).toPrecision(12));
};

const levels: Parser<number[]> = (text) => {
  const shares = listOf(text.replace(/ %/g, '%').split(/[ ,]+/).filter(Boolean), level);
  return shares && shares.length <= MOST_LEVELS ? [...new Set(shares)] : null;
};

function option<Name extends keyof OptionValues>(
  name: Name,
  scope: OptionScope,
  parse: (text: string) => OptionValues[Name] | null,
  [values, fallback, description]: [values: string, fallback: string, description: string],
): OptionDeclaration<OptionValues[Name]> {
  return { name, scope, parse, values, default: fallback, description };
}

const order = either(whole(0, LIMITS.order), word('auto'));
const ORDERS = `a whole number from 0 to ${LIMITS.order}, or \`auto\``;
const LARGEST_SIGMA = 1e6;

export const OPTIONS: readonly OptionDeclaration[] = [
  option('p', 'series', order, [ORDERS, 'chosen', 'The autoregressive order. Giving `p` or `q` asks for a named model.']),
  option('q', 'series', order, [ORDERS, 'chosen', 'The moving-average order.']),
  option('sigma', 'series', (text) => between(0, LARGEST_SIGMA)(text.replace(',', '.')), [
    `a number from 0 to ${LARGEST_SIGMA}`,
    '0.01',
    'The noise variance, in the units of the standardised, differenced series. 0 gives classical ARIMA. It alone takes a decimal comma.',
  ]),
  option('d', 'series', either(whole(0, 2), word('auto')), ['`0`, `1`, `2` or `auto`', 'named: 0; automatic: `auto`', 'How often to difference.']),
  option('period', 'series', either(whole(1, LIMITS.period), word('none', 'auto')), [
    `a whole number from 1 to ${LIMITS.period}, \`none\` or \`auto\``,
    'from the dates, else from the values',
    'Points per season. Giving it adds a season to a named model.',
  ]),
  option('seasonal', 'series', either(seasonalOrders, word('none', 'auto')), [
    `three orders such as \`0,1,1\` (at most \`${LIMITS.seasonalOrder},1,${LIMITS.seasonalOrder}\`), \`none\` or \`auto\``,
    '`auto`; `none` for a named model without `period`',
    'The seasonal autoregressive, differencing and moving-average orders.',
  ]),
  option('constant', 'series', orDefault('auto', yesNo), [
    '`yes` or `no`',
    'named: `yes` below two differences in all',
    'The intercept, which after one difference is a drift.',
  ]),
  option('log', 'series', either(yesNo, word('auto')), [
    '`yes`, `no` or `auto`',
    'named: `no`; automatic: `auto`',
    'Model the logarithm; the forecast is then a median. `yes` passes over a predictor that is not positive. ' +
      '`no` also lets an automatic forecast of a positive series go below zero.',
  ]),
  option('beta0', 'series', word('fixed', 'free'), ['`fixed` or `free`', '`fixed`', 'Whether the weight of the current error is estimated (σARMA\\*).']),
  option('method', 'series', word('em', 'ml'), [
    '`em` or `ml`',
    '`em` for a named model with no season and σ above 0, else `ml`',
    'The conditional likelihood by EM, or the exact likelihood maximised directly.',
  ]),
  option('adjust', 'series', word('none', 'additive', 'multiplicative'), [
    '`none`, `additive` or `multiplicative`',
    'named: `none`; automatic: chosen',
    'Take fixed seasonal indices out before the model and put them back after it.',
  ]),
  option('drift', 'series', between(0, 1), ['a number from 0 to 1', 'named: 1; automatic: chosen', 'The share of the fitted drift that is kept.']),
  option('predictors', 'series', either(word('none', 'auto'), (text) => listOf(listItems(text), predictor)), [
    `\`none\`, \`auto\`, or a list of name@lag such as \`Orders@1, Price@0\`, with lags up to ${LIMITS.lag}`,
    'named: `none`; automatic: `auto`',
    'Other series that help to forecast the target. `auto` tries lags 1 to 3 and one season.',
  ]),
  option('search', 'model', word('average', 'aicc', 'holdout'), [
    '`average`, `aicc` or `holdout`',
    'named: `aicc`; automatic: `average`',
    'Weigh several models, take the best by AICc, or search greedily on held-out points.',
  ]),
  option('validation', 'model', whole(1, LIMITS.points), ['a whole number from 1', '12', 'The points that `search=holdout` holds out.']),
  option('target', 'model', references, [
    'a series, or a list of them',
    'every series',
    'What to forecast. Values of the other series after the origin are known future values.',
  ]),
  option('level', 'use', levels, [
    'levels from 50% to 99.9%, such as `95`, `80 95`, `95%` or `0.95`',
    '95',
    'The coverage of the prediction intervals.',
  ]),
  option('origin', 'use', (text) => unquote(text).text, [
    '`end`, or a period (a position when there are no dates)',
    'the last value of a forecast series',
    "The last period of the history; later values of the forecast series are ignored. `end` is the range's last period, even if blank.",
  ]),
  option('exclude', 'use', orDefault('none', (text) => listOf(listItems(text), (item) => unquote(item).text)), [
    'periods such as `2020-03..2020-06, 2021Q1` (positions when there are no dates)',
    'none',
    'Periods to treat as missing, in every series. It never moves the origin.',
  ]),
  option('ignore', 'use', orDefault('none', references), ['a series, or a list of them', 'none', 'Columns to leave out, whatever they hold.']),
  option('dates', 'reading', orDefault('auto', (text) => (yesNo(text) === null ? null : yesNo(text) ? 'yes' : 'no')), [
    '`yes`, `no` or `auto`',
    '`auto`',
    'Whether the first column holds the dates. With `no`, the rows are taken in order, oldest first.',
  ]),
  option('duplicates', 'reading', orDefault('error', word('sum', 'mean')), ['`error`, `sum` or `mean`', '`error`', 'What to do with rows that share a period.']),
  option('dash', 'reading', orDefault('error', word('zero', 'missing')), ['`error`, `zero` or `missing`', '`error`', 'What a bare dash means.']),
  option('decimal', 'reading', orDefault('auto', word('point', 'comma')), [
    '`point`, `comma` or `auto`',
    '`auto`',
    'The decimal mark of numbers that are kept as text, for a column that does not show it.',
  ]),
  option('dateorder', 'reading', orDefault('auto', word('dmy', 'mdy', 'ymd')), [
    '`dmy`, `mdy`, `ymd` or `auto`',
    '`auto`',
    'How to read text such as 01/02/2024, where two readings give a regular calendar.',
  ]),
  option('layout', 'reading', orDefault('auto', word('down', 'across')), ['`down`, `across` or `auto`', '`auto`', 'Which way time runs through the range.']),
  option('totals', 'reading', orDefault('auto', word('skip', 'keep')), [
    '`skip`, `keep` or `auto`',
    '`auto`',
    'Whether a row that is not labelled as a total, but adds up the others or lacks a date, is left out.',
  ]),
];

export function optionNamed(name: string): OptionDeclaration | undefined {
  return OPTIONS.find((declaration) => declaration.name === name);
}
