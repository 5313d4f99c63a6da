/** A line's figure over a run of rows: its sum, its mean, its first or last value, what a year to date added, or a ratio of two others. */
import { firstObserved, sequence, sum } from '../base/arrays';
import type { Derivation } from '../base/data';
import { beginsYear, yearOf } from '../reading/modelled-frame';
import { paceOf } from '../reading/quarterly';
import { quotient, scaled, weightedSum, type Cell, type Term } from './cell';
import type { Future } from './future';
import { measureOf } from './sheet';

/** Rows of the table, counted from 0, with both ends included. They may lie before, across or after the origin. */
export interface Run {
  from: number;
  to: number;
}

/** A ratio combines as its lines do under any model, as long as both are forecast. A measure that the table gives it instead wins. */
function ratioOf({ model, frame }: Future, series: number): (Derivation & { kind: 'ratio' }) | undefined {
  const { derivation, measure } = frame.remarks[series];
  const rule = derivation ?? (measure === undefined ? model.columns[series].rule : undefined);
  return rule?.kind === 'ratio' && [rule.numerator, rule.denominator].every((one) => model.columns[one].target)
    ? rule
    : undefined;
}

/** A quarterly series among monthly rows has its figures in every third, and what lies between is no part of any total. */
function rowsDue({ frame }: Future, series: number, { from, to }: Run): number[] {
  const { stride, phase } = paceOf(frame.actuals[series], frame);
  return sequence(from, to).filter((row) => (row - phase) % stride === 0);
}

/** The figure as Σ weight · row, over the rows that `isKnown` allows. A year to date counts from the last such row before the run. */
function rowWeights(future: Future, series: number, { from, to }: Run, isKnown: (row: number) => boolean): [number, number][] {
  const measure = measureOf(future.model, future.frame, series);
  const rows = rowsDue(future, series, { from, to }).filter(isKnown);
  if (measure === 'first' || measure === 'last')
    return (measure === 'first' ? rows.slice(0, 1) : rows.slice(-1)).map((row) => [row, 1]);
  if (measure !== 'ytd' || rows.length === 0) return rows.map((row) => [row, measure === 'mean' ? 1 / rows.length : 1]);
  const year = yearOf(future.frame);
  const yearAt = (row: number): number => Math.floor((row - year.start) / year.rows);
  const ends = rows.filter((row, i) => i === rows.length - 1 || yearAt(rows[i + 1]) > yearAt(row));
  let before = from - 1;
  while (before >= 0 && yearAt(before) === yearAt(rows[0]) && !isKnown(before)) before--;
  const carried: [number, number][] = before >= 0 && yearAt(before) === yearAt(rows[0]) ? [[before, -1]] : [];
  return [...ends.map((row): [number, number] => [row, 1]), ...carried];
}

export function firstRowOf(future: Future, series: number): number {
  let first = Math.max(0, firstObserved(future.frame.actuals[series]));
  while (first > 0 && !Number.isNaN(future.actual(series, first - 1))) first--;
  return first;
}

/** Whether the run starts within the series and holds a row of it, so that it has a figure. */
export function covers(future: Future, series: number, run: Run): boolean {
  const { model, frame } = future;
  const ratio = ratioOf(future, series);
  if (ratio) return covers(future, ratio.numerator, run) && covers(future, ratio.denominator, run);
  const [start] = rowsDue(future, series, run);
  const readsBack = measureOf(model, frame, series) === 'ytd' && !beginsYear(yearOf(frame), run.from);
  return start - Number(readsBack) >= firstRowOf(future, series);
}

export function figureOf(future: Future, series: number, run: Run): Cell {
  const ratio = ratioOf(future, series);
  const isOneActual = run.from === run.to && !Number.isNaN(future.actual(series, run.from));
  if (ratio && !isOneActual)
    return quotient(scaled(figureOf(future, ratio.numerator, run), ratio.factor), figureOf(future, ratio.denominator, run));
  return weightedSum(
    rowWeights(future, series, run, () => true).map(([row, weight]): Term => [future.cell(series, row), weight]),
  );
}

/** What the cells of the run come to so far; `null` if none holds an actual. A blank that a total works out is in no cell. */
export function actualOf(future: Future, series: number, run: Run): number | null {
  const ratio = run.from < run.to ? ratioOf(future, series) : undefined;
  if (ratio) {
    const [above, below] = [actualOf(future, ratio.numerator, run), actualOf(future, ratio.denominator, run)];
    return above !== null && below ? (ratio.factor * above) / below : null;
  }
  const workedOut = future.frame.fixedRows[series].filter((row) => future.actual(series, row) !== 0);
  const weights = rowWeights(future, series, run, (row) => !Number.isNaN(future.actual(series, row)) && !workedOut.includes(row));
  return weights.length > 0 ? sum(weights.map(([row, weight]) => weight * future.actual(series, row))) : null;
}

/** Whether the run takes in a row that a series with no model only guesses at. */
export function isGuessed(future: Future, series: number, run: Run): boolean {
  if (!future.model.columns[series].weak || future.ruleOf(series)) return false;
  return rowWeights(future, series, run, () => true).some(([row]) => Number.isNaN(future.actual(series, row)));
}
