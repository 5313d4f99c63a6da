/** A plan with periods: a range of its own, or the one that the data holds. */
import { isSarmaError, type Measure, type Run } from '../../src';
import { quoted, type Grid } from '../cells';
import type { HostContext } from '../context';
import { modulo, monthStart } from '../dates/days';
import { rowsOfPeriod } from '../dates/lookup';
import { blockTimeline, firstRowFrom, monthOfRow } from '../dates/rows';
import { isoDate, monthsOf, periodLabel, periodsOption, stepName, type Timeline } from '../dates/timeline';
import { describePeriods } from '../describe';
import { optionNamed } from '../options/declarations';
import { overridesBySeries } from '../options/references';
import type { OptionValues } from '../options/types';
import type { ReadSeries } from '../reader/read';
import type { Frequency } from '../reader/types';
import { linesBetween } from '../reader/view';
import type { Request } from '../request';
import { readSeries, type RequestedSeries } from '../request/series';
import { bareNameOf, distinctName, lineNames } from './names';
import { matchLines, planError, type Plan, type Scope } from './plan';

/** A plan's values for one line, and the data's rows that each stands for. */
interface Planned {
  values: Float64Array;
  periods: readonly Run[];
}

const lengthOf = ({ from, to }: Run): number => to + 1 - from;

function combined(figures: readonly number[], measure: Measure): number {
  if (measure === 'first' || measure === 'last') return figures[measure === 'first' ? 0 : figures.length - 1];
  return figures.reduce((sum, figure) => sum + figure, 0) / (measure === 'mean' ? figures.length : 1);
}

/** The figure of each row. A quarter's amount is spread over its months, and a year to date gives what was added. */
function byRow({ values, periods }: Planned, measure: Measure, { table }: Request): Map<number, number> {
  const figures = new Map<number, number>();
  periods.forEach((period, i) => {
    const startsYear = table.year !== undefined && modulo(period.from - table.year.start, table.year.rows) === 0;
    const value = measure === 'ytd' && !startsYear ? values[i] - values[i - 1] : values[i];
    const share = measure === 'sum' || measure === 'ytd' ? value / lengthOf(period) : value;
    if (!Number.isNaN(share)) for (const row of linesBetween(period.from, period.to)) figures.set(row, share);
  });
  return figures;
}

function planOf({ request, runs, outlooks }: Scope, planned: Map<number, Planned>): Plan['figures'] {
  const { table, measures, options, sources } = request;
  const [whole] = runs;
  const rows = linesBetween(whole.from, whole.to);
  const lines = [...planned].map(([series, own]) => ({ series, own: byRow(own, measures[series], request) }));
  const start = Math.min(table.origin, ...lines.flatMap(({ own }) => [...own.keys()].sort((a, b) => a - b).slice(0, 1)));
  const overrides = overridesBySeries(options, { sources, unused: [] });
  const figures: Plan['figures'] = new Map();
  for (const { series, own } of lines) {
    const actuals = outlooks.get(series)?.slice(2);
    if (!actuals || !rows.some((row) => own.has(row))) continue;
    const blank = (overrides.get(series)?.blank ?? options.values.blank) === 'zero' ? 0 : NaN;
    const hasPeriod = (row: number): boolean => lines.some((line) => line.own.has(row));
    const each = rows.map((row, i) => own.get(row) ?? (row < start ? actuals[i] || 0 : hasPeriod(row) ? blank : NaN));
    const gaps = rows.filter((_, i) => Number.isNaN(each[i]));
    if (gaps.length > 0 && table.series[series].derivation) continue;
    if (gaps.length > 0) {
      const [what, remedy] = gaps.every(hasPeriod)
        ? [quoted(lineNames(request)[series]), 'Fill them in, with 0 where nothing is planned']
        : ['it', 'Add those periods, or give a when that it covers'];
      throw planError(`${what} has no figures for ${describePeriods(request, gaps)}. ${remedy}.`, 'bad-period');
    }
    const over = ({ from, to }: Run): number => combined(each.slice(from - whole.from, to + 1 - whole.from), measures[series]);
    figures.set(series, runs.map(over));
  }
  const isOutside = lines.every(({ own }) => !rows.some((row) => own.has(row)));
  if (!isOutside) return figures;
  throw planError(`it has no figures for ${describePeriods(request, rows)}. Give a when that it covers.`, 'bad-period');
}

export const holdsPlan = ({ plan }: Request): boolean => plan.some(Boolean);

export function ownPlan(scope: Scope): Plan {
  const { request } = scope;
  if (!holdsPlan(request)) {
    throw planError('none is given, and the data holds none. Pass the range of a budget, or "previous" or "baseline".');
  }
  const planned = request.plan.flatMap((values, series): [number, Planned][] =>
    values ? [[series, { values, periods: Array.from(values, (_, row) => ({ from: row, to: row })) }]] : [],
  );
  return { figures: planOf(scope, new Map(planned)), splits: true, unmatched: [] };
}

