/**
 * A series in parts that add up in the data's units. The calendar, the regressors and the steps are taken out at the sizes that the fit
 * gave them, and its shocks are left out. What remains is parted into a trend and a season. Where a part is a factor, it is given as
 * the amount that the factor adds.
 */
import type { Data } from '../base/data';
import { withoutEffect } from '../reading/effect-columns';
import { futureOf } from '../future/future';
import { floats } from '../base/arrays';
import { frameFor, targetsOf } from '../reading/frame';
import type { Column, Model } from '../stored/types';
import { spansTwoSeasons } from '../arima/seasonality';
import { findingsOf, type Findings } from './findings';
import { seasonMeans, seasonOf, trendOf } from './season-and-trend';

/** By row up to the origin. The last five add up to the value or, at a blank, to its estimate. */
export interface Decomposition {
  series: number;
  /** The value less `season` and `calendar`. */
  adjusted: number[];
  /** With any lasting steps. */
  trend: number[];
  season: number[];
  calendar: number[];
  /** With the effect of any regressors. */
  shock: number[];
  noise: number[];
}

/** A series free of its effects. */
interface Remainder {
  values: Float64Array;
  weights: Float64Array;
  isClosed: boolean[];
}

type Parted = Record<'adjusted' | 'trend', Float64Array>;

/** A blank's estimate only holds the parts in place across a long gap. */
const BLANK_WEIGHT = 0.05;

/** The factors average 1 over any one season, so that a year's total barely changes. A closed month has no adjusted value: NaN. */
function withoutFactors({ values, weights, isClosed }: Remainder, period: number): Float64Array {
  const season = seasonOf({ x: values.map(Math.log), weights }, period);
  const factors = season.map((logFactor, t) => (isClosed[t] ? 0 : Math.exp(logFactor)));
  const means = seasonMeans(factors, period);
  return values.map((value, t) => (isClosed[t] ? NaN : (value * means[t]) / factors[t]));
}

function withoutTerms({ values, weights }: Remainder, period: number): Float64Array {
  const terms = seasonOf({ x: values, weights }, period);
  const means = seasonMeans(terms, period);
  return values.map((value, t) => value - terms[t] + means[t]);
}

function adjustedAndTrend(remainder: Remainder, period: number, findings: Findings): Parted {
  const { values, isClosed } = remainder;
  const inLogs = findings.growsWithLevel && values.every((value, t) => value > 0 || isClosed[t] || remainder.weights[t] < 1);
  const weights = remainder.weights.map((weight, t) => (inLogs && !(values[t] > 0) ? 0 : weight));
  const seasonal = findings.hasSeason && spansTwoSeasons(values, period);
  const withoutSeason = inLogs ? withoutFactors : withoutTerms;
  const adjusted = seasonal ? withoutSeason({ values, weights, isClosed }, period) : values;
  const trend = inLogs
    ? trendOf({ x: adjusted.map(Math.log), weights }, period).map(Math.exp)
    : trendOf({ x: adjusted, weights }, period);
  return { adjusted: adjusted.map((value, t) => (Number.isNaN(value) ? trend[t] : value)), trend };
}

/** The same over the series' life. Before a launch and after an ending, the values stay as they are. */
function partedWhileAlive(remainder: Remainder, period: number, findings: Findings): Parted {
  const { values, weights, isClosed } = remainder;
  const { from, to } = findings.life;
  const alive = { values: values.slice(from, to), weights: weights.slice(from, to), isClosed: isClosed.slice(from, to) };
  const parted = adjustedAndTrend(alive, period, findings);
  const [adjusted, trend] = [values.slice(), floats(values.length)];
  adjusted.set(parted.adjusted, from);
  trend.set(parted.trend, from);
  return { adjusted, trend };
}

const negated = (effect: Float64Array): Float64Array => effect.map((size) => -size);

/** `values` are the observed ones with their blanks filled. */
function partsOf(
  values: Float64Array,
  observed: Float64Array,
  column: Column,
  findings: Findings,
): Omit<Decomposition, 'series'> {
  const { drivers, steps, isShock, isClosed, life } = findings;
  const less = (x: Float64Array, effect: Float64Array): Float64Array => withoutEffect(x, effect, column.proportional ?? false);
  const plus = (x: Float64Array, effect: Float64Array): Float64Array => less(x, negated(effect));
  const isAlive = (t: number): boolean => t >= life.from && t < life.to;

  // Before a launch and after an ending, the zeros are all trend.
  const calendar = findings.calendar.map((size, t) => (isAlive(t) && !isClosed[t] ? size : 0));
  const lessCalendar = less(values, calendar);
  const stepsAndDrivers = steps.map((size, t) => size + drivers[t]);
  const remainder = less(lessCalendar, stepsAndDrivers);
  const weights = values.map((_, t) => (isShock[t] ? 0 : Number.isNaN(observed[t]) ? BLANK_WEIGHT : 1));
  const parted = partedWhileAlive({ values: remainder, weights, isClosed }, column.period, findings);

  // Both are restored alike, so that their difference is exactly 0 where there is no season.
  const [before, after] = [plus(remainder, stepsAndDrivers), plus(parted.adjusted, stepsAndDrivers)];
  const season = before.map((value, t) => value - after[t]);
  const adjusted = lessCalendar.map((value, t) => value - season[t]);
  const trend = plus(parted.trend, steps).map((value, t) => (isAlive(t) ? value : adjusted[t]));
  const undriven = less(adjusted, drivers);
  const shock = adjusted.map((value, t) => value - (isShock[t] || !isAlive(t) ? trend[t] : undriven[t]));
  return {
    adjusted: Array.from(adjusted),
    trend: Array.from(trend),
    season: Array.from(season),
    calendar: Array.from(values, (value, t) => value - lessCalendar[t]),
    shock: Array.from(shock),
    noise: Array.from(adjusted, (value, t) => value - trend[t] - shock[t]),
  };
}

/** One for each target. What a year to date carries over from the period before counts as trend. */
export function decompose(model: Model, data: Data): Decomposition[] {
  const frame = frameFor(model, data);
  const future = futureOf(model, frame, { horizon: 0 });
  return targetsOf(model).map((series) => {
    const column = model.columns[series];
    const filled = future.filled(series) ?? [];
    const carried = filled.map((_, row) => frame.restore(series, row, 0, filled[row - 1] ?? 0));
    const sign = column.negated ? -1 : 1;
    const values = Float64Array.from(filled, (value, row) => sign * (value - carried[row]));
    const parts = partsOf(values, frame.columns[series], column, findingsOf(model, frame, future.lines(series)));
    const restored = (name: keyof typeof parts, holdsLevel = false): number[] =>
      parts[name].map((value, row) => sign * value + (holdsLevel ? carried[row] : 0));
    const [adjusted, trend] = [restored('adjusted', true), restored('trend', true)];
    return {
      series,
      adjusted,
      trend,
      season: restored('season'),
      calendar: restored('calendar'),
      shock: restored('shock'),
      noise: restored('noise'),
    };
  });
}
