/** Starting values. The likelihood has several maxima, above all where AR and MA roots nearly cancel, so there can be several. */
import { sequence, zeros } from '../math/arrays';
import { regress, type Lagged, type Regression } from '../math/linear';
import { roughW } from '../model/modelled-series';
import { multiply } from '../model/polynomial';
import { coupledWith, firstExplainedRow, meanToIntercept, startsStationary, type Process } from '../model/process';
import type { Coefficients } from '../model/types';
import { LEAST_VARIANCE } from '../inference/rules';

/** A start keeps at least this share of the residual variance in γ: at γ = 0 the gradient vanishes. */
const LEAST_GAMMA_SHARE = 0.1;

/** Pairs of nearly cancelling AR and MA factors: a slow cycle or trend, and an alternating one. */
const RIDGES: [number[], number[]][] = [
  [[1, -0.95], [1, -0.85]],
  [[1, 0.9], [1, 0.85]],
  [[1, -0.7], [1, -0.95]],
];
/** The same with complex roots, at these angles. */
const CYCLE_ANGLES = [1, 2, 3, 4, 5].map((sixth) => (sixth * Math.PI) / 6);

/** Values of the first MA coefficient at which the likelihood is surveyed; closer together near the unit roots, where it turns quickly. */
const SURVEY = [-0.99, -0.94, -0.87, -0.77, -0.6, -0.4, -0.2, 0, 0.2, 0.4, 0.6, 0.77, 0.87, 0.94, 0.99];
/** A peak of the survey that is this much log-likelihood below the highest is not climbed. */
const OUT_OF_REACH = 2;
/** γ is clear of the σ floor when it is this many times σ. */
const CLEAR_OF_FLOOR = 3;

function regressorsOf(process: Process, w: Float64Array, p: number): Lagged[] {
  const own = zeros(p).map((_, i) => ({ values: w, lag: i + 1 }));
  return own.concat(process.inputs.map(({ source, lag }) => ({ values: roughW(source.data), lag })));
}

/** w on its own lags and its inputs. With q = 0 and no blanks this is the conditional maximum. */
export function leastSquares(process: Process, p: number = process.structure.p): Regression {
  const w = roughW(process.data);
  return regress(w, regressorsOf(process, w, p), process.structure.constant, firstExplainedRow(process));
}

export function fromRegression(process: Process, { coefficients, variance }: Regression, gammaShare = LEAST_GAMMA_SHARE): Coefficients {
  const { structure, inputs } = process;
  const slopes = coefficients.slice(structure.constant ? 1 : 0);
  return {
    intercept: structure.constant ? coefficients[0] : 0,
    ar: slopes.slice(0, slopes.length - inputs.length),
    ma: zeros(structure.q),
    seasonalAr: zeros(structure.seasonalP),
    seasonalMa: zeros(structure.seasonalQ),
    cross: slopes.slice(slopes.length - inputs.length),
    beta0: 1,
    gamma: Math.max(variance - structure.sigma, gammaShare * variance, LEAST_VARIANCE),
  };
}

export function plainStart(process: Process): Coefficients {
  const start = fromRegression(process, leastSquares(process));
  // Seasonal differences are nearly always followed by a negative seasonal MA term.
  if (process.structure.seasonalD > 0 && start.seasonalMa.length > 0) start.seasonalMa[0] = -0.5;
  return start;
}

