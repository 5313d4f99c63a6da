import { moments } from '../../src/base/arrays';
import { fixedModel } from '../core/models';

export const Z95 = 1.959963984540054;

/** Unit shocks and no drift, so that closed forms are short. */
export const plain = (description) => ({ method: 'ml', gamma: 1, sigma: 0, intercept: 0, centre: 0, scale: 1, ...description });

export const randomWalk = (description = {}) => fixedModel([plain({ d: 1, ...description })]);

export function inLogs(model) {
  return {
    ...model,
    equations: model.equations.map((equation) => ({ ...equation, structure: { ...equation.structure, log: true } })),
  };
}

export const deviationOf = (values) => Math.sqrt(moments(values).variance);

export function correlationOf(a, b) {
  const [x, y] = [moments(a), moments(b)];
  return moments(a.map((value, k) => (value - x.mean) * (b[k] - y.mean))).mean / Math.sqrt(x.variance * y.variance);
}

export const shareOf = (values, test) => values.filter(test).length / values.length;

/** Each path's total over its steps. */
export const totalsOf = (byStep) => byStep[0].map((_, path) => byStep.reduce((total, step) => total + step[path], 0));

/** The deviation of a normal figure, from its 95% bounds. */
export const deviationWithin = ({ lower, upper }) => (upper - lower) / (2 * Z95);
