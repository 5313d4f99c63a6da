/** Where a run of periods will land, and the odds of reaching a threshold. */
import { LIMITS } from '../capacity';
import { requireLevels, requireWhole, type Data } from '../data';
import { SarmaError } from '../errors';
import { withRegressorsHeld } from '../evaluation/notes';
import { fillFrame } from '../forecasting/fill';
import { tiedDistributions, withEstimates, withoutDiscounted, type TiedDistribution } from '../forecasting/tied';
import { withTiedSpreads } from '../forecasting/tied-spread';
import { firstObserved } from '../math/arrays';
import { frameFor, targetsOf } from '../model/frame';
import type { Model } from '../model/types';
import { DEFAULTS } from '../planning/defaults';
import { knownPart } from '../totals/tied-frame';
import type { Outcome } from './outcome';
import { SeriesRuns } from './runs';
import { MEASURES, type Block, type BlockOptions, type BlockOutlook, type Bounds, type Measure } from './types';
import type { Odds, Outlook, OutlookOptions, Run } from './types';

function measureOf({ measures }: BlockOptions, series: number): Measure {
  const measure = (typeof measures === 'object' ? measures?.[series] : measures) ?? 'sum';
  if (!MEASURES.includes(measure)) throw new SarmaError('bad-option', `The measure is ${measure}. Give sum, mean or last.`);
  return measure;
}

function requireRuns(runs: readonly Run[], origin: number): void {
  const last = origin + LIMITS.horizon - 1;
  for (const run of runs) {
    requireWhole('The first row of a run', run?.from, -LIMITS.points, last);
    requireWhole('The last row of a run', run.to, run.from, last);
  }
}

/** The first row from `from` on that some series lacks although it has started; the origin if there is none. */
function firstBlank(columns: readonly Float64Array[], from: number, origin: number): number {
  const inColumn = (column: Float64Array): number => {
    let row = Math.max(0, from, firstObserved(column));
    while (row < origin && column[row] === column[row]) row++;
    return row;
  };
  return Math.min(origin, ...columns.map(inColumn));
}

/** Calls `use` for one series after another, so that a large table never holds all their correlations at once. */
function mapSeries<Result>(
  model: Model,
  data: Data,
  runs: readonly Run[],
  options: OutlookOptions,
  use: (series: number, runs: SeriesRuns) => Result,
): Result[] {
  const given = frameFor(model, data);
  const { origin } = given;
  requireRuns(runs, origin);
  // Even past runs borrow the doubt of one step ahead, which needs no known regressor.
  const frame = runs.every(({ to }) => to < origin) ? { ...given, ...withRegressorsHeld(model, given, 1) } : given;
  const wanted = targetsOf(model).filter((series) => options.series?.includes(series) ?? true);
  const start = Math.min(origin, ...runs.map(({ from }) => from));
  const horizon = Math.max(1, ...runs.map(({ to }) => to + 1 - origin));
  const columns = wanted.map((series) => frame.columns[series]);
  const from = firstBlank(columns, start, origin);
  const distributions = tiedDistributions(model, frame, horizon, from, wanted);
  if (options.bounds !== false) withTiedSpreads(frame, distributions);

  // A last value that was discounted counts as a blank.
  const trusted = withoutDiscounted(frame, distributions);
  const discountedRows = [...new Set(distributions.flatMap(({ discounted }) => discounted))];
  let filled: (number[] | null)[] | undefined;
  const runsOf = (distribution: TiedDistribution): SeriesRuns => {
    const { series } = distribution;
    const actuals = trusted.columns[series]
      .subarray(0, origin)
      .map((value, row) => (Number.isNaN(frame.columns[series][row]) ? (options.actuals?.[series]?.[row] ?? NaN) : value));
    const needsEstimates = firstBlank([actuals], start, origin) < origin;
    const estimated = needsEstimates
      ? withEstimates(distribution, actuals, (filled ??= fillFrame(model, trusted))[series] ?? [])
      : distribution;
    const discounted = discountedRows.filter((row) => Number.isNaN(actuals[row]) && !Number.isNaN(frame.columns[series][row]));
    const partials = new Map(discounted.map((row) => [row, knownPart(trusted, series, row)]));
    return new SeriesRuns(estimated, actuals, partials, measureOf(options, series), runs);
  };
  return distributions.filter(({ series }) => wanted.includes(series)).map((one) => use(one.series, runsOf(one)));
}

