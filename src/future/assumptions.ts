/** What each of the user's assumptions does to the rows ahead of one line. They act on its amount in each period. */
import { sequence, sum } from '../base/arrays';
import type { Measure, Year } from '../base/data';
import { remembered } from '../base/lazy';
import { assumptionError, type Assumed } from '../reading/assumed';
import { beginsYear } from '../reading/modelled-frame';
import { constant, difference, scaled, weightedSum, type Cell, type Term } from './cell';

/** By row, in the history too. */
export type Amounts = (row: number) => Cell;

export interface Setting {
  origin: number;
  year: Year;
  names: readonly string[];
  measure: Measure;
  /** Whether the line is a year to date whose amounts are its changes. */
  accumulates: boolean;
  /** The final amounts of another line, and any line's actuals, with NaN for none. */
  amountsOf(series: number): Amounts;
  actualAmount(series: number, row: number): number;
}

/** Forecasts whose sum is under this share of their sizes give no shape to spread a total by. */
const LEAST_SHAPE = 0.2;

const total = (amounts: Amounts, rows: readonly number[]): Cell => weightedSum(rows.map((row): Term => [amounts(row), 1]));

/** The year to date that these amounts give. */
export function accumulated(
  amounts: Amounts,
  { year }: Pick<Setting, 'year'>,
  row: number,
  history: Amounts,
  origin: number,
): Cell {
  let first = row;
  while (first > origin && !beginsYear(year, first)) first--;
  return weightedSum([
    ...(beginsYear(year, first) ? [] : [[history(first - 1), 1] as const]),
    [total(amounts, sequence(first, row)), 1],
  ]);
}

/** What a total leaves for its open periods. It is `null` when the closed ones have already passed it. */
export function leftOver({ amount, from, to }: Assumed, amounts: Amounts, { origin, measure }: Setting): Cell | null {
  const wanted = Number(amount) * (measure === 'mean' ? to + 1 - from : 1);
  const closed = total(amounts, sequence(Math.max(0, from), Math.min(to, origin - 1)));
  const left = scaled(closed, -1, wanted);
  return left.value * (wanted || closed.value) < 0 ? null : left;
}

function spread(assumed: Assumed, before: Amounts, setting: Setting): Amounts {
  const { amount, from, to } = assumed;
  const { origin, measure } = setting;
  if (measure === 'last' || measure === 'first')
    return (row) => (row === (measure === 'last' ? to : from) ? constant(Number(amount)) : before(row));
  const shape = sequence(Math.max(from, origin), to).map((row) => before(row).value);
  const left = leftOver(assumed, before, setting);
  const size = sum(shape);
  if (!left) return () => constant(0);
  if (Math.abs(size) > LEAST_SHAPE * sum(shape.map(Math.abs))) return (row) => scaled(left, before(row).value / size);
  return (row) => scaled(left, 1 / shape.length, before(row).value - size / shape.length);
}

/** The ratio of two lines over the last year's rows that both have. */
function sameShare({ series, of, label }: Assumed, { origin, year, names, actualAmount }: Setting): number {
  const pairs = sequence(Math.max(0, origin - year.rows), origin - 1)
    .map((row) => [actualAmount(series, row), actualAmount(of as number, row)])
    .filter(([own, driver]) => !Number.isNaN(own + driver));
  const share = sum(pairs.map(([own]) => own)) / sum(pairs.map(([, driver]) => driver));
  if (Number.isFinite(share)) return share;
  const cause = `${names[of as number]} came to nothing beside ${names[series]} over the last year, so they have no share to keep.`;
  throw assumptionError(label, `${cause} Give the share as a number.`);
}

/** `after` is the result itself, which growth builds on from one year to the next. */
function changed(assumed: Assumed, before: Amounts, after: Amounts, history: Amounts, setting: Setting): Amounts {
  const { series, change, of, label } = assumed;
  const { origin, year, names, accumulates } = setting;
  const amount = assumed.amount === 'same' ? sameShare(assumed, setting) : assumed.amount;
  switch (change) {
    case 'add':
      return (row) => scaled(before(row), 1, amount);
    case 'percent':
      return (row) => scaled(before(row), 1 + amount);
    case 'share':
      return (row) => scaled(setting.amountsOf(of as number)(row), amount);
    case 'total':
      return spread(assumed, before, setting);
    case 'set':
      return (row) => {
        if (!accumulates || beginsYear(year, row)) return constant(amount);
        return difference(
          constant(amount),
          row > origin ? accumulated(after, setting, row - 1, history, origin) : history(row - 1),
        );
      };
    case 'growth':
      return (row) => {
        if (row >= year.rows) return scaled(after(row - year.rows), 1 + amount);
        throw assumptionError(
          label,
          `${names[series]} has no figure a year earlier to grow from. Use set or percent, or start later.`,
        );
      };
  }
}

/** The amounts with one more assumption. An actual always wins. `history` gives the line's own figures there. */
export function withAssumption(before: Amounts, assumed: Assumed, history: Amounts, setting: Setting): Amounts {
  let within: Amounts | undefined;
  const after: Amounts = remembered((row: number) => {
    if (row < Math.max(assumed.from, setting.origin) || row > assumed.to) return before(row);
    return (within ??= changed(assumed, before, after, history, setting))(row);
  });
  return after;
}
