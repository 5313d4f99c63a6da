/** The one reader: from a range, as people keep it, to equally spaced series, oldest first. */
import { LIMITS } from '../../src';
import { quoted } from '../cells';
import { UNDATED, periodLabel, type Timeline } from '../dates/timeline';
import type { Layout, ReadingNote, ReadingOptions, Source } from './types';
import { readDates, type Mark } from './date-column';
import type { Parts } from './layout';
import { isVacant, kindOf } from './numbers';
import { isMonotone, mightBePeriods } from './numeric-dates';
import { findUnlabelledTotals, summarises } from './totals';
import { readValues } from './values';
import { MAX_CELLS, columnWord, dataError, lineWord, nameLines, place, tooManyCells, tooManyPoints, tooManySeries } from './view';

export interface Dataset {
  /** For each source, from the first row that holds a value to the last; NaN where missing. */
  values: Float64Array[];
  timeline: Timeline;
  layout: Layout;
  notes: ReadingNote[];
}

/** Lines that are periods, with each series' value on each. */
interface Lines {
  lines: number[];
  rows: number[];
  values: Float64Array[];
}

const holdsValue = (values: Float64Array[], index: number): boolean => values.some((series) => !Number.isNaN(series[index]));

function keepOnly({ lines, rows, values }: Lines, keep: (index: number) => boolean): Lines {
  return {
    lines: lines.filter((_, i) => keep(i)),
    rows: rows.filter((_, i) => keep(i)),
    values: values.map((series) => series.filter((_, i) => keep(i))),
  };
}

/** A line with values and no date is a total if it adds up the lines before it, since the last total or from the start. */
function checkUnlabelled({ view, axis, body }: Parts, read: Lines, sources: Source[], options: ReadingOptions): void {
  if (options.totals === 'skip') return;
  const all = read.lines.map((_, i) => i);
  let next = 0;
  for (const line of body.unlabelled) {
    const totals = sources.map((source) => readValues(view, [line], source.number - 1, { decimal: 'point', ...options })[0]);
    if (totals.every(Number.isNaN)) continue;
    const block: number[] = [];
    while (read.lines[next] < line) block.push(next++);
    if (summarises(totals, read.values, block) || summarises(totals, read.values, all)) continue;
    throw dataError(
      'missing-date',
      `${place(view, line, axis?.columns[0] ?? 0)} has no date, but there are values beside it. Add the date, or add totals=skip if it is a total.`,
    );
  }
}

function withoutTotals(parts: Parts, read: Lines, options: ReadingOptions, notes: ReadingNote[]): Lines {
  const found = options.totals === 'keep' ? [] : findUnlabelledTotals(read.values, parts.axis === null);
  if (found.length === 0) return read;
  const where = nameLines(
    parts.view,
    found.map((index) => read.lines[index]),
  );
  if (parts.axis && options.totals !== 'skip') {
    throw dataError(
      'ambiguous-total',
      `${where} has a date, but equals the sum of all the others. Add totals=skip if it is a total, or totals=keep.`,
    );
  }
  const text = `Left out as the sum of the values before: ${where}.`;
  notes.push(options.totals ? { text } : { text: `${text} Add totals=keep if that is chance.`, option: 'totals=keep' });
  const totals = new Set(found);
  const kept = keepOnly(read, (index) => !totals.has(index));
  return parts.axis ? kept : { ...kept, rows: kept.rows.map((_, i) => i) };
}

/** Puts each line's values on its row, from `firstRow` on, and settles repeated periods. */
function onRows(
  parts: Parts,
  read: Lines,
  [firstRow, lastRow]: number[],
  timeline: Timeline,
  options: ReadingOptions,
): Float64Array[] {
  if (!parts.axis) return read.values.map((series) => series.subarray(firstRow, lastRow + 1));
  const firstLine = new Map<number, number>();
  read.rows.forEach((row, i) => {
    if (options.duplicates || !holdsValue(read.values, i)) return;
    const earlier = firstLine.get(row);
    if (earlier === undefined) return void firstLine.set(row, read.lines[i]);
    const column = parts.axis?.columns[0] ?? 0;
    throw dataError(
      'duplicate-period',
      `${place(parts.view, earlier, column)} and ${place(parts.view, read.lines[i], column)} are both in ${periodLabel(timeline, row)}. ` +
        'Remove one, give each series its own column, or add duplicates=sum or duplicates=mean.' +
        (timeline.calendar.unit === 'day' ? ' For several readings a day, select the values without their times.' : ''),
    );
  });
  return read.values.map((series) => {
    const sums = new Float64Array(lastRow - firstRow + 1);
    const counts = new Uint32Array(sums.length);
    series.forEach((value, i) => {
      if (Number.isNaN(value)) return;
      sums[read.rows[i] - firstRow] += value;
      counts[read.rows[i] - firstRow]++;
    });
    return sums.map((sum, row) => (counts[row] === 0 ? NaN : options.duplicates === 'mean' ? sum / counts[row] : sum));
  });
}

