/** Which columns can serve as cross predictors, and which of them the evidence supports. */
import type { Frame } from '../base/data';
import { predictRows } from '../arima/predict';
import { moments, sequence } from '../base/arrays';
import { normalQuantile } from '../base/distributions';
import { regress, type Lagged } from '../base/linear';
import { roughW, ROUNDING } from '../arima/modelled-series';
import type { PredictorLag } from '../stored/options';
import type { Link, Process } from '../arima/process';
import type { Note } from '../stored/types';
import type { Plan } from './plan';

/** An automatic predictor needs this many values, and this many rows in common with the target. */
const LEAST_OVERLAP = 16;
/** Both sides of the screen are clipped at this many standard deviations, so that one shared shock is not taken for a relation. */
const CLIP = 2.5;
const MOST_SCREENED = 3;
/** Correlations within this of 1 mark a copy. */
const COPY = 1e-10;
/** Changes whose standardised variance is below this are those of a straight line. */
const STRAIGHT = 1e-3;

function dropped(plan: Plan, name: string, reason: string): Note {
  return { code: 'predictor-dropped', series: plan.series, text: `${name} was left out as a predictor, because ${reason}.` };
}

function isConstant(values: Float64Array): boolean {
  const { min, max } = moments(values);
  return !(max - min > ROUNDING * Math.max(-min, max));
}

function standardised(values: Float64Array, limit = Infinity): Float64Array {
  const { mean, variance } = moments(values);
  const unit = 1 / Math.sqrt(variance);
  return values.map((value) => Math.max(-limit, Math.min(limit, (value - mean) * unit)));
}

/** Of a_t with b_{t − lag}, over the rows where both are observed. */
function correlation(a: Float64Array, b: Float64Array, lag: number): { value: number; count: number } {
  let [count, sumX, sumY, sumXX, sumYY, sumXY] = [0, 0, 0, 0, 0, 0];
  for (let t = lag; t < a.length; t++) {
    const x = a[t];
    const y = b[t - lag];
    if (x !== x || y !== y) continue;
    count++;
    sumX += x;
    sumY += y;
    sumXX += x * x;
    sumYY += y * y;
    sumXY += x * y;
  }
  const spreads = (count * sumXX - sumX * sumX) * (count * sumYY - sumY * sumY);
  return { value: (count * sumXY - sumX * sumY) / Math.sqrt(spreads) || 0, count };
}

/** For each column, the earlier column that it copies up to units, if any; and the columns that are sums of earlier ones. */
export interface Redundancy {
  copyOf: number[];
  combinations: Set<number>;
}

export function redundancyOf({ columns, origin }: Frame): Redundancy {
  const scaled = columns.map((column) => standardised(column));
  const copyOf = scaled.map((column, i) =>
    scaled.findIndex((other, j) => {
      if (j >= i) return true;
      const { value, count } = correlation(column, other, 0);
      return count >= LEAST_OVERLAP && Math.abs(value) > 1 - COPY;
    }),
  );
  const distinct = sequence(0, columns.length - 1).filter((i) => copyOf[i] === i && moments(scaled[i]).count > origin / 2);
  const regressors = distinct.map((i) => ({ values: scaled[i], lag: 0 }));
  // With few rows to spare, any column is a combination of the others.
  const hasRowsToSpare = distinct.length > 2 && distinct.length < origin / 2;
  if (!hasRowsToSpare) return { copyOf, combinations: new Set() };
  const { count, dependent } = regress(scaled[distinct[0]], regressors, true, 0);
  return { copyOf, combinations: new Set(count > 2 * distinct.length ? distinct.filter((_, i) => dependent[i + 1]) : []) };
}

/** The lags at which `predictors=auto` tries a column: 1 to 3, and one season. */
export function lagsFor(period: number): number[] {
  return period > 3 ? [1, 2, 3, period] : [1, 2, 3];
}

/** Why a column can predict nothing, if that is so. */
export function unusableReason(column: Float64Array): string | null {
  if (moments(column).count < LEAST_OVERLAP) return `it has fewer than ${LEAST_OVERLAP} values`;
  return isConstant(column) ? 'it is constant' : null;
}

