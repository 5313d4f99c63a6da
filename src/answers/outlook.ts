/** Where a run of periods will land, and the odds of reaching a threshold. */
import { LIMITS } from '../base/capacity';
import { MEASURES, requireLevels, requireWhole, type Data } from '../base/data';
import { SarmaError } from '../base/errors';
import { quotient, type Cell } from '../future/cell';
import { actualOf, covers, figureOf, isGuessed, type Run } from '../future/figures';
import { futureOf, type Future } from '../future/future';
import { frameFor, targetsOf, withRegressorsHeld } from '../reading/frame';
import type { ModelledFrame } from '../reading/modelled-frame';
import { DEFAULTS } from '../stored/defaults';
import type { Model } from '../stored/types';
import { boundsOf } from './forecast';
import type { Block, BlockOptions, BlockOutlook, Bounds, Odds, Outlook, OutlookOptions } from './types';

function withMeasures(frame: ModelledFrame, { measures }: BlockOptions): ModelledFrame {
  const remarks = frame.remarks.map((remark, series) => {
    const measure = (typeof measures === 'object' ? measures?.[series] : measures) ?? remark.measure;
    if (measure === undefined || MEASURES.includes(measure)) return { ...remark, measure };
    throw new SarmaError('bad-option', `The measure is ${measure}. Give sum, mean, last, first or ytd.`);
  });
  return { ...frame, remarks };
}

/** The future that describes these runs. */
export function futureOver(model: Model, data: Data, runs: readonly Run[], options: OutlookOptions): Future {
  const frame = withMeasures(frameFor(model, data), options);
  const { origin } = frame;
  for (const run of runs) {
    requireWhole('The first row of a run', run?.from, -LIMITS.points, origin + LIMITS.horizon - 1);
    requireWhole('The last row of a run', run.to, run.from, origin + LIMITS.horizon - 1);
  }
  const from = Math.min(origin, ...runs.map((run) => run.from - 1));
  const horizon = Math.max(0, ...runs.map(({ to }) => to + 1 - origin));
  // Even past runs borrow the doubt of one step ahead, which needs no known regressor.
  const known = horizon === 0 ? withRegressorsHeld(model, frame, 1) : frame;
  return futureOf(model, known, { from, horizon: Math.max(1, horizon), actuals: options.actuals, bounds: options.bounds });
}

function growthBounds(future: Future, figure: Cell, base: Cell, level: number): Bounds | null {
  const ratio = quotient(figure, base);
  const { lower, upper } = boundsOf(future.outcome(ratio), level, ratio.value);
  return Number.isFinite(upper - lower) ? { level, lower: lower - 1, upper: upper - 1 } : null;
}

function blockOutlook(future: Future, series: number, block: Block, levels: readonly number[] | null): BlockOutlook {
  const result: BlockOutlook = { actual: null, value: null, intervals: [], odds: null, growth: null, growthInterval: null };
  if (!covers(future, series, block)) return result;
  const figure = figureOf(future, series, block);
  result.actual = actualOf(future, series, block);
  result.value = figure.value;
  if (levels && !isGuessed(future, series, block)) {
    const outcome = future.outcome(figure);
    result.intervals = levels.map((level) => boundsOf(outcome, level, figure.value));
    result.odds = outcome.least === outcome.most ? null : outcome.atLeast(figure.value);
  }
  const base = block.base && covers(future, series, block.base) ? figureOf(future, series, block.base) : null;
  if (base && block.base && base.value > 0) {
    result.growth = figure.value / base.value - 1;
    if (result.intervals.length > 0 && !isGuessed(future, series, block.base))
      result.growthInterval = growthBounds(future, figure, base, result.intervals[0].level);
  }
  return result;
}

/** For each target, the measure of each block with bounds from the joint distribution of its rows, and its growth on its base. */
export function outlook(model: Model, data: Data, blocks: readonly Block[], options: OutlookOptions = {}): Outlook[] {
  const { levels = [DEFAULTS.level], bounds = true, series: wanted } = options ?? {};
  requireLevels(levels);
  if (!Array.isArray(blocks))
    throw new SarmaError('bad-option', 'The blocks are no array. Give one, such as [{ from: 36, to: 47 }].');
  const runs: Run[] = blocks.flatMap((block) => (block?.base ? [block, block.base] : [block]));
  const future = futureOver(model, data, runs, options ?? {});
  return targetsOf(model)
    .filter((series) => wanted?.includes(series) ?? true)
    .map((series) => ({ series, blocks: blocks.map((block) => blockOutlook(future, series, block, bounds ? levels : null)) }));
}

/** The chance that the measure over the run is at least each threshold, for each target that has thresholds, which go by column. */
export function odds(
  model: Model,
  data: Data,
  run: Run,
  thresholds: Readonly<Record<number, readonly number[]>>,
  options: BlockOptions = {},
): Odds[] {
  if (!thresholds || !Object.values(thresholds).every((list) => Array.isArray(list) && list.every(Number.isFinite))) {
    throw new SarmaError('bad-option', 'The thresholds are not numbers by column. Give a list for each, such as { 0: [1200] }.');
  }
  const future = futureOver(model, data, [run], options ?? {});
  return targetsOf(model)
    .filter((series) => thresholds[series]?.length > 0)
    .map((series) => {
      const isKnown = covers(future, series, run) && !isGuessed(future, series, run);
      const outcome = isKnown ? future.outcome(figureOf(future, series, run)) : null;
      return { series, odds: thresholds[series].map((threshold) => outcome?.atLeast(threshold) ?? null) };
    });
}
