/** A line that follows a contract: bills that fall due on a schedule and are 0 between, or a fixed amount that stays put until it steps. */
import { blanks, copyOf } from '../base/arrays';
import type { Cleaned } from '../reading/cleaning';
import type { Contract } from '../stored/member-fields';
import { certainMember, type Member } from './member';
import { withEffect, type Place } from './structural';

export type Schedule = Pick<Contract, 'cycle' | 'due'>;

/** How many rows early or late a bill may be booked. */
export const slackOf = ({ cycle }: Schedule): number => Number(cycle > 2);

export const isDue = ({ cycle, due }: Schedule, row: number): boolean => due.includes((row + cycle) % cycle);

/**
 * By row, the amount expected from the rows before it. Each part of the cycle has its own amount, which moves by `gain` toward each new
 * bill. A bill that has come early is not expected again, and one that is a row late still is.
 */
export function expectedAmounts(schedule: Schedule, gain: number, values: Float64Array): Float64Array {
  const slack = slackOf(schedule);
  const amounts = blanks(schedule.cycle);
  const expected = blanks(values.length);
  let paid = -Infinity;
  for (let t = 0; t < values.length; t++) {
    const row = [t, t - slack, t + slack].find((near) => isDue(schedule, near));
    if (row === undefined || row === paid) {
      expected[t] = 0;
      continue;
    }
    const part = (row + schedule.cycle) % schedule.cycle;
    expected[t] = row === t || (row < t && values[row] === 0) ? amounts[part] : 0;
    if (!(Math.abs(values[t]) > 0)) continue;
    const ratio = values[t] / amounts[part];
    // A bill that varies may hold a one-off, so it counts for at most double.
    amounts[part] = gain < 1 && ratio > 0 ? amounts[part] * (1 + gain * (Math.min(ratio, 2) - 1)) : values[t];
    paid = row;
  }
  return expected;
}

/** The rows between its bills are exactly 0. */
export function contractMember(stored: Contract, { values, effect }: Cleaned, { series }: Place): Member {
  const { memory } = stored;
  const expected = expectedAmounts(stored, stored.gain, values);
  const deviation = expected.map((amount) => stored.spread * Math.abs(amount));
  const errors = expected.map((amount, row) => (deviation[row] > 0 ? (values[row] - amount) / deviation[row] : NaN));
  const own = withEffect({ mean: expected, deviation }, effect, false);
  const views = { mean: own.mean.map((amount, row) => (expected[row] === 0 ? 0 : amount)), deviation: own.deviation, errors };
  return {
    ...certainMember(stored.weight, views.mean),
    unknown: () => views,
    oneStep: () => views,
    // A blank before the first amount is taken to be like the next that is expected in its part of the cycle.
    estimates: (rows) =>
      rows.map((row) => views.mean.find((amount, t) => t >= row && (t - row) % stored.cycle === 0 && amount === amount) ?? 0),
    correlated(rows, a) {
      const [earlier, later] = [copyOf(a), copyOf(a)];
      for (let i = 1; i < a.length; i++) earlier[i] += memory ** (rows[i] - rows[i - 1]) * earlier[i - 1];
      for (let i = a.length - 2; i >= 0; i--) later[i] += memory ** (rows[i + 1] - rows[i]) * later[i + 1];
      return a.map((own, i) => earlier[i] + later[i] - own);
    },
    scorer: (shocks) => (path, scores) => {
      scores.set(shocks.of(series, path).subarray(0, shocks.horizon));
      for (let step = 1; step < shocks.horizon; step++)
        scores[step] = memory * scores[step - 1] + Math.sqrt(1 - memory ** 2) * scores[step];
    },
  };
}
