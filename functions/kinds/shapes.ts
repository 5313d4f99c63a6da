/** What a line's values look like. */
import type { Measure, Year } from '../../src';
import { modulo } from '../dates/days';
import { gapsOf, middleValue, share } from '../lists';

/** A pattern must hold over this many changes, as a short stretch of it may be chance. */
const FEWEST_CHANGES = 24;

/** A stock such as a headcount seldom moves by more than this share of itself in one period. */
const SMALL_CHANGE = 0.005;

/** The first period of a year to date is at most this many usual ones. */
const LARGEST_FIRST_PERIOD = 3;

export const knownValues = (values: ArrayLike<number>): number[] => Array.from(values).filter((value) => !Number.isNaN(value));

/** Whether each value stays near the one before, as a rate or a balance does and an order does not. */
export function isPersistent(values: readonly number[]): boolean {
  const average = (list: readonly number[]): number => list.reduce((sum, value) => sum + value, 0) / list.length;
  const mean = average(values);
  // For independent values, the ratio is about 1.4.
  return average(gapsOf(values).map(Math.abs)) < 0.8 * average(values.map((value) => Math.abs(value - mean)));
}

/** The measure that the values alone suggest, if it is not the sum. */
export function measureByShape(values: readonly number[]): Measure | undefined {
  const changes = gapsOf(values);
  if (changes.filter((change) => change !== 0).length >= FEWEST_CHANGES) {
    if (changes.every((change) => change >= 0)) return 'last';
    if (share(changes, (change, i) => change !== 0 && Math.abs(change) < SMALL_CHANGE * values[i]) >= 0.8) return 'last';
  }
  const areFractions = values.every((value) => value >= 0 && value <= 1) && values.some((value) => !Number.isInteger(value));
  return areFractions ? 'mean' : undefined;
}

/** Where values rise all year and then start again from about one period's worth: by how many rows after the year's own start. */
export function restartOf(values: Float64Array, { rows, start }: Year): number | undefined {
  if (rows < 4 || rows > 13) return undefined;
  const change = (row: number): number => Math.abs(values[row]) - Math.abs(values[row - 1]);
  const steps = Array.from(values.keys()).filter((row) => row > 0 && !Number.isNaN(change(row)));
  const falls = steps.filter((row) => change(row) < 0);
  const isYearly = (row: number): boolean => modulo(row - falls[0], rows) === 0;
  const [atTurn, between] = [steps.filter(isYearly), steps.filter((row) => !isYearly(row))];
  const rises = between.length >= rows - 1 && share(between, (row) => change(row) > 0) >= 0.8;
  const usualRise = middleValue(between.map(change));
  const startsAgain = (row: number): boolean => Math.abs(values[row]) < LARGEST_FIRST_PERIOD * usualRise;
  return falls.length > 0 && falls.every(isYearly) && atTurn.every(startsAgain) && rises
    ? modulo(falls[0] - start, rows)
    : undefined;
}
