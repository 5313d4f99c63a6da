/** Which contract a line follows, if any, and how likely it is to go on doing so. */
import { dot, lowest, median, sequence, sum } from '../base/arrays';
import { isDue, slackOf, type Schedule } from '../members/contract';
import type { Contract } from '../stored/member-fields';

interface Bill {
  row: number;
  /** 0 for a bill that was missed, and NaN where a blank hides it. */
  amount: number;
  /** The row in which it was booked. */
  booked: number;
}

/** The rows over which a fixed amount is judged, and its weight when none of them has changed. */
const FIXED_ROWS = 12;
const FIXED_WEIGHT = 0.8;
/** Amounts this close are the same, but for the rounding of a step that was taken out. */
const SAME = 1e-6;
/** A last amount that has moved by more than this share is no new price. */
const LARGEST_STEP = 0.5;
/** A line has stopped, as likely as not, when its other zeros give so many in a row this chance. */
const STOPPED_CHANCE = 0.05;
const LEAST_ZEROS = 3;
const MOST_WEIGHT = 0.8;
const LEAST_WEIGHT = 0.1;
/** A schedule is read from this many years. */
const YEARS = 4;

/** What becomes of a bill that is due, and the chance of an amount in a row where none is. */
const [ON_TIME, SLIPPED, MISSED, STRAY] = [0.8, 0.07, 0.06, 0.01];
/** The chance that a contract still runs, for each bill that has not come since the last. */
const RESUMES = 0.65;
/** The correlation between the errors in two bills a year apart. */
const PRICE_MEMORY = 0.4;
/** The chance that a bill that has been seen once does not come again. It falls with each further bill. */
const FIRST_LAPSE = 0.25;
/** The odds that a line of rare amounts has a schedule, before they are seen. */
const SCHEDULE_ODDS = 0.35;
/** The scale of the change in the log of one amount from the last, under a schedule and by chance. */
const [BILL_CHANGE, CHANCE_CHANGE] = [0.1, 0.7];

const isAmount = (value: number): boolean => Math.abs(value) > 0;
const logCauchy = (x: number, scale: number): number => -Math.log(scale * (1 + (x / scale) ** 2));

function fixedAmount(values: Float64Array): Contract {
  const recent = values.filter((value) => value === value).subarray(-FIXED_ROWS);
  const unchanged =
    recent.filter((value, t) => isAmount(value) && Math.abs(value / recent[t - 1] - 1) < SAME).length /
    Math.max(3, recent.length - 1);
  const [last, usual] = [recent[recent.length - 1], median(recent.subarray(-3))];
  const weight = Math.abs(last / usual - 1) < LARGEST_STEP && unchanged >= 0.5 ? FIXED_WEIGHT * unchanged : 0;
  return { kind: 'contract', cycle: 1, due: [0], gain: 1, spread: 0, memory: 0, lapse: 0, weight };
}

/** By Laplace's rule of succession, from the share of zeros before the last amount. */
function stopped(values: Float64Array, period: number): Contract {
  const seen = values.filter((value) => value === value);
  let end = seen.length;
  while (seen[end - 1] === 0) end--;
  const zeros = seen.subarray(0, end).filter((value) => value === 0).length;
  const chance = sequence(1, seen.length - end).reduce((product, i) => (product * (zeros + i)) / (end + i + 1), 1);
  // A pause that it also made a year ago is the line's off season.
  const pause = sequence(values.length - (seen.length - end), values.length - 1);
  const isOffSeason = pause.length < period && pause.every((t) => values[t - period] === 0);
  const weight = seen.length - end >= LEAST_ZEROS && !isOffSeason ? MOST_WEIGHT / (1 + (chance / STOPPED_CHANCE) ** 2) : 0;
  return { kind: 'contract', cycle: 1, due: [], gain: 1, spread: 0, memory: 0, lapse: 0, weight };
}

/** The bill that is due in this row. */
function billAt(schedule: Schedule, values: Float64Array, row: number): Bill {
  const slack = slackOf(schedule);
  const booked = [row, row + slack, row - slack].find((t) => Math.abs(values[t]) > 0) ?? row;
  return { row, booked, amount: values[booked] ?? NaN };
}

/** The log chance of `count` amounts in these very rows of `all`, when each row has one chance, drawn from Beta(1, 3). */
function logChanceAtRandom(count: number, all: number): number {
  return sum(sequence(1, count).map((i) => Math.log(i / (all - count + 3 + i)))) + Math.log(3 / (all - count + 3));
}

