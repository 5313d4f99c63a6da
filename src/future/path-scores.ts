/**
 * A member's normal scores on each path. Where it reads a predictor that has paths too, the two are drawn as one series with their rows
 * in turn, from both their shocks, so that it follows the predictor's path of the same number.
 */
import type { MemberForecast } from './distribution';
import { buildChain } from '../arima/chain';
import { sequence, zeros } from '../base/arrays';
import { cholesky } from '../base/linear';
import { coupledWith, type Process } from '../arima/process';
import { correlator, type Correlate } from './correlator';
import type { Futures } from './futures';
import { cellCorrelations } from './row-correlation';

/** A year of days is exact. */
const MEMORY = 200;

/** The process and those that it reads and that have paths, each after the ones that it reads in its own row. */
function drawnTogether(process: Process, futures: Futures): Process[] {
  const read = coupledWith(process);
  if (read.length === 1) return read;
  return buildChain(read)
    .strands.map((strand) => strand.process)
    .filter(({ series }) => futures.includes(series));
}

/**
 * By step, the deviation of the score at `place` among the series drawn together. The model takes their shocks to be independent, and
 * then it is 1. It settles within `MEMORY` steps.
 */
function scoreDeviations(correlate: Correlate, together: readonly Process[], place: number, futures: Futures): number[] {
  const width = together.length;
  const steps = Math.min(futures.horizon, MEMORY);
  const mixing = cholesky(together.map((a) => together.map((b) => futures.correlation(a.series, b.series))));
  const variances = zeros(steps);
  const [shocks, scores] = [new Float64Array(futures.horizon * width), new Float64Array(futures.horizon * width)];
  for (let step = 0; step < steps; step++) {
    for (let source = 0; source < width; source++) {
      shocks.fill(0);
      mixing.forEach((weights, i) => (shocks[step * width + i] = weights[source] ?? 0));
      correlate(shocks, scores);
      for (let later = step; later < steps; later++) variances[later] += scores[later * width + place] ** 2;
    }
  }
  return sequence(0, futures.horizon - 1).map((step) => Math.sqrt(variances[Math.min(step, steps - 1)]) || 1);
}

/** A function that writes a path's scores, one for each row from the origin on. */
export function pathScorer(
  { process, coupled }: MemberForecast,
  origin: number,
  futures: Futures,
): (path: number, scores: Float64Array) => void {
  const { horizon } = futures;
  const together = drawnTogether(process, futures);
  const cells = sequence(origin, origin + horizon - 1).flatMap((row) => together.map((one) => ({ process: one, row })));
  const triangle = cellCorrelations(coupled, cells, origin);
  const correlate = correlator(cells.length, (i, j) => triangle[i][j], MEMORY);
  if (together.length === 1) return (path, scores) => correlate(futures.shocks(process.series, path), scores);

  const width = together.length;
  const place = together.indexOf(process);
  const deviations = scoreDeviations(correlate, together, place, futures);
  const [shocks, all] = [new Float64Array(cells.length), new Float64Array(cells.length)];
  return (path, scores) => {
    together.forEach(({ series }, i) =>
      futures.shocks(series, path).forEach((shock, step) => (shocks[step * width + i] = shock)),
    );
    correlate(shocks, all);
    for (let step = 0; step < horizon; step++) scores[step] = all[step * width + place] / deviations[step];
  };
}
