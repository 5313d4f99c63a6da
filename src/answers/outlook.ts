/** Where a run of periods will land, and the odds of reaching a threshold. */
import { requireLevels, type Data } from '../base/data';
import { SarmaError } from '../base/errors';
import type { Model } from '../stored/types';
import { DEFAULTS } from '../stored/defaults';
import type { Outcome } from '../future/outcome';
import type { SeriesRuns } from './runs';
import { mapSeries } from './table-runs';
import type { Block, BlockOptions, BlockOutlook, Bounds, Odds, Outlook, OutlookOptions, Run } from './types';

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
  const entries = Object.entries(thresholds ?? {});
  if (!thresholds || !entries.every(([, list]) => Array.isArray(list) && list.every(Number.isFinite))) {
    throw new SarmaError('bad-option', 'The thresholds are not numbers by column. Give a list for each, such as { 0: [1200] }.');
  }
  const series = entries.filter(([, list]) => list.length > 0).map(([column]) => Number(column));
  return mapSeries(model, data, [run], { ...options, series }, (column, runs) => {
    const outcome = runs.covers(run) && !runs.isGuessed(run) ? runs.outcome(run) : null;
    return { series: column, odds: thresholds[column].map((threshold) => outcome?.atLeast(threshold) ?? null) };
  });
}
