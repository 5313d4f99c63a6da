/** The members and constants of the automatic mode. The ablation benchmark measures those that bear on one series of eight values or more. */
import type { SeasonalOrders } from '../stored/options';
import { INDEX_F } from '../arima/seasonality';

export interface Member {
  p: number;
  d: number;
  q: number;
  seasonal: SeasonalOrders;
  constant: boolean;
}

export interface Recipe {
  /** Fitted after the seasonal indices, if any, are taken out. */
  plain: Member[];
  /** These take the place of the plain members for a series of fewer than `fewValues` values. */
  simplest: Member[];
  fewValues: number;
  /** And these for a lumpy series, in which one large value would pass for a trend. */
  lumpy: Member[];
  /** Fitted to the unadjusted series, so that the season can evolve. */
  seasonal: Member[];
  /** These are enough where the structural members have most of the weight. */
  few: Pick<Recipe, 'plain' | 'seasonal'>;
  /** Fitted with the cross predictors, when there are any. */
  withPredictors: Member[];
  /** Whether each member is also fitted to the logs of a positive series. */
  logs: boolean;
  /** A member in logs gets no weight when twelve steps and the error in its estimates add more than this to its variance. */
  widestLogs: number;
  /** The F statistic of the season above which indices are taken out, and above which the seasonal members join. */
  indexF: number;
  seasonalF: number;
  /** How strongly a member's weight follows its errors, its count of parameters, and a run of errors to one side. */
  sharpness: number;
  penalty: number;
  trackingPenalty: number;
  /** A seasonal member's prior is (seasons observed / `evenSeasons`) to the power `seasonsPower`: a long history has had time to change. */
  evenSeasons: number;
  seasonsPower: number;
  /** Its prior is scaled by these where shocks have left holes in the season, and where it is differenced twice. */
  shockedSeasonPrior: number;
  twiceDifferencedPrior: number;
  /** The prior of a member with no drift, and of one whose trend fades, is halved where the series' trend has these t statistics. */
  trendForDriftless: number;
  trendForDamped: number;
  /** The prior of a lumpy series' moving level. Its mean is the safer guess, since a few recent bills look like a rise. */
  driftingLumpyPrior: number;
  /** The chance that an unrelated column passes the screen. It is tiny because weak one-step relations do not help a year ahead. */
  falsePredictor: number;
  /** The prior of a member whose predictors passed the screen. */
  predictorPrior: number;
  /** Members with less weight than this are dropped. */
  leastWeight: number;
  /** Variances are scaled by `widening` · (the members' agreement) ^ `narrowing`. */
  widening: number;
  narrowing: number;
  /** The chance that the future is turbulent, which gives the distribution its heavy tails. */
  turbulence: number;
  /** Variances grow by (`shortage` + parameters) / (observations − parameters), for the error in the estimates. */
  shortage: number;
  /** Variances follow (recent squared errors / all squared errors) to this power. */
  recency: number;
  /** Whether intervals carry the uncertainty of the drift or mean. */
  driftUncertainty: boolean;
}

function member(p: number, d: number, q: number, constant: boolean, seasonal: SeasonalOrders = [0, 0, 0]): Member {
  return { p, d, q, seasonal, constant };
}

export const RECIPE: Recipe = {
  plain: [
    member(0, 0, 0, true), // a fixed mean
    member(2, 0, 0, true), // a return to the mean, or a cycle
    member(0, 1, 1, false), // exponential smoothing
    member(0, 1, 1, true), // the same with a drift
    member(0, 1, 2, true),
    member(1, 1, 1, true), // a trend that returns to its long-run slope
    member(1, 1, 2, false), // a damped trend
  ],
  simplest: [member(0, 0, 0, true), member(0, 1, 0, false), member(0, 1, 0, true)],
  fewValues: 8,
  lumpy: [member(0, 0, 0, true), member(0, 1, 1, false)],
  seasonal: [
    member(1, 0, 0, true, [0, 1, 1]), // last year, plus a growth that returns to its mean
    member(1, 0, 1, true, [1, 0, 1]), // a season that fades
    member(0, 0, 0, false, [0, 1, 0]), // last year again
    member(0, 1, 1, false, [0, 1, 1]), // the airline model
    member(1, 0, 1, false, [0, 1, 1]), // last year, plus a growth that dies away
  ],
  few: {
    plain: [member(0, 1, 1, false), member(0, 1, 1, true)],
    seasonal: [member(1, 0, 0, true, [0, 1, 1])],
  },
  withPredictors: [
    member(0, 0, 0, true),
    member(1, 0, 1, true),
    member(0, 1, 0, true),
    member(0, 1, 1, true),
    member(1, 1, 1, true),
    member(1, 0, 0, true, [0, 1, 1]),
  ],
  logs: true,
  widestLogs: 0.5,
  indexF: INDEX_F,
  seasonalF: 2,
  sharpness: 4.5,
  penalty: 15,
  trackingPenalty: 0.5,
  evenSeasons: 4,
  seasonsPower: 1.6,
  shockedSeasonPrior: 0.5,
  twiceDifferencedPrior: 0.3,
  trendForDriftless: 5,
  trendForDamped: 8,
  driftingLumpyPrior: 0.25,
  falsePredictor: 2e-6,
  predictorPrior: 4,
  leastWeight: 0.005,
  widening: 1.2,
  narrowing: 4,
  turbulence: 0.12,
  shortage: 3,
  recency: 0.5,
  driftUncertainty: true,
};
