/** Starting values. The likelihood has several maxima, above all where AR and MA roots nearly cancel, so there can be several. */
import { zeros } from '../math/arrays';
import { regress, type Regression } from '../math/linear';
import { roughW } from '../model/modelled-series';
import { multiply } from '../model/polynomial';
import { firstExplainedRow, meanToIntercept, type Process } from '../model/process';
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

/** w on its own lags and its inputs. With q = 0 and no blanks this is the conditional maximum. */
export function leastSquares(process: Process, p: number = process.structure.p): Regression {
  const w = roughW(process.data);
  const own = zeros(p).map((_, i) => ({ values: w, lag: i + 1 }));
  const inputs = process.inputs.map(({ source, lag }) => ({ values: roughW(source.data), lag }));
  return regress(w, [...own, ...inputs], process.structure.constant, firstExplainedRow(process));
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

function onRidge(process: Process, plain: Coefficients, arFactor: number[], maFactor: number[]): Coefficients {
  const { p, q } = process.structure;
  const lower = fromRegression(process, leastSquares(process, p - (arFactor.length - 1)));
  const ar = multiply([1, ...lower.ar.map((value) => -value)], arFactor).slice(1).map((value) => -value);
  const intercept = lower.intercept * arFactor.reduce((total, value) => total + value);
  return { ...plain, intercept, ar, ma: [...maFactor.slice(1), ...zeros(q + 1 - maFactor.length)] };
}

function withSeason(plain: Coefficients, seasonalAr: number, seasonalMa: number): Coefficients {
  const first = (terms: number[], value: number): number[] => terms.map((_, i) => (i === 0 ? value : 0));
  const start = { ...plain, seasonalAr: first(plain.seasonalAr, seasonalAr), seasonalMa: first(plain.seasonalMa, seasonalMa) };
  return { ...start, intercept: plain.intercept * meanToIntercept({ ...start, ar: [] }) };
}

export function allStarts(process: Process): Coefficients[] {
  const { p, d, q, seasonalP, seasonalQ } = process.structure;
  const plain = plainStart(process);
  const starts = [plain];
  if (p > 0 && q > 0) starts.push(...RIDGES.map(([ar, ma]) => onRidge(process, plain, ar, ma)));
  else if (q > 0 && (d > 0 || q > 1)) starts.push({ ...plain, ma: [-0.9, ...zeros(q - 1)] });
  if (p > 1 && q > 1) {
    const factor = (radius: number, angle: number): number[] => [1, -2 * radius * Math.cos(angle), radius * radius];
    starts.push(...CYCLE_ANGLES.map((angle) => onRidge(process, plain, factor(0.93, angle), factor(0.88, angle))));
  }
  if (seasonalP > 0 && seasonalQ > 0) starts.push(withSeason(plain, 0.9, -0.6), withSeason(plain, -0.6, 0.5));
  return starts;
}
