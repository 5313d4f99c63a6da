/** Putting each series' values on the rows of a table: one line a row, or several by `duplicates` or `every`. */
import { periodLabel } from '../dates/timeline';
import { concatenated, distinctSorted, positionsByKey } from '../lists';
import type { Axis } from './axis';
import { combined, onRows, type Entry } from './combine';
import { checkForStrayDate } from './date-checks';
import { hoursOf } from './date-labels';
import { DAYS_IN, daysPerPeriod, isLongerThan, periodsEvery, seriesEvery, spanOf, type EveryTable, type Span } from './every';
import { kindsEvery } from './every-kinds';
import type { Reading } from './examine';
import { isLedger } from './ledger';
import { besideQuarterly, type SeriesEvery } from './quarterly';
import { checkSecondDates, irregularDates, repeatedPeriod } from './remedies';
import { positionsOf, type SeriesValues } from './series-values';
import type { Frequency, Measure, PlacedPeriods, ReadingNote } from './types';
import { MAX_CELLS, firstFew, tooManyCells } from './view';

export interface Arranged {
  periods: PlacedPeriods;
  /** For each series, by row. */
  values: Float64Array[];
  notes: ReadingNote[];
  /** How `every` combined each series. */
  measures?: Measure[];
  results?: SeriesEvery[];
}

const entriesOf = (values: Float64Array, positions: number[], { days, rows }: PlacedPeriods): Entry[] =>
  positions.map((position) => ({ day: days[position], row: rows[position], value: values[position] }));

function countRows({ rows }: PlacedPeriods, series: SeriesValues[]): number {
  const rowCount = 1 + rows.reduce((a, b) => Math.max(a, b));
  if (rowCount * series.length > MAX_CELLS) throw tooManyCells();
  return rowCount;
}

function onOwnCalendar(reading: Reading, series: SeriesValues[]): Arranged {
  const { parts, found, options, firstRepeat } = reading;
  if (!reading.periods.rows) throw irregularDates(reading);
  if (firstRepeat && !options.duplicates) throw repeatedPeriod(reading, firstRepeat);
  if (found.groupedBy.length === 0) checkSecondDates(reading);
  const periods = { ...reading.periods, rows: [...reading.periods.rows] };
  // Without dates, a total that was left out takes up no row.
  if (!parts.axis) found.groups[0].forEach((position, row) => (periods.rows[position] = row));
  const rowCount = countRows(periods, series);
  const values = series.map((each) => {
    const entries = entriesOf(each.values, positionsOf(found, each.source), periods);
    return onRows(options.duplicates ? combined(entries, 'row', options.duplicates) : entries, rowCount);
  });
  return { periods, values, notes: [] };
}

/** Each group's lines in order of time. Within a day, the time of day tells, and failing that the direction of the range. */
function inOrderOfTime({ parts, periods, found }: Reading, readsTimes: boolean): number[][] {
  const { days, lines } = periods;
  const direction = days[0] <= days[days.length - 1] ? 1 : -1;
  const hours = readsTimes ? lines.map((line) => hoursOf(parts.axis?.labelAt(line))) : null;
  // A ledger has far fewer days than lines, so only its days are sorted.
  return found.groups.map((positions) => {
    const byDay = [...positionsByKey(days, positions)]
      .sort(([a], [b]) => a - b)
      .map(([, own]) => (direction > 0 ? own : own.reverse()));
    return concatenated(hours ? byDay.map((own) => own.sort((a, b) => hours[a] - hours[b])) : byDay);
  });
}

/** `blank=zero`, from the table's first value to its last. */
const withZeros = (entries: Entry[], { firstDay, lastDay }: Span): Entry[] =>
  entries.filter(({ day }) => day >= firstDay && day <= lastDay).map((entry) => ({ ...entry, value: entry.value || 0 }));

function onCalendarEvery(reading: Reading, series: SeriesValues[], every: Frequency): Arranged {
  const { parts, options, filled } = reading;
  const periods = periodsEvery(reading.periods, every);
  const { lines, days, rows, timeline } = periods;
  checkForStrayDate({ view: parts.view, axis: parts.axis as Axis, lines }, rows, true);
  const ownDays = daysPerPeriod(reading.periods);
  const rowOnDay = new Map<number, number>();
  for (const positions of filled) for (const position of positions) rowOnDay.set(days[position], rows[position]);
  const filledDays = [...rowOnDay].map(([day, row]) => ({ day, row }));
  const table: EveryTable = {
    calendar: timeline.calendar,
    rowCount: countRows(periods, series),
    span: spanOf(filledDays, timeline.calendar),
    partDays: ownDays >= DAYS_IN.week && isLongerThan(DAYS_IN[every], ownDays) ? ownDays : null,
  };
  const areEvents = isLedger(reading.periods, reading.repeats);
  const kinds = kindsEvery(reading, series, areEvents);
  const measures = kinds.map(({ measure }) => measure);
  const groups = inOrderOfTime(
    reading,
    measures.some((measure) => measure !== 'sum' && measure !== 'mean'),
  );
  const bySeries = series.map(({ source, values, blankIsZero, side }) => {
    let entries = entriesOf(values, groups[source.group ?? 0], periods);
    if (side) entries = combined(entries, 'day', 'sum');
    // A ledger's line leaves blank the columns that it is not about, such as the credit beside a debit.
    if (areEvents) entries = entries.filter(({ value }) => !Number.isNaN(value));
    else if (blankIsZero) entries = withZeros(entries, table.span);
    return options.duplicates ? combined(entries, 'day', options.duplicates) : entries;
  });
  const joinsMonths = !areEvents && table.partDays === DAYS_IN.month && (!reading.firstRepeat || options.duplicates);
  const results: SeriesEvery[] =
    (joinsMonths && besideQuarterly(bySeries, series, measures, table)) ||
    bySeries.map((entries, i) => seriesEvery(entries, measures[i], table));
  kinds.forEach(({ derivation }, i) => {
    if (derivation?.kind !== 'ratio') return;
    const [above, below] = [results[derivation.numerator].values, results[derivation.denominator].values];
    results[i].values = above.map((value, row) => (below[row] ? (derivation.factor * value) / below[row] : NaN));
  });
  // Otherwise a balance would end the history a period later than the sums, whose forecast would then pass over that period.
  const { last } = table.span;
  const endsInPart = results.some(({ partial }, i) => series[i].demand !== 'optional' && partial.includes(last));
  if (endsInPart && table.span.partial.includes(last)) for (const { values } of results) values[last] = NaN;
  const partial = distinctSorted(results.flatMap((result) => result.partial)).map((row) => periodLabel(timeline, row));
  const text = `Left out, since the rows cover only part of ${partial.length > 1 ? 'each' : 'it'}: ${firstFew(partial)}.`;
  return { periods, values: results.map(({ values }) => values), notes: partial.length > 0 ? [{ text }] : [], measures, results };
}

export function arrange(reading: Reading, series: SeriesValues[]): Arranged {
  const { every } = reading.options;
  return every ? onCalendarEvery(reading, series, every) : onOwnCalendar(reading, series);
}
