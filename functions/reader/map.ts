/** The map of a sheet, drawn from what the reader found in it. */
import { cellText, isBlank } from '../cells';
import { rowOfDay } from '../dates/calendar';
import { readAnyLabel } from '../dates/labels';
import { rowsOfPeriod } from '../dates/lookup';
import { rowsPerYear } from '../dates/rows';
import { MONTHS_IN } from '../dates/stamp';
import type { Timeline } from '../dates/timeline';
import { plainNumber } from './cell-dates';
import type { Reading } from './examine';
import type { Parts } from './layout';
import type { PeriodSlot, SheetMap, Slot } from './map-types';
import { kindOf } from './numbers';
import { facetAt } from './slot-facets';
import type { Layout, Source } from './types';
import { readValues } from './values';
import { linesBetween } from './view';
import { namesATotal } from './words';

type Run = [from: number, to: number];

/** A total is checked against this many lines. */
const LINES_CHECKED = 20;
const NO_FIXED_RUN = /\b(?:[yqm]td|to date|average|avg|mean)\b/i;

const labelOf = ({ axis }: Parts, line: number): string => cellText(axis?.labelAt(line));

/** The runs that a total may cover, likeliest first, and whether its label vouches for the first. */
function possibleRuns(parts: Parts, slot: Slot, slots: Slot[], timeline: Timeline): { runs: Run[]; isNamed: boolean } {
  const { calendar } = timeline;
  const span = parts.headerMarks.get(slot.line)?.span;
  if (span) return { runs: [[rowOfDay(calendar, span[0]), rowOfDay(calendar, span[1])]], isNamed: true };
  const label = labelOf(parts, slot.line);
  const rowsOf = (test: (line: number) => boolean): number[] =>
    slots.flatMap((each) => (each.kind === 'period' && test(each.line) ? each.row : []));
  const runOf = (rows: number[]): Run[] => (rows.length > 0 ? [[Math.min(...rows), Math.max(...rows)]] : []);
  const [before, after] = [rowsOf((line) => line < slot.line), rowsOf((line) => line > slot.line)];
  const perYear = calendar.unit === 'month' || calendar.unit === 'period' ? rowsPerYear(timeline) : 0;
  const beside = (count: number): Run[] =>
    [before.slice(-count), after.slice(0, count)].flatMap((rows) => (count > 1 && rows.length === count ? runOf(rows) : []));

  const named = label.replace(/\btotal\b:?/i, '').trim();
  const months = MONTHS_IN[readAnyLabel(named)?.precision ?? 'day'];
  if (months && (plainNumber(named) === null || named.length === 4)) {
    const own = rowsOfPeriod(timeline, named);
    const isKnown = timeline.kind === 'dates' && own !== null;
    return { runs: [...(isKnown ? [own] : []), ...beside((months * perYear) / 12)], isNamed: true };
  }
  if (NO_FIXED_RUN.test(label) || (label !== '' && !namesATotal(label))) return { runs: [], isNamed: false };
  const isAlike = ({ kind, line, facet }: Slot): boolean =>
    kind !== 'period' && facet === slot.facet && line < slot.line && labelOf(parts, line) === label;
  const previous = slots.filter(isAlike).pop()?.line ?? -1;
  const sincePrevious = rowsOf((line) => line > previous && line < slot.line);
  const runs = [...runOf(sincePrevious), ...runOf([...before, ...after]), ...beside(perYear), ...beside(perYear / 4)];
  return { runs, isNamed: false };
}

/** Of the runs that a total may cover, the one that adds up to it in the most lines. */
function withTotals({ parts, read, options }: Reading, slots: Slot[], timeline: Timeline): Slot[] {
  if (slots.every(({ kind }) => kind === 'period')) return slots;
  const lines = slots.map(({ line }) => line);
  const columns = read.sources.slice(0, LINES_CHECKED).map(({ number }) => readValues(parts.view, lines, number - 1, options));
  return slots.map((slot, at) => {
    if (slot.kind === 'period' || slot.facet === 'other') return slot;
    const matches = ([from, to]: Run): number => {
      const terms = [...slots.keys()].filter((i) => {
        const each = slots[i];
        return each.kind === 'period' && each.facet === slot.facet && each.row >= from && each.row <= to;
      });
      const gapIn = (values: Float64Array): number => terms.reduce((gap, i) => gap - (values[i] || 0), values[at]);
      return columns.filter(({ values }) => values[at] !== 0 && Math.abs(gapIn(values)) <= 1e-3 * Math.abs(values[at])).length;
    };
    const { runs, isNamed } = possibleRuns(parts, slot, slots, timeline);
    const counts = runs.map(matches);
    const most = Math.max(0, ...counts);
    const isEmpty = columns.every(({ values }) => !values[at]);
    const run = most > 0 || isNamed || isEmpty ? runs[counts.indexOf(most)] : undefined;
    return run ? { ...slot, kind: 'total', from: run[0], to: run[1] } : slot;
  });
}

/** More totals than a statement of a century has. */
const MOST_TOTALS = 600;

function slotsOf(reading: Reading, layout: Layout, timeline: Timeline): Slot[] {
  const { parts, found, read } = reading;
  const { view, axis, body, facets, headerMarks } = parts;
  const rows = new Map(layout.lines.map((line, i) => [line, layout.rows[i]]));
  const holdsFigure = (line: number): boolean =>
    read.sources.some(({ number }) => kindOf(view.at(line, number - 1)) === 'number');
  const first = Math.min(body.lines[0], ...body.totals.slice(0, 1), ...body.unlabelled.slice(0, 1));
  const slots = linesBetween(first, view.last).flatMap((line): Slot[] => {
    const header = headerMarks.get(line);
    const row = rows.get(line);
    const facet = facetAt(facets, line);
    const slot = { line, facet, ...(header && !isBlank(header.cell) && { plainLabel: cellText(header.cell) }) };
    if (row === undefined) {
      const isNamed = namesATotal(labelOf(parts, line)) || (axis !== null && parts.markAt(line) !== null);
      return header || isNamed || holdsFigure(line) ? [{ ...slot, kind: 'other' }] : [];
    }
    // A status such as `Provisional` stands over actuals.
    const period: PeriodSlot = { ...slot, kind: 'period', row, part: header?.isPart ?? false };
    return [facet === 'other' && !found.sideBySide ? { ...period, facet: 'actual' } : period];
  });
  return slots.length - rows.size > MOST_TOTALS ? slots : withTotals(reading, slots, timeline);
}

/** `sources` are the series of the table, and `timeline` is its own, with the financial year in place. */
export function mapOf(reading: Reading, layout: Layout, timeline: Timeline, sources: readonly Source[]): SheetMap {
  const { parts, found, options, repeats } = reading;
  const facetColumn = parts.facets?.isDoubtful ? null : (parts.facets?.column ?? null);
  const isByFacet = found.groupedBy.length === Number(found.sideBySide && found.groups.length > 1);
  const isList = parts.view.gridCells !== undefined || options.every !== undefined || repeats > 0 || !isByFacet;
  const actuals = new Map(
    sources.flatMap(({ number, facet }, series) => (facet ? [] : [[number - 1, series] as const])).reverse(),
  );
  return {
    form: isList ? 'list' : 'statement',
    slots: isList ? [] : slotsOf(reading, layout, timeline),
    items: parts.items.map((item) =>
      isList || !actuals.has(item.column) ? item : { ...item, series: actuals.get(item.column) },
    ),
    facetColumn,
    sideBySide: found.sideBySide,
  };
}
