/** The parts of a range: which way it runs, its dates, its periods and its columns. No value is read yet. */
import { LIMITS } from '../../src';
import { quoted, type Grid } from '../cells';
import type { AxisHints } from './axis';
import { checkLabels, holdsAny, useOfColumn, type ColumnUse } from './columns';
import { findLines, type Lines } from './dated-lines';
import { readHeaders, type Headers } from './headers';
import { itemsUnderHeadings, nameByHeadings } from './headings';
import type { Item } from './map-types';
import { matchesReference, nameUniquely } from './names';
import type { LeftOut, ReadingOptions, SeriesReference, Source } from './types';
import { columnWord, dataError, linesBetween, textAt, tooManySeries, viewsOf, type View } from './view';

export interface Parts extends Lines {
  /** The range's size. */
  shape: { rows: number; columns: number };
  date1904: boolean;
  headerLine: number | null;
  /** The columns of numbers, and the others that have a name or content. */
  sources: Source[];
  unused: (LeftOut & { use: ColumnUse })[];
  items: Item[];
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

function noSeries(view: View, leftOut?: LeftOut): Error {
  const example = leftOut ? `: ${columnWord(view.across)} ${leftOut.number} (${quoted(leftOut.name)}) ${leftOut.why}` : '';
  return dataError('no-data', `it holds no series of numbers${example}. Select the cells with the history.`);
}

/** Only a range that runs across has headings, and they stand below its dates. */
function itemsOf({ view, axis, body }: Lines, headers: Headers, sources: Source[], unused: Parts['unused']): Item[] {
  const item = ({ number, header }: Source, kind: Item['kind']): Item => ({ column: number - 1, kind, name: header, path: [] });
  const labels = unused.filter(({ use }) => use !== 'empty').map((source) => item(source, 'label'));
  const filled = [...sources.map((source) => item(source, 'line')), ...labels].sort((a, b) => a.column - b.column);
  if (!view.across || !axis || headers.line === null) return filled;
  const dates = Math.max(...axis.columns);
  const labelLines = headers.line > body.lines[0] ? [headers.line] : linesBetween(view.first, body.lines[0] - 1);
  const below = view.columns.filter((column) => column > dates);
  const byColumn = new Map(filled.map((each) => [each.column, each]));
  return [...filled.filter(({ column }) => column < dates), ...itemsUnderHeadings(view, below, labelLines, byColumn)];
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
  const lines = findLines(down, across, options, hints);
  const { view, axis, body } = lines;

  const candidates = view.columns.filter((column) => !axis?.columns.includes(column));
  if (candidates.length > 2 * LIMITS.series) throw tooManySeries();
  const numeric = candidates.filter((column) => holdsAny(view, body.lines, column));
  const labelColumn = axis?.columns[0] ?? (candidates[0] < numeric[0] ? candidates[0] : undefined);
  const headers = readHeaders(view, body, numeric.length > 0 ? numeric : candidates, labelColumn);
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
  const items = itemsOf(lines, headers, sources, unused);
  nameByHeadings(sources, items);
  nameUniquely(sources, ({ number }) => number);
  const shape = { rows: grid.length, columns: width };
  return { ...lines, shape, date1904, headerLine: headers.line, sources, unused, items };
}
