import { LIMITS, type Steps } from '../../src';
import { MONTHS_PER_BLOCK, checkBlockSize, type BlockSize, type CalendarBlock } from '../answers/blocks';
import { checkBlockCount, defaultBlockCount, outlooksOf, periodsToFinish, type SeriesOutlook } from '../answers/outlooks';
import type { Argument, Rows } from '../cells';
import type { HostContext } from '../context';
import { modelSteps } from '../fitting';
import { whole } from '../options/declarations';
import { badArgument, countArgument, scalarText } from '../options/parse';
import { withAssumptions } from '../plans/assumptions';
import { readRequest, type Request } from '../request';
import { boundLabels, checkSpillSize, orEmpty, percentOf, stacked, withShares } from './table';

function blockSizeArgument(by: Argument): BlockSize {
  const text = scalarText('by', by);
  const word = text.toLowerCase().replace(/(ly|s)$/, '');
  if (Object.keys(MONTHS_PER_BLOCK).includes(word)) return word as CalendarBlock;
  const size = text === '' ? 'year' : whole(1, LIMITS.horizon)(text);
  if (size === null) throw badArgument('by', text, 'year, half, quarter or month, or for undated data the rows in a block');
  return size;
}

function headerOf({ levels }: Request): string[] {
  const first = percentOf(levels[0]);
  const growth = ['Growth', `Growth lower ${first}`, `Growth upper ${first}`];
  return ['Period', 'Actual to date', 'Outlook', ...boundLabels(levels), ...growth];
}

function outlookTable(request: Request, outlooks: readonly SeriesOutlook[]): Rows {
  const rows = stacked(request, headerOf(request), outlooks, ({ blocks }) =>
    blocks.map(({ period, actual, value, intervals, growth, growthInterval }) => {
      const bounds = request.levels.flatMap((_, i) => [intervals[i]?.lower, intervals[i]?.upper]);
      const figures = [actual, value, ...bounds, growth, growthInterval?.lower, growthInterval?.upper];
      return [period, ...figures.map(orEmpty)];
    }),
  );
  // In levels, growth is that on a year earlier.
  const units = request.units.map((unit) => (unit === 'level' ? 'yoy' : unit));
  return withShares({ ...request, units }, rows, /^Growth/);
}

export function* outlookRows([data, by, horizon, options, assumptions]: readonly Argument[], context?: HostContext): Steps<Rows> {
  const size = blockSizeArgument(by);
  const request = withAssumptions(readRequest(data, options, context), assumptions);
  checkBlockSize(request, size);
  const count = countArgument('horizon', horizon, Math.max(1, defaultBlockCount(request, size)), LIMITS.horizon);
  checkBlockCount(request, size, count);
  checkSpillSize(request.shown.length * (request.history + count), headerOf(request).length, 'Give a shorter horizon');
  const model = yield* modelSteps(request, context, periodsToFinish(request, size, count));
  return outlookTable(request, outlooksOf(request, model, size, count));
}
