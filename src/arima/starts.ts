/** Starting values. The likelihood has several maxima, above all where AR and MA roots nearly cancel, so there can be several. */
import { LEAST_VARIANCE } from './rules';
import { floats, zeros } from '../base/arrays';
import { regress, type Lagged, type Regression } from '../base/linear';
import { roughW } from './modelled-series';
import { multiply } from '../stored/polynomial';
import { coupledWith, firstExplainedRow, meanToIntercept, type Process } from './process';
import type { Coefficients } from '../stored/types';
import { gridMaxima } from './grid-starts';

/** A start keeps at least this share of the residual variance in γ: at γ = 0 the gradient vanishes. */
const LEAST_GAMMA_SHARE = 0.1;

/** Pairs of nearly cancelling AR and MA factors: a slow cycle or trend, and an alternating one. */
const RIDGES: [number[], number[]][] = [
  [
    [1, -0.95],
    [1, -0.85],
  ],
  [
    [1, 0.9],
    [1, 0.85],
  ],
  [
    [1, -0.7],
    [1, -0.95],
  ],
];
/** The same with complex roots, at these angles. */
const CYCLE_ANGLES = [1, 2, 3, 4, 5].map((sixth) => (sixth * Math.PI) / 6);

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

export function fromRegression(
  process: Process,
  { coefficients, variance }: Regression,
  gammaShare = LEAST_GAMMA_SHARE,
): Coefficients {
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

function gridStarts(process: Process, plain: Coefficients): Coefficients[] {
  const { p, constant, sigma } = process.structure;
  const w = roughW(process.data);
  const ones = constant ? [{ values: floats(w.length).fill(1), lag: 0 }] : [];
  const columns = [...ones, ...regressorsOf(process, w, p), { values: w, lag: 0 }];
  return gridMaxima(columns, firstExplainedRow(process), sigma / plain.gamma).map(({ beta, fit }) => ({
    ...fromRegression(process, fit),
    ma: plain.ma.map((_, j) => (j === 0 ? beta : 0)),
    seasonalMa: plain.seasonalMa,
    gamma: Math.max(fit.variance, LEAST_VARIANCE),
  }));
}

function onRidge(process: Process, plain: Coefficients, arFactor: number[], maFactor: number[]): Coefficients {
  const { p, q } = process.structure;
  const lower = fromRegression(process, leastSquares(process, p - (arFactor.length - 1)));
  const ar = multiply([1, ...lower.ar.map((value) => -value)], arFactor)
    .slice(1)
    .map((value) => -value);
  const intercept = lower.intercept * arFactor.reduce((total, value) => total + value);
  return { ...plain, intercept, ar, ma: [...maFactor.slice(1), ...zeros(q + 1 - maFactor.length)] };
}

export function withSeason(plain: Coefficients, seasonalAr: number, seasonalMa: number): Coefficients {
  const first = (terms: number[], value: number): number[] => terms.map((_, i) => (i === 0 ? value : 0));
  const start = { ...plain, seasonalAr: first(plain.seasonalAr, seasonalAr), seasonalMa: first(plain.seasonalMa, seasonalMa) };
  return { ...start, intercept: plain.intercept * meanToIntercept({ ...start, ar: [] }) };
}

/** The one start that the data suggests, where trying all of them would cost too much. */
export function likeliestStart(process: Process): Coefficients {
  const plain = plainStart(process);
  return (process.structure.q > 0 && gridStarts(process, plain)[0]) || plain;
}

export function allStarts(process: Process): Coefficients[] {
  const { p, q, seasonalP, seasonalQ, sigma } = process.structure;
  const plain = plainStart(process);
  const starts = q > 0 ? gridStarts(process, plain) : [];
  // The survey is the likelihood itself, but for its first rows, when nothing is missing and the σ floor is far off.
  const faithful = q === 1 && process.data.complete && coupledWith(process).length === 1 && plain.gamma > CLEAR_OF_FLOOR * sigma;
  if (faithful && starts.length > 0 && seasonalP === 0 && (seasonalQ === 0 || p === 0)) return starts;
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
