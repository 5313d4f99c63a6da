/**
 * Periods that look like one-off events. A shock bends the fit toward itself and throws off the predictions after it, so the model is
 * first refitted without its worst rows, and each row that is flagged is then hidden from the predictions of the later ones.
 */
import { memberStart } from '../automatic/members';
import { CandidateBuilder, isFeasible } from '../candidates/builder';
import { MEMBER } from '../estimation/effort';
import { estimate } from '../estimation/estimate';
import { predictRows } from '../inference/predict';
import { median, moments } from '../math/arrays';
import { normalQuantile } from '../math/distributions';
import { modelledSeries } from '../model/modelled-series';
import type { Process } from '../model/process';

/** The chance that a series with no unusual period has one flagged. */
const FALSE_ALARM = 0.005;
/** The median absolute value of a standard normal. */
const NORMAL_MEDIAN = 0.6745;
/** Where most predictions are perfect, as with rare sales, the spread is taken to be at least this share of the fitted one. */
const LEAST_SPREAD = 0.3;
const LEAST_ERRORS = 12;
/** A neighbourhood is three stretches of this many rows. */
const STRETCH = 16;
const REFITS = 4;
/** A longer run is a lasting shift, which is flagged where it starts. */
const LONGEST_EVENT = 12;
const EVENT_GAP = 4;
/** Each flag costs a pass over the series. */
const MOST_PASSES = 50;
const MOST_ROWS_PASSED = 100_000;

function errorSizes(process: Process): Float64Array {
  const { mean, variance } = predictRows(process);
  return mean.map((predicted, t) => Math.abs(process.data.levels[t] - predicted) / Math.sqrt(variance[t]));
}

/** By row, from a robust spread: the whole series' or, where it is larger, the neighbourhood's. Wider for short series, as Student's t is. */
function thresholdsOf(sizes: Float64Array): Float64Array {
  const { count } = moments(sizes);
  const thresholds = new Float64Array(sizes.length).fill(Infinity);
  if (count < LEAST_ERRORS) return thresholds;
  const overall = Math.max(median(sizes), LEAST_SPREAD * NORMAL_MEDIAN);
  const factor = (-normalQuantile(FALSE_ALARM / 2 / count) * (1 + 10 / count)) / NORMAL_MEDIAN;
  for (let from = 0; from < sizes.length; from += STRETCH) {
    const start = Math.max(0, Math.min(from - STRETCH, sizes.length - 3 * STRETCH));
    thresholds.fill(factor * Math.max(overall, median(sizes.subarray(start, start + 3 * STRETCH)) || 0), from, from + STRETCH);
  }
  return thresholds;
}

function refitted(process: Process, values: Float64Array): Process | null {
  const builder = new CandidateBuilder({ names: [''], columns: [values], remarks: [{}], origin: values.length });
  const fresh = builder.process(0, process.structure, process.inputs);
  return isFeasible(fresh) && estimate(fresh, MEMBER, [memberStart(fresh)]) ? fresh : null;
}

/** The rows whose errors pass the threshold when the earlier ones among them are hidden. */
function scan(model: Process, original: Float64Array, thresholds: Float64Array): number[] {
  const values = original.slice();
  const flagged: number[] = [];
  let run: number[] = [];
  let from = 0;
  for (let pass = 0; pass < Math.min(MOST_PASSES, 1 + MOST_ROWS_PASSED / values.length); pass++) {
    const data = modelledSeries(values, model.data.shape, model.data.transform);
    const errors = errorSizes({ ...model, data });
    let row = errors.findIndex((size, t) => t >= from && size > thresholds[t]);
    // The mild tail of an event can slip through the widened bounds, and the rebound from it would be blamed instead.
    if (run.length > 0 && row === from + 1 && errors[from] > thresholds[from] / 3) row = from;
    // After a lasting shift the hidden rows never come back into line: the predictions only grow vaguer until one is let through.
    if (run.length > 1 && row !== from && (run.length > LONGEST_EVENT || !returns(model, values, original, run))) {
      for (const hidden of run) values[hidden] = original[hidden];
      flagged.length -= run.length - 1;
      from = run[0] + 1;
      run = [];
      const sizes = errorSizes({ ...model, data: modelledSeries(values, model.data.shape, model.data.transform) });
      while (sizes[from] > thresholds[from]) from++;
      continue;
    }
    if (row < 0) break;
    run = row === from ? [...run, row] : [row];
    flagged.push(row);
    values[row] = NaN;
    from = row + 1;
  }
  return flagged;
}

/** Whether the value after a hidden run is much nearer to its prediction than the run's values were to theirs. */
function returns(model: Process, values: Float64Array, original: Float64Array, run: readonly number[]): boolean {
  const { shape, transform } = model.data;
  const { mean } = predictRows({ ...model, data: modelledSeries(values, shape, transform) });
  const { levels } = modelledSeries(original, shape, transform);
  const gap = (row: number): number => Math.abs(levels[row] - mean[row]);
  return !(gap(run[run.length - 1] + 1) > Math.max(...run.map(gap)) / 2);
}

export function unusualRows(process: Process): number[] {
  const { values } = process.data;
  const cleaned = values.slice();
  let model = process;
  let sizes = errorSizes(model);
  for (let round = 0; round < REFITS; round++) {
    const thresholds = thresholdsOf(sizes);
    const worst = Array.from(sizes.keys()).filter((row) => sizes[row] > thresholds[row]);
    if (worst.length === 0) break;
    // The rows between two that are close belong to the same event, however well they were predicted.
    worst.forEach((row, i) => cleaned.fill(NaN, row, worst[i + 1] - row <= EVENT_GAP ? worst[i + 1] : row + 1));
    const next = refitted(process, cleaned.slice());
    if (!next) break;
    model = next;
    sizes = errorSizes(model);
  }
  const flagged = model === process ? [] : scan(model, values, thresholdsOf(sizes));
  // A seasonal model is surprised again when a lasting shift does not repeat.
  const { period, seasonalP, seasonalD, seasonalQ } = process.structure;
  return seasonalP + seasonalD + seasonalQ > 0 ? flagged.filter((row) => !flagged.includes(row - period)) : flagged;
}
