/** Refusing lines that repeat their periods or fit no calendar, with only such options as would read them rightly. */
import { quoted } from '../cells';
import { periodLabel } from '../dates/timeline';
import { meaningOf, namesALevel } from '../kinds/names';
import { isPersistent, knownValues } from '../kinds/shapes';
import { gapsOf, middleValue, share } from '../lists';
import { describeLabel, type Axis } from './axis';
import { hoursOf } from './date-labels';
import { DAYS_IN, daysPerPeriod, isLongerThan } from './every';
import type { Reading } from './examine';
import { inAndOutColumn } from './in-and-out';
import type { LabelColumn } from './label-columns';
import { isLedger, isSparse, oftenRepeat } from './ledger';
import { referenceTo } from './names';
import type { Frequency, Measure, Periods, PlacedPeriods } from './types';
import { columnWord, dataError, place, textAt } from './view';
import { namesAMeasure, namesTheWhole } from './words';

/** More labels than this are customers or descriptions, and no choice to offer. */
const MOST_LABELS_OFFERED = 50;

/** Fewer periods than this are not worth offering. */
const FEWEST_PERIODS = 8;

/** The best guess for a column of a ledger, whose values are in order of time. */
export function ledgerMeasure(header: string, values: number[], days: number[]): Measure {
  const repeats = oftenRepeat(days.length - new Set(days).size, days.length);
  const named = meaningOf(header)?.measure;
  // Dates that never repeat are those on which a rate changed.
  if (named === 'mean') return repeats ? 'mean' : 'last';
  if (named) return named;
  if (repeats || (namesAMeasure(header) && !/value/i.test(header))) return 'sum';
  return isPersistent(values) ? 'last' : 'sum';
}

function measureToOffer(header: string, values: Float64Array, { days }: Periods): Measure {
  const inTime = [...days.keys()].sort((a, b) => days[a] - days[b]).map((position) => values[position]);
  return ledgerMeasure(header, knownValues(inTime), days);
}

export function groupOption({ parts }: Reading, labels: LabelColumn[]): string {
  const all = [...parts.unused, ...parts.sources];
  // Marks on the dates tell series apart whatever the options say.
  const columns = labels.filter(({ source }) => all.includes(source));
  return `group=${columns.map(({ source }) => referenceTo(source, all)).join(', ') || 'none'}`;
}

/** A total among its parts holds half of all, and less where there are subtotals too. A customer called Total holds little. */
const SMALLEST_SHARE_OF_TOTAL = 0.25;

/** The label columns that hold a total among its parts, so that adding up their lines would count everything twice. */
export function labelsWithTotals({ found, read }: Reading): LabelColumn[] {
  return found.otherLabels.filter(({ labels, ids }) => {
    const sizes = labels.map(() => 0);
    ids.forEach((id, position) => (sizes[id] += Math.abs(read.columns[0][position]) || 0));
    const all = sizes.reduce((sum, size) => sum + size, 0);
    return labels.some((label, id) => sizes[id] >= SMALLEST_SHARE_OF_TOTAL * all && namesTheWhole(label));
  });
}

/** The labels whose lines must not be added together. */
function labelsKeptApart(reading: Reading): LabelColumn[] {
  const inAndOut = inAndOutColumn(reading);
  return [...new Set([...labelsWithTotals(reading), ...(inAndOut ? [inAndOut] : [])])];
}

function likelyFrequency(periods: Periods): Frequency | undefined {
  const { days, timeline } = periods;
  if (timeline.kind !== 'dates') return undefined;
  const span = days.reduce((a, b) => Math.max(a, b)) - days.reduce((a, b) => Math.min(a, b));
  const step = daysPerPeriod(periods);
  const enough = (['month', 'week', 'quarter', 'year'] as const).filter((every) => span >= (FEWEST_PERIODS - 1) * DAYS_IN[every]);
  const areEvents = !periods.rows && step === 1;
  return enough.find((every) => !isLongerThan(step, DAYS_IN[every])) ?? (areEvents ? 'week' : undefined);
}

/** The options that combine the lines into periods: for the whole ledger if that is sound, and then for each label. */
export function everyOffers(reading: Reading): string[] {
  const { periods, found, read, options } = reading;
  const every = likelyFrequency(periods);
  if (!every) return [];
  const measures = reading.hasMeasure
    ? []
    : read.sources.map(({ header }, i) => measureToOffer(header, read.columns[i], periods));
  const each = measures.map((measure, i) => `${referenceTo(read.sources[i], found.columns)}.measure=${measure}`);
  const measureOptions = new Set(measures).size === 1 ? [`measure=${measures[0]}`] : each;
  const whole = [`every=${every}`, ...measureOptions.filter((option) => !option.endsWith('=sum'))].join('; ');
  if (options.group || found.groupedBy.length > 0) return [whole];
  const apart = labelsKeptApart(reading);
  if (apart.length > 0) return [`${whole}; ${groupOption(reading, apart)}`];
  const few = found.otherLabels.filter(({ labels }) => labels.length <= MOST_LABELS_OFFERED);
  const broadest = few.find(({ isCode }) => !isCode) ?? few[0];
  if (!broadest) return [whole];
  const byLabel = `${whole}; ${groupOption(reading, [broadest])}`;
  // The rates or balances of several accounts do not make one series.
  return measures.length > 0 && !measures.includes('sum') ? [byLabel] : [whole, byLabel];
}

