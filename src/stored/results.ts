/** What the core returns: plain data in the units of the input, with `null` for "none" and never NaN. */
import type { Model, Note } from './types';

export interface Interval {
  /** A share, such as 0.95. */
  level: number;
  lower: number[];
  upper: number[];
}

export interface Forecast {
  series: number;
  /** One per step after the origin. A median when logs were taken. */
  point: number[];
  standardError: number[];
  intervals: Interval[];
  /** Whether a limit changed a figure. */
  clipped: boolean;
}

/** One-step-ahead predictions, one per row up to the origin; `null` while the model warms up. */
export interface OneStep {
  series: number;
  fitted: (number | null)[];
  standardError: (number | null)[];
  /** This and the next two are also `null` at a missing value. */
  residual: (number | null)[];
  z: (number | null)[];
  logDensity: (number | null)[];
}

export interface BacktestScore {
  method: 'SARMA' | 'Naive' | 'Seasonal naive';
  /** Mean log predictive density: the paper's sequential predictive score. */
  logScore: number | null;
  mae: number | null;
  mase: number | null;
  /** Share of the values within the bounds. */
  coverage: number | null;
  /** One per withheld row. */
  predicted: (number | null)[];
}

export interface Backtest {
  series: number;
  /** The first withheld row, counted from 0. */
  firstRow: number;
  actual: (number | null)[];
  scores: BacktestScore[];
}

export interface BacktestResult {
  /** Fitted without the withheld rows. */
  model: Model;
  series: Backtest[];
}

export interface CoefficientEstimate {
  name: string;
  value: number;
  /** `null` where the data does not identify it. */
  standardError: number | null;
}

export interface EffectEstimate extends CoefficientEstimate {
  /** Whether the value is a change in per cent, for each unit of the effect's column. */
  percent: boolean;
  /** For a step: the row at which it begins. */
  row?: number;
}

export interface MemberReport {
  /** Position in `Model.equations`; −1 for a member that is no σARMA equation. */
  equation: number;
  label: string;
  weight: number;
  coefficients: CoefficientEstimate[];
  /** In the data's units, over `observations` values. */
  logLikelihood: number;
  aicc: number | null;
  observations: number;
  converged: boolean;
}

export interface SeriesReport {
  series: number;
  /** Heaviest first. */
  members: MemberReport[];
  effects: EffectEstimate[];
  /** Of the standardised one-step residuals, from lag 1. */
  autocorrelations: number[];
  /** Half-width of the 95% band for the autocorrelations of white noise. */
  autocorrelationBound: number | null;
  ljungBox: { lags: number; statistic: number; pValue: number } | null;
  /** Rows, counted from 0, that hold a shock or begin a lasting change. */
  unusualRows: number[];
  /** What was found, then warnings. Includes the model's own notes on this series. */
  notes: Note[];
}
