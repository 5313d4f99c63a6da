/** The structural members of one series: in its units and, where it is smooth and positive, in logs. */
import { firstObserved, lastObserved, moments } from '../base/arrays';
import { standardised } from '../members/structural';
import { gainsOf, predictions, type Dynamics } from '../members/structural-filter';
import { changesOver, yearlyGrowth } from '../reading/bookings';
import { declaredPart } from '../stored/field-kinds';
import { STRUCTURAL_FIELDS, type Structural } from '../stored/member-fields';
import { recentErrors } from './calibration';
import { averagedDynamics, windowOf } from './structural-grid';

/** Sizes are shares of the line's own, and rates are for a year. */
export const STRUCTURAL = {
  /** The growth expected of a flow. It fades as the line's roughness passes `roughForGrowth`. */
  growth: 0.022,
  roughForGrowth: 0.3,
  /** The usual drift of the level about that growth, and what each unit of roughness adds to it. */
  drift: 0.025,
  driftByRoughness: 0.02,
  /** Logs and the line's own units have equal weight at this roughness. On rough lines, logs lose the sum. */
  roughForLogs: 0.15,
  /** The forecast is divided by 1 + `shrink` · noise³, and keeps at least `leastKept`. */
  shrink: 0.16,
  leastKept: 0.25,
  /** Each pair below is for a smooth line and for one that is at least this rough. */
  rough: 0.2,
  /** A calm future has `calm` · (1 + `shortage` / values) times the variance of the past. */
  calm: [0.255, 0.38],
  shortage: 26,
  /** The standard deviation that is added to a year's drift, what the line's roughness and noise add to it, and what its recent growth does. */
  doubt: 0.012,
  doubtByNoise: [0.1, 0.27],
  doubtByGrowth: 0.35,
  /** Beside a contract, the structural members stand for the years in which it changes. */
  doubtOfContract: 0.08,
  turbulenceOfContract: 0.3,
  turbulence: 0.12,
  turbulentScale: [2.1, 3.2],
  /** A turbulent year is higher by this many of its standard deviations. */
  surge: [0, 1],
  sparseSurge: 1.4,
  /** A line with this share of zeros has a mass at zero. */
  sparse: 0.3,
  /** The chance that a line stops, for each unit of its share of zeros. */
  lapse: 0.2,
};

/** The change from the period before counts as this many changes from the year before, so that a few of those cannot decide. */
const NEAR_WEIGHT = 1.5;
const MOST_MOVEMENT = 0.6;
/** The prior on the drift has a heavy tail in logs, where fast growth is plain to see, and next to none otherwise. */
const [LOG_DEGREES, PLAIN_DEGREES] = [8, 1000];
/** No line is surer than this variance, so that a constant one still has a scale. */
const LEAST_VARIANCE = 1e-8;
/** A sparse row's mean is at least the smaller of these shares of the line's mean and of its noise. */
const [LEAST_OF_MEAN, LEAST_OF_NOISE] = [0.5, 0.35];

/** What the last few years of a line are like. */
export interface Character {
  /** The mean of the values, and of their sizes. */
  mean: number;
  size: number;
  /** The mean change from the period before or, if that is less, from the year before, as a share of `size`. */
  roughness: number;
  /** How far the last half year has moved from a year before, as a share of `size`. */
  movement: number;
  zeroShare: number;
}

/** The last rows up to the last value, from a known one on. */
export function recentPart(values: Float64Array, period: number): Float64Array {
  const recent = values.subarray(0, lastObserved(values) + 1).subarray(-windowOf(period));
  return recent.subarray(firstObserved(recent));
}

export function characterOf(recent: Float64Array, period: number): Character {
  const known = recent.filter((value) => value === value);
  const size = moments(known.map(Math.abs)).mean;
  const near = moments(changesOver(known, 1)).mean;
  const yearly = moments(changesOver(recent, period, yearlyGrowth(recent, period)));
  const change = Math.min(near, (yearly.count * (yearly.mean || 0) + NEAR_WEIGHT * near) / (yearly.count + NEAR_WEIGHT));
  const zeroShare = known.filter((value) => value === 0).length / known.length;
  const moved = moments(recent.map((value, t) => value - recent[t - period]).subarray(-Math.ceil(period / 2))).mean;
  const movement = Math.min(MOST_MOVEMENT, Math.abs(moved) / size || 0);
  return { mean: moments(known).mean, size, roughness: change / size, movement, zeroShare };
}