/** The rows of the data that a row of the plan covers. Months with no year are those of the year from the start of `when`. */
function periodOf(plan: Timeline, row: number, { request, runs }: Scope): Run {
  const timeline = blockTimeline(request.timeline);
  const months = plan.calendar.unit === 'month' ? plan.calendar.step : 0;
  if (plan.kind === 'cycle' && timeline.calendar.unit === 'month' && months > 0) {
    const start = monthOfRow(timeline, runs[0].from);
    const month = start + modulo(monthOfRow(plan, row) - start, 12);
    return { from: firstRowFrom(timeline, month), to: firstRowFrom(timeline, month + months) - 1 };
  }
  // A quarter that is written as a date stands for all three months.
  const first = timeline.calendar.step === months ? undefined : monthsOf(plan)?.firstMonth;
  const names =
    first === undefined
      ? [plan.fiscal ? periodLabel(plan, row) : periodsOption(blockTimeline(plan), [row])]
      : [row * months, (row + 1) * months - 1].map((month) => isoDate(monthStart(first + month)).slice(0, 7));
  const ends =
    plan.kind === timeline.kind && plan.kind !== 'none' ? names.flatMap((name) => rowsOfPeriod(timeline, name) ?? []) : [];
  if (ends.length > 0) return { from: ends[0], to: ends[ends.length - 1] };
  const remedy = 'Give both the same kind of dates, or give one amount for each line.';
  throw planError(`its periods cannot be matched with those of the data. ${remedy}`, 'bad-period');
}

/** The options that say how cells are written hold for the plan too. Those that combine rows do only where it needs them. */
function readRange(grid: Grid, scope: Scope, { date1904 = false }: HostContext): { dataset: RequestedSeries; periods: Run[] } {
  const { reading, timeline } = scope.request;
  const { decimal, dateorder, dash, duplicates, totals, group } = reading;
  const read = (more: OptionValues): { dataset: RequestedSeries; periods: Run[] } => {
    const values = { decimal, dateorder, dash, duplicates, totals, ...more };
    const dataset = readSeries(grid, { values, overrides: [], savedRows: null }, null, date1904);
    const periods = Array.from(dataset.series[0].values, (_, row) => periodOf(dataset.timeline, row, scope));
    const isFiner = dataset.timeline.kind === 'dates' && periods.some(({ from }, i) => from === periods[i - 1]?.from);
    if (!isFiner) return { dataset, periods };
    const remedy = `Give it a figure each ${stepName(timeline)}, as the data has.`;
    throw planError(`it has a figure each ${stepName(dataset.timeline)}. ${remedy}`, 'bad-period');
  };
  const every = optionNamed('every')?.parse(stepName(timeline)) as Frequency | null;
  let first: unknown;
  for (const more of [{}, ...(every ? [{ every }, { every, group }] : [])]) {
    try {
      return read(more);
    } catch (error) {
      if (!isSarmaError(error)) throw error;
      first ??= planError(error.message.replace(/^(?:data|plan): /, ''), error.code);
    }
  }
  throw first;
}

/** Where a plan stands beside actuals or bounds, it alone is meant. A pasted `INTERVALS` reads as `Sales Forecast` and its bounds. */
function plannedLines({ series }: RequestedSeries): ReadSeries[] {
  const figures = series.filter(({ source }) => !/\b(?:lower|upper) [\d.]+%/i.test(source.name));
  if (figures.length < series.length) {
    return figures.map((each) => ({ ...each, source: { ...each.source, bareName: each.source.name.replace(/ Forecast$/, '') } }));
  }
  const plans = series.filter(({ source }) => source.facet === 'plan');
  return plans.length > 0 ? plans : series.filter(({ source }) => !source.facet);
}

export function datedPlan(scope: Scope, grid: Grid, context: HostContext): Plan {
  const { request, runs } = scope;
  const [whole] = runs;
  const { dataset, periods } = readRange(grid, scope, context);
  const cuts = (row: number): boolean => periods.some(({ from, to }) => from < row && row <= to);
  if (cuts(whole.from) || cuts(whole.to + 1)) {
    const step = stepName(dataset.timeline);
    throw planError(
      `it has a figure each ${step}, and when holds only part of one. Give a when of whole ${step}s.`,
      'bad-period',
    );
  }
  const lines = plannedLines(dataset);
  const sources = lines.map(({ source }) => source);
  const matches = matchLines(request, sources);
  const planned = new Map<number, Planned>();
  const unmatched: Plan['unmatched'] = [];
  lines.forEach(({ source, values, fullShare }, i) => {
    const series = matches[i];
    if (series !== undefined) return void planned.set(series, { values, periods });
    const inside = values.filter(
      (value, at) => !Number.isNaN(value) && periods[at].from >= whole.from && periods[at].to <= whole.to,
    );
    const name = bareNameOf(source) === source.name ? source.name : distinctName(source, sources);
    if (inside.length > 0) unmatched.push({ name, plan: combined([...inside], fullShare ? 'mean' : 'sum') });
  });
  return { figures: planOf(scope, planned), splits: !cuts(request.table.origin), unmatched };
}
