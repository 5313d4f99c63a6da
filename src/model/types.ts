/**
 * A fitted model is plain data that survives JSON. Each equation describes one series through its modelled series
 *
 *   w = ((1 − B)^d (1 − B^s)^D x − centre) / scale,   x = the values, logged if asked, less their seasonal indices,
 *
 *   (1 − Σ ar_i B^i)(1 − Σ seasonalAr_i B^si) w_t
 *       = intercept + (beta0 + Σ ma_j B^j)(1 + Σ seasonalMa_j B^sj) E_t + Σ cross_k C_kt + N_t,
 *
 * with E ~ N(0, gamma), N ~ N(0, sigma), and C_k another equation's w at a lag (Thiesson et al. 2004, equation 5).
 */
import type { Adjustment, FitOptions, Method, Search } from './options';

export interface Structure {
  p: number;
  d: number;
  q: number;
  seasonalP: number;
  seasonalD: number;
  seasonalQ: number;
  /** 1 when the equation has no season. */
  period: number;
  log: boolean;
  adjust: Adjustment;
  constant: boolean;
  drift: number;
  freeBeta0: boolean;
  sigma: number;
  method: Method;
}

export interface Transform {
  centre: number;
  scale: number;
  /** Row t takes `indices[t % period]`. Empty when `adjust` is `none`. */
  indices: number[];
}

export interface Coefficients {
  intercept: number;
  ar: number[];
  ma: number[];
  seasonalAr: number[];
  seasonalMa: number[];
  /** One for each of the equation's `inputs`. */
  cross: number[];
  beta0: number;
  gamma: number;
}

/** A cross predictor: a position in `Model.equations`, and a lag. */
export interface Input {
  equation: number;
  lag: number;
}

export interface Equation {
  /** The column described. */
  series: number;
  /** Its share of that column's forecast; 0 when it only serves as another equation's input. */
  weight: number;
  structure: Structure;
  transform: Transform;
  inputs: Input[];
  coefficients: Coefficients;
  /** Sampling variance of the intercept that intervals carry; 0 when the coefficients are treated as known. */
  interceptVariance: number;
  /** Multiplies predictive variances; 1 when the coefficients are treated as known. */
  varianceFactor: number;
  converged: boolean;
  /** E-steps for `em`, likelihood evaluations for `ml`. */
  evaluations: number;
}

export interface Column {
  name: string;
  target: boolean;
  /** Points per season in force; 1 for none. */
  period: number;
  periodSource: 'option' | 'dates' | 'values' | 'none';
  /** How the model was chosen. */
  search: Search;
  /** Whether neither p nor q was given. */
  automatic: boolean;
  /** Whether forecasts and bounds are kept from going below zero. */
  nonNegative: boolean;
}

/** A model that a search tried. A score that the search did not use, or that a failed fit lacks, is `null`. */
export interface Candidate {
  series: number;
  /** Such as `σARIMA(0,1,1) with drift, logs`. */
  label: string;
  weight: number | null;
  /** In the data's units, on the observations that all of the series' candidates share. */
  aicc: number | null;
  holdoutScore: number | null;
  /** Options that fit this candidate alone, for this series alone. */
  options: FitOptions;
  /** As scored: for the holdout search, before the refit. */
  coefficients: Coefficients | null;
}

/** Something the user should know, in whole sentences. */
export interface Note {
  code: string;
  series: number;
  text: string;
  /** Rows that it is about, counted from 0, for the caller to name in the user's calendar. */
  rows?: number[];
}

export interface Model {
  /** One for each column of the table that was fitted, in its order. */
  columns: Column[];
  equations: Equation[];
  /** By series, then best first. Not needed to forecast. */
  candidates: Candidate[];
  /** What the search had to say. Not needed to forecast. */
  notes: Note[];
}
