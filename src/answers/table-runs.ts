/** From a model and its table to each series' `SeriesRuns`: which values count as actuals, and the distribution of the others. */
import { LIMITS } from '../base/capacity';
import { MEASURES, requireWhole, type Data, type Measure } from '../base/data';
import { SarmaError } from '../base/errors';
import { fillFrame } from '../future/fill';
import { tiedDistributions, withEstimates, withoutDiscounted } from '../future/tied';
import { withTiedSpreads } from '../future/tied-spread';
import { firstObserved } from '../base/arrays';
import { frameFor, targetsOf, withRegressorsHeld } from '../reading/frame';
import type { Model } from '../stored/types';
import { knownPart, type TiedFrame } from '../reading/tied-frame';
import { SeriesRuns } from './runs';
import type { BlockOptions, OutlookOptions, Run } from './types';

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

function frameForRuns(model: Model, data: Data, runs: readonly Run[]): TiedFrame {
  const frame = frameFor(model, data);
  requireRuns(runs, frame.origin);
  // Even past runs borrow the doubt of one step ahead, which needs no known regressor.
  const arePast = runs.every(({ to }) => to < frame.origin);
  return arePast ? { ...frame, ...withRegressorsHeld(model, frame, 1) } : frame;
}

/** The history with NaN where it is unknown. An excluded value counts at its real size, and one that is not `trusted` does not count. */
function actualsOf(frame: TiedFrame, trusted: TiedFrame, series: number, options: BlockOptions): Float64Array {
  const real = options.actuals?.[series];
  const history = frame.columns[series].subarray(0, frame.origin);
  return history.map((value, row) => (Number.isNaN(value) ? (real?.[row] ?? NaN) : trusted.columns[series][row]));
}

/** By row: what the other parts add up to, where a total holds a part's value that is not trusted. */
function partialTotals(frame: TiedFrame, trusted: TiedFrame, series: number): Map<number, number> {
  const partials = new Map<number, number>();
  for (let row = 0; row < frame.origin; row++) {
    const isDiscounted = Number.isNaN(trusted.columns[series][row]) && !Number.isNaN(frame.columns[series][row]);
    if (isDiscounted) partials.set(row, knownPart(trusted, series, row));
  }
  return partials;
}

/** Calls `use` for one series after another, so that a large table never holds all their correlations at once. */
export function mapSeries<Result>(
  model: Model,
  data: Data,
  runs: readonly Run[],
  options: OutlookOptions,
  use: (series: number, runs: SeriesRuns) => Result,
): Result[] {
  const frame = frameForRuns(model, data, runs);
  const { origin } = frame;
  const wanted = targetsOf(model).filter((series) => options.series?.includes(series) ?? true);
  const start = Math.min(origin, ...runs.map(({ from }) => from));
  const horizon = Math.max(1, ...runs.map(({ to }) => to + 1 - origin));
  const columns = wanted.map((series) => frame.columns[series]);
  const distributions = tiedDistributions(model, frame, horizon, firstBlank(columns, start, origin), wanted);
  if (options.bounds !== false) withTiedSpreads(frame, distributions);

  const trusted = withoutDiscounted(frame, distributions);
  let filled: (number[] | null)[] | undefined;
  const estimatesOf = (series: number): number[] => (filled ??= fillFrame(model, trusted))[series] ?? [];
  return distributions
    .filter(({ series }) => wanted.includes(series))
    .map((distribution) => {
      const { series } = distribution;
      const actuals = actualsOf(frame, trusted, series, options);
      const hasBlanks = firstBlank([actuals], start, origin) < origin;
      const estimated = hasBlanks ? withEstimates(distribution, actuals, estimatesOf(series)) : distribution;
      const partials = partialTotals(frame, trusted, series);
      return use(series, new SeriesRuns(estimated, actuals, partials, measureOf(options, series), runs));
    });
}
