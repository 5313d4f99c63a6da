/** Dates and periods written as text: a label is split into numbers and known words, and these are then given their roles. */
import { tidy } from '../cells';
import { PERIODS_PER_YEAR, weekStart } from './days';
import { fold, monthNamed } from './month-names';
import {
  firstDay,
  hasPeriodMark,
  isYear,
  stampOfDate,
  stampOfDay,
  stampOfPart,
  stampOfPeriod,
  type Part,
  type Precision,
  type Role,
  type Stamp,
} from './stamp';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/** How a column's bare numbers are read. `span` is for years such as 2023-24. */
export type Convention = DateOrder | 'span';
export const CONVENTIONS: readonly Convention[] = ['span', 'dmy', 'mdy', 'ymd'];

const words = (list: string): Set<string> => new Set(list.split(' '));

/** Words that say what the number beside them counts. */
const MARKERS: [Precision, Set<string>][] = [
  ['quarter', words('q qtr qrt quarter quartal t tr trim trimestre k kv kvartal kwartaal vj vierteljahr')],
  ['month', words('m mm mo mth month monat mois mes mese maand p per period periode periodo')],
  ['half', words('h hy half hj halbjahr s semester semestre')],
  ['week', words('w wk week kw cw woche semaine semana settimana')],
  ['count', words('d day tag jour dia obs step')],
];
const YEAR_WORDS = words('fy cy ay y yr year fiscal gj wj jahr annee exercice ano anno jj');
const FILLERS = words(
  'de del of the er e eme re o a º ª ending ended end we c commencing starting г r 年 月 日 년 월 일'.normalize('NFD'),
);
const ORDINAL_ENDINGS = words('st nd rd th');
export const ROMAN = ['i', 'ii', 'iii', 'iv'];

const WEEKDAY =
  /^(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|mo|di|mi|do|fr|sa|so|[a-z]+(?:tag|woch|di)|dimanche)\.?,? (?=.*\d.*\D\d)/i;
const TIME = /(?:T|,? )(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?([ap]m)? ?(Z|UTC|GMT|[+-]\d\d:?(?:\d\d)?)?$/i;
const FOOTNOTE = /(?: ?(?:\([^()]{1,12}\)|\[[^[\]]{1,12}\]|[*†‡¹²³⁰⁴-⁹]+⁾?|\d\))| [prePRE]| (?:actuals?|prov|prelim|est)\.?)+$/;

/** A label without the marks that flag it as provisional, revised or actual. */
export function withoutFootnote(text: string): string {
  return text.length > 60 ? text : text.replace(FOOTNOTE, '').replace(/(\d)[AEFBPR]$/, '$1');
}

/** A label's date without its time, and that time in hours if it has one. */
export function splitTime(text: string): { date: string; hours?: number } {
  const time = TIME.exec(text);
  if (!time) return { date: text };
  const [, hour, minute, second = 0, half] = time;
  const ofDay = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  return { date: text.slice(0, time.index), hours: ofDay + Number(minute) / 60 + Number(second) / 3600 };
}

interface Field {
  /** Position among the parts. */
  at: number;
  value: number;
  digits: number;
}

export interface Label {
  parts: Part[];
  numbers: Field[];
  monthNames: Field[];
  marker?: { at: number; precision: Precision };
  /** The position of `FY` or the like. */
  yearWord?: number;
  roman?: Field;
  /** A UTC instant after noon, which like a `Date` stands for the next day. */
  nextDay: boolean;
}

/** Null if the text has a word that no date has. */
export function splitLabel(raw: string): Label | null {
  if (raw.length > 80) return null;
  const text = withoutFootnote(tidy(raw)).normalize('NFC').replace(WEEKDAY, '');
  const time = TIME.exec(text);
  const date = time ? text.slice(0, time.index) : text;
  const parts: Part[] = (date.match(/\d+|[\p{L}\p{M}]+|[^\d\p{L}\p{M}]+/gu) ?? []).map((piece) => ({ text: piece }));
  const label: Label = { parts, numbers: [], monthNames: [], nextDay: time?.[5] === 'Z' && Number(time[1]) >= 12 };
  if (!parts.every((part, at) => classify(label, part, at))) return null;
  for (const { at } of label.monthNames) {
    // The dot of "janv." belongs to the name, since "mars" has none.
    if (!parts[at + 1]?.text.startsWith('.')) continue;
    parts[at].text += '.';
    parts[at + 1].text = parts[at + 1].text.slice(1);
  }
  if (time && time[5] !== 'Z') parts.push({ text: time[0] });
  return label;
}