/** "every=month to combine them by month", and the like. */
export function describeEvery([first, byLabel]: string[]): string {
  const purpose = `${first} to combine them by ${/every=(\w+)/.exec(first)?.[1]}`;
  return byLabel ? `${purpose}, or ${byLabel} for a series for each label` : purpose;
}

export function irregularDates(reading: Reading): Error {
  const { view, axis } = reading.parts;
  const { days, lines, timeline } = reading.periods;
  const steps = gapsOf(days);
  const usual = middleValue(steps.map(Math.abs));
  const odd = 1 + steps.findIndex((step) => Math.abs(Math.abs(step) - usual) > 0.11 * usual);
  const every = everyOffers(reading);
  // With dates=no the lines are taken oldest first, and dates that are numbers would become a series.
  const risesEvenly = share(steps, (step) => step > 0) >= (timeline.kind === 'dates' ? 1 : 0.8);
  const { dates, group } = reading.options;
  const isOneSeries = !group && !every[0]?.includes('group=');
  const asTheyStand = risesEvenly && isOneSeries && !axis?.code && !dates ? ['dates=no'] : [];
  const remedies = [
    every.length > 0 ? `Add ${describeEvery(every)}.` : 'Give each row a day, week, month, quarter or year, with its year.',
    ...asTheyStand.map((option) => `To take the rows as evenly spaced instead, add ${option}.`),
  ];
  const example = describeLabel({ view, axis: axis as Axis, lines }, lines[odd]);
  return dataError('irregular-dates', `the dates fit no regular calendar (${example}). ${remedies.join(' ')}`, [
    ...every,
    ...asTheyStand,
  ]);
}

/** Under the user's own `group`, no option can be added that keeps a total apart from its parts. */
export const totalOutsideGroup = ({ source }: LabelColumn): string =>
  `Name ${quoted(source.name)} in the group option, to keep its total apart from its parts.`;

/** `clash` holds the positions of lines of one series in one period. */
export function repeatedPeriod(reading: Reading, clash: number[]): Error {
  const { parts, periods, found, read, options } = reading;
  const { lines, rows, timeline } = periods as PlacedPeriods;
  const [one, other] = clash.slice(0, 2).map((position) => place(parts.view, lines[position], parts.axis?.columns[0] ?? 0));
  const problem = `${one} and ${other} are both in ${periodLabel(timeline, rows[clash[0]])}.`;
  const withTotals = labelsWithTotals(reading);
  if (options.group && withTotals.length > 0)
    return dataError('duplicate-period', `${problem} ${totalOutsideGroup(withTotals[0])}`);

  const every = isSparse(periods) || isLedger(periods, reading.repeats) ? everyOffers(reading) : [];
  // The duplicates option turns group=auto off, so the labels are spelt out.
  const labels = options.group ? [] : [...found.groupedBy, ...labelsKeptApart(reading)];
  const group = labels.length > 0 ? `${groupOption(reading, labels)}; ` : '';
  const ways = read.sources.every(({ header }) => namesALevel(header)) ? ['mean'] : ['sum', 'mean'];
  // In a sparse ledger it would leave the periods without an event missing.
  const duplicates = isSparse(periods) && every.length > 0 ? [] : ways.map((way) => `${group}duplicates=${way}`);

  const remedies = [every.length > 0 ? `Add ${describeEvery(every)}.` : 'Remove one.'];
  if (duplicates.length > 0) remedies.push(`To combine only the rows that share a period, add ${duplicates.join(' or ')}.`);
  const [firstHour, secondHour] = clash.slice(0, 2).map((position) => hoursOf(parts.axis?.labelAt(lines[position])));
  if (firstHour !== secondHour && !isSparse(periods)) {
    remedies.push('For several readings a day, select the values without their times.');
  }
  return dataError('duplicate-period', `${problem} ${remedies.join(' ')}`, [...every, ...duplicates]);
}

/** Tables side by side, each with dates of its own, cannot be read along the first one's. */
export function checkSecondDates({ parts, found }: Reading): void {
  const { view, axis, body } = parts;
  if (!axis) return;
  const { columns } = found;
  const textsOf = (column: number): string[] => body.lines.map((line) => textAt(view, line, column));
  const second = parts.unused.find((source) => {
    const between = source.number > columns[0].number && source.number < columns[columns.length - 1].number;
    if (!between || source.use !== 'dates' || !found.unused.includes(source)) return false;
    const [own, first] = [textsOf(source.number - 1), textsOf(axis.columns[0])];
    return 2 * new Set(own).size > own.filter(Boolean).length && own.some((text, i) => text !== '' && text !== first[i]);
  });
  if (!second) return;
  const ignore = `ignore=${second.number}`;
  throw dataError(
    'bad-date',
    `${columnWord(view.across)} ${second.number} holds other dates than the first, with more series after it. ` +
      `Put all the series beside one set of dates, or add ${ignore} if the first dates hold for all.`,
    [ignore],
  );
}