function boundsOf(outcome: Outcome, level: number, centre: number): Bounds {
  const lower = Math.min(centre, outcome.quantile((1 - level) / 2));
  return { level, lower, upper: Math.max(centre, outcome.quantile((1 + level) / 2)) };
}

function growthBounds(runs: SeriesRuns, block: Run, base: Run, bounds: Bounds): Bounds | null {
  if (runs.isGuessed(base)) return null;
  const { level } = bounds;
  const size = runs.value(base);
  const { lower, upper } = runs.isCertain(base)
    ? { lower: bounds.lower / size, upper: bounds.upper / size }
    : boundsOf(runs.ratioOutcome(block, base), level, runs.value(block) / size);
  return Number.isFinite(upper - lower) ? { level, lower: lower - 1, upper: upper - 1 } : null;
}

function blockOutlook(runs: SeriesRuns, block: Block, levels: readonly number[] | null): BlockOutlook {
  const result: BlockOutlook = { actual: null, value: null, intervals: [], odds: null, growth: null, growthInterval: null };
  if (!runs.covers(block)) return result;
  const value = runs.value(block);
  result.actual = runs.actual(block);
  result.value = value;
  if (levels && !runs.isGuessed(block)) {
    const outcome = runs.outcome(block);
    result.intervals = levels.map((level) => boundsOf(outcome, level, value));
    result.odds = runs.isCertain(block) ? null : outcome.atLeast(value);
  }
  const { base } = block;
  if (base && runs.covers(base) && runs.value(base) > 0) {
    result.growth = value / runs.value(base) - 1;
    if (result.intervals.length > 0) result.growthInterval = growthBounds(runs, block, base, result.intervals[0]);
  }
  return result;
}

/** For each target, the measure of each block with bounds from the joint distribution of its rows, and its growth on its base. */
export function outlook(model: Model, data: Data, blocks: readonly Block[], options: OutlookOptions = {}): Outlook[] {
  const { levels = [DEFAULTS.level], bounds = true } = options ?? {};
  requireLevels(levels);
  if (!Array.isArray(blocks))
    throw new SarmaError('bad-option', 'The blocks are no array. Give one, such as [{ from: 36, to: 47 }].');
  const all: Run[] = blocks.flatMap((block) => (block?.base ? [block, block.base] : [block]));
  return mapSeries(model, data, all, options ?? {}, (series, runs) => ({
    series,
    blocks: blocks.map((block) => blockOutlook(runs, block, bounds ? levels : null)),
  }));
}

/** The chance that the measure over the run is at least each threshold, for each target that has thresholds, which go by column. */
export function odds(
  model: Model,
  data: Data,
  run: Run,
  thresholds: Readonly<Record<number, readonly number[]>>,
  options: BlockOptions = {},
): Odds[] {
  const entries = Object.entries(thresholds ?? [null]);
  if (!entries.every(([, list]) => Array.isArray(list) && list.every(Number.isFinite))) {
    throw new SarmaError('bad-option', 'The thresholds are not numbers by column. Give a list for each, such as { 0: [1200] }.');
  }
  const series = entries.filter(([, list]) => list.length > 0).map(([column]) => Number(column));
  return mapSeries(model, data, [run], { ...options, series }, (column, runs) => {
    const outcome = runs.covers(run) && !runs.isGuessed(run) ? runs.outcome(run) : null;
    return { series: column, odds: thresholds[column].map((threshold) => outcome?.atLeast(threshold) ?? null) };
  });
}
