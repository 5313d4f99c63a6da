/** Dates split over columns: a year beside a month, quarter or week, and perhaps a day. */
import { cellText, tidy, type Cell } from '../cells';
import { distinctSorted, gapsOf, isMonotone, share } from '../lists';
import { isYear } from '../dates/stamp';
import { holdsEvidentDates, plainNumber, profileOf, yearIn, type Profile } from './cell-dates';
import { textAt, type View } from './view';
import { timeUnitOf } from './words';

export interface SplitDates {
  columns: number[];
  /** The columns' cells as one label, such as `2024 Jan` or `2024-01`. */
  labelAt(line: number): Cell;
  hasYears: boolean;
}

type PartUnit = 'month' | 'quarter' | 'period' | 'week' | 'named';
const PER_YEAR = { quarter: 4, month: 12, period: 13, week: 53 };

const within = (numbers: number[], most: number): boolean =>
  numbers.length >= 2 && share(numbers, (number) => Number.isInteger(number) && number >= 1 && number <= most) >= 0.9;

/** The part of a year whose numbers these are, if they reach the last of them. */
function unitSpanned(numbers: number[]): keyof typeof PER_YEAR | null {
  const units = ['quarter', 'period', 'month', 'week'] as const;
  return units.find((unit) => within(numbers, PER_YEAR[unit]) && numbers.includes(Math.min(PER_YEAR[unit], 52))) ?? null;
}

/** What part of a year the column counts, if any. */
function partUnit(view: View, profile: Profile): PartUnit | null {
  const { numbers, stamps } = profile;
  if (holdsEvidentDates(profile)) return share(stamps, (stamp) => stamp.year === null) >= 0.7 ? 'named' : null;
  const named = timeUnitOf(profile.header);
  if (named === 'month' || named === 'quarter' || named === 'week') return within(numbers, PER_YEAR[named]) ? named : null;
  // Stacked series repeat each period, and a sample of them may not reach the end of a year.
  if (named === 'period' && within(numbers, PER_YEAR.week)) return unitSpanned(profileOf(view, profile.column, Infinity).numbers);
  const unit = unitSpanned(numbers);
  const steps = gapsOf(numbers).map(Math.abs);
  return unit && share(steps, (step) => step === 1 || step === PER_YEAR[unit] - 1 || step === 51) >= 0.75 ? unit : null;
}

/** Years repeat or are written once, and follow each other; values that merely lie near 2,000 do neither. */
function holdsYears(profile: Profile, part: Profile): boolean {
  const all = [...profile.numbers, ...profile.stamps.map((stamp) => (stamp.precision === 'year' ? (stamp.year ?? 0) : 0))];
  if (share(all, isYear) < 0.8) return false;
  if (timeUnitOf(profile.header) === 'year') return true;
  const years = distinctSorted(all.filter(isYear));
  const few = years.length <= (part.numbers.length + part.stamps.length) / 2 + 1;
  const adjoining = years[years.length - 1] - years[0] < 1.5 * years.length;
  const isRecent = years[0] > 1700 && years[0] < 2100;
  const leadsOrClimbs = profile.column < part.column || (years.length > 1 && isMonotone(all));
  return few && adjoining && isRecent && leadsOrClimbs;
}

export const twoDigits = (number: number): string => String(number).padStart(2, '0');

/** A year and the part of it as one label. Either may be blank, and a part that is a word, such as `Total`, is kept. */
export function joinLabel(yearCell: Cell, partCell: Cell, unit: PartUnit): string {
  const year = yearIn(yearCell) === null ? cellText(yearCell) : String(plainNumber(yearCell) ?? cellText(yearCell));
  const number = unit === 'named' ? null : plainNumber(partCell);
  if (number === null) return `${year} ${cellText(partCell)}`.trim();
  if (unit === 'month' && /^\d{4}$/.test(year)) return `${year}-${twoDigits(number)}`;
  return `${year} ${unit === 'quarter' ? `Q${number}` : unit[0].toUpperCase() + twoDigits(number)}`.trim();
}

/** The column's cell, or the nearest above it: a merged cell holds its value only once. */
function carriedDown(view: View, column: number): (line: number) => Cell {
  const cells: Cell[] = [];
  for (let line = view.first; line <= view.last; line++) {
    const cell = view.at(line, column);
    cells.push(cellText(cell) === '' ? cells[cells.length - 1] : cell);
  }
  return (line) => cells[line - view.first];
}

function withDays(view: View, year: number, part: number, day: number): SplitDates {
  const [yearAt, monthAt] = [carriedDown(view, year), carriedDown(view, part)];
  const labelAt = (line: number): string => {
    const date = plainNumber(view.at(line, day));
    if (date === null) return tidy([year, part, day].map((column) => textAt(view, line, column)).join(' '));
    const month = joinLabel(yearAt(line), monthAt(line), 'month');
    return month + (month.includes('-') ? '-' : ' ') + twoDigits(date);
  };
  return { columns: [year, part, day], labelAt, hasYears: true };
}

export function findSplitDates(view: View, profiles: Profile[]): SplitDates | null {
  const parts = profiles.flatMap((profile, index) => {
    const unit = partUnit(view, profile);
    return unit ? [{ profile, index, unit }] : [];
  });
  // Of a quarter column and a month column, the months are the periods.
  const variety = ({ numbers, stamps }: Profile): number =>
    new Set([...numbers, ...stamps.map((stamp) => stamp.month + stamp.day)]).size;
  parts.sort((a, b) => variety(b.profile) - variety(a.profile));
  for (const { profile: part, index, unit } of parts) {
    const near = [-1, -2, 1, 2].flatMap((offset) => profiles[index + offset] ?? []);
    // Some statistics offices put the month among the labels, far from the year.
    const headedAsTime = profiles.filter(({ header }) => ['year', 'period'].includes(timeUnitOf(header) ?? ''));
    const year = [...near, ...headedAsTime].find((profile) => holdsYears(profile, part));
    if (!year) continue;
    const day = near.find((profile) => timeUnitOf(profile.header) === 'day' && within(profile.numbers, 31));
    if (day && unit !== 'quarter' && unit !== 'week') return withDays(view, year.column, part.column, day.column);
    // Months and quarters without a year get theirs from the sequence; a week needs it to be read at all.
    const weeks = unit === 'week' || unit === 'period' || part.stamps.some((stamp) => stamp.precision === 'count');
    const carried = carriedDown(view, year.column);
    const labelAt = (line: number): string => {
      const partCell = view.at(line, part.column);
      return joinLabel(weeks && cellText(partCell) !== '' ? carried(line) : view.at(line, year.column), partCell, unit);
    };
    return { columns: [year.column, part.column], labelAt, hasYears: true };
  }
  const cycle = parts.find(({ profile, index, unit }) => index === 0 && unit === timeUnitOf(profile.header) && unit !== 'week');
  if (!cycle || isMonotone(cycle.profile.numbers)) return null;
  const { column } = cycle.profile;
  return { columns: [column], labelAt: (line) => joinLabel('', view.at(line, column), cycle.unit), hasYears: false };
}
