/** A series' distribution in each row of its history, given the rows before. */
import { sum } from '../base/arrays';
import { mixtureDeviation, mixtureMedian, NORMAL_TAILS, type Component } from '../base/mixture';
import type { Line } from './line';
import { mixtureAt } from './member';

/** A row has a prediction once members with this much of the weight have warmed up. */
const QUORUM = 0.5;

/** By row, without the members' heavy tails unless `withTails`. It is empty while the model warms up. */
export function oneStepMixtures({ fitted }: Line, withTails = false): (row: number) => Component[] {
  const voices = fitted.map((member) => ({ ...member.oneStep(), member, weight: member.weight }));
  return (row) => {
    const ready = sum(voices.map(({ weight, mean }) => (Number.isNaN(mean[row]) ? 0 : weight)));
    return ready >= QUORUM ? mixtureAt(voices, row, withTails ? undefined : NORMAL_TAILS) : [];
  };
}

/** A value's distance from the centre of its distribution, in standard errors. */
export function surpriseOf(components: readonly Component[], value: number): number {
  if (components.length === 0 || Number.isNaN(value)) return NaN;
  const centre = mixtureMedian(components);
  return value === centre ? 0 : (value - centre) / mixtureDeviation(components, centre);
}

/** The one-step errors over their standard errors, before any limit. NaN at a blank or a discounted value. */
export function standardisedErrors(line: Line, history: Float64Array): Float64Array {
  const mixtureOf = oneStepMixtures(line);
  const seen = line.cleaning.views[0].values;
  return history.map((value, row) => (Number.isNaN(seen[row]) ? NaN : surpriseOf(mixtureOf(row), value)));
}

/** The median of a row given those before it, or NaN. */
export function expectedAt(line: Line, row: number): number {
  const components = oneStepMixtures(line)(row);
  return components.length > 0 ? mixtureMedian(components) : NaN;
}
