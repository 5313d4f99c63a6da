/**
 * The variances of a structural model, as their posterior mean over a grid. There is no optimiser, so the result moves smoothly with the
 * data, and with thirteen months the priors do the work that the evidence later takes over.
 */
import { weightsFromScores } from '../arima/scoring';
import { floats, sum } from '../base/arrays';
import { gainsOf, predictions, type Dynamics, type Gains, type Variances } from '../members/structural-filter';

/** Variances as multiples of the noise's, for months: a level that stays, wanders or trends, and months that only borrow from each other. */
const TRENDS: Partial<Variances>[] = [
  { level: 0.003 },
  { level: 0.1 },
  { level: 3 },
  { level: 0.003, slope: 0.002 },
  { level: 0.1, slope: 0.03 },
  { level: 0.003, slope: 0.03 },
  { level: 0.1, slope: 0.5 },
  { level: 0.003, timing: 4 },
  { level: 0.1, slope: 0.002, timing: 4 },
];
/** With their priors. Until a month has come twice, these say how much of it is the season. */
const SEASONS: [Partial<Variances>, number][] = [
  [{}, 0.15],
  [{ season: 1 }, 0.025],
  [{ season: 8 }, 0.08],
  [{ season: 50 }, 0.22],
  [{ season: 400 }, 0.68],
  [{ smoothSeason: 1.5 }, 0.008],
  [{ smoothSeason: 12 }, 0.025],
  [{ smoothSeason: 100 }, 0.08],
];
/** The correlations of the slope and the timing from month to month, and of the season from year to year. */
const [SLOPE_MEMORY, TIMING_MEMORY, SEASON_MEMORY] = [0.97, 0.6, 0.98];
/** No model of the grid is the true one, so the likelihood is taken to this power. */
const TEMPER = 0.85;

const NOISE: Variances = { noise: 1, level: 0, slope: 0, timing: 0, season: 0, smoothSeason: 0 };
const PARTS = Object.keys(NOISE) as (keyof Variances)[];

/** The variance of the level's change over a year. */
export function yearlyDrift({ period, level, slope, slopeMemory }: Dynamics): number {
  let variance = period * (level + slope);
  for (let lag = 1; lag < period; lag++) variance += 2 * (period - lag) * slope * slopeMemory ** lag;
  return variance;
}

interface GridPoint {
  gains: Gains;
  logPrior: number;
  drift: number;
}

function gridFor(period: number, values: Float64Array): GridPoint[] {
  const months = 12 / period;
  const memories = {
    slopeMemory: SLOPE_MEMORY ** months,
    timingMemory: TIMING_MEMORY ** months,
    seasonMemory: SEASON_MEMORY ** (1 / period),
  };
  return TRENDS.flatMap(({ level = 0, slope = 0, timing = 0 }) =>
    SEASONS.map(([season, prior]) => {
      const dynamics = { ...NOISE, ...season, ...memories, period, level: level * months, slope: slope * months ** 2, timing };
      return { gains: gainsOf(dynamics, values), logPrior: Math.log(prior), drift: yearlyDrift(dynamics) };
    }),
  );
}

/** The rows that the variances are read from: three years, or less where a year has very many. */
export const windowOf = (period: number): number => Math.min(3 * period, Math.max(2 * period, 40));

/** The filters depend only on where the blanks are. So all complete lines share one grid, and a line's two scales share another. */
const lastGrids: { key: string; grid: GridPoint[] }[] = [];

function sharedGrid(period: number, values: Float64Array): GridPoint[] {
  const pattern = floats(windowOf(period)).map((_, t) => (Number.isNaN(values[t]) ? NaN : 0));
  const key = `${period} ${pattern.join('')}`;
  const slot = Number(key.includes('NaN'));
  if (lastGrids[slot]?.key !== key) lastGrids[slot] = { key, grid: gridFor(period, pattern) };
  return lastGrids[slot].grid;
}

/** The factor on all the variances that fits best, and the log-likelihood with it, of the values after the first. */
export function profile(gains: Gains, values: Float64Array): { scale: number; logLikelihood: number } {
  const means = predictions(gains, values);
  let [count, squares, logs] = [0, 1e-12, 0];
  for (let t = 1; t < values.length; t++) {
    const error = values[t] - means[t];
    if (error !== error) continue;
    count++;
    squares += (error * error) / gains.variance[t];
    logs += Math.log(gains.variance[t]);
  }
  return { scale: squares / count, logLikelihood: -(count * Math.log(squares / count) + logs) / 2 };
}

/**
 * `values` are shares of the line's size, or logs, and the first is known. The prior that matters most is on growth: the log of a model's
 * yearly drift is Student's t about that of `usualDrift`, with these `degrees`. The variances come back as multiples of the noise's.
 */
export function averagedDynamics(values: Float64Array, period: number, usualDrift: number, degrees: number): Dynamics {
  const grid = sharedGrid(period, values);
  const weights = weightsFromScores(
    grid.map(({ gains, logPrior, drift }) => {
      const { scale, logLikelihood } = profile(gains, values);
      const excess = Math.log(Math.sqrt(scale * drift) / usualDrift);
      return TEMPER * logLikelihood + logPrior - ((degrees + 1) / 2) * Math.log1p(excess ** 2 / degrees);
    }),
  );
  // Each model counts by the shares of its parts, so that one with next to no noise does not swamp the others.
  const shares = grid.map(({ gains: { dynamics } }, i) => {
    const { noise, level, timing, season, smoothSeason } = dynamics;
    return weights[i] / (noise + level + timing + (season + smoothSeason) / 2);
  });
  const averaged = { ...grid[0].gains.dynamics };
  for (const part of PARTS) averaged[part] = sum(grid.map(({ gains }, i) => shares[i] * gains.dynamics[part])) / sum(shares);
  return averaged;
}
