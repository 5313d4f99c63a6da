/** Checks on the standardised one-step errors. */
import { autocorrelations, moments } from '../base/arrays';
import { chiSquareTail, normalQuantile } from '../base/distributions';
import type { SeriesReport } from '../stored/results';

const LEAST_ERRORS = 8;

export type ResidualChecks = Pick<SeriesReport, 'autocorrelations' | 'autocorrelationBound' | 'ljungBox'>;

/** `armaTerms` come off the degrees of freedom of the Ljung-Box test, which looks at two seasons of lags, or ten. */
export function checkResiduals(z: Float64Array, period: number, armaTerms: number): ResidualChecks {
  const { count, variance } = moments(z);
  if (count < LEAST_ERRORS || !(variance > 1e-3)) return { autocorrelations: [], autocorrelationBound: null, ljungBox: null };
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
  };
}
