/** One-step-ahead predictive distributions over the history. */
import type { Data } from '../base/data';
import { mixtureDeviation, mixtureLogDensity, mixtureMedian } from '../base/mixture';
import { withinLimits } from '../future/source';
import { linesOf } from '../members/judge';
import type { Line } from '../members/line';
import { oneStepMixtures } from '../members/one-step';
import { frameFor, targetsOf } from '../reading/frame';
import type { ModelledFrame } from '../reading/modelled-frame';
import type { OneStep } from '../stored/results';
import type { Column, Model } from '../stored/types';

export const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

function oneStepOf(column: Column, frame: ModelledFrame, line: Line): OneStep {
  const { series } = line;
  const actuals = frame.actuals[series];
  const mixtureAt = oneStepMixtures(line);
  const result: OneStep = { series, fitted: [], standardError: [], residual: [], z: [], logDensity: [] };
  frame.columns[series].subarray(0, frame.origin).forEach((modelled, row) => {
    const components = column.weak ? [] : mixtureAt(row);
    const centre = components.length > 0 ? mixtureMedian(components) : NaN;
    const fitted = frame.restore(series, row, withinLimits(line, row, centre), actuals[row - 1]);
    const deviation = components.length > 0 ? mixtureDeviation(components, centre) : NaN;
    result.fitted.push(finiteOrNull(fitted));
    result.standardError.push(finiteOrNull(deviation));
    result.residual.push(finiteOrNull(actuals[row] - fitted));
    result.z.push(finiteOrNull((actuals[row] - fitted) / deviation));
    result.logDensity.push(finiteOrNull(mixtureLogDensity(components, modelled)));
  });
  return result;
}

/** Each series by its own members, whatever it follows. A discounted value has its residual too, but does not inform the predictions after it. */
export function oneStep(model: Model, data: Data): OneStep[] {
  const frame = frameFor(model, data);
  const lines = linesOf(model, frame, frame.origin);
  return targetsOf(model).map((series) => oneStepOf(model.columns[series], frame, lines(series)));
}
