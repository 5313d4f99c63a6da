/** The one declaration of a model's fields. Their types, `checkModel` and the rows of a saved model all follow from it. */
import { LIMITS } from '../base/capacity';
import { MEASURES } from '../base/data';
import { flag, LARGEST_COEFFICIENT, list, number, numberOr, optional, third, whole, word } from './field-kinds';
import { ADJUSTMENTS, CALENDAR_EFFECTS, METHODS, SEARCHES } from './options';

const ANY = Number.MAX_VALUE;
const TINY = Number.MIN_VALUE;

export const COLUMN_FIELDS = {
  target: flag(),
  /** Points per season in force; 1 for none. */
  period: whole(1, LIMITS.period),
  periodSource: word(['option', 'dates', 'values', 'none'], { label: 'from' }),
  /** How the model was chosen. */
  search: word(SEARCHES),
  /** Whether neither p nor q was given. */
  automatic: flag(),
  /** Whether forecasts and bounds are kept from going below zero. */
  nonNegative: flag({ label: 'nonnegative', usual: false }),
  /** Shocks are looked for in whatever data the model is given. */
  shocks: optional(word(['auto'])),
  /** Limits on the forecast. `auto` reads them off whatever data the model is given. */
  min: optional(numberOr('auto')),
  max: optional(numberOr('auto')),
  /** The series is in an identity with others, and may be moved to obey it. */
  tied: optional(flag()),
  /** The series has too few values for a model, and repeats its last. */
  weak: optional(flag()),
  /** Rows, counted from 0, that are never discounted as a shock. */
  keep: optional(list(ANY)),
  /** Whether effects and steps multiply the series. Otherwise they add to it. */
  proportional: optional(flag()),
  /** The chance of a turbulent future, which gives the forecast its heavy tails. */
  turbulence: optional(number(0, 1)),
  /** The shape of the automatic mode's distribution, as `SPREAD` describes it. */
  calmScale: third(number(TINY, ANY)),
  turbulentScale: third(number(TINY, ANY)),
  volatileEvidence: third(number(0, ANY)),
  growthPower: third(number(0, 2)),
  /** The chance that a series that has ended stirs again. */
  revival: third(number(0, 1)),
  /** How its periods combine, where that is not by their sum. A year to date is modelled by its changes. */
  measure: third(word(MEASURES)),
  /** Whether the series is modelled with its sign turned round, as costs that are booked as negatives are. */
  negated: third(flag()),
};

const ROW = whole(-ANY, ANY);

export const READING_FIELDS = {
  /** How many rows were read, and a mark for each of the last of them, by which a revision is seen. */
  rows: ROW,
  marks: list(ANY),
  /** The parts of the season, counted from 0, that were always 0. */
  closed: list(LIMITS.period),
  /** Whether so few periods were open that the members were fitted with the closed ones in. */
  withZeros: optional(flag()),
  /** Whether most other values were 0 too, as with rare bills. */
  lumpy: flag({ usual: false }),
  /** Whether the series is a running total. */
  neverFalls: flag({ usual: false }),
  /** A new or revised value is wild when it is this many standard errors from its forecast. */
  wild: number(0, ANY),
};

/** A step or a launch has the one row at which the new level begins. An `unsettled` shock runs to the last value, and may yet pass. A `slip` is two rows that net out. */
export const SHOCK_FIELDS = {
  kind: word(['one-off', 'stretch', 'step', 'launch', 'ending', 'unsettled', 'slip']),
  from: ROW,
  to: ROW,
};

export const VIEW_FIELDS = {
  weight: number(0, 1),
  /** The rows that are taken as blank. */
  discounted: list(ANY),
};

/** In the units of the series' effects. `size` is the part of `fullSize` that is taken out. */
export const STEP_FIELDS = { row: ROW, size: number(-ANY, ANY), fullSize: number(-ANY, ANY), standardError: number(0, ANY) };

export const EFFECT_FIELDS = {
  kind: word([...CALENDAR_EFFECTS, 'shift', 'regressor']),
  /** From 0: which of a calendar effect's columns, the day of the fortnight for `paydays`, the row of a step, or the column of a regressor. */
  index: whole(-ANY, ANY),
  /** How many rows back a regressor is read, if any. */
  lag: third(whole(1, LIMITS.lag)),
  /** For each unit of the column: a change in the series or, where effects are proportional, in its log. */
  size: number(-ANY, ANY),
  standardError: optional(number(0, ANY)),
};

export const STRUCTURE_FIELDS = {
  p: whole(0, LIMITS.order, { label: 'order' }),
  d: whole(0, 2, { label: 'order' }),
  q: whole(0, LIMITS.order, { label: 'order' }),
  seasonalP: whole(0, LIMITS.seasonalOrder, { label: 'seasonal', usual: 0 }),
  seasonalD: whole(0, 1, { label: 'seasonal', usual: 0 }),
  seasonalQ: whole(0, LIMITS.seasonalOrder, { label: 'seasonal', usual: 0 }),
  /** 1 when the equation has no season. */
  period: whole(1, LIMITS.period, { usual: 1 }),
  log: flag({ usual: false }),
  adjust: word(ADJUSTMENTS, { usual: 'none' }),
  constant: flag({ usual: false }),
  drift: number(0, 1, { usual: 1 }),
  freeBeta0: flag({ usual: false }),
  sigma: number(0, LARGEST_COEFFICIENT),
  method: word(METHODS),
};

export const COEFFICIENT_FIELDS = {
  ar: list(LARGEST_COEFFICIENT),
  ma: list(LARGEST_COEFFICIENT),
  seasonalAr: list(LARGEST_COEFFICIENT),
  seasonalMa: list(LARGEST_COEFFICIENT),
  /** One for each of the equation's `inputs`. */
  cross: list(LARGEST_COEFFICIENT),
  intercept: number(-LARGEST_COEFFICIENT, LARGEST_COEFFICIENT, { usual: 0 }),
  beta0: number(-LARGEST_COEFFICIENT, LARGEST_COEFFICIENT, { usual: 1 }),
  gamma: number(0, LARGEST_COEFFICIENT),
};

export const SCALING_FIELDS = {
  centre: number(-ANY, ANY, { usual: 0 }),
  scale: number(TINY, ANY),
};

/** What an equation has as a member of its series' forecast. */
export const MEMBER_FIELDS = {
  /** Its share of the forecast; 0 when it only serves as another equation's input. */
  weight: number(0, 1),
  converged: flag({ usual: true }),
};

/** What an equation's intervals carry beyond its own errors. At their usual values the coefficients are treated as known. */
export const SPREAD_FIELDS = {
  /** Sampling variance of the intercept. */
  interceptVariance: number(0, LARGEST_COEFFICIENT, { usual: 0 }),
  /** Multiplies predictive variances. */
  varianceFactor: number(TINY, LARGEST_COEFFICIENT, { usual: 1 }),
};
