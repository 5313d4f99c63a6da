/** Checks on the standardised one-step errors. */
import { autocorrelations, median, moments } from '../math/arrays';
import { chiSquareTail, normalQuantile } from '../math/distributions';
import type { SeriesReport } from '../results';

/** The chance that a series with no unusual period has one flagged. */
const FALSE_ALARM = 0.01;
const LEAST_UNUSUAL = 3.5;
/** The median absolute value of a standard normal. */
const NORMAL_MEDIAN = 0.6745;
const LEAST_ERRORS = 8;

export type ResidualChecks = Pick<SeriesReport, 'autocorrelations' | 'autocorrelationBound' | 'ljungBox' | 'unusualRows'>;

/** Against a robust spread, since a large shock inflates the fitted variance and so hides its neighbours. */
function unusualRows(z: Float64Array, count: number): number[] {
  const spread = Math.max(median(z.map(Math.abs)) / NORMAL_MEDIAN, 0.05);
  const threshold = spread * Math.max(LEAST_UNUSUAL, -normalQuantile(FALSE_ALARM / 2 / count) * (1 + 8 / count));
  return Array.from(z.keys()).filter((row) => Math.abs(z[row]) > threshold);
}

/** `armaTerms` come off the degrees of freedom of the Ljung-Box test, which looks at two seasons of lags, or ten. */
export function checkResiduals(z: Float64Array, period: number, armaTerms: number): ResidualChecks {
  const { count, variance } = moments(z);
  if (count < LEAST_ERRORS || !(variance > 1e-3)) return { autocorrelations: [], autocorrelationBound: null, ljungBox: null, unusualRows: [] };
  const wanted = period > 1 && period <= 26 ? Math.max(2 * period, 10) : 10;
  const lags = Math.min(Math.max(Math.min(wanted, Math.round(count / 5)), armaTerms + 3), count - 2);
  const correlations = autocorrelations(z, Math.max(lags, Math.min(wanted, count >> 1)));
  let statistic = 0;
  for (let lag = 1; lag <= lags; lag++) {
    let pairs = 0;
    for (let t = lag; t < z.length; t++) if (!Number.isNaN(z[t] * z[t - lag])) pairs++;
    // n (n + 2) r² / (n − lag), where blanks leave each lag with its own n.
    if (pairs > 0) statistic += ((pairs + lag) * (pairs + lag + 2) * correlations[lag - 1] ** 2) / pairs;
  }
  return {
    autocorrelations: correlations,
    autocorrelationBound: normalQuantile(0.975) / Math.sqrt(count),
    ljungBox: lags > armaTerms ? { lags, statistic, pValue: chiSquareTail(statistic, lags - armaTerms) } : null,
    unusualRows: unusualRows(z, count),
  };
}