function classify(label: Label, part: Part, at: number): boolean {
  if (/^\d/.test(part.text)) return label.numbers.push({ at, value: Number(part.text), digits: part.text.length }) <= 3;
  if (!/\p{L}/u.test(part.text)) return /^[ ./,'’_:‐-―-]+$/.test(part.text);
  const word = fold(part.text);
  const month = monthNamed(word);
  if (month !== undefined) return label.monthNames.push({ at, value: month + 1, digits: 0 }) <= 2;
  const marker = MARKERS.find(([, list]) => list.has(word));
  if (marker) label.marker ??= { at, precision: marker[0] };
  else if (YEAR_WORDS.has(word)) label.yearWord = at;
  else if (ROMAN.includes(word)) label.roman = { at, value: ROMAN.indexOf(word) + 1, digits: 1 };
  else if (ORDINAL_ENDINGS.has(word)) part.role = 'ordinal';
  else return FILLERS.has(word);
  return true;
}

/** Gives fields their roles while a label is read. */
class Roles {
  readonly parts: Part[];

  constructor(label: Label) {
    this.parts = label.parts.slice();
  }

  take(field: Field, role: Role): number {
    this.parts[field.at] = { text: this.parts[field.at].text, role };
    return field.value;
  }

  /** NaN unless the field can be a year. The column settles the century of two digits later. */
  year(field: Field): number {
    const value = this.take(field, 'year');
    if (field.digits === 2) return value + (value < 50 ? 2000 : 1900);
    return field.digits === 4 && isYear(value) ? value : NaN;
  }
}

export function readLabel(label: Label, convention: Convention): Stamp | null {
  const roles = new Roles(label);
  const numbers = convention === 'span' ? withoutSecondYear(label.numbers, roles) : label.numbers;
  let stamp: Stamp | null;
  if (label.monthNames.length > 0) stamp = readNamedMonth(label, numbers, convention, roles);
  else if (label.roman) stamp = readRomanQuarter(label.roman, numbers, roles);
  else if (label.marker && numbers.length < 3) stamp = readMarked(label, label.marker, numbers, roles);
  else stamp = readBare(label, numbers, convention, roles);
  if (!stamp || Number.isNaN(stamp.year)) return null;
  const { precision, year, month, day } = label.nextDay ? stampOfDay(firstDay(stamp) + 1) : stamp;
  return { precision, year, month, day, parts: roles.parts };
}

/** The `24` of `2023/24`. */
function secondYear(numbers: Field[]): Field | undefined {
  const follows = (first: Field, second: Field): boolean =>
    first.at === second.at - 2 && second.digits % 2 === 0 && (first.value + 1) % 10 ** second.digits === second.value;
  return numbers.find((field, i) => i > 0 && follows(numbers[i - 1], field));
}

function withoutSecondYear(numbers: Field[], roles: Roles): Field[] {
  const second = secondYear(numbers);
  if (second) roles.take(second, 'nextYear');
  return numbers.filter((field) => field !== second);
}

/** `Jan 2024`, `Jan-24`, `31 janv. 2024`, `January 31, 2024`, `Jan-Mar 2024`, `Jan`. */
function readNamedMonth(label: Label, numbers: Field[], convention: Convention, roles: Roles): Stamp | null {
  const names = label.monthNames;
  const name = names[names.length - 1];
  if (names.length === 2) roles.take(names[0], 'firstMonthName');
  const month = roles.take(name, 'monthName');
  if (numbers.length < 2) return stampOfPart('month', numbers.length === 1 ? roles.year(numbers[0]) : null, month);
  if (numbers.length > 2 || names.length > 1 || convention === 'span') return null;
  const yearFirst = numbers[0].digits === 4 || (convention === 'ymd' && numbers[1].digits < 4 && numbers[0].at < name.at);
  const [year, day] = yearFirst ? numbers : [numbers[1], numbers[0]];
  return stampOfDate(roles.year(year), month, roles.take(day, 'day'));
}

/** `2024-III`, `II. Quartal 2024`. */
function readRomanQuarter(roman: Field, numbers: Field[], roles: Roles): Stamp | null {
  if (numbers.length > 1) return null;
  return stampOfPart('quarter', numbers.length === 1 ? roles.year(numbers[0]) : null, roles.take(roman, 'romanQuarter'));
}

/** `2024Q1`, `1Q24`, `FY24 P01`, `2024-W05`, `Q2`, `Week 17`. */
function readMarked(label: Label, marker: { at: number; precision: Precision }, numbers: Field[], roles: Roles): Stamp | null {
  const { precision } = marker;
  if (numbers.length === 0) return null;
  if (numbers.length === 1) {
    // "3M" is a maturity, not March.
    if (numbers[0].at < marker.at && precision !== 'quarter' && precision !== 'half') return null;
    return stampOfPart(precision, null, roles.take(numbers[0], precision)) ?? countStamp(numbers[0], roles);
  }
  const year =
    numbers.find((field) => field.digits === 4) ??
    numbers.find((field) => label.yearWord !== undefined && field.at > label.yearWord) ??
    (numbers[0].digits === 2 && numbers[0].at < marker.at ? numbers[0] : numbers[1]);
  const part = numbers[0] === year ? numbers[1] : numbers[0];
  if (part.value === PERIODS_PER_YEAR && hasPeriodMark(label.parts))
    return stampOfPeriod(roles.year(year), roles.take(part, 'period'));
  const index = roles.take(part, precision);
  if (precision !== 'week') return stampOfPart(precision, roles.year(year), index);
  return index >= 1 && index <= 53 ? stampOfDay(weekStart(roles.year(year), index), 'week') : null;
}

function countStamp(field: Field, roles: Roles): Stamp | null {
  return field.digits <= 6 ? { precision: 'count', year: null, month: 0, day: roles.take(field, 'count') } : null;
}

/** `2024`, `FY24`, `2024-01`, `01/2024`, `2024-01-31`, `01/02/24`. */
function readBare(label: Label, numbers: Field[], convention: Convention, roles: Roles): Stamp | null {
  if (numbers.length === 0) return null;
  if (numbers.length === 1) {
    const word = label.yearWord === undefined ? '' : fold(label.parts[label.yearWord].text);
    // "Year 12" counts years, where "FY12" names one.
    if (/^(y|yr|year|jahr)$/.test(word) && numbers[0].digits < 4) return countStamp(numbers[0], roles);
    if (numbers[0].digits < 4 && word === '' && label.numbers.length === 1) return null;
    return stampOfPart('year', roles.year(numbers[0]), 1);
  }
  if (convention === 'span') return null;
  const last = numbers[numbers.length - 1];
  const yearFirst = numbers[0].digits === 4 || (convention === 'ymd' && last.digits < 4);
  const year = roles.year(yearFirst ? numbers[0] : last);
  const rest = yearFirst ? numbers.slice(1) : numbers.slice(0, -1);
  if (rest.some((field) => field.digits > 3)) return null;
  if (rest.length === 1) return stampOfPart('month', year, roles.take(rest[0], 'month'));
  if (!yearFirst && convention === 'ymd') return null;
  const [month, day] = yearFirst || convention === 'mdy' ? rest : [rest[1], rest[0]];
  return stampOfDate(year, roles.take(month, 'month'), roles.take(day, 'day'));
}

/** Whether the label's day, month and year could be in more than one order. */
export function dependsOnOrder({ numbers }: Label): boolean {
  if (numbers.length < 2 || numbers[0].digits === 4) return false;
  return numbers.length > 2 || numbers[1].digits < 4;
}

/** Whether the label might name a year such as `2023/24`. */
export const maySpanYears = ({ numbers }: Label): boolean => secondYear(numbers) !== undefined;

/** A label, and its period under the first convention that reads it. Neither may be changed, as they are remembered. */
export interface ParsedLabel {
  label: Label;
  stamp: Stamp;
}

function parseAfresh(text: string): ParsedLabel | null {
  const label = splitLabel(text);
  if (!label) return null;
  for (const convention of ['dmy', 'mdy', 'ymd', 'span'] as const) {
    const stamp = readLabel(label, convention);
    if (stamp) return { label, stamp };
  }
  return null;
}

/** Several steps of the reader look at each label, and the formulas of a sheet share their dates. */
const parsed = new Map<string, ParsedLabel>();
const MOST_REMEMBERED = 5000;

export function parseLabel(text: string): ParsedLabel | null {
  const known = parsed.get(text);
  if (known) return known;
  const fresh = parseAfresh(text);
  if (parsed.size >= MOST_REMEMBERED) parsed.clear();
  if (fresh) parsed.set(text, fresh);
  return fresh;
}

export const readAnyLabel = (text: string): Stamp | null => parseLabel(text)?.stamp ?? null;
