/**
 * A member is one model's view of one series. The series' distribution is the weighted mixture of its members, and nothing after this
 * folder knows what kind each is. A draw picks a member and one of its tails, and then for each unknown row, with z standard normal,
 *
 *   value = mean + scale · deviation · z,   or under logs offset + exp(the same),   held within the series' limits.
 *
 * The rows after the origin are missing values like any other (Thiesson et al. 2004, section 4). A mass at zero is the part of a
 * distribution that lies beyond a limit of 0.
 */
import { floats } from '../base/arrays';
import { NORMAL_TAILS, type Component, type Tail } from '../base/mixture';

/** By row, in the series' units or their logs. The mean is NaN where the member has nothing to say. A deviation of 0 is certainty. */
export interface RowViews {
  mean: Float64Array;
  deviation: Float64Array;
  offset?: Float64Array;
}

export interface OneStepViews extends RowViews {
  /** The error in each row over its standard deviation, or NaN. Series move together as these do. */
  errors: Float64Array;
}

/** The unit shocks behind the paths, by step after the origin. */
export interface Shocks {
  horizon: number;
  includes(series: number): boolean;
  of(series: number, path: number): Float64Array;
  /** Between two series' shocks in one row. */
  correlation(series: number, other: number): number;
}

/** Writes a path's z for each step. That of a step depends on the shocks up to its own alone. */
export type Scorer = (path: number, scores: Float64Array) => void;

export interface Member {
  weight: number;
  log: boolean;
  tails: readonly Tail[];
  /** Whether its forecast is its mean, which adds up over a year, and not its median. */
  pointIsMean: boolean;
  /** Whether it stands for an unlikely turn, such as a surge or a stop. That shapes the bounds and leaves the forecast alone. */
  isRemote?: boolean;
  /** The rows ahead, and the blanks from row `from` on, given all that is observed. */
  unknown(from: number): RowViews;
  /** R a, where R holds the correlations of z between these unknown rows, which are in rising order. */
  correlated(rows: readonly number[], a: Float64Array): Float64Array;
  scorer(shocks: Shocks): Scorer;
  /** Each row of the history, given the rows before it. */
  oneStep(): OneStepViews;
  /** Its best figure for each of these blanks, in the series' units. */
  estimates(rows: readonly number[]): number[];
}

/** A member with its view of some rows. */
export interface Voice extends RowViews {
  member: Member;
  weight: number;
}

export const speaksOf = ({ mean, deviation }: RowViews, row: number): boolean =>
  Number.isFinite(mean[row]) && deviation[row] >= 0 && deviation[row] < Infinity;

export function componentOf({ member, mean, deviation, offset }: Voice, row: number, weight: number, scale: number): Component {
  return { weight, mean: mean[row], deviation: deviation[row] * scale, log: member.log, offset: offset ? offset[row] : 0 };
}

/** One row before its limits, reweighted over the members that have not overflowed there. It is empty when all have. */
export function mixtureAt(voices: readonly Voice[], row: number, tails?: readonly Tail[]): Component[] {
  let total = 0;
  for (const voice of voices) if (speaksOf(voice, row)) total += voice.weight;
  const components: Component[] = [];
  for (const voice of voices) {
    if (!speaksOf(voice, row)) continue;
    for (const { weight, scale } of tails ?? voice.member.tails)
      components.push(componentOf(voice, row, (voice.weight / total) * weight, scale));
  }
  return components;
}

/** A member that is sure of each row's value. */
export function certainMember(weight: number, values: Float64Array): Member {
  const views = { mean: values, deviation: floats(values.length) };
  return {
    weight,
    log: false,
    tails: NORMAL_TAILS,
    pointIsMean: false,
    unknown: () => views,
    correlated: (_, a) => a,
    scorer: () => (_, scores) => scores.fill(0),
    oneStep: () => ({ ...views, errors: floats(values.length).fill(NaN) }),
    estimates: (rows) => rows.map((row) => values[row]),
  };
}
