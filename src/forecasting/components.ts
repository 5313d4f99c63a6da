import { SarmaError } from '../errors';
import type { Prediction } from '../inference/predict';
import { restore, unitAt } from '../model/modelled-series';
import type { Process } from '../model/process';
import type { Component } from './mixture';

/** The members' distributions for one row in the data's units, reweighted over those that have one. */
export function componentsAt(members: readonly Process[], predictions: readonly Prediction[], row: number): Component[] {
  const components: Component[] = [];
  let total = 0;
  for (let i = 0; i < members.length; i++) {
    const { data, weight, varianceFactor } = members[i];
    const mean = restore(data, row, predictions[i].mean[row]);
    const deviation = Math.sqrt(predictions[i].variance[row] * varianceFactor) * unitAt(data, row);
    if (!Number.isFinite(mean) || !(deviation > 0 && deviation < Infinity)) continue;
    components.push({ weight, mean, deviation, log: data.shape.log });
    total += weight;
  }
  for (const component of components) component.weight /= total;
  return components;
}

export function overflowError(name: string): SarmaError {
  const remedy = 'Shorten the horizon, or use a model with lower orders, d=1 or method=ml.';
  return new SarmaError('overflow', `The model of ${name} grows beyond the numbers that a cell can hold. ${remedy}`);
}
