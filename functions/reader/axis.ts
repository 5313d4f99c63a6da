/** Finding the column, or columns, that hold a view's dates. */
import { quoted, type Cell } from '../cells';
import { share } from '../lists';
import type { NumberCode } from '../dates/codes';
import { holdsEvidentDates, profileOf, varietyOf, type Profile } from './cell-dates';
import { isCounter, judgeNumbers } from './numeric-dates';
import { findSplitDates } from './split-dates';
import { place, type View } from './view';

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
  date1904: boolean;
  /** Whether the options name a series by this header. */
  isNamed(header: string): boolean;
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
function numbersTheRows({ header, numbers }: Profile, next: Profile): boolean {
  return header === '' && next.header !== '' && isCounter(numbers) && numbers[0] <= 1;
}

function numericAxis(view: View, profiles: Profile[], hints: AxisHints): { sure?: Axis; likely?: Axis } {
  const numeric = profiles.filter((profile) => profile.numbers.length + profile.amounts >= 2 && !holdsEvidentDates(profile));
  const judged = numeric.flatMap((sample, index) => {
    if (sample.amounts > sample.numbers.length / 4) return [];
    const isFirst = index === 0;
    const profile = isFirst ? profileOf(view, sample.column, LARGE_SAMPLE) : sample;
    const declared = hints.declared && isFirst;
    if (!declared && hints.isNamed(profile.header)) return [];
    const verdict = judgeNumbers(profile.numbers, profile.header, declared, hints.date1904);
    const mayLead = isFirst && numeric.length > 1;
    if (!verdict && mayLead && numbersTheRows(profile, numeric[1])) {
      return [{ profile: sample, sure: false, axis: plainAxis(view, sample, { code: 'count', weak: true }) }];
    }
    if (!verdict || (verdict.confidence !== 'sure' && !mayLead)) return [];
    const traits = { code: verdict.code, weak: verdict.code === 'count', doubtful: verdict.confidence === 'doubtful' };
    return [{ profile: sample, sure: verdict.confidence === 'sure', axis: plainAxis(view, sample, traits) }];
  });
  const best = mostTelling(
    view,
    judged.filter(({ sure }) => sure).map(({ profile }) => profile),
  );
  return { sure: judged.find(({ profile }) => profile === best)?.axis, likely: judged.find(({ sure }) => !sure)?.axis };
}

export function findAxis(view: View, hints: AxisHints): Axis | null {
  const columns = view.columns.length > view.last - view.first + 1 ? view.columns.slice(0, COLUMNS_SEARCHED) : view.columns;
  const profiles = columns.map((column) => profileOf(view, column, SAMPLE_SIZE));
  // Two or three dates beside a long column are part of its title.
  const fewest = Math.min(6, (view.last - view.first) / 10);
  const evident = profiles.filter((profile) => holdsEvidentDates(profile) && profile.stamps.length >= fewest);
  const written = mostTelling(view, evident.filter(hasYears));
  const split = profiles.length > 1 ? findSplitDates(view, profiles) : null;
  const { sure, likely } = numericAxis(view, profiles, hints);
  const profileAt = (column: number): Profile => profiles[columns.indexOf(column)];

  // Whole dates come first, then dates in parts; a column of years counts only when nothing finer stands beside it.
  const whole = [written && plainAxis(view, written, {}), sure]
    .flatMap((axis) => axis ?? [])
    .sort((a, b) => a.columns[0] - b.columns[0]);
  const best = mostTelling(
    view,
    whole.map((axis) => profileAt(axis.columns[0])),
  );
  const axis = whole.find((each) => each.columns[0] === best?.column);
  const partsAreFiner = (columns: number[], dates: Profile): boolean => {
    if (columns.includes(dates.column)) return true;
    const combinations = columns.reduce((product, column) => product * varietyOf(view, profileAt(column)), 1);
    return varietyOf(view, dates) < 0.5 * Math.min(combinations, view.last - view.first);
  };
  if (axis && best && !(split?.hasYears && partsAreFiner(split.columns, best))) return axis;
  if (split) {
    const { size } = plainAxis(view, profileAt(split.columns[split.columns.length - 1]), {});
    return { columns: split.columns, labelAt: split.labelAt, size, weak: !split.hasYears, doubtful: false };
  }
  const yearless = mostTelling(view, evident);
  if (likely && !likely.weak && !likely.doubtful && !(yearless && yearless.column < likely.columns[0])) return likely;
  return yearless ? plainAxis(view, yearless, { weak: true }) : (likely ?? null);
}
