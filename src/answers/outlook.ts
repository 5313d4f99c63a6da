/** Where a run of periods will land, and the odds of reaching a threshold. */
import { LIMITS } from '../base/capacity';
import { MEASURES, requireLevels, requireWhole, type Data } from '../base/data';
import { SarmaError } from '../base/errors';
import { actualOf, covers, figureOf, isGuessed, type Run } from '../future/figures';
import { futureOf, type Future } from '../future/future';
import type { Outcome } from '../future/outcome';
import { frameFor, targetsOf, withRegressorsHeld } from '../reading/frame';
import type { ModelledFrame } from '../reading/modelled-frame';
import { DEFAULTS } from '../stored/defaults';
import type { Model } from '../stored/types';
import { boundsOf } from './forecast';
import { comparisonFor, quotedAgainst, reachFor, type Quoted } from './quoted';
import type { Block, BlockOptions, BlockOutlook, Odds, Outlook, OutlookOptions } from './types';
import { unitOf, type Comparison, type Unit } from './units';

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
  return futureOf(model, known, {
    from,
    ...reachFor(options, frame.columns.length),
    horizon: Math.max(1, horizon),
    actuals: options.actuals,
    bounds: options.bounds,
  });
}

/** The run in the units. A year earlier is its `base` and the run before is its `previous`, where it has those. */
function growthOf(future: Future, series: number, block: Block, unit: Unit): (Quoted & { isGuessed: boolean }) | null {
  const given = unit === 'yoy' ? block.base : block.previous;
  const length = given ? block.from - given.from : block.to + 1 - block.from;
  const comparison = comparisonFor(future, series, unit === 'yoy' && given ? 'change' : unit, length) as Comparison;
  const base = given ?? { from: block.from - comparison.lag, to: block.to - comparison.lag };
  if (!covers(future, series, base)) return null;
  const growth = quotedAgainst(future, figureOf(future, series, block), figureOf(future, series, base), comparison);
  return growth && { ...growth, isGuessed: isGuessed(future, series, base) };
}

function blockOutlook(future: Future, series: number, block: Block, levels: readonly number[] | null, unit: Unit): BlockOutlook {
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
  const growth = unit === 'level' ? block.base && growthOf(future, series, block, 'yoy') : growthOf(future, series, block, unit);
  result.growth = growth?.value ?? null;
  if (growth && !growth.isGuessed && result.intervals.length > 0) {
    const bounds = boundsOf(growth.outcome(), result.intervals[0].level, growth.value);
    result.growthInterval = Number.isFinite(bounds.upper - bounds.lower) ? bounds : null;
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
    .map((series) => ({
      series,
      blocks: blocks.map((block) => blockOutlook(future, series, block, bounds ? levels : null, unitOf(options ?? {}, series))),
    }));
}

function outcomeOf(future: Future, series: number, run: Block, unit: Unit): Outcome | null {
  if (unit === 'level') return future.outcome(figureOf(future, series, run));
  const growth = growthOf(future, series, run, unit);
  return growth && !growth.isGuessed ? growth.outcome() : null;
}

/** The chance that the measure over the run is at least each threshold, for each target that has thresholds, which go by column. */
export function odds(
  model: Model,
  data: Data,
  run: Block,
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
      const outcome = isKnown ? outcomeOf(future, series, run, unitOf(options ?? {}, series)) : null;
      return { series, odds: thresholds[series].map((threshold) => outcome?.atLeast(threshold) ?? null) };
    });
}
