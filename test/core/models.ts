import { frameFor } from '../../src/reading/frame';
import { processesOf as boundProcesses } from '../../src/search/arima-accounts';

/** A model with fixed coefficients, from a short description of each equation. Equation i describes column i. */
export function fixedModel(descriptions, targets = descriptions.map((_, i) => i)) {
  const equations = descriptions.map((description, series) => {
    const { ar = [], ma = [], seasonalAr = [], seasonalMa = [], inputs = [], d = 0, seasonalD = 0, period = 1 } = description;
    const { intercept = 0.1, beta0 = 1, gamma = 0.6, sigma = 0.01, method = 'em', centre = 0.2, scale = 1.5 } = description;
    const orders = {
      p: ar.length,
      d,
      q: ma.length,
      seasonalP: seasonalAr.length,
      seasonalD,
      seasonalQ: seasonalMa.length,
      period,
    };
    return {
      series,
      weight: 1,
      structure: { ...orders, log: false, adjust: 'none', constant: true, drift: 1, freeBeta0: beta0 !== 1, sigma, method },
      transform: { centre, scale, indices: [] },
      inputs: inputs.map(([equation, lag]) => ({ equation, lag })),
      coefficients: { intercept, ar, ma, seasonalAr, seasonalMa, cross: inputs.map(([, , weight]) => weight), beta0, gamma },
      interceptVariance: 0,
      varianceFactor: 1,
      converged: true,
      evaluations: 0,
    };
  });
  const column = { period: 1, periodSource: 'none', search: 'aicc', automatic: false, nonNegative: false };
  return {
    columns: equations.map((_, i) => ({ ...column, name: `Series ${i + 1}`, target: targets.includes(i) })),
    equations,
    candidates: [],
    notes: [],
  };
}

/** A model's equations bound to data, for tests of the internals. */
export const processesOf = (model, data, rows) => boundProcesses(model, frameFor(model, data), rows);
