/**
 * A process's normal scores on each path. Where it reads a predictor that has paths too, the two are drawn as one series with their rows
 * in turn, from both their shocks, so that it follows the predictor's path of the same number.
 */
import { buildChain } from '../arima/chain';
import { coupledWith, type Process } from '../arima/process';
import { sequence, zeros } from '../base/arrays';
import { cholesky } from '../base/linear';
import { correlatorOver, type Correlate } from './correlator';
import type { Scorer, Shocks } from './member';

/** R a, over rows of the processes in one chain. */
export type CellCorrelated = (cells: readonly { process: Process; row: number }[], a: Float64Array) => Float64Array;

/** A year of days is exact. */
const MEMORY = 200;

/** The process and those that it reads and that have paths, each after the ones that it reads in its own row. */
function drawnTogether(process: Process, random: Shocks): Process[] {
  const read = coupledWith(process);
  if (read.length === 1) return read;
  return buildChain(read)
    .strands.map((strand) => strand.process)
    .filter(({ series }) => random.includes(series));
}

/**
 * By step, the deviation of the score at `place` among the series drawn together. The model takes their shocks to be independent, and
 * then it is 1. It settles within `MEMORY` steps.
 */
function scoreDeviations(correlate: Correlate, together: readonly Process[], place: number, random: Shocks): number[] {
  const width = together.length;
  const steps = Math.min(random.horizon, MEMORY);
  const mixing = cholesky(together.map((a) => together.map((b) => random.correlation(a.series, b.series))));
  const variances = zeros(steps);
  const [shocks, scores] = [new Float64Array(random.horizon * width), new Float64Array(random.horizon * width)];
  for (let step = 0; step < steps; step++) {
    for (let source = 0; source < width; source++) {
      shocks.fill(0);
      mixing.forEach((weights, i) => (shocks[step * width + i] = weights[source] ?? 0));
      correlate(shocks, scores);
      for (let later = step; later < steps; later++) variances[later] += scores[later * width + place] ** 2;
    }
  }
  return sequence(0, random.horizon - 1).map((step) => Math.sqrt(variances[Math.min(step, steps - 1)]) || 1);
}

export function jointScorer(process: Process, correlated: CellCorrelated, origin: number, random: Shocks): Scorer {
  const { horizon } = random;
  const together = drawnTogether(process, random);
  const cells = sequence(origin, origin + horizon - 1).flatMap((row) => together.map((one) => ({ process: one, row })));
  const correlate = correlatorOver(cells, correlated, MEMORY);
  if (together.length === 1) return (path, scores) => correlate(random.of(process.series, path), scores);

  const width = together.length;
  const place = together.indexOf(process);
  const deviations = scoreDeviations(correlate, together, place, random);
  const [shocks, all] = [new Float64Array(cells.length), new Float64Array(cells.length)];
  return (path, scores) => {
    together.forEach(({ series }, i) => random.of(series, path).forEach((shock, step) => (shocks[step * width + i] = shock)));
    correlate(shocks, all);
    for (let step = 0; step < horizon; step++) scores[step] = all[step * width + place] / deviations[step];
  };
}
