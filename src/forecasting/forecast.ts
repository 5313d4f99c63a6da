/** Multi-step predictive distributions: the rows after the origin are missing values like any other (Thiesson et al. 2004, section 4). */
import { asTable, readFrame, requireWhole, type Data, type Frame } from '../data';
import { SarmaError } from '../errors';
import { predictRows, smoothRows, type Prediction } from '../inference/predict';
import { LIMITS } from '../capacity';
import { lastObserved } from '../math/arrays';
import { normalQuantile } from '../math/distributions';
import { jointReaders, membersOf, toProcesses } from '../model/equations';
import { coupledWith, firstExplainedRow, type Process } from '../model/process';
import type { Model } from '../model/types';
import type { Forecast } from '../results';
import { componentsAt, overflowError } from './components';
import { mixtureDeviation, mixtureMedian, mixtureQuantile } from './mixture';

/** Beyond this, a figure has overflowed in all but name. */
const LARGEST_FIGURE = 1e300;
/** Below this, a figure is only the nominal spread of a series of zeros. */
const SMALLEST_FIGURE = 1e-130;

export function frameFor(model: Model, data: Data): Frame {
  return readFrame(asTable(data), (series) => model.columns[series]?.target ?? false);
}

export function targetsOf(model: Model): number[] {
  return model.columns.flatMap(({ target }, series) => (target ? [series] : []));
}

export function requireLevel(level: number): void {
  if (!(level >= 0.5 && level <= 0.999 + 1e-12))
    throw new SarmaError('bad-option', `The level is ${level}. Give a share from 0.5 to 0.999.`);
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

function requireHistory(process: Process, frame: Frame): void {
  const needed = Math.max(firstExplainedRow(process), ...process.data.diffuse.unpredictable.map((row) => row + 1));
  if (needed <= frame.origin) return;
  const counts = `needs at least ${needed - process.data.first} rows of ${frame.names[process.series]} before it can forecast`;
  throw new SarmaError('too-few-observations', `The model ${counts}. Include more history.`);
}

/** Known future values of predictors are conditioned on; unknown ones are forecast jointly, which widens the intervals. */
export function forecast(model: Model, data: Data, horizon: number, levels: readonly number[] = [0.95]): Forecast[] {
  requireWhole('The horizon', horizon, 1, LIMITS.horizon);
  levels.forEach(requireLevel);
  const frame = frameFor(model, data);
  const { origin } = frame;
  // Known values beyond the horizon still count: they bear on any unknown ones before them.
  const lastKnown = Math.max(...model.equations.map(({ series }) => lastObserved(frame.columns[series] ?? new Float64Array())));
  const processes = toProcesses(model, frame, Math.max(origin + horizon, lastKnown + 1));
  const readers = jointReaders(processes);
  const smooth = jointSmoother(processes);
  const scores = levels.map((level) => normalQuantile((1 + level) / 2));

  return targetsOf(model).map((series) => {
    const members = membersOf(processes, series);
    const predictions = members.map((member) => {
      requireHistory(member, frame);
      const alone = member.inputs.length === 0 && coupledWith(member, readers).length === 1;
      return alone ? predictRows(member) : withInterceptVariance(member, smooth(member), origin);
    });
    const floor = model.columns[series].nonNegative ? 0 : -Infinity;
    const result: Forecast = {
      series,
      point: [],
      standardError: [],
      intervals: levels.map((level) => ({ level, lower: [], upper: [] })),
      clipped: false,
    };
    const checked = (figure: number): number => {
      if (figure >= LARGEST_FIGURE && model.columns[series].automatic) return LARGEST_FIGURE;
      if (!(Math.abs(figure) < LARGEST_FIGURE)) throw overflowError(frame.names[series]);
      if (Math.abs(figure) < SMALLEST_FIGURE) return 0;
      result.clipped ||= figure < floor;
      return Math.max(figure, floor);
    };
    for (let row = origin; row < origin + horizon; row++) {
      const components = componentsAt(members, predictions, row);
      if (components.length === 0) throw overflowError(frame.names[series]);
      const point = mixtureMedian(components);
      result.point.push(checked(point));
      result.standardError.push(Math.min(mixtureDeviation(components, point), LARGEST_FIGURE));
      result.intervals.forEach(({ level, lower, upper }, i) => {
        lower.push(checked(Math.min(point, mixtureQuantile(components, (1 - level) / 2, -scores[i]))));
        upper.push(checked(Math.max(point, mixtureQuantile(components, (1 + level) / 2, scores[i]))));
      });
    }
    return result;
  });
}
