/**
 * The one description of a series' unknown rows, which forecasts, bounds, totals and paths all draw on. A draw picks one member by
 * weight and one of the `tails`, and then for each row, with z standard normal and correlated between rows as in the member's process,
 *
 *   value = mean + scale · deviation · z   (its exponential under logs), held within the row's limits.
 *
 * The rows after the origin are missing values like any other (Thiesson et al. 2004, section 4).
 */
import type { Frame } from '../base/data';
import { bind } from '../members/bind';
import type { Cleaning } from '../reading/cleaning';
import { requireRegressors } from '../reading/effect-columns';
import { SarmaError } from '../base/errors';
import { predictRows, smoothRows, type Prediction } from '../arima/predict';
import { blanks, copyOf, hasBlank, lastObserved, lowest, moments } from '../base/arrays';
import { jointReaders, membersOf } from '../arima/equations';
import { targetsOf } from '../reading/frame';
import { restore, unitAt } from '../arima/modelled-series';
import { coupledWith, firstExplainedRow, type Process } from '../arima/process';
import type { Model } from '../stored/types';
import { limitsOf, type Limits } from '../reading/limits';
import { patternOf } from '../arima/patterns';

import { meanWithin, uncensored } from '../members/lumpy';
import { mixtureMedian, mixtureOf, NORMAL_TAILS, type Component, type Tail } from '../base/mixture';
import { shapedVariance, tailsOf, volatilityOf } from '../members/spread';

/** One model's view. Its arrays are indexed by row and are in the data's units, or their logs. */
export interface MemberForecast {
  process: Process;
  /** The processes that share unknown values with it, itself first. */
  coupled: Process[];
  weight: number;
  log: boolean;
  mean: Float64Array;
  deviation: Float64Array;
}

export interface Distribution extends Limits {
  series: number;
  /** The rows described are the unknown ones from `from` up to `to`. */
  from: number;
  origin: number;
  to: number;
  members: MemberForecast[];
  tails: readonly Tail[];
  /** Whether the point forecast is the mean, as for a lumpy series, and not the median. */
  pointIsMean: boolean;
  /** Whether the series has followed a pattern exactly, or has ended. */
  exact: boolean;
  /** Last rows that are taken for a partial period or a typo, and so are unknown. */
  discounted: number[];
}

/** Each row given everything observed, with one pass for all the processes that share a chain. */
export function jointSmoother(processes: readonly Process[]): (process: Process) => Prediction {
  const readers = jointReaders(processes);
  const smoothed = new Map<Process, Prediction>();
  return (process) => {
    if (!smoothed.has(process))
      smoothRows(coupledWith(process, readers)).forEach((prediction, member) => smoothed.set(member, prediction));
    return smoothed.get(process) as Prediction;
  };
}

/** Adds the intercept's uncertainty after the origin. The forecast is linear in the intercept, so a unit step gives its effect. */
function withInterceptVariance(process: Process, prediction: Prediction, origin: number): Prediction {
  if (process.interceptVariance === 0) return prediction;
  const moved = { ...process, coefficients: { ...process.coefficients, intercept: process.coefficients.intercept + 1 } };
  const { mean } = smoothRows(coupledWith(moved)).get(moved) as Prediction;
  const variance = prediction.variance.map((own, t) =>
    t < origin ? own : own + process.interceptVariance * (mean[t] - prediction.mean[t]) ** 2,
  );
  return { mean: prediction.mean, variance };
}

/** After an ending, a member keeps only its spread. */
function atZero(member: MemberForecast, origin: number): MemberForecast {
  const inUnits = (row: number): number => (member.log ? Math.exp(member.mean[row]) : member.mean[row]);
  const deviation = member.deviation.map((own, row) => (member.log ? own * inUnits(row) : own));
  return { ...member, log: false, mean: member.mean.map((_, row) => (row < origin ? inUnits(row) : 0)), deviation };
}

/** Where zero is a limit, a lumpy series' member is widened so that it keeps its mean and spread within the limit. */
function cutOffAtZero(member: MemberForecast, { min, max }: Limits): MemberForecast {
  const [mean, deviation] = [copyOf(member.mean), copyOf(member.deviation)];
  mean.forEach((own, row) => {
    const side = Number(min[row] === 0) - Number(max[row] === 0);
    if (side === 0) return;
    const wider = uncensored(side * own, deviation[row]);
    mean[row] = side * wider.mean;
    deviation[row] = wider.deviation;
  });
  return { ...member, mean, deviation };
}

