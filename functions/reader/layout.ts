/** The parts of a range: which way it runs, its dates, its periods and its series. No value is read yet. */
import { LIMITS } from '../../src';
import { quoted, type Grid } from '../cells';
import type { Axis } from './axis';
import { checkLabels, datedBody, undatedBody, useOfColumn, type Body } from './body';
import { markReader, type Mark } from './date-column';
import { orient } from './direction';
import { readHeaders } from './headers';
import { matchesReference } from './names';
import { kindOf } from './numbers';
import type { ReadingOptions, SeriesReference, Source } from './types';
import { columnWord, dataError, textAt, tooManySeries, viewsOf, type View } from './view';

export interface Parts {
  view: View;
  /** The range's size. */
  shape: { rows: number; columns: number };
  axis: Axis | null;
  markAt(line: number): Mark | null;
  body: Body;
  headerLine: number | null;
  /** The series, and the columns with a name or content that are none. */
  sources: Source[];
  unused: (Source & { why: string })[];
}

const WHY_UNUSED = { empty: 'holds no values', text: 'holds text', dates: 'holds dates or period numbers' };

function nameUniquely(sources: Source[]): void {
  const taken = new Set<string>();
  for (const source of sources) {
    while (taken.has(source.name.toLowerCase())) source.name += ` (${source.number})`;
    taken.add(source.name.toLowerCase());
  }
}

/** Tables side by side, each with dates of its own, cannot be read along the first one's. */
export function checkSecondDates({ view, axis, body, sources, unused }: Parts, ignored: readonly Source[]): void {
  const used = sources.filter((source) => !ignored.includes(source));
  const second = unused.find((source) => {
    const between = source.number > used[0].number && source.number < used[used.length - 1].number;
    if (!axis || !between || source.why !== WHY_UNUSED.dates || ignored.includes(source)) return false;
    const [own, first] = [source.number - 1, axis.columns[0]].map((column) =>
      body.lines.map((line) => textAt(view, line, column)),
    );
    return 2 * new Set(own).size > own.filter(Boolean).length && own.some((text, i) => text !== '' && text !== first[i]);
  });
  if (!second) return;
  throw dataError(
    'bad-date',
    `${columnWord(view.across)} ${second.number} holds other dates than the first, with more series after it. ` +
      `Put all the series beside one set of dates, or add ignore=${second.number} if the first dates hold for all.`,
  );
}

/** `named` are the series that the options mention: a column among them is no date column, however it looks. */
export function findParts(grid: Grid, options: ReadingOptions, named: readonly SeriesReference[], date1904: boolean): Parts {
  const { down, across, width } = viewsOf(grid);
  const isNamed = (header: string): boolean => named.some((reference) => matchesReference(reference, header));
  const { view, axis } = orient(down, across, options, { declared: options.dates === 'yes', date1904, isNamed });
  const markAt = axis ? markReader(axis, date1904) : () => null;
  const body = axis ? datedBody(view, axis, (line) => markAt(line) !== null) : undatedBody(view);

  const candidates = view.columns.filter((column) => !axis?.columns.includes(column));
  if (candidates.length > 2 * LIMITS.series) throw tooManySeries();
  const numeric = candidates.filter((column) => body.lines.some((line) => kindOf(view.at(line, column)) === 'number'));
  const labelColumn = axis?.columns[0] ?? (candidates[0] < numeric[0] ? candidates[0] : undefined);
  const headers = readHeaders(view, body.lines[0], numeric.length > 0 ? numeric : candidates, labelColumn, body.numericHeader);

  const word = columnWord(view.across);
  const sources: Source[] = [];
  const unused: Parts['unused'] = [];
  for (const column of candidates) {
    const header = headers.names.get(column) ?? (headers.line === null ? '' : textAt(view, headers.line, column));
    const fallback = view.gridCells ? 'Values' : `${word[0].toUpperCase()}${word.slice(1)} ${column + 1}`;
    const source = {
      name: header.slice(0, 200) || fallback,
      number: column + 1,
      header,
      aliases: headers.aliases.get(column) ?? [],
    };
    const found = useOfColumn(view, body.lines, column, header, axis, date1904);
    const use = found === 'dates' && numeric.includes(column) && isNamed(header) ? 'series' : found;
    if (use === 'series') sources.push(source);
    else if (use !== 'empty' || header !== '') unused.push({ ...source, why: WHY_UNUSED[use] });
    if (!axis && options.dates !== 'no' && column === labelColumn) checkLabels(view, body.lines, column);
  }
  if (sources.length === 0) {
    const example = unused.length > 0 ? `: ${word} ${unused[0].number} (${quoted(unused[0].name)}) ${unused[0].why}` : '';
    throw dataError('no-data', `it holds no series of numbers${example}. Select the cells with the history.`);
  }
  nameUniquely(sources);
  return { view, shape: { rows: grid.length, columns: width }, axis, markAt, body, headerLine: headers.line, sources, unused };
}
