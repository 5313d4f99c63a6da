/** The one declaration of the options: what each may be, and how it is parsed. */
import {
  CALENDAR_EFFECTS,
  FAMILIES,
  LARGEST_SIGMA,
  LIMITS,
  UNITS,
  MEASURES,
  type CalendarEffect,
  type SeasonalOrders,
} from '../../src';
import { fold, monthNamed } from '../dates/month-names';
import { LARGEST_VALUE } from '../reader/values';
import type { SeriesReference } from '../reader/types';
import { listItems, optionError, unquote } from './text';
import type { OptionValues } from './types';

/** `series` and `model` options shape the model; the rest may go with a saved one. `series` and `data` can be set for one series. */
export type OptionScope = 'series' | 'model' | 'data' | 'use' | 'reading';

export interface OptionDeclaration {
  name: keyof OptionValues;
  scope: OptionScope;
  /** What is allowed, in Markdown, for messages and the reference. */
  values: string;
  /** Null for text that is not allowed; undefined for a word that only spells out the default. */
  parse(text: string): unknown;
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
  (text) => {
    const number = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
    const signAllowed = min < 0 || !text.startsWith('-');
    return signAllowed && number >= min && number <= max ? number : null;
  };

export const whole =
  (min: number, max: number): Parser<number> =>
  (text) =>
    Number.isInteger(between(min, max)(text)) ? Number(text) : null;

const yesOrNo: Parser<'yes' | 'no'> = (text) => {
  if (/^(yes|true)$/i.test(text)) return 'yes';
  return /^(no|false)$/i.test(text) ? 'no' : null;
};

const yesNo: Parser<boolean> = (text) => (yesOrNo(text) === null ? null : yesOrNo(text) === 'yes');

function listOf<Item>(items: string[], parse: Parser<Item>): Item[] | null {
  const parsed = items.flatMap((item) => parse(item) ?? []);
  return parsed.length > 0 && parsed.length === items.length ? parsed : null;
}

const seasonalOrders: Parser<SeasonalOrders> = (text) => {
  const inside = text.replace(/^\((.*)\)$/, '$1').trim();
  const orders = listOf(inside.split(/ ?, ?| /), whole(0, LIMITS.seasonalOrder));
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

const MOST_HORIZONS = 60;

const horizons: Parser<number[]> = (text) => {
  const list = listOf(text.split(/[ ,]+/).filter(Boolean), whole(1, LIMITS.horizon));
  return list && list.length <= MOST_HORIZONS ? [...new Set(list)] : null;
};

const limitValue: Parser<number> = (text) => {
  const number = between(-LARGEST_VALUE, LARGEST_VALUE)(text.replace('−', '-').replace(/ ?%$/, ''));
  return number !== null && text.endsWith('%') ? number / 100 : number;
};

const effects: Parser<CalendarEffect[]> = (text) => {
  const named = listOf(text.split(/[ ,]+/).filter(Boolean), word(...CALENDAR_EFFECTS));
  return named && CALENDAR_EFFECTS.filter((effect) => named.includes(effect));
};

const monthName: Parser<number> = (text) => {
  const month = monthNamed(fold(text));
  return month === undefined ? null : month + 1;
};

function option<Name extends keyof OptionValues>(
  name: Name,
  scope: OptionScope,
  values: string,
  parse: (text: string) => OptionValues[Name] | null,
): OptionDeclaration {
  return { name, scope, values, parse };
}

const order = either(whole(0, LIMITS.order), word('auto'));
const ORDERS = `a whole number from 0 to ${LIMITS.order}, or \`auto\``;
const SERIES = 'a series, or a list of them';
const PERIODS = 'periods such as `2020-03..2020-06, 2021Q1` (positions when there are no dates)';
const LIMIT = 'a number such as `0`, `-2.5` or `100%`, `none` or `auto`';
const MOST_FINISHED_BLOCKS = 500;
const LARGEST_SEED = 2 ** 32 - 1;

const periods: Parser<string[]> = (text) => listOf(listItems(text), (item) => unquote(item).text);

export const OPTIONS: readonly OptionDeclaration[] = [
  option('p', 'series', ORDERS, order),
  option('q', 'series', ORDERS, order),
  option('sigma', 'series', `a number from 0 to ${LARGEST_SIGMA}`, (text) => between(0, LARGEST_SIGMA)(text.replace(',', '.'))),
  option('d', 'series', '`0`, `1`, `2` or `auto`', either(whole(0, 2), word('auto'))),
  option(
    'period',
    'series',
    `a whole number from 1 to ${LIMITS.period}, \`none\` or \`auto\``,
    either(whole(1, LIMITS.period), word('none', 'auto')),
  ),
  option(
    'seasonal',
    'series',
    `three orders such as \`0,1,1\` (at most \`${LIMITS.seasonalOrder},1,${LIMITS.seasonalOrder}\`), \`none\` or \`auto\``,
    either(seasonalOrders, word('none', 'auto')),
  ),
  option('constant', 'series', '`yes` or `no`', orDefault('auto', yesNo)),
  option('log', 'series', '`yes`, `no` or `auto`', either(yesNo, word('auto'))),
  option('beta0', 'series', '`fixed` or `free`', word('fixed', 'free')),
  option('method', 'series', '`em` or `ml`', word('em', 'ml')),
  option('adjust', 'series', '`none`, `additive` or `multiplicative`', word('none', 'additive', 'multiplicative')),
  option('drift', 'series', 'a number from 0 to 1', between(0, 1)),
  option(
    'predictors',
    'series',
    `\`none\`, \`auto\`, or a list of name@lag such as \`Orders@1, Price@0\`, with lags up to ${LIMITS.lag}`,
    either(word('none', 'auto'), (text) => listOf(listItems(text), predictor)),
  ),
  option('family', 'series', '`auto`, `arima`, `structural` or `contract`', word('auto', ...FAMILIES)),
  option('shocks', 'series', '`auto` or `none`', word('auto', 'none')),
  option(
    'effects',
    'series',
    '`auto`, `none`, or a list of `weekdays`, `leap`, `easter`, `lunar` and `paydays`',
    either(word('auto', 'none'), effects),
  ),
  option('min', 'series', LIMIT, either(limitValue, word('none', 'auto'))),
  option('max', 'series', LIMIT, either(limitValue, word('none', 'auto'))),
  option('search', 'model', '`average`, `aicc` or `holdout`', word('average', 'aicc', 'holdout')),
  option('validation', 'model', 'a whole number from 1', whole(1, LIMITS.points)),
  option('target', 'model', SERIES, references),
  option(
    'regressors',
    'series',
    'a series or name@lag, or a list of them, such as `Promotion, Rate@0, Rate@3`',
    orDefault('none', references),
  ),
  option('reconcile', 'model', '`auto` or `none`', word('auto', 'none')),
  option('keep', 'data', PERIODS, orDefault('none', periods)),
  option('shift', 'data', 'periods such as `2022-07, 2024Q1` (positions when there are no dates)', orDefault('none', periods)),
  option('blank', 'data', '`missing` or `zero`', word('missing', 'zero')),
  option('measure', 'data', '`auto`, `sum`, `mean`, `last`, `first` or `ytd`', word('auto', ...MEASURES)),
  option('better', 'data', '`higher`, `lower` or `auto`', word('higher', 'lower', 'auto')),
  option('as', 'data', '`level`, `yoy`, `change`, `annualised` or `difference`', (text) =>
    word(...UNITS)(text.replace(/ized$/i, 'ised')),
  ),
  option('show', 'use', SERIES, references),
  option('history', 'use', `a whole number from 0 to ${MOST_FINISHED_BLOCKS}`, whole(0, MOST_FINISHED_BLOCKS)),
  option('yearend', 'use', 'a month, by its name or its number from 1 to 12', either(whole(1, 12), monthName)),
  option('seed', 'use', `a whole number from 0 to ${LARGEST_SEED}`, whole(0, LARGEST_SEED)),
  option('steps', 'use', `a whole number from 1 to ${LIMITS.horizon}`, whole(1, LIMITS.horizon)),
  option('horizons', 'use', `up to ${MOST_HORIZONS} whole numbers from 1 to ${LIMITS.horizon}, such as \`1 3 6 12\``, horizons),
  option('level', 'use', `up to ${MOST_LEVELS} levels from 50% to 99.9%, such as \`95\`, \`80 95\`, \`95%\` or \`0.95\``, levels),
  option('origin', 'use', '`end`, or a period (a position when there are no dates)', (text) => unquote(text).text),
  option('exclude', 'use', PERIODS, orDefault('none', periods)),
  option('ignore', 'use', SERIES, orDefault('none', references)),
  option('dates', 'reading', '`yes`, `no` or `auto`', orDefault('auto', yesOrNo)),
  option('duplicates', 'reading', '`error`, `sum` or `mean`', orDefault('error', word('sum', 'mean'))),
  option('dash', 'reading', '`error`, `zero` or `missing`', orDefault('error', word('zero', 'missing'))),
  option('decimal', 'reading', '`point`, `comma` or `auto`', orDefault('auto', word('point', 'comma'))),
  option('dateorder', 'reading', '`dmy`, `mdy`, `ymd` or `auto`', orDefault('auto', word('dmy', 'mdy', 'ymd'))),
  option('layout', 'reading', '`down`, `across` or `auto`', orDefault('auto', word('down', 'across'))),
  option('totals', 'reading', '`skip`, `keep` or `auto`', orDefault('auto', word('skip', 'keep'))),
  option(
    'group',
    'reading',
    'a column of labels, a list of them, `none` or `auto`',
    orDefault('auto', either(word('none'), references)),
  ),
  option(
    'every',
    'reading',
    '`week`, `month`, `quarter`, `year` or `none`',
    orDefault('none', word('week', 'month', 'quarter', 'year')),
  ),
];

export function optionNamed(name: string): OptionDeclaration | undefined {
  return OPTIONS.find((declaration) => declaration.name === name);
}

/** Whether an option may stand below a saved model. */
export const goesWithSavedModel = (name: string): boolean => !['series', 'model'].includes(optionNamed(name)?.scope ?? '');

/** Lists, which may be given more than once. */
export const ADDING_UP = ['exclude', 'keep', 'shift', 'ignore'];

/** Records a parsed value. `whose` names the series, for the error if the option has another value already. */
export function setOption(values: OptionValues, name: string, value: unknown, whose = ''): void {
  const record = values as Record<string, unknown>;
  if (ADDING_UP.includes(name)) record[name] = [record[name] ?? [], value ?? []].flat();
  else if (name in record && JSON.stringify(record[name]) !== JSON.stringify(value)) {
    throw optionError('option-conflict', `${name} is given twice${whose}, with different values. Remove one.`);
  } else record[name] = value;
}