/** Each cycle that divides the year, at each phase, and the rows of the last year's amounts where they stand apart. With their log priors. */
function schedulesFor(rows: readonly number[], length: number, period: number): [Schedule, number][] {
  const cycles = sequence(2, period).filter((cycle) => period % cycle === 0);
  const regular = cycles.flatMap((cycle) =>
    [...new Set(rows.map((row) => row % cycle))].map((phase): [Schedule, number] => [{ cycle, due: [phase] }, -Math.log(cycle)]),
  );
  const latest = rows.filter((row) => row >= length - period);
  const apart = latest.every((row, i) => (latest[i + 1] ?? latest[0] + period) - row > 2);
  if (latest.length < 2 || !apart) return regular;
  return [...regular, [{ cycle: period, due: latest.map((row) => row % period) }, -latest.length * Math.log(period)]];
}

function scheduled(values: Float64Array, period: number, from: number): Contract[] {
  const all = sequence(from, values.length - 1).filter((t) => values[t] === values[t]);
  const rows = all.filter((t) => isAmount(values[t]));
  if (rows.length === 0 || 2 * rows.length > all.length + 1) return [];
  const atRandom = logChanceAtRandom(rows.length, all.length);
  return schedulesFor(rows, values.length, period).map(([schedule, logPrior]) => {
    const slack = slackOf(schedule);
    const bills = sequence(from - slack, values.length - 1 + slack)
      .filter((row) => isDue(schedule, row))
      .map((row) => billAt(schedule, values, row));
    const paid = bills.filter(({ amount, booked }) => isAmount(amount) && booked >= from);
    const missed = bills.filter(({ amount, row }) => amount === 0 && row >= from && row + slack < values.length).length;
    const covered = sum(paid.map(({ amount }) => Math.abs(amount))) / sum(rows.map((row) => Math.abs(values[row])));
    const overdue = bills.filter(({ amount, row }) => amount === 0 && row > (paid[paid.length - 1]?.row ?? 0)).length;
    const strays = rows.length - paid.length;
    const changes = paid.slice(schedule.due.length).map(({ amount }, i) => Math.log(Math.abs(amount / paid[i].amount)));
    const ofTiming = sum(paid.map(({ row, booked }) => Math.log(row === booked ? ON_TIME : SLIPPED))) + missed * Math.log(MISSED);
    const ofStrays = strays * Math.log(STRAY) + (all.length - rows.length - missed) * Math.log(1 - STRAY);
    const ofSizes = sum(changes.map((change) => logCauchy(change, BILL_CHANGE) - logCauchy(change, CHANCE_CHANGE))) / 2;
    // A cycle is believed only once the history holds a whole one.
    const odds = all.length < schedule.cycle ? 0 : SCHEDULE_ODDS * Math.exp(logPrior + ofTiming + ofStrays + ofSizes - atRandom);
    const spread = Math.sqrt((dot(changes, changes) + BILL_CHANGE ** 2) / (changes.length + 1));
    // A price moves for good, and the amount of a metered bill goes to and fro.
    const turns = changes.filter((change, i) => change * changes[i - 1] < 0).length;
    const gain = spread < 2 * BILL_CHANGE && 3 * turns <= changes.length ? 1 : 0.5;
    return {
      kind: 'contract',
      ...schedule,
      gain,
      spread: Math.min(spread, 0.5),
      lapse: FIRST_LAPSE / Math.max(1, paid.length) ** 1.5,
      memory: PRICE_MEMORY ** (1 / period),
      weight: (MOST_WEIGHT * covered * RESUMES ** overdue) / (1 + 1 / odds),
    };
  });
}

/** `period` is the rows in a year. Without one, only a fixed amount is looked for. */
export function contractOf(values: Float64Array, period: number | null): Contract | null {
  if (period === null) return [fixedAmount(values)].find(({ weight }) => weight > 0.5) ?? null;
  const from = Math.max(0, values.length - YEARS * period);
  const bills = lowest([fixedAmount(values), ...scheduled(values, period, from)], ({ weight }) => -weight);
  // The zeros between bills are no sign that they have stopped.
  const best = bills.weight > 0.5 ? bills : stopped(values, period);
  return best.weight >= LEAST_WEIGHT ? best : null;
}
