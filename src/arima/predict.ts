/** What a process says about its own rows, in the units of its `levels`, by the fastest exact route. */
import { blanks, floats } from '../base/arrays';
import { LOG_TWO_PI } from '../base/distributions';
import { continuation } from './differencing';
import { unitAt } from './modelled-series';
import { coupledWith, firstExplainedRow, meanToIntercept, recursionOf, startsStationary, type Process } from './process';
import { filterBand, innovationsFor } from './band-filter';
import { buildChain, type Chain, type Strand } from './chain';
import { filterChain, newPass, type ForwardPass } from './chain-filter';
import { smoothChain, type Posterior } from './chain-smoother';

/** By row; NaN where the process has nothing to say. */
export interface Prediction {
  mean: Float64Array;
  variance: Float64Array;
}

function predictAlone(process: Process): Prediction {
  const { structure, coefficients, data } = process;
  const rows = data.w.length;
  const out = innovationsFor(process);
  filterBand(recursionOf(structure, coefficients), data, rows, out);
  const { level, meanEffect, variance } = out;
  const toMean = 1 / meanToIntercept(coefficients);
  for (let t = data.first + data.delta.degree; t < rows; t++) {
    const effect = meanEffect[t] * toMean;
    level[t] += coefficients.intercept * effect;
    if (t > data.last) variance[t] += process.interceptVariance * effect * effect;
  }
  return { mean: level.subarray(0, rows), variance: variance.subarray(0, rows) };
}

function predictInChain(process: Process, coupled: readonly Process[]): Prediction {
  const { w, levels, first } = process.data;
  const chain = buildChain(coupled);
  const { means, variances } = filterChain(chain);
  const strand = chain.strands.find((candidate) => candidate.process === process) as Strand;
  const prediction = { mean: blanks(w.length), variance: blanks(w.length) };
  for (let t = first; t < w.length; t++) {
    const direct = !Number.isNaN(w[t]);
    const node = direct ? strand.w[t] : strand.levels[t];
    prediction.mean[t] = direct ? levels[t] - w[t] + means[node] : means[node];
    prediction.variance[t] = variances[node];
  }
  return prediction;
}

/** Each row given the rows before it and, within the row, the process's inputs at lag 0 and whatever precedes it in `coupled`. */
export function predictRows(process: Process, coupled: readonly Process[] = coupledWith(process)): Prediction {
  const prediction = coupled.length === 1 && startsStationary(process) ? predictAlone(process) : predictInChain(process, coupled);
  prediction.mean.fill(NaN, 0, firstExplainedRow(process));
  for (const row of process.data.diffuse.unpredictable) prediction.mean[row] = NaN;
  return prediction;
}

/** The log density of each value in the data's units, so that any two models compare; NaN where there is none. */
export function logDensities(process: Process, { mean, variance }: Prediction = predictRows(process)): Float64Array {
  const { data } = process;
  const densities = floats(mean.length);
  for (let t = 0; t < mean.length; t++) {
    const surprise = data.levels[t] - mean[t];
    const unit = data.shape.log
      ? unitAt(data, t) * data.values[t] * (data.effect ? Math.exp(data.effect.byRow[t]) : 1)
      : unitAt(data, t);
    densities[t] = -0.5 * (LOG_TWO_PI + (surprise * surprise) / variance[t]) - Math.log(Math.sqrt(variance[t]) * unit);
  }
  return densities;
}

function smoothedLevels({ process: { data }, w, levels }: Strand, { means, variances }: Posterior): Prediction {
  const { first, delta, diffuse } = data;
  const result = { mean: blanks(levels.length), variance: blanks(levels.length) };
  const lastAnchor = Math.max(-1, ...diffuse.anchors.keys());
  for (let t = first; t < levels.length; t++) {
    if (t > lastAnchor) {
      result.mean[t] = means[levels[t]];
      result.variance[t] = variances[levels[t]];
      continue;
    }
    // Up to the last anchor the chain's levels are provisional: add up the smoothed w, and correct the path at each anchor.
    result.mean[t] = t < first + delta.degree ? data.levels[t] || 0 : means[w[t]] + continuation(delta, result.mean, t);
    const h = diffuse.anchors.get(t);
    const surprise = data.levels[t] - result.mean[t];
    if (h) for (let row = first; row <= t; row++) result.mean[row] += h[row] * surprise;
  }
  return result;
}

/** Each row of each process given all that is observed of them. Variances start after a series' last anchor. */
export function smoothedRows(chain: Chain, pass: ForwardPass): Map<Process, Prediction> {
  const posterior = smoothChain(chain, pass);
  return new Map(chain.strands.map((strand) => [strand.process, smoothedLevels(strand, posterior)]));
}

export function smoothRows(processes: readonly Process[]): Map<Process, Prediction> {
  const chain = buildChain(processes);
  return smoothedRows(chain, filterChain(chain, newPass(chain, 'gains')));
}
