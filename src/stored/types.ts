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
import type { Described } from './field-kinds';
import type {
  COEFFICIENT_FIELDS,
  COLUMN_FIELDS,
  EFFECT_FIELDS,
  MEMBER_FIELDS,
  READING_FIELDS,
  SCALING_FIELDS,
  SHOCK_FIELDS,
  SPREAD_FIELDS,
  STEP_FIELDS,
  STRUCTURE_FIELDS,
  VIEW_FIELDS,
} from './fields';
import type { Identity, Rule } from './identity';
import type { FitOptions } from './options';
import type { StoredMember } from './member-fields';

export type Structure = Described<typeof STRUCTURE_FIELDS>;
export type Coefficients = Described<typeof COEFFICIENT_FIELDS>;

export interface Transform extends Described<typeof SCALING_FIELDS> {
  /** Row t takes `indices[t % period]`. Empty when `adjust` is `none`. */
  indices: number[];
}

/** A cross predictor: a position in `Model.equations`, and a lag. */
export interface Input {
  equation: number;
  lag: number;
}

export interface Equation extends Described<typeof MEMBER_FIELDS>, Described<typeof SPREAD_FIELDS> {
  /** The column described. */
  series: number;
  structure: Structure;
  transform: Transform;
  inputs: Input[];
  coefficients: Coefficients;
  /** E-steps for `em`, likelihood evaluations for `ml`. */
  evaluations: number;
}

export interface Column extends Described<typeof COLUMN_FIELDS> {
  name: string;
  /** Taken out before the equations, and put back after them. */
  effects?: Effect[];
  /** The members of its average beside its equations. */
  members?: StoredMember[];
  /** Without one, the series is read afresh whenever the model is used. */
  reading?: Reading;
  /** The series is forecast by this rule, and not by its own members. */
  rule?: Rule;
}

/** Rows `from` to `to`, counted from 0. */
export type Shock = Described<typeof SHOCK_FIELDS>;
export type ShockKind = Shock['kind'];
export type Step = Described<typeof STEP_FIELDS>;

/** One way to read a history. */
export interface View extends Described<typeof VIEW_FIELDS> {
  steps: Step[];
}

/** What was found in a series' history. */
export interface Reading extends Described<typeof READING_FIELDS> {
  /** In order of time. */
  shocks: Shock[];
  /** The likeliest first. There are two where the last values may be a slip or a new level. */
  views: View[];
}

export type Effect = Described<typeof EFFECT_FIELDS>;

/** The rows on which the candidates of a series are compared: the observed ones from `from` on, less a few. */
export interface ScoredSpan {
  from: number;
  except: number[];
}

/** A model that a search tried. A score that the search did not use, or that a failed fit lacks, is `null`. */
export interface Candidate {
  series: number;
  /** Such as `σARIMA(0,1,1) with drift, logs`. */
  label: string;
  weight: number | null;
  /** In the data's units, on the observations that all of the series' candidates share. */
  aicc: number | null;
  /** Those observations, which `report` scores the members on too. */
  span?: ScoredSpan;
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
  /** The forecast may be wrong until the user looks. */
  warning?: true;
  /** An option that takes the other view. Its value is text, periods given as rows, or series given as columns. */
  offer?: { option: string; value?: string; rows?: number[]; columns?: number[] };
}

export interface Model {
  /** One for each column of the table that was fitted, in its order. */
  columns: Column[];
  equations: Equation[];
  /** The sums and differences that were found. Without them, they are looked for whenever the model is used. */
  ties?: Identity[];
  /** By series, then best first. Not needed to forecast. */
  candidates: Candidate[];
  /** What the search had to say. Not needed to forecast. */
  notes: Note[];
}
