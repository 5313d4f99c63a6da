/**
 * Coefficients as a vector for an optimiser. γ stays put and β0 moves in its place: the likelihood is smooth in the products
 * √γ β_j even where the σ floor drives γ to zero, and `normalised` returns to the paper's form afterwards.
 */
import { fromPartials, invertible, toPartials } from '../stored/polynomial';
import { startsStationary, type Process } from './process';
import type { Coefficients, Structure } from '../stored/types';

export interface Layout {
  intercept: boolean;
  beta0: boolean;
  /** Whether AR terms travel as atanh of their partial autocorrelations, which keeps them stationary. */
  stationary: boolean;
}

/** Every coefficient of the process. Only a stationary start needs stationary AR terms. */
export function fullLayout(process: Process): Layout {
  return { intercept: process.structure.constant, beta0: true, stationary: startsStationary(process) };
}

/** tanh of this is 1 − 1.7e-6. Closer to a unit root, the stationary variance costs too many digits. */
const LARGEST_ATANH = 7;
/** β0 √γ below this counts as this, so that β stays finite when γ goes to 0. */
const LEAST_DEVIATION = 1e-12;

/** The partial autocorrelations, after pulling the roots outside the unit circle if need be. */
function stationaryPartials(ar: readonly number[]): number[] {
  for (let shrink = 1; shrink > 0.01; shrink *= 0.97) {
    const partials = toPartials(ar.map((value, i) => value * shrink ** (i + 1)));
    if (partials) return partials;
  }
  return ar.map(() => 0);
}

/** Intercept, AR, β0, MA, cross, and last the seasonal AR and MA terms. */
export function pack(c: Coefficients, layout: Layout): number[] {
  const free = (ar: number[]): number[] => (layout.stationary ? stationaryPartials(ar).map(Math.atanh) : ar);
  return (layout.intercept ? [c.intercept] : []).concat(
    free(c.ar),
    layout.beta0 ? [c.beta0] : [],
    c.ma,
    c.cross,
    free(c.seasonalAr),
    c.seasonalMa,
  );
}

function arAt(x: readonly number[], from: number, count: number, layout: Layout): number[] {
  const ar = x.slice(from, from + count);
  if (!layout.stationary || count === 0) return ar;
  for (let i = 0; i < count; i++) ar[i] = Math.tanh(Math.max(-LARGEST_ATANH, Math.min(LARGEST_ATANH, ar[i])));
  return fromPartials(ar);
}

/** The inverse of `pack`, reading from `from` on. `like` gives the lengths and whatever the vector leaves out. */
export function unpack(x: readonly number[], like: Coefficients, layout: Layout, from = 0): Coefficients {
  let at = from;
  const intercept = layout.intercept ? x[at++] : like.intercept;
  const ar = arAt(x, at, like.ar.length, layout);
  at += ar.length;
  const beta0 = layout.beta0 ? x[at++] : like.beta0;
  const ma = x.slice(at, (at += like.ma.length));
  const cross = x.slice(at, (at += like.cross.length));
  const seasonalAr = arAt(x, at, like.seasonalAr.length, layout);
  at += seasonalAr.length;
  return { intercept, ar, ma, seasonalAr, seasonalMa: x.slice(at, at + like.seasonalMa.length), cross, beta0, gamma: like.gamma };
}

/** The natural size of each packed coordinate: a change of that much costs about half a unit of log-likelihood per observation. */
export function naturalSizes(c: Coefficients, sigma: number, layout: Layout): number[] {
  const deviation = Math.sqrt(c.gamma * c.beta0 ** 2 + sigma);
  const error = deviation / Math.sqrt(c.gamma);
  const arSizes = (ar: number[]): number[] =>
    layout.stationary ? stationaryPartials(ar).map((partial) => 1 / Math.sqrt(Math.max(0.1, 1 - partial ** 2))) : ar.map(() => 1);
  const sizes: Coefficients = {
    intercept: deviation,
    ar: arSizes(c.ar),
    beta0: error * Math.SQRT1_2,
    ma: c.ma.map(() => error),
    cross: c.cross.map(() => deviation),
    seasonalAr: arSizes(c.seasonalAr),
    seasonalMa: c.seasonalMa.map(() => 1),
    gamma: c.gamma,
  };
  return pack(sizes, { ...layout, stationary: false });
}

/** The same distribution with invertible MA polynomials and, unless it is free, β0 = 1. */
export function normalised(c: Coefficients, { freeBeta0 }: Pick<Structure, 'freeBeta0'>): Coefficients {
  const [seasonalLead, ...seasonalMa] = invertible([1, ...c.seasonalMa]);
  const [lead, ...ma] = invertible([c.beta0, ...c.ma]).map((value) => value * seasonalLead);
  const unit = freeBeta0 ? 1 : Math.max(lead, LEAST_DEVIATION / Math.sqrt(c.gamma));
  return {
    ...c,
    beta0: freeBeta0 ? lead : 1,
    ma: ma.map((value) => value / unit),
    seasonalMa: seasonalMa.map((value) => value / seasonalLead),
    gamma: c.gamma * unit * unit,
  };
}
