/**
 * Which of the columns whose future is given drive a target. This is settled on the values as they are, before any shock is
 * discounted, since a shock that two series share is the best evidence of their relation.
 */
import { pilotFor, refitted } from '../arima/pilot';
import { blanks, sequence } from '../base/arrays';
import { isRelative, type Data, type Frame } from '../base/data';
import { givenPaths } from '../reading/given-paths';
import { findTurbulence } from '../reading/turbulence';
import { regressorLags, type FitOptions, type PredictorLag } from '../stored/options';
import { frameToFit, isTarget, planFor, type Plan } from './plan';
import { newsOf, strongest, unusableReason } from './predictors';

/** The chance that an unrelated path is taken to act at once, and that it is taken to act after a delay. */
const FALSE_AT_ONCE = 0.02;
const FALSE_DELAYED = 0.0002;
const LONGEST_DELAY = 12;
/** A change of this many standard deviations shares in another series' shock. */
const WILD = 2;

/** Each value less what the series' own past and season foretold. */
function ownNews(values: Float64Array, period: number): Float64Array {
  const pilot = pilotFor(values, period, false, 1);
  return pilot ? newsOf(refitted(pilot, [])) : blanks(values.length);
}

/** The lags at which a column's news is the target's too. With the lag after each, the equation can spread the response. */
function driversOf({ series, period }: Plan, given: readonly number[], { columns }: Frame): PredictorLag[] {
  const news = new Map([series, ...given].map((column) => [column, ownNews(columns[column], period)]));
  const passing = (lags: number[], falseAlarm: number): PredictorLag[] =>
    strongest(
      news.get(series) as Float64Array,
      given.flatMap((column) => lags.map((lag) => ({ series: column, lag }))),
      (column) => [news.get(column) as Float64Array],
      falseAlarm,
    );
  const found = [...passing([0], FALSE_AT_ONCE), ...passing(sequence(1, LONGEST_DELAY), FALSE_DELAYED)];
  return found.flatMap((driver) => [driver, { ...driver, lag: driver.lag + 1 }]);
}

/** The rows of the shocks in `own` during which `other` was wild too, `lag` rows earlier. */
function sharedShocks(own: Float64Array, other: Float64Array, lag: number, period: number): number[] {
  const { z } = findTurbulence(other, period);
  return findTurbulence(own, period).runs.flatMap(({ from, to }) => {
    const rows = sequence(from, to);
    return rows.some((row) => Math.abs(z[row - lag]) > WILD) ? rows : [];
  });
}

/** The options with the columns that have a path in the data, unless they list those already. A fit sees no more of the future than that. */
export function withScenario(data: Data, options: FitOptions): FitOptions {
  if (!options?.targets || options.scenario) return options;
  const frame = frameToFit(data, options);
  const regressors = regressorLags(options).map(({ series }) => series);
  const isFree = (series: number): boolean => !isTarget(options, series) && !regressors.includes(series);
  const fixing = frame.assumptions?.filter((one) => !isRelative(one));
  const given = givenPaths(frame, isFree);
  if (given.length === 0) return options;
  return {
    ...options,
    scenario: [],
    [givenPaths({ ...frame, assumptions: fixing }, isFree).length > 0 ? 'scenario' : 'moved']: given,
  };
}

export interface Scenario {
  /** For each target that leaves its predictors open, and that some path was found to move. */
  drivers: Map<number, readonly PredictorLag[]>;
  /** Those of the frame, with the shared shocks among the rows to keep. */
  remarks: Frame['remarks'];
}

export function scenarioOf(frame: Frame, options: FitOptions): Scenario {
  const { columns } = frame;
  const given = (options.scenario ?? []).filter((column) => !unusableReason(columns[column]));
  const scenario: Scenario = { drivers: new Map(), remarks: frame.remarks.slice() };
  const keep = (series: number, rows: number[]): void => {
    const remark = scenario.remarks[series];
    const kept = new Set([...(remark.keep ?? []), ...rows.filter((row) => row >= 0 && row < frame.origin)]);
    scenario.remarks[series] = { ...remark, keep: [...kept].sort((a, b) => a - b) };
  };
  const targets = given.length > 0 ? [...columns.keys()].filter((series) => isTarget(options, series)) : [];
  for (const target of targets) {
    const plan = planFor(options, frame, target);
    if (!plan.automatic) continue;
    const drivers = plan.predictors === 'auto' ? driversOf(plan, given, frame) : plan.predictors;
    if (plan.predictors === 'auto' && drivers.length > 0) scenario.drivers.set(target, drivers);
    for (const { series, lag } of drivers.filter((driver) => given.includes(driver.series))) {
      const rows = [
        ...sharedShocks(columns[target], columns[series], lag, plan.period),
        ...sharedShocks(columns[series], columns[target], -lag, plan.period).map((row) => row + lag),
      ];
      keep(target, rows);
      keep(
        series,
        rows.map((row) => row - lag),
      );
    }
  }
  return scenario;
}
