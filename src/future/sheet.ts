/**
 * Every line of a table as a row of cells. The history holds the actuals, with estimates for its blanks. Ahead, a leaf is its source under
 * the user's assumptions, and any other line is its rule: so totals, ratios and balances follow whatever moves their leaves.
 */

import type { Measure } from '../base/data';
import { remembered } from '../base/lazy';
import type { Assumed } from '../reading/assumed';
import { leavesOf, reachedFrom, storedRules } from '../reading/derived';
import { beginsYear, yearOf, type ModelledFrame } from '../reading/modelled-frame';
import { sourcesOf, type Rule } from '../stored/identity';
import type { Model } from '../stored/types';
import { accumulated, leftOver, withAssumption, type Amounts, type Setting } from './assumptions';
import { isLumpy } from './blend';
import { centredOn, constant, difference, drawnCell, quotient, scaled, weightedSum, type Cell, type Term } from './cell';
import { estimatesAt } from './estimates';
import type { Reach, Sources } from './sources';

export interface Sheet {
  /** The figure that the line shows in a row. */
  cell(series: number, row: number): Cell;
  /** What the cells hold in a row of the history, or NaN. */
  actual(series: number, row: number): number;
  /** What is added to a last value that falls short, as a half-posted month does. */
  topUp(series: number, row: number): Cell;
  /** The rule by which the line is forecast, if it has one. */
  ruleOf(series: number): Rule | undefined;
  /** The totals whose closed periods have already passed them. */
  overspent(): Assumed[];
}

export interface SheetParts {
  model: Model;
  frame: ModelledFrame;
  sources: Sources;
  filled(series: number): number[] | null;
  reach: Reach;
}

const NOTHING = constant(0);

const byCell = <Value>(make: (series: number, row: number) => Value): ((series: number, row: number) => Value) => {
  const bySeries = remembered((series: number) => remembered((row: number) => make(series, row)));
  return (series, row) => bySeries(series)(row);
};

function termsOf(rule: Rule & { kind: 'sum' }, cellOf: (series: number) => Cell): Term[] {
  return [...rule.plus.map((part): Term => [cellOf(part), 1]), ...rule.minus.map((part): Term => [cellOf(part), -1])];
}

export const measureOf = ({ columns }: Model, { remarks }: ModelledFrame, series: number): Measure =>
  remarks[series].measure ?? columns[series].measure ?? 'sum';

