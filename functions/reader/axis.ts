/** Finding the column, or columns, that hold a view's dates. */
import { quoted, type Cell } from '../cells';
import { middleValue, share } from '../lists';
import type { NumberCode } from '../dates/codes';
import { DAY_MS } from '../dates/days';
import { holdsEvidentDates, plainNumber, profileOf, varietyOf, type Profile } from './cell-dates';
import { followTime, isCounter, isRecentSerial, judgeNumbers, unixUnitOf } from './numeric-dates';
import { findSplitDates } from './split-dates';
import { place, type View } from './view';
import { namesACode, namesAMeasure, namesAMoment, timeUnitOf } from './words';

export interface Axis {
  columns: number[];
  labelAt(line: number): Cell;
  /** How bare numbers are read. Without it, their size decides. */
  code?: NumberCode;
  /** How many labels were seen, up to the sample's size. */
  size: number;
  /** Labels without years, such as `M1, M2, M3`, might be the names of series. */
  weak: boolean;
  /** Numbers that might as well be a series. */
  doubtful: boolean;
}

/** Some lines of a view, with their dates. */
export interface DateColumn {
  view: View;
  axis: Axis;
  lines: number[];
}

export function describeLabel({ view, axis }: DateColumn, line: number): string {
  return `${place(view, line, axis.columns[axis.columns.length - 1])} holds ${quoted(axis.labelAt(line))}`;
}

export interface AxisHints {
  /** `dates=yes`. */
  declared: boolean;
  /** `every` or `group` says that there are dates somewhere. */
  expected: boolean;
  date1904: boolean;
  /** Whether the options name a series by this header. */
  isNamed(header: string): boolean;
  /** Whether the `ignore` option names this header. */
  isIgnored(header: string): boolean;
}

/** Enough cells to judge a column by. */
export const SAMPLE_SIZE = 120;

/** The first column of numbers is the likeliest to be dates, and is judged by more. */
const LARGE_SAMPLE = 10_000;

/** In a long table seen sideways every row is a column, and dates would be among the first. */
const COLUMNS_SEARCHED = 60;

function plainAxis(view: View, profile: Profile, traits: Partial<Axis>): Axis {
  const size = profile.numbers.length + profile.stamps.length;
  return {
    columns: [profile.column],
    labelAt: (line) => view.at(line, profile.column),
    size,
    weak: false,
    doubtful: false,
    ...traits,
  };
}

/** A column of months may write the year only once in twelve labels, and a title is rarer still. */
const hasYears = ({ stamps }: Profile): boolean => share(stamps, (stamp) => stamp.year !== null) > 1 / 24;

/** Of several columns of dates, such as a period and its day of publication, the first that tells the rows apart. */
function mostTelling(view: View, profiles: Profile[]): Profile | undefined {
  if (profiles.length < 2) return profiles[0];
  const varieties = profiles.map((profile) => varietyOf(view, profile));
  return profiles[varieties.findIndex((variety) => variety >= 0.8 * Math.max(...varieties))];
}

/** R and pandas number their rows under a blank header. */
function numbersTheRows(header: string, numbers: number[], next: Profile): boolean {
  return header === '' && next.header !== '' && isCounter(numbers) && numbers[0] <= 1;
}

/** Dates that stand in one column. */
interface WholeDates {
  profile: Profile;
  axis: Axis;
}

interface Judged extends WholeDates {
  isSure: boolean;
}

/** A database's seconds or milliseconds since 1970, as date cells. Those that are all at midnight keep their own spelling. */
function unixMoments(view: View, profile: Profile): Axis | null {
  const { header, numbers, column } = profile;
  const unit = unixUnitOf(numbers);
  if (!unit || !(namesADate(header) || timeUnitOf(header) === 'period')) return null;
  if (numbers.every((number) => (number * unit) % DAY_MS === 0)) return null;
  const labelAt = (line: number): Cell => {
    const number = plainNumber(view.at(line, column));
    return number ? new Date(number * unit) : view.at(line, column);
  };
  return plainAxis(view, profile, { labelAt });
}

/** A column of numbers as dates, or null. Only the first of several such columns may be dates on less than sure evidence. */
function judgeColumn(view: View, profile: Profile, numeric: Profile[], hints: AxisHints): Judged | null {
  if (profile.amounts > profile.numbers.length / 4) return null;
  const isFirst = profile === numeric[0];
  const { header, numbers } = isFirst ? profileOf(view, profile.column, LARGE_SAMPLE) : profile;
  const declared = hints.declared && isFirst;
  if (!declared && hints.isNamed(header)) return null;
  const moments = unixMoments(view, profile);
  if (moments) return { profile, axis: moments, isSure: true };
  const mayLead = isFirst && numeric.length > 1;
  const verdict = judgeNumbers(numbers, header, declared, hints.date1904);
  if (!verdict) {
    const countsRows = mayLead && numbersTheRows(header, numbers, numeric[1]);
    return countsRows ? { profile, axis: plainAxis(view, profile, { code: 'count', weak: true }), isSure: false } : null;
  }
  const { code, confidence } = verdict;
  if (confidence !== 'sure' && !mayLead) return null;
  const axis = plainAxis(view, profile, { code, weak: code === 'count', doubtful: confidence === 'doubtful' });
  return { profile, axis, isSure: confidence === 'sure' };
}