/** What a named model's `predictors=auto` may choose from: the lags of each column that adds something. */
export function candidateLags(plan: Plan, frame: Frame, { copyOf, combinations }: Redundancy, notes: Note[]): PredictorLag[] {
  const redundantReason = (series: number): string | null => {
    const original = copyOf[series] === copyOf[plan.series] ? plan.series : copyOf[series];
    if (original !== series) return `it duplicates ${frame.names[original]}`;
    return combinations.has(series) ? 'it is collinear with other columns' : null;
  };
  return frame.columns.flatMap((column, series) => {
    if (series === plan.series) return [];
    const reason = unusableReason(column) ?? redundantReason(series);
    if (reason) notes.push(dropped(plan, frame.names[series], reason));
    return reason ? [] : lagsFor(plan.period).map((lag) => ({ series, lag }));
  });
}

const asRegressor = ({ source, lag }: Link): Lagged => ({ values: roughW(source.data), lag });

/** Why a link adds nothing to those before it, if that is so. */
function needlessReason(link: Link, before: readonly Link[], rows: number): string | null {
  const { count, dependent } = regress(new Float64Array(rows), [...before, link].map(asRegressor), true, 0);
  const tooFewToTell = count <= before.length + 2;
  if (tooFewToTell) return null;
  const { structure, data } = link.source;
  const straight = structure.constant && data.delta.degree > 0 && moments(roughW(data)).variance < STRAIGHT;
  if (!straight && !dependent[before.length + 1]) return null;
  return straight || before.length === 0
    ? 'its changes are constant'
    : 'it duplicates or is collinear with the predictors before it';
}

/** The listed predictors as links, less those that are constant or that the ones before them determine. */
export function listedLinks(plan: Plan, frame: Frame, sourceOf: (series: number) => Process, notes: Note[]): Link[] {
  const links: Link[] = [];
  for (const { series, lag } of plan.predictors === 'auto' ? [] : plan.predictors) {
    const drop = (reason: string): unknown => notes.push(dropped(plan, `${frame.names[series]}@${lag}`, reason));
    const column = frame.columns[series];
    if (isConstant(column)) {
      drop(moments(column).count === 0 ? 'it has no values up to the origin' : 'it is constant up to the origin');
      continue;
    }
    const link = { source: sourceOf(series), lag };
    const reason = needlessReason(link, links, frame.origin);
    if (reason) drop(reason);
    else links.push(link);
  }
  return links;
}

/** Every target of a table screens the same sources. */
const knownClipped = new WeakMap<Float64Array, Float64Array>();

function clipped(values: Float64Array): Float64Array {
  const result = knownClipped.get(values) ?? standardised(values, CLIP);
  knownClipped.set(values, result);
  return result;
}

/**
 * The candidates that are correlated with `news` beyond what chance gives among so many, strongest first. `formsOf` gives each form in
 * which a series might enter; `falseAlarm` is the chance that any unrelated one passes.
 */
export function strongest(
  news: Float64Array,
  candidates: readonly PredictorLag[],
  formsOf: (series: number) => Float64Array[],
  falseAlarm: number,
): PredictorLag[] {
  let errors = standardised(news, CLIP);
  const tests = candidates.flatMap((candidate) =>
    formsOf(candidate.series).map((form) => ({ candidate, values: clipped(form) })),
  );
  const threshold = -normalQuantile(falseAlarm / 2 / Math.max(1, candidates.length));
  const chosen: PredictorLag[] = [];
  while (chosen.length < MOST_SCREENED) {
    let best = null;
    let bestScore = threshold;
    for (const test of tests) {
      const { value, count } = correlation(errors, test.values, test.candidate.lag);
      // Fisher's transformation makes a correlation a normal score.
      const score = count >= LEAST_OVERLAP ? Math.atanh(Math.min(Math.abs(value), 1 - COPY)) * Math.sqrt(count - 3) : 0;
      if (score > bestScore && !chosen.includes(test.candidate)) [best, bestScore] = [test, score];
    }
    if (!best) break;
    const { values, candidate } = best;
    chosen.push(candidate);
    const [intercept, slope] = regress(errors, [{ values, lag: candidate.lag }], true, 0).coefficients;
    errors = errors.map((error, t) => error - intercept - slope * values[t - candidate.lag]);
  }
  return chosen;
}

/** The candidates whose w explains the process's one-step errors. */
export function screen(
  process: Process,
  candidates: readonly PredictorLag[],
  sourcesOf: (series: number) => Process[],
  falseAlarm: number,
): PredictorLag[] {
  return strongest(newsOf(process), candidates, (series) => sourcesOf(series).map(({ data }) => data.w), falseAlarm);
}

/** The standardised one-step errors. */
export function newsOf(process: Process): Float64Array {
  const { mean, variance } = predictRows(process);
  return mean.map((predicted, t) => (process.data.levels[t] - predicted) / Math.sqrt(variance[t]));
}
