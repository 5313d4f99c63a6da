/** The patterns that a series with no noise can follow. */
import { predictRows } from './predict';
import { moments } from '../base/arrays';
import type { SeasonalOrders } from '../stored/options';
import type { Process } from './process';
import { NO_SEASON } from '../stored/structure';

/** Departures below this share of the series' size are rounding, as when a cell keeps 15 digits. */
const EXACTLY = 1e-12;

export interface Pattern {
  d: number;
  seasonal: SeasonalOrders;
  log: boolean;
  constant?: boolean;
  text: string;
}

export const PATTERNS: Pattern[] = [
  { d: 0, seasonal: NO_SEASON, log: false, text: 'is constant' },
  { d: 1, seasonal: NO_SEASON, log: false, constant: false, text: 'has not varied, apart from any shock or step' },
  { d: 1, seasonal: NO_SEASON, log: false, text: 'is an exact straight line' },
  { d: 1, seasonal: NO_SEASON, log: true, text: 'changes by exactly the same percentage each period' },
  { d: 0, seasonal: [0, 1, 0], log: false, constant: false, text: 'repeats exactly each season' },
  { d: 0, seasonal: [0, 1, 0], log: false, text: 'is an exactly repeating season on a straight line' },
  { d: 0, seasonal: [0, 1, 0], log: true, text: 'is an exactly repeating season with steady growth' },
];

export function slackOf(values: Float64Array, log: boolean): number {
  const { min, max } = moments(values);
  return EXACTLY * (log ? 10 : Math.max(-min, max));
}

export function largestError(process: Process): number {
  const errors = moments(predictRows(process).mean.map((predicted, t) => process.data.levels[t] - predicted));
  return Math.max(-errors.min, errors.max) * process.data.transform.scale;
}

/** The exact pattern that the members of an automatic model continue, in words. It is read off the model, so a saved one has it too. */
export function patternOf(members: readonly Process[]): string | null {
  const [{ structure, data, inputs }] = members;
  if (members.length > 1 || structure.p + structure.q + inputs.length > 0) return null;
  const slack = slackOf(data.values, structure.log);
  if (!(data.transform.scale <= slack || largestError(members[0]) <= slack)) return null;
  const matches = ({ d, seasonal, log, constant = true }: Pattern): boolean =>
    d === structure.d && seasonal[1] === structure.seasonalD && log === structure.log && constant === structure.constant;
  return PATTERNS.find(matches)?.text ?? null;
}

/** Whether the differences at this lag that the values allow are all equal: a cheap first test. */
export function hasSteadyDifferences(values: Float64Array, lag: number, log: boolean): boolean {
  const slack = slackOf(values, log);
  let first = NaN;
  for (let t = lag; t < values.length; t++) {
    const change = lag === 0 ? values[t] : log ? Math.log(values[t] / values[t - lag]) : values[t] - values[t - lag];
    if (Math.abs(change - first) > slack) return false;
    if (first !== first) first = change;
  }
  return true;
}