/** Without dates, the blank lines below the values count as periods as far as the range or a remark. */
function blankLinesAfter({ view, body }: Parts): number {
  const last = body.lines[body.lines.length - 1];
  for (let line = last + 1; line <= view.last; line++) {
    if (view.columns.some((column) => !isVacant(view.at(line, column)))) return line - last - 1;
  }
  return view.length - last - 1;
}

function layoutNotes(parts: Parts, sources: Source[], read: Lines, coarser: number[], options: ReadingOptions): string[] {
  const { view, axis, body, unused } = parts;
  const word = columnWord(view.across);
  const holdsNumber = (line: number): boolean => sources.some((source) => kindOf(view.at(line, source.number - 1)) === 'number');
  const totals = [...body.totals, ...body.unlabelled, ...coarser.filter(holdsNumber)].sort((a, b) => a - b);
  const notes = unused.map(
    ({ number, header, why }) => `Left out: ${word} ${number}${header && ` (${quoted(header)})`}, which ${why}.`,
  );
  if (totals.length > 0) notes.push(`Left out as totals or remarks: ${nameLines(view, totals)}.`);
  const below = body.lines[body.lines.length - 1] + 1;
  const remark = axis
    ? undefined
    : sources.map((source) => view.at(below, source.number - 1)).find((cell) => kindOf(cell) === 'text');
  if (remark) notes.push(`Left out as a remark: ${quoted(remark)} in ${nameLines(view, [below])}.`);
  if (view.gridCells) notes.push('The range is a grid of years and their months or quarters, read as one series.');
  if (axis?.code && !axis.code.startsWith('serial') && parts.headerLine === null) {
    notes.push(`The numbers in ${word} ${axis.columns[0] + 1} were read as dates. Add dates=no if they are a series.`);
  }
  if (!axis && !options.dates && sources.length > 1 && mightBePeriods(Array.from(read.values[0]))) {
    notes.push(
      `${quoted(sources[0].name)} runs steadily one way and was read as a series. Add dates=yes if it holds the periods.`,
    );
  }
  if (!axis && sources.length > read.lines.length) {
    notes.push(
      `There are more series than periods, each ${lineWord(view.across)} being a period. The layout option can turn the range.`,
    );
  }
  if (options.duplicates && new Set(read.rows).size < read.rows.length)
    notes.push('Some periods have several rows. Their values were combined, passing over blanks.');
  return notes;
}

export function readDataset(parts: Parts, sources: Source[], options: ReadingOptions, date1904: boolean): Dataset {
  const { view, axis, body } = parts;
  if (sources.length > LIMITS.series) throw tooManySeries();
  if (body.lines.length > LIMITS.points && !axis) throw tooManyPoints();
  const marks = axis ? body.lines.map((line) => parts.markAt(line) as Mark) : [];
  const dated = axis ? readDates({ view, axis, lines: body.lines }, marks, options.dateorder, date1904) : null;
  const { timeline, lines, rows } = dated ?? { timeline: UNDATED, lines: body.lines, rows: body.lines.map((_, i) => i) };
  if (timeline.given.length * sources.length > MAX_CELLS) throw tooManyCells();

  const all = { lines, rows, values: sources.map((source) => readValues(view, lines, source.number - 1, options)) };
  checkUnlabelled(parts, all, sources, options);
  const notes = layoutNotes(parts, sources, all, dated?.coarser ?? [], options).map((text): ReadingNote => ({ text }));
  const read = withoutTotals(parts, all, options, notes);
  const filledRows = read.rows.filter((_, i) => holdsValue(read.values, i)).sort((a, b) => a - b);
  if (filledRows.length === 0) throw dataError('no-data', 'every value is missing. Select the cells with the history.');
  const firstRow = filledRows[0];
  const values = onRows(parts, read, [firstRow, filledRows[filledRows.length - 1]], timeline, options);

  const rising = read.rows[0] <= read.rows[read.rows.length - 1];
  const lastRow = read.rows.reduce((a, b) => Math.max(a, b));
  const calendar = { ...timeline.calendar, first: timeline.calendar.first + (dated ? firstRow * timeline.calendar.step : 0) };
  return {
    values,
    timeline: { ...timeline, calendar, given: timeline.given.slice(firstRow) },
    layout: {
      direction: view.gridCells ? 'grid' : view.across ? 'across' : 'down',
      order: !dated ? 'assumed' : !isMonotone(read.rows) ? 'unsorted' : rising ? 'oldest first' : 'newest first',
      shape: parts.shape,
      headerLine: parts.headerLine,
      dateColumn: axis?.columns[0] ?? null,
      groupedBy: [],
      lines: read.lines,
      rows: read.rows.map((row) => row - firstRow),
      gridCells: view.gridCells,
      endRow: lastRow - firstRow + (dated ? 0 : blankLinesAfter(parts)),
      notes: [],
    },
    notes,
  };
}