/** Given one MA coefficient, the others follow by generalised least squares. The peaks along a grid of it are the starts. */
function surveyedStarts(process: Process, plain: Coefficients): Coefficients[] {
  const { p, constant, sigma } = process.structure;
  const w = roughW(process.data);
  const ones = constant ? [{ values: new Float64Array(w.length).fill(1), lag: 0 }] : [];
  const columns = [{ values: w, lag: 0 }, ...ones, ...regressorsOf(process, w, p)];
  const rows = sequence(firstExplainedRow(process), w.length - 1).filter((t) => columns.every(({ values, lag }) => values[t - lag] === values[t - lag]));
  const whitened = columns.map(() => ({ values: new Float64Array(rows.length), lag: 0 }));
  const deviations = new Float64Array(rows.length);

  const survey = SURVEY.map((beta) => {
    // The Cholesky factor of the tridiagonal covariance, in units of γ.
    let logDeterminant = 0;
    for (let i = 0; i < rows.length; i++) {
      deviations[i] = Math.sqrt(1 + beta * beta + sigma / plain.gamma - (i > 0 ? (beta / deviations[i - 1]) ** 2 : 0));
      logDeterminant += 2 * Math.log(deviations[i]);
    }
    columns.forEach(({ values, lag }, k) => {
      const out = whitened[k].values;
      for (let i = 0; i < rows.length; i++) out[i] = (values[rows[i] - lag] - (i > 0 ? (beta * out[i - 1]) / deviations[i - 1] : 0)) / deviations[i];
    });
    const fit = regress(whitened[0].values, whitened.slice(1), false, 0);
    const gamma = Math.max(fit.variance, LEAST_VARIANCE);
    const start = { ...fromRegression(process, fit), gamma, seasonalMa: plain.seasonalMa, ma: plain.ma.map((_, j) => (j === 0 ? beta : 0)) };
    return { start, height: -0.5 * (rows.length * Math.log(gamma) + logDeterminant) };
  });
  const lowestKept = Math.max(...survey.map(({ height }) => height)) - OUT_OF_REACH;
  const isPeak = (height: number, i: number): boolean => !(survey[i - 1]?.height >= height) && !(survey[i + 1]?.height > height);
  return survey.filter(({ height }, i) => height >= lowestKept && isPeak(height, i)).map(({ start }) => start);
}

function onRidge(process: Process, plain: Coefficients, arFactor: number[], maFactor: number[]): Coefficients {
  const { p, q } = process.structure;
  const lower = fromRegression(process, leastSquares(process, p - (arFactor.length - 1)));
  const ar = multiply([1, ...lower.ar.map((value) => -value)], arFactor).slice(1).map((value) => -value);
  const intercept = lower.intercept * arFactor.reduce((total, value) => total + value);
  return { ...plain, intercept, ar, ma: [...maFactor.slice(1), ...zeros(q + 1 - maFactor.length)] };
}

export function withSeason(plain: Coefficients, seasonalAr: number, seasonalMa: number): Coefficients {
  const first = (terms: number[], value: number): number[] => terms.map((_, i) => (i === 0 ? value : 0));
  const start = { ...plain, seasonalAr: first(plain.seasonalAr, seasonalAr), seasonalMa: first(plain.seasonalMa, seasonalMa) };
  return { ...start, intercept: plain.intercept * meanToIntercept({ ...start, ar: [] }) };
}

export function allStarts(process: Process): Coefficients[] {
  const { p, q, seasonalP, seasonalQ, sigma } = process.structure;
  const plain = plainStart(process);
  const starts = q > 0 ? surveyedStarts(process, plain) : [];
  // The survey is the likelihood itself only in this case, and only while the σ floor is far off.
  const conditional = !startsStationary(process) && coupledWith(process).length === 1 && process.data.complete;
  if (conditional && q === 1 && seasonalP + seasonalQ === 0 && plain.gamma > CLEAR_OF_FLOOR * sigma && starts.length > 0) return starts;
  if (p > 0 || q !== 1 || starts.length === 0) starts.push(plain);
  if (p > 0 && q > 0) starts.push(...RIDGES.map(([ar, ma]) => onRidge(process, plain, ar, ma)));
  else if (q > 0) starts.push({ ...plain, ma: [-0.9, ...zeros(q - 1)] });
  if (p > 1 && q > 1) {
    const factor = (radius: number, angle: number): number[] => [1, -2 * radius * Math.cos(angle), radius * radius];
    starts.push(...CYCLE_ANGLES.map((angle) => onRidge(process, plain, factor(0.93, angle), factor(0.88, angle))));
  }
  if (seasonalP > 0 && seasonalQ > 0) starts.push(withSeason(plain, 0.9, -0.6), withSeason(plain, -0.6, 0.5));
  return starts;
}
