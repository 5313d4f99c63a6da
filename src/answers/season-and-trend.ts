/**
 * x = trend + season + noise, by backfitting two smoothers: the trend bends slowly, and each part of the season is a slow random walk
 * from year to year. As in X-11, values far from both count for less. The time is linear in the length, whatever the period.
 */
import { floats, median, moments } from '../base/arrays';
import { estimateSeason } from '../arima/seasonality';
import { smoother, type Smoother } from './smoother';

export interface Observations {
  x: Float64Array;
  /** From 0 to 1. A row of weight 0 may hold anything. */
  weights: Float64Array;
}

/** The trend keeps half of a cycle of this many rows, or of one season if that is longer. */
const SHORTEST_CYCLE = 12;
/** The noise's variance over that of a year's drift. A year then weighs about a quarter, near X-11's 3×3 and 3×5 averages. */
const SEASON_STIFFNESS = 3;
/** The error of the season halves at each pass. */
const PASSES = 10;
const REWEIGHTINGS = 3;
/** Beyond this many standard deviations, a value's weight falls with the square of its distance. */
const EXTREME = 2.5;
const MEDIAN_TO_DEVIATION = 1.483;
/** Noise below this share of the series' spread is the smoothers' own error. */
const LEAST_NOISE = 1e-3;

const minus = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, t) => value - b[t]);

function trendSmoother(weights: Float64Array, period: number): Smoother {
  const frequency = (2 * Math.PI) / Math.max(period, SHORTEST_CYCLE);
  return smoother(weights, 1 / (2 - 2 * Math.cos(frequency)) ** 2, 2, 1);
}

/** x less its mean, which the smoothers need for precision, and with NaN where it has no weight. */
function centred({ x, weights }: Observations): { values: Float64Array; mean: number; spread: number } {
  const counted = x.map((value, t) => (weights[t] > 0 ? value : NaN));
  const { mean, variance } = moments(counted);
  return { values: counted.map((value) => value - mean), mean, spread: Math.sqrt(variance) };
}

export function trendOf(observations: Observations, period: number): Float64Array {
  const { values, mean } = centred(observations);
  return trendSmoother(observations.weights, period)(values).map((value) => value + mean);
}

function robustWeights(weights: Float64Array, noise: Float64Array, spread: number): Float64Array {
  const deviation = MEDIAN_TO_DEVIATION * median(noise.map((value, t) => (weights[t] === 1 ? Math.abs(value) : NaN)));
  const limit = EXTREME * Math.max(deviation, LEAST_NOISE * spread);
  return weights.map((weight, t) => (Math.abs(noise[t]) > limit ? weight * (limit / noise[t]) ** 2 : weight));
}

/** Its level is arbitrary: the caller centres it. A season that barely stands out from the noise is shrunk (James and Stein). */
export function seasonOf(observations: Observations, period: number): Float64Array {
  const { values, spread } = centred(observations);
  const { indices } = estimateSeason(values, period);
  let season: Float64Array = values.map((_, t) => indices[t % period]);
  let { weights } = observations;
  let detrended = values;
  for (let round = 0; round <= REWEIGHTINGS; round++) {
    if (round > 0) weights = robustWeights(observations.weights, minus(detrended, season), spread);
    const smoothTrend = trendSmoother(weights, period);
    const smoothSeason = smoother(weights, SEASON_STIFFNESS, 1, period);
    for (let pass = 0; pass < PASSES; pass++) {
      detrended = minus(values, smoothTrend(minus(values, season)));
      season = smoothSeason(detrended);
    }
  }
  const tamed = season.map((value, t) => value + Math.sqrt(weights[t]) * (detrended[t] - value));
  const kept = Math.max(0, 1 - 1 / estimateSeason(tamed, period).f);
  return season.map((value) => kept * value);
}

/** The mean over the one season around each row, or over the first or last season near an end. */
export function seasonMeans(values: Float64Array, period: number): Float64Array {
  const totals = floats(values.length + 1);
  values.forEach((value, t) => (totals[t + 1] = totals[t] + value));
  return values.map((_, t) => {
    const from = Math.max(0, Math.min(t - (period >> 1), values.length - period));
    return (totals[from + period] - totals[from]) / period;
  });
}
