import { SarmaError } from '../base/errors';
import type { Prediction } from '../arima/predict';
import { restore, unitAt } from '../arima/modelled-series';
import type { Process } from '../arima/process';
import type { Component } from '../base/mixture';

/** The members' distributions for one row in the data's units. */
export function componentsAt(members: readonly Process[], predictions: readonly Prediction[], row: number): Component[] {
  return members.map(({ data, weight, varianceFactor }, i) => ({
    weight,
    mean: restore(data, row, predictions[i].mean[row]),
    deviation: Math.sqrt(predictions[i].variance[row] * varianceFactor) * unitAt(data, row),
    log: data.shape.log,
  }));
}

export function overflowError(name: string): SarmaError {
  const remedy = 'Shorten the horizon, or use a model with lower orders, d=1 or method=ml.';
  return new SarmaError('overflow', `The model of ${name} grows beyond the numbers that a cell can hold. ${remedy}`);
}
