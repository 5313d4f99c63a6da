/** A structural model as two members: a calm future, and a turbulent one that is wider and leans upward, as overruns and windfalls do. */
import type { RowEffect } from '../arima/modelled-series';
import { blanks, copyOf, firstObserved, floats, lastObserved } from '../base/arrays';
import { lazy } from '../base/lazy';
import { NORMAL_TAILS } from '../base/mixture';
import type { Cleaned } from '../reading/cleaning';
import type { Structural } from '../stored/member-fields';
import type { Member, RowViews } from './member';
import { gainsOf, predictions } from './structural-filter';
import { covariancesWith, simulated, smoothedMeans, smoothedVariance } from './structural-smoother';

export interface Place {
  series: number;
  period: number;
  origin: number;
}

/** The least mean of a row that has a mass at zero, as a share of its standard deviation. */
const LEAST_MEAN = 0.02;

/** The views of a cleaned series, with its effects put back. A member in logs has only effects that multiply. */
export function withEffect({ mean, deviation }: RowViews, effect: RowEffect | undefined, log: boolean): RowViews {
  if (!effect) return { mean, deviation };
  const { byRow, proportional } = effect;
  if (log || !proportional) return { mean: mean.map((own, row) => own + byRow[row]), deviation };
  const times = (own: number, row: number): number => own * Math.exp(byRow[row]);
  return { mean: mean.map(times), deviation: deviation.map(times) };
}

/** What the filter sees: the values or their logs, less the usual growth, in units of `scale`. */
export function standardised(
  values: Float64Array,
  { log, growth, scale }: Pick<Structural, 'log' | 'growth' | 'scale'>,
): Float64Array {
  return values.map((value, t) => ((log ? (value > 0 ? Math.log(value) : NaN) : value) - growth * t) / scale);
}

export function structuralMembers(stored: Structural, { values, effect }: Cleaned, { series, period, origin }: Place): Member[] {
  const { log, growth, scale, shrink, turbulence, turbulentScale, surge, sparse } = stored;
  const dynamics = { ...stored, period };
  const rows = values.length;
  const x = standardised(values, stored);
  const [first, end] = [firstObserved(x), lastObserved(x) + 1];
  const gains = lazy(() => gainsOf(dynamics, x, origin, stored.doubt));
  const predicted = lazy(() => predictions(gains(), x));
  const smoothed = lazy(() => smoothedMeans(gains(), x, predicted()));
  const pathGains = lazy(() => gainsOf(dynamics, copyOf(x).fill(0, origin), origin, stored.doubt));
  const deviations = blanks(rows);

  function deviationAt(row: number): number {
    deviations[row] ||= Math.sqrt(row < end ? smoothedVariance(gains(), x, row, end) : gains().variance[row]);
    return deviations[row];
  }

  const inUnits = (own: number, row: number): number => scale * own + growth * row;
  const meanAt = (row: number): number => (row < origin ? 1 : shrink) * inUnits((row < end ? smoothed() : predicted())[row], row);

  function unknown(from: number, lean: number, width: number): RowViews {
    const views = { mean: blanks(rows), deviation: blanks(rows) };
    for (let row = from; row < rows && first >= 0; row++) {
      if (x[row] === x[row]) continue;
      views.mean[row] = meanAt(row) + (row < origin ? 0 : lean);
      views.deviation[row] = width * scale * deviationAt(row);
      const least = Math.max(stored.least, sparse ? LEAST_MEAN * views.deviation[row] : 0);
      if (least > 0) views.mean[row] = Math.max(views.mean[row], least);
    }
    return withEffect(views, effect, log);
  }

  const oneStep = lazy(() => {
    const spread = gains().variance.map((variance, row) => (row > first ? Math.sqrt(variance) : NaN));
    const mean = predicted().map((own, row) => (row > first ? shrink * inUnits(own, row) : NaN));
    const errors = x.map((value, row) => (value - predicted()[row]) / spread[row]);
    return { mean, spread, errors };
  });

  const shared: Omit<Member, 'weight' | 'unknown' | 'oneStep'> = {
    log,
    tails: NORMAL_TAILS,
    pointIsMean: sparse,
    correlated(unknownRows, a) {
      const weights = floats(Math.max(end, unknownRows[unknownRows.length - 1] + 1));
      unknownRows.forEach((row, i) => (weights[row] = a[i] / deviationAt(row)));
      const products = covariancesWith(gains(), x, weights, unknownRows[0]);
      return a.map((_, i) => products[unknownRows[i]] / deviationAt(unknownRows[i]));
    },
    scorer: (shocks) => (path, scores) => {
      simulated(pathGains(), origin, shocks.of(series, path), scores.subarray(0, shocks.horizon));
      for (let step = 0; step < shocks.horizon; step++) scores[step] /= deviationAt(origin + step);
    },
    estimates(blankRows) {
      const { mean } = withEffect({ mean: smoothed().map(inUnits), deviation: x }, effect, log);
      return blankRows.map((row) => (log ? Math.exp(mean[row]) : mean[row]));
    },
  };
  const future = (share: number, lean: number, width: number): Member => ({
    ...shared,
    weight: share * stored.weight,
    unknown: (from) => unknown(from, lean, width),
    oneStep() {
      const { mean, spread, errors } = oneStep();
      return { ...withEffect({ mean, deviation: spread.map((own) => width * scale * own) }, effect, log), errors };
    },
  });
  // Tails are shared by the series of one future, where a surge is a line's own affair.
  const tails = [
    { weight: 1 - turbulence, scale: 1 },
    { weight: turbulence, scale: turbulentScale },
  ];
  if (surge === 0) return [{ ...future(1, 0, 1), tails }];
  return [future(1 - turbulence, 0, 1), { ...future(turbulence, surge, turbulentScale), isRemote: true }];
}
