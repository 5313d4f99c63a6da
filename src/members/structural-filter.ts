/**
 * The Kalman filter of a structural model (Harvey 1989), in which a blank is a row with no update:
 *
 *   y[t] = level[t] + season[t mod period] + due[t] − due[t−1] + noise
 *
 * The level is a random walk with a flat prior, plus the running sum of a slope that fades. The season's parts drift from year to year.
 * `due` is what has been booked early or late and is still to come right, so it moves the months and nets out of the years.
 */
import { firstObserved, floats } from '../base/arrays';
import type { Structural } from '../stored/member-fields';

export type Variances = Pick<Structural, 'noise' | 'level' | 'slope' | 'timing' | 'season' | 'smoothSeason'>;
export type Dynamics = Variances & Pick<Structural, 'slopeMemory' | 'timingMemory' | 'seasonMemory'> & { period: number };

/** Positions in the state. */
export const [LEVEL, SLOPE, DUE, WAS_DUE, SEASON] = [0, 1, 2, 3, 4];
/** The first level's variance, as a multiple of all the others together. */
const FLAT = 1e7;
/** A smooth season's harmonic k has a variance in proportion to k to this power. */
const SMOOTHNESS = -2.6;

/** What the filter does in each row. It depends on where the blanks are, and not on the values. */
export interface Gains {
  dynamics: Dynamics;
  /** Given the rows before it: a row's variance F, and its covariance M with the state. */
  variance: Float64Array;
  covariance: Float64Array[];
}

/** The season's covariance at each distance round the year. Each kind sums to 0 over a year. */
export function seasonCovariance({ period, season, smoothSeason }: Dynamics): Float64Array {
  const smooth = floats(period);
  for (let k = 1; 2 * k <= period && smoothSeason > 0; k++) {
    const share = k ** SMOOTHNESS / (2 * k === period ? 2 : 1);
    for (let lag = 0; lag < period; lag++) smooth[lag] += share * Math.cos((2 * Math.PI * k * lag) / period);
  }
  return smooth.map((own, lag) => season * (Number(lag === 0) - 1 / period) + (smoothSeason * own) / (smooth[0] || 1));
}

/** x ← T (x + step · direction). */
export function advance(x: Float64Array, direction: Float64Array, step: number, memories: Dynamics): void {
  const { seasonMemory } = memories;
  const slope = x[SLOPE] + step * direction[SLOPE];
  x[LEVEL] += step * direction[LEVEL] + slope;
  x[SLOPE] = memories.slopeMemory * slope;
  x[WAS_DUE] = x[DUE] + step * direction[DUE];
  x[DUE] = memories.timingMemory * x[WAS_DUE];
  for (let i = SEASON, size = x.length; i < size; i++) x[i] = seasonMemory * (x[i] + step * direction[i]);
}

/** The part of row t that a state explains. */
export function signal(x: Float64Array, t: number): number {
  return x[LEVEL] + x[DUE] - x[WAS_DUE] + x[SEASON + (t % (x.length - SEASON))];
}

function firstCovariance(dynamics: Dynamics, season: Float64Array): Float64Array[] {
  const { period, noise, level, slope, timing, timingMemory } = dynamics;
  const P = Array.from({ length: SEASON + period }, () => floats(SEASON + period));
  P[LEVEL][LEVEL] = FLAT * (noise + level + slope + timing + season[0]);
  P[SLOPE][SLOPE] = slope;
  P[DUE][DUE] = P[WAS_DUE][WAS_DUE] = timing;
  P[DUE][WAS_DUE] = P[WAS_DUE][DUE] = timing * timingMemory;
  for (let i = 0; i < period; i++) for (let j = 0; j < period; j++) P[SEASON + i][SEASON + j] = season[Math.abs(i - j)];
  return P;
}

/** From row `origin` on, the level's variance is larger by `doubt`. */
export function gainsOf(dynamics: Dynamics, values: Float64Array, origin = Infinity, doubt = 0): Gains {
  const rows = values.length;
  const { slopeMemory, timingMemory, seasonMemory } = dynamics;
  const season = seasonCovariance(dynamics);
  const P = firstCovariance(dynamics, season);
  const size = P.length;
  const fading = seasonMemory ** 2;
  const renewal = season.map((own) => own * (1 - fading));
  const gains: Gains = { dynamics, variance: floats(rows), covariance: [] };
  for (let t = 0; t < rows; t++) {
    const M = floats(size);
    for (let i = 0; i < size; i++) M[i] = signal(P[i], t);
    const F = signal(M, t) + dynamics.noise;
    gains.variance[t] = F;
    gains.covariance.push(M);

    // P ← T (P − M Mᵀ / F) Tᵀ + Q, with T applied along the trend's rows and then down their columns.
    const precision = values[t] === values[t] ? 1 / F : 0;
    for (let i = 0; i < SEASON; i++) advance(P[i], M, -M[i] * precision, dynamics);
    const [level, slope, due, wasDue] = P;
    for (let j = 0; j < size; j++) {
      level[j] += slope[j];
      slope[j] *= slopeMemory;
      wasDue[j] = due[j];
      due[j] *= timingMemory;
    }
    for (let i = SEASON; i < size; i++) {
      const row = P[i];
      const step = M[i] * precision;
      for (let j = 0; j < SEASON; j++) row[j] = P[j][i];
      for (let j = SEASON; j <= i; j++) P[j][i] = row[j] = fading * (row[j] - step * M[j]) + renewal[i - j];
    }
    level[LEVEL] += dynamics.level + (t + 1 < origin ? 0 : doubt);
    slope[SLOPE] += dynamics.slope * (1 - slopeMemory ** 2);
    due[DUE] += dynamics.timing * (1 - timingMemory ** 2);
  }
  return gains;
}

/** Each row's mean given the rows before it. */
export function predictions({ dynamics, variance, covariance }: Gains, values: Float64Array): Float64Array {
  const state = floats(SEASON + dynamics.period);
  const means = floats(values.length);
  state[LEVEL] = values[firstObserved(values)];
  for (let t = 0; t < values.length; t++) {
    means[t] = signal(state, t);
    advance(state, covariance[t], (values[t] - means[t]) / variance[t] || 0, dynamics);
  }
  return means;
}
