/** What the lines come to over runs of periods. */
import { odds, outlook, type Model, type Run } from '../../src';
import { blockOptions } from '../answers/outlooks';
import { positionsByKey } from '../lists';
import type { Request } from '../request';

/** By series, a figure for each of some runs. It is NaN where there is none. */
export type Figures = Map<number, number[]>;

/** The series by the row from which they count. A line that opens within a year has a figure for the rest of it. */
function byStart({ observed }: Request, series: readonly number[], from: number): Map<number, number[]> {
  const starts = observed.map((values) => Math.max(from, values.findIndex(Number.isFinite)));
  return positionsByKey(starts, series);
}

/** The figures of `OUTLOOK`. Nothing is simulated. */
export function figuresOver(request: Request, model: Model, runs: readonly Run[], wanted: readonly number[]): Figures {
  const figures: Figures = new Map();
  if (runs.length === 0) return figures;
  for (const [start, series] of byStart(request, wanted, Math.max(0, Math.min(...runs.map(({ from }) => from))))) {
    const blocks = runs.map(({ from, to }) => ({ from: to < start ? from : Math.max(from, start), to }));
    for (const result of outlook(model, request.table, blocks, { ...blockOptions(request), series, bounds: false })) {
      figures.set(
        result.series,
        result.blocks.map(({ value }) => value ?? NaN),
      );
    }
  }
  return figures;
}

/** By series, the chance of at least its threshold over the run. */
export function chancesOver(
  request: Request,
  model: Model,
  run: Run,
  thresholds: Map<number, number>,
): Map<number, number | null> {
  const chances = new Map<number, number | null>();
  for (const [from, group] of byStart(request, [...thresholds.keys()], run.from)) {
    if (from > run.to) continue;
    const own = Object.fromEntries(group.map((series) => [series, [thresholds.get(series) as number]]));
    const results = odds(model, request.table, { from, to: run.to }, own, blockOptions(request));
    for (const result of results) chances.set(result.series, result.odds[0]);
  }
  return chances;
}
