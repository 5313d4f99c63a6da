/** The origin, and the open periods after it: what is taken out of them, and the plan that they hold. */
import { periodLabel, periodsOption, stepName, type Timeline } from '../dates/timeline';
import { originRow } from '../options/periods';
import type { OptionValues } from '../options/types';
import type { RowMark } from '../reader/closing';
import { lastValueRow } from '../reader/positions';
import type { Dataset } from '../reader/read';
import type { ReadingNote } from '../reader/types';
import { firstFew, linesBetween } from '../reader/view';
import type { SeriesInRequest } from './table';

export interface History {
  /** How many rows are history. */
  origin: number;
  /** The series without what is no actual. */
  series: SeriesInRequest[];
  /** Whether the range holds figures in open periods. */
  hasOpenFigures: boolean;
  notes: ReadingNote[];
}

const labelOf = (timeline: Timeline, row: number): string =>
  timeline.kind === 'none' ? `period ${row + 1}` : periodLabel(timeline, row);

/** The row after the last on which one of these series has a value. */
function endOf(series: readonly SeriesInRequest[], before?: number): number {
  const values = series.map((each) => each.values.subarray(0, before));
  return values.length === 0 ? 0 : 1 + lastValueRow(values, [...values.keys()]);
}

/** It offers no option, since an origin among the open periods would take them for actuals. */
function endNote(mark: RowMark | undefined, timeline: Timeline, origin: number): ReadingNote {
  const why = {
    plan: 'holds only a plan',
    part: `holds only part of a ${stepName(timeline)}`,
    empty: 'is empty or 0 in most lines',
  }[mark ?? 'empty'];
  return { text: `The actuals end in ${labelOf(timeline, origin - 1)}, since ${labelOf(timeline, origin)} ${why}.` };
}

/** Labels such as `Forecast` beside the last dates, where they do not plainly mark a plan. */
function doubtfulPlanNote({ found, layout }: Dataset, timeline: Timeline, origin: number): ReadingNote[] {
  const { facets } = found.parts;
  if (!facets?.isDoubtful || found.found.groups.length > 1 || found.repeats > 0) return [];
  const at = layout.lines.findIndex((line) => facets.byLine.get(line)?.facet === 'plan');
  const row = layout.rows[at];
  if (at < 1 || layout.order !== 'oldest first' || row < 1 || row >= origin) return [];
  const option = `origin=${periodsOption(timeline, [row - 1])}`;
  const label = `${labelOf(timeline, row)} is labelled "${facets.byLine.get(layout.lines[at])?.mark}"`;
  return [{ text: `${label}, but counts as an actual. If a plan starts there, add ${option}.`, warning: true, option }];
}

/** `timeline` has the financial year in place. */
export function findHistory(dataset: Dataset, read: SeriesInRequest[], options: OptionValues, timeline: Timeline): History {
  const { closed, marks, layout } = dataset;
  const targets = read.filter(({ role }) => role === 'target');
  const actuals = targets.filter(({ source }) => source.facet === undefined);
  const end = endOf(actuals.length > 0 ? actuals : targets);
  const lastClosed = (actuals.length > 0 && endOf(actuals, closed)) || end;
  const origin = options.origin === undefined ? lastClosed : 1 + originRow(options.origin, timeline, layout.endRow);
  const cutShort = linesBetween(0, Math.min(closed, origin) - 1).filter((row) => marks.get(row) === 'part' && row < closed - 1);

  const series = read.map((each) => {
    if (each.role === 'regressor' || each.source.facet) return each;
    const values = each.values.slice();
    const from = Math.max(closed, origin);
    // Another series' figures are a scenario, unless a formula left them or the targets' own plan stands beside them.
    const hasScenario = each.role === 'other' && !each.isTotal && values.subarray(from).some(Boolean);
    const stays = (row: number): boolean => hasScenario && (!marks.has(row) || (marks.get(row) === 'plan' && row >= end));
    for (let row = from; row < values.length; row++) if (!stays(row)) values[row] = NaN;
    for (const row of cutShort) values[row] = NaN;
    return { ...each, values };
  });

  const actualsEnd = endOf(read.filter(({ source, role }) => !source.facet && role !== 'regressor'));
  const planEnd = endOf(read.filter(({ source }) => source.facet === 'plan'));
  const hasOpenFigures = origin <= closed && Math.max(actualsEnd, planEnd) > closed;
  const notes: ReadingNote[] = [];
  if (options.origin === undefined) {
    if (hasOpenFigures) notes.push(endNote(marks.get(closed) ?? (actualsEnd > closed ? undefined : 'plan'), timeline, closed));
    notes.push(...doubtfulPlanNote(dataset, timeline, origin));
  } else if (origin < lastClosed) {
    const text = `The origin is ${labelOf(timeline, origin - 1)}, but the actuals run to ${labelOf(timeline, lastClosed - 1)}.`;
    notes.push({ text: `${text} Remove the origin option to use them.`, warning: true });
  }
  if (cutShort.length > 0) {
    const labels = firstFew(cutShort.map((row) => labelOf(timeline, row)));
    notes.push({ text: `Left out, since the range covers only part of ${cutShort.length > 1 ? 'each' : 'it'}: ${labels}.` });
  }
  return { origin, series, hasOpenFigures, notes };
}

const countOf = (values: Float64Array): number => values.filter((value) => !Number.isNaN(value)).length;

/** For each series of actuals, the figures under a plan's label: the fullest plan beside it, or else those in its own place. */
export function plansOf({ marks }: Dataset, read: readonly SeriesInRequest[]): (Float64Array | null)[] {
  const beside = new Map<string | undefined, Float64Array>();
  const plans = read.filter(({ source }) => source.facet === 'plan').sort((a, b) => countOf(b.values) - countOf(a.values));
  for (const { source, values } of plans.reverse()) beside.set(source.sibling, values);
  const hasOwn = [...marks.values()].includes('plan');
  return read.map(({ source, values }) => {
    if (source.facet) return null;
    const plan =
      beside.get(source.name) ?? (hasOwn ? values.map((value, row) => (marks.get(row) === 'plan' ? value : NaN)) : null);
    return plan && countOf(plan) > 0 ? plan : null;
  });
}
