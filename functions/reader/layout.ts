/** The parts of a range: which way it runs, its dates, its periods and its columns. No value is read yet. */
import { LIMITS } from '../../src';
import { quoted, type Grid } from '../cells';
import type { Axis, AxisHints } from './axis';
import { datedBody, undatedBody, type Body } from './body';
import { checkLabels, holdsAny, useOfColumn, type ColumnUse } from './columns';
import { markReader, type Mark } from './date-labels';
import { areDatesWrittenOnce, withDatesRepeated } from './dates-written-once';
import { orient } from './direction';
import { readHeaders, type Headers } from './headers';
import { matchesReference, nameUniquely } from './names';
import type { LeftOut, ReadingOptions, SeriesReference, Source } from './types';
import { columnWord, dataError, textAt, tooManySeries, viewsOf, type View } from './view';

export interface Parts {
  view: View;
  /** The range's size. */
  shape: { rows: number; columns: number };
  axis: Axis | null;
  markAt(line: number): Mark | null;
  date1904: boolean;
  body: Body;
  headerLine: number | null;
  /** The columns of numbers, and the others that have a name or content. */
  sources: Source[];
  unused: (LeftOut & { use: ColumnUse })[];
}

const WHY_UNUSED = { empty: 'holds no values', text: 'holds text', dates: 'holds dates or period numbers' };
const LONGEST_NAME = 200;

function sourceOf(view: View, column: number, headers: Headers): Source {
  const number = column + 1;
  const header = headers.names.get(column) ?? (headers.line === null ? '' : textAt(view, headers.line, column));
  const fallback = view.gridCells ? 'Values' : `${view.across ? 'Row' : 'Column'} ${number}`;
  // Whichever header cells named the column when an option was written or a model was saved, they still find it.
  const cells = (headers.aliases.get(column) ?? []).filter(Boolean).map((cell) => cell.slice(0, LONGEST_NAME));
  const aliases = [...new Set(cells)].flatMap((cell) => [cell, `${cell} (${number})`]);
  return { name: header.slice(0, LONGEST_NAME) || fallback, number, header, aliases: [...aliases, fallback] };
}

/** The columns that the options name. One that is used as a series is no date column, however it looks. */
export interface NamedColumns {
  used: readonly SeriesReference[];
  ignored: readonly SeriesReference[];
}

const isAmong = (references: readonly SeriesReference[], header: string): boolean =>
  references.some((reference) => matchesReference(reference, header));

type Lines = Pick<Parts, 'axis' | 'markAt' | 'body'>;

function datedLines(view: View, axis: Axis, date1904: boolean): Lines {
  const markAt = markReader(view, axis, date1904);
  return { axis, markAt, body: datedBody(view, axis, (line) => markAt(line) !== null) };
}

function findLines(view: View, axis: Axis | null, options: ReadingOptions, date1904: boolean): Lines {
  if (!axis) return { axis, markAt: () => null, body: undatedBody(view) };
  const lines = datedLines(view, axis, date1904);
  const repeatsDates = options.totals !== 'skip' && areDatesWrittenOnce(view, axis, lines.body);
  return repeatsDates ? datedLines(view, withDatesRepeated(view, axis), date1904) : lines;
}

function noSeries(view: View, leftOut?: LeftOut): Error {
  const example = leftOut ? `: ${columnWord(view.across)} ${leftOut.number} (${quoted(leftOut.name)}) ${leftOut.why}` : '';
  return dataError('no-data', `it holds no series of numbers${example}. Select the cells with the history.`);
}

export function findParts(grid: Grid, options: ReadingOptions, named: NamedColumns, date1904: boolean): Parts {
  const { down, across, width } = viewsOf(grid);
  const hints: AxisHints = {
    declared: options.dates === 'yes',
    expected: options.every !== undefined || Array.isArray(options.group),
    date1904,
    isNamed: (header) => isAmong(named.used, header),
    isIgnored: (header) => isAmong(named.ignored, header),
  };
  const { view, axis: foundAxis } = orient(down, across, options, hints);
  const { axis, markAt, body } = findLines(view, foundAxis, options, date1904);

  const candidates = view.columns.filter((column) => !axis?.columns.includes(column));
  if (candidates.length > 2 * LIMITS.series) throw tooManySeries();
  const numeric = candidates.filter((column) => holdsAny(view, body.lines, column));
  const labelColumn = axis?.columns[0] ?? (candidates[0] < numeric[0] ? candidates[0] : undefined);
  const headers = readHeaders(view, body.lines[0], numeric.length > 0 ? numeric : candidates, labelColumn, body.numericHeader);
  if (!axis && options.dates !== 'no' && labelColumn !== undefined) checkLabels(view, body.lines, labelColumn);

  const sources: Source[] = [];
  const unused: Parts['unused'] = [];
  for (const column of candidates) {
    const source = sourceOf(view, column, headers);
    const found = useOfColumn(view, body.lines, column, source.header, axis, date1904);
    const use = found === 'dates' && numeric.includes(column) && hints.isNamed(source.header) ? 'series' : found;
    if (use === 'series') sources.push(source);
    else if (use !== 'empty' || source.header !== '') unused.push({ ...source, use, why: WHY_UNUSED[use] });
  }
  if (sources.length === 0) throw noSeries(view, unused[0]);
  nameUniquely(sources, ({ number }) => number);
  const shape = { rows: grid.length, columns: width };
  return { view, shape, axis, markAt, date1904, body, headerLine: headers.line, sources, unused };
}