export function sheetOf({ model, frame, sources, filled, reach }: SheetParts): Sheet {
  const { origin, rules, assumed, names } = frame;
  const year = yearOf(frame);
  const stored = storedRules(model);
  const signOf = (series: number): number => (model.columns[series].negated ? -1 : 1);
  const accumulates = (series: number): boolean => model.columns[series].measure === 'ytd';
  const assumedLines = new Set(assumed.map(({ series }) => series));
  const readBy = (series: number): number[] => (rules[series] ? sourcesOf(rules[series] as Rule) : []);
  /** A line that has its own forecast still follows its parts once an assumption moves them. */
  const ruleOf = remembered((series: number): Rule | undefined => {
    const isMoved = assumedLines.size > 0 && [...reachedFrom(series, readBy)].some((one) => assumedLines.has(one));
    return stored[series] ?? (isMoved ? rules[series] : undefined);
  });

  const actual = (series: number, row: number): number => {
    const value = row >= 0 && row < origin ? frame.actuals[series][row] : NaN;
    return Number.isNaN(value) && row < origin ? (reach.actuals?.[series]?.[row] ?? NaN) : value;
  };

  /** A row of the line's own source, in its own units. */
  const drawn = byCell((series, row): Cell => {
    const { source, lumpy } = sources.resultOf(series);
    const linked = sources.groupOf(series).sources;
    const parts =
      row >= origin ? lumpy?.parts.map(({ place, sign }): Term => [drawn(linked[place].line.series, row), sign]) : undefined;
    return scaled(drawnCell(source, row, parts && lumpy && [[drawnCell(lumpy.rest, row), 1], ...parts]), signOf(series));
  });

  /** The next opening balance is the closing one in the cells, so the flows that led to it stand as they are too. */
  const rolledForward = new Set(
    rules.flatMap((rule) => (rule?.kind === 'opening' ? [...leavesOf(rule.closing, rules).keys()] : [])),
  );

  const topUp = byCell((series, row): Cell => {
    const rule = rules[series];
    const isFlow = ['sum', 'ytd'].includes(measureOf(model, frame, series));
    if (!isFlow || row < (reach.from ?? origin) || !model.columns[series].target) return NOTHING;
    if (rule) return rule.kind === 'sum' ? weightedSum(termsOf(rule, (part) => topUp(part, row))) : NOTHING;
    const { line } = sources.own(series);
    if (line.doubtful !== row || rolledForward.has(series)) return NOTHING;
    const [posted, [expected]] = [frame.columns[series][row], estimatesAt(line, frame, [row])];
    if (!(posted / expected >= 0 && posted / expected < 1)) return NOTHING;
    return centredOn(frame.restore(series, row, expected, 0) - frame.restore(series, row, posted, 0), drawn(series, row));
  });

  const past = byCell((series, row): Cell => {
    const [value, rule] = [actual(series, row), stored[series]];
    if (!Number.isNaN(value)) return scaled(topUp(series, row), 1, value);
    if (rule && row > 0) return ruled(rule, row);
    const estimate = filled(series)?.[row] ?? 0;
    if (row < (reach.from ?? origin) || !model.columns[series].target) return constant(estimate);
    // Where a tie has lowered the estimate of a lumpy line, its doubt shrinks with it, so that it still stops at zero.
    const own = drawn(series, row);
    return centredOn(estimate, own, isLumpy(sources.own(series)) ? Math.min(1, Math.abs(estimate / own.value) || 0) : 1);
  });

  function ruled(rule: Rule, row: number): Cell {
    if (rule.kind === 'sum') return weightedSum(termsOf(rule, (part) => cell(part, row)));
    if (rule.kind === 'opening') return cell(rule.closing, row - 1);
    return quotient(scaled(cell(rule.numerator, row), rule.factor), cell(rule.denominator, row));
  }

  /** A line's amount in each period, which for a year to date is its change. */
  const amountsOf =
    (series: number): Amounts =>
    (row) =>
      accumulates(series) && !beginsYear(year, row) ? difference(cell(series, row), cell(series, row - 1)) : cell(series, row);

  const settingOf = (series: number): Setting => ({
    origin,
    year,
    names,
    measure: measureOf(model, frame, series),
    accumulates: accumulates(series),
    amountsOf,
    actualAmount: (one, row) => actual(one, row) - (accumulates(one) && !beginsYear(year, row) ? actual(one, row - 1) : 0),
  });

  const assumedAmounts = remembered((series: number): Amounts => {
    const own: Amounts = (row) => (row < origin ? amountsOf(series)(row) : drawn(series, row));
    const history: Amounts = (row) => past(series, row);
    const onLine = assumed.filter((one) => one.series === series);
    return onLine.reduce((before, one) => withAssumption(before, one, history, settingOf(series)), own);
  });

  /** A blended total is surer than its parts add up to. Its own doubt stands unless an assumption replaces that of a part. */
  const keepsOwnDoubt = remembered((total: number): boolean => {
    const reached = reachedFrom(total, readBy);
    const isReplaced = assumed.some(
      ({ series, change, to }) => reached.has(series) && to >= origin && change !== 'add' && change !== 'percent',
    );
    return !isReplaced && frame.identities.some((identity) => identity.total === total);
  });

  const ahead = byCell((series, row): Cell => {
    const rule = ruleOf(series);
    if (!model.columns[series].target) return constant(frame.actuals[series][row] ?? NaN);
    if (!rule) {
      const amounts = assumedAmounts(series);
      return accumulates(series) ? accumulated(amounts, { year }, row, (earlier) => past(series, earlier), origin) : amounts(row);
    }
    if (stored[series] || rule.kind !== 'sum') return ruled(rule, row);
    // It keeps whatever gap its own forecast had from its parts'.
    const gap = difference(drawn(series, row), weightedSum(termsOf(rule, (part) => drawn(part, row))));
    return weightedSum([
      [ruled(rule, row), 1],
      [keepsOwnDoubt(series) ? gap : constant(gap.value), 1],
    ]);
  });

  /** The rows ahead are made in order, since a balance reads the row before it. */
  const made = model.columns.map(() => origin);
  function cell(series: number, row: number): Cell {
    if (row < origin) return past(series, row);
    while (made[series] < row && ruleOf(series)) ahead(series, made[series]++);
    return ahead(series, row);
  }

  const isOverspent = (one: Assumed): boolean => {
    const setting = settingOf(one.series);
    const isOpen = one.change === 'total' && one.to >= origin && !['last', 'first'].includes(setting.measure);
    return isOpen && model.columns[one.series].target && leftOver(one, amountsOf(one.series), setting) === null;
  };
  return { cell, actual, topUp, ruleOf, overspent: () => assumed.filter(isOverspent) };
}
