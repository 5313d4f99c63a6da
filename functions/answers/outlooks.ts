/** Where each year, or other block of periods, lands. */
import { LIMITS, SarmaError, outlook, type BlockOptions, type BlockOutlook, type Measure, type Model } from '../../src';
import { regressorHorizon, type Request } from '../request';
import { blockAt, defaultBlock, type BlockSize, type NamedBlock } from './blocks';
import { inRangeOrder } from './targets';
import { unitOptions } from '../units';

export interface SeriesOutlook {
  series: number;
  measure: Measure;
  /** The finished blocks, as many as `history` asks for, then those from the one that holds the first forecast period. */
  blocks: (NamedBlock & BlockOutlook)[];
}

const DEFAULT_BLOCKS = 2;

export function blockOptions(request: Request): BlockOptions {
  return { measures: request.measures, ...unitOptions(request) };
}

/** How many periods must be forecast to finish this many blocks. */
export function periodsToFinish(request: Request, size: BlockSize, count: number): number {
  return blockAt(request, size, count - 1).to + 1 - request.table.origin;
}

/** How many of the first `most` blocks end within this many periods. */
function blocksWithin(request: Request, size: BlockSize, periods: number, most: number): number {
  let count = 0;
  while (count < most && periodsToFinish(request, size, count + 1) <= periods) count++;
  return count;
}

/** Two, or as many as the regressors and the longest forecast cover. It may be none. */
export function defaultBlockCount(request: Request, size: BlockSize): number {
  return blocksWithin(request, size, regressorHorizon(request), DEFAULT_BLOCKS);
}

export function checkBlockCount(request: Request, size: BlockSize, count: number): void {
  const most = blocksWithin(request, size, LIMITS.horizon, count);
  if (most === count) return;
  const cause = `horizon is ${count}, which reaches past the limit of ${LIMITS.horizon} periods ahead.`;
  throw new SarmaError('bad-argument', `${cause} ${most > 0 ? `Give at most ${most}` : 'Give a smaller block as by'}.`);
}

/** Without `bounds`, nothing is simulated, and only the actuals, the outlooks and their growth are given. */
export function outlooksOf(
  request: Request,
  model: Model,
  size: BlockSize = defaultBlock(request),
  count: number = defaultBlockCount(request, size),
  bounds = true,
): SeriesOutlook[] {
  const blocks = Array.from({ length: request.history + count }, (_, i) => blockAt(request, size, i - request.history));
  const options = { ...blockOptions(request), levels: request.levels, series: request.shown, bounds };
  const asked = blocks.map((block, i) => ({ ...block, previous: blocks[i - 1] ?? blockAt(request, size, -request.history - 1) }));
  const outlooks = outlook(model, request.table, asked, options);
  return inRangeOrder(request, outlooks).map(({ series, blocks: figures }) => ({
    series,
    measure: request.measures[series],
    blocks: blocks.map((block, i) => ({ ...block, ...figures[i] })),
  }));
}