/** The variance of the one-step errors as a multiple of the model's, and that which the future is given. */
function variancesOf(dynamics: Dynamics, x: Float64Array, calm: number): { past: number; future: number } {
  const gains = gainsOf(dynamics, x);
  const squares = predictions(gains, x).map((mean, t) => (t > 0 ? (x[t] - mean) ** 2 / gains.variance[t] : NaN));
  const { mean, count } = moments(squares);
  const past = mean + LEAST_VARIANCE;
  return { past, future: past * calm * (1 + STRUCTURAL.shortage / count) * Math.sqrt(recentErrors(squares)) };
}

export interface StructuralProblem {
  /** The cleaned history. */
  values: Float64Array;
  period: number;
  character: Character;
  /** Whether its periods add up. A rate or a balance is not expected to grow. */
  isFlow: boolean;
  hasContract: boolean;
}

function structuralOf(
  { values, period, character, isFlow, hasContract }: StructuralProblem,
  log: boolean,
  weight: number,
): Structural {
  const S = STRUCTURAL;
  const { mean, size, roughness, zeroShare } = character;
  const graded = ([smooth, rough]: number[]): number => smooth + (rough - smooth) * Math.min(1, roughness / S.rough) ** 2;
  const recent = recentPart(values, period);
  const unit = log ? 1 : size;
  const growth = (Number(isFlow) * S.growth * (log ? 1 : mean)) / period / (1 + (roughness / S.roughForGrowth) ** 2);
  const x = standardised(recent, { log, growth, scale: unit });
  const usualDrift = S.drift + S.driftByRoughness * Math.min(roughness, 2);
  const parts = averagedDynamics(x, period, usualDrift, log ? LOG_DEGREES : PLAIN_DEGREES);
  const { past, future } = variancesOf(parts, x, graded(S.calm));

  const noise = Math.sqrt(past * parts.noise);
  const shrink = log ? 1 : Math.max(S.leastKept, 1 / (1 + S.shrink * noise ** 3));
  const sparse = zeroShare >= S.sparse && moments(values).min >= 0;
  const meanOver = (years: number): number => moments(recent.subarray(-years * period)).mean;
  // The doubt follows the last year's level, but a line that has faded may still come back.
  const level = log ? 1 : (2 * Math.abs(meanOver(1) / size) + 1) / 3;
  const ofNoise =
    (hasContract ? S.doubtOfContract : S.doubt) + graded(S.doubtByNoise) * (Math.min(roughness, 1) + Math.min(noise, 1));
  const doubt = level ** 2 * (ofNoise ** 2 + (S.doubtByGrowth * character.movement) ** 2);
  // The mean of a year of a random walk has a third of the variance of its end.
  const yearDeviation = graded(S.turbulentScale) * Math.sqrt((future * parts.noise) / period + doubt / 3);
  // A fall in its peaks must not take the quiet months of a seasonal line to zero.
  const quietest = !log && parts.season > parts.noise ? Math.max(0, moments(recent).min / 2) : 0;
  const member = {
    weight,
    lapse: hasContract ? 0 : S.lapse * zeroShare,
    log,
    scale: unit * Math.sqrt(future),
    ...parts,
    doubt: doubt / period / future,
    growth,
    shrink,
    turbulence: hasContract ? S.turbulenceOfContract : S.turbulence,
    turbulentScale: graded(S.turbulentScale),
    surge: log ? 0 : (sparse ? S.sparseSurge : graded(S.surge)) * mean * yearDeviation,
    sparse,
    least: sparse ? shrink * Math.min(LEAST_OF_MEAN * meanOver(2), LEAST_OF_NOISE * noise * size) : quietest,
  };
  return { kind: 'structural', ...declaredPart(STRUCTURAL_FIELDS, member) };
}

/** Their weights add up to 1. `log` is `null` where the choice is open. */
export function structuralsOf(problem: StructuralProblem, log: boolean | null): Structural[] {
  const chance = 1 / (1 + (problem.character.roughness / STRUCTURAL.roughForLogs) ** 4);
  // A scale with little weight is not worth its grid.
  const inLogs = log === null ? Math.min(1, Math.max(0, 2 * chance - 0.5)) : Number(log);
  return [1 - inLogs, inLogs].flatMap((weight, i) => (weight > 0 ? [structuralOf(problem, i === 1, weight)] : []));
}