function requireHistory(process: Process, frame: Frame): void {
  const needed = Math.max(firstExplainedRow(process), ...process.data.diffuse.unpredictable.map((row) => row + 1));
  if (needed <= frame.origin) return;
  const counts = `needs at least ${needed - process.data.first} rows of ${frame.names[process.series]} before it can forecast`;
  throw new SarmaError('too-few-observations', `The model ${counts}. Include more history.`);
}

/**
 * One for each target, over `horizon` rows after the origin and the blanks from row `from` on. Known future values of predictors are
 * conditioned on; unknown ones are forecast jointly, which widens the distribution. When `lenient`, as in a backtest, a value that has
 * no log is passed over, and a row whose regressor is blank has no distribution.
 */
export function distributionsOf(
  model: Model,
  frame: Frame,
  horizon: number,
  from: number = frame.origin,
  described: readonly number[] = targetsOf(model),
  lenient = false,
): Distribution[] {
  const { origin } = frame;
  const to = origin + horizon;
  // Known values beyond the horizon still count: they bear on any unknown ones before them.
  const lastKnown = Math.max(...model.equations.map(({ series }) => lastObserved(frame.columns[series])));
  const { processes, cleanings, readingsOf } = bind(model, frame, Math.max(to, lastKnown + 1), lenient);
  const readers = jointReaders(processes);
  const smooth = jointSmoother(processes);

  function forecastOf(process: Process, volatility: readonly number[] | null): MemberForecast {
    requireHistory(process, frame);
    const { data, weight, varianceFactor } = process;
    const coupled = coupledWith(process, readers);
    const filterSuffices = process.inputs.length === 0 && coupled.length === 1 && !hasBlank(data.values, from, data.last);
    const prediction = filterSuffices ? predictRows(process) : withInterceptVariance(process, smooth(process), origin);
    const [mean, deviation] = [blanks(to), blanks(to)];
    for (let row = from; row < to; row++) {
      const own = prediction.variance[row];
      const variance = volatility ? shapedVariance(own, prediction.variance[origin] || own, volatility, row) : own;
      mean[row] = restore(data, row, prediction.mean[row]);
      deviation[row] = Math.sqrt(variance * varianceFactor) * unitAt(data, row);
    }
    return { process, coupled, weight, log: data.shape.log, mean, deviation };
  }

  return described.map((series) => {
    const column = model.columns[series];
    if (!lenient) requireRegressors(column, frame, to);
    const { shocks, zeros } = cleanings.get(series) as Cleaning;
    const history = frame.columns[series].subarray(0, origin);
    const limits = limitsOf(column, history, frame.remarks[series].fullShare, to);
    const own = membersOf(processes, series);
    const ended = shocks.some(({ kind }) => kind === 'ending');
    const doubtful = shocks.find(({ kind, from: row }) => kind === 'unsettled' && moments(history.subarray(row)).count === 1);
    // Released and named models have no `turbulence`, and their distribution is their members' own.
    const shaped = column.turbulence !== undefined;
    const lumpy = shaped && zeros.lumpy && own.every(({ structure }) => !structure.log);
    const leader = lowest(own, ({ weight }) => -weight);
    const volatility = shaped && !lumpy ? volatilityOf(leader, column.period) : null;

    let members = column.weak ? [] : readingsOf(series).map((process) => forecastOf(process, volatility));
    if (ended) members = members.map((member) => atZero(member, origin));
    else if (lumpy) members = members.map((member) => cutOffAtZero(member, limits));
    return {
      series,
      from,
      origin,
      to,
      members,
      tails: lumpy ? NORMAL_TAILS : tailsOf(column.turbulence),
      ...limits,
      pointIsMean: lumpy && !ended,
      exact: ended || (column.automatic && patternOf(own) !== null),
      discounted: doubtful ? [doubtful.from] : [],
    };
  });
}

/** One row before its limits, reweighted over the members that have not overflowed there. It is empty when all have. */
export function mixtureAt({ members, tails }: Distribution, row: number): Component[] {
  return mixtureOf(
    members.map(({ weight, mean, deviation, log }) => ({ weight, mean: mean[row], deviation: deviation[row], log })),
    tails,
  );
}

export function withinLimits({ min, max }: Pick<Distribution, 'min' | 'max'>, row: number, value: number): number {
  return Math.min(Math.max(value, min[row]), max[row]);
}

/** The forecast of a row, before its limits. `components` is the row's mixture. */
export function pointOf(distribution: Distribution, row: number, components = mixtureAt(distribution, row)): number {
  if (components.length === 0 && distribution.min[row] === distribution.max[row]) return distribution.min[row];
  return distribution.pointIsMean
    ? meanWithin(components, distribution.min[row], distribution.max[row])
    : mixtureMedian(components);
}