/** A ledger's serial numbers show no calendar, so only the options can vouch for them. */
function expectedSerials(view: View, numeric: Profile[], hints: AxisHints): Axis | undefined {
  const holdsSerials = ({ header, numbers }: Profile): boolean =>
    !hints.isNamed(header) &&
    !namesAMeasure(header) &&
    !namesACode(header) &&
    numbers.length > 1 &&
    numbers.every(isRecentSerial);
  const profile = numeric.length > 1 ? numeric.find(holdsSerials) : undefined;
  return profile && plainAxis(view, profile, { code: hints.date1904 ? 'serial1904' : 'serial' });
}

function numericAxis(view: View, profiles: Profile[], hints: AxisHints): { sure?: WholeDates; likely?: Axis } {
  const numeric = profiles.filter((profile) => profile.numbers.length + profile.amounts >= 2 && !holdsEvidentDates(profile));
  const judged = numeric.flatMap((profile) => judgeColumn(view, profile, numeric, hints) ?? []);
  const sureProfiles = judged.filter(({ isSure }) => isSure).map(({ profile }) => profile);
  const best = mostTelling(view, sureProfiles);
  const vouched = hints.expected ? expectedSerials(view, numeric, hints) : undefined;
  return {
    sure: judged.find(({ profile }) => profile === best),
    likely: vouched ?? judged.find(({ isSure }) => !isSure)?.axis,
  };
}

const namesADate = (header: string): boolean => timeUnitOf(header) === 'date' || namesAMoment(header);

/** Of several columns of dates, such as those of order and delivery, `ignore` passes over some. */
function withoutIgnoredDates(profiles: Profile[], { isIgnored }: AxisHints): Profile[] {
  const holdsDates = (profile: Profile): boolean => holdsEvidentDates(profile) || namesADate(profile.header);
  const rest = profiles.filter((profile) => !(isIgnored(profile.header) && holdsDates(profile)));
  return rest.length < profiles.length && rest.some(holdsDates) ? rest : profiles;
}

/** The better of a column of written dates and a column of numbers that surely are dates. */
function wholeDates(view: View, written: Profile | undefined, numeric: WholeDates | undefined): WholeDates | undefined {
  // Amounts that are headed `Time` also pass for years or for days long ago.
  const areAmounts = ({ axis, profile: { numbers } }: WholeDates): boolean =>
    /^(?:yyyy$|serial)/.test(axis.code ?? '') && !isRecentSerial(middleValue(numbers)) && !followTime(numbers, 'year', false);
  const numbers = numeric && !(written && areAmounts(numeric)) ? [numeric] : [];
  const found = [...(written ? [{ profile: written, axis: plainAxis(view, written, {}) }] : []), ...numbers];
  const profiles = found.map(({ profile }) => profile).sort((a, b) => a.column - b.column);
  const best = mostTelling(view, profiles);
  return found.find(({ profile }) => profile === best);
}

/** Whether dates in parts tell the lines apart better than a column of whole dates, which may be just their years. */
function partsAreFiner(view: View, parts: Profile[], whole: Profile): boolean {
  if (parts.some(({ column }) => column === whole.column)) return true;
  const combinations = parts.reduce((product, part) => product * varietyOf(view, part), 1);
  return varietyOf(view, whole) < 0.5 * Math.min(combinations, view.last - view.first);
}

/** In order of trust: whole dates, dates in parts, numbers that are likely to be dates, and labels without years. */
export function findAxis(view: View, hints: AxisHints): Axis | null {
  const isWide = view.columns.length > view.last - view.first + 1;
  const columns = isWide ? view.columns.slice(0, COLUMNS_SEARCHED) : view.columns;
  const all = columns.map((column) => profileOf(view, column, SAMPLE_SIZE));
  const profiles = withoutIgnoredDates(all, hints);
  // Two or three dates beside a long column are part of its title.
  const fewest = Math.min(6, (view.last - view.first) / 10);
  const evident = profiles.filter((profile) => holdsEvidentDates(profile) && profile.stamps.length >= fewest);
  const { sure, likely } = numericAxis(view, profiles, hints);
  const whole = wholeDates(view, mostTelling(view, evident.filter(hasYears)), sure);

  const split = profiles.length > 1 ? findSplitDates(view, profiles) : null;
  const parts = split?.columns.map((column) => all[columns.indexOf(column)]) ?? [];
  if (whole && !(split?.hasYears && partsAreFiner(view, parts, whole.profile))) return whole.axis;
  if (split) {
    return plainAxis(view, parts[parts.length - 1], { columns: split.columns, labelAt: split.labelAt, weak: !split.hasYears });
  }

  const yearless = mostTelling(view, evident);
  const namesComeFirst = yearless && likely && yearless.column < likely.columns[0];
  if (likely && !likely.weak && !likely.doubtful && !namesComeFirst) return likely;
  return yearless ? plainAxis(view, yearless, { weak: true }) : (likely ?? null);
}
