/** Guards the numerical code against a model that was stored, edited or damaged. */
import { SarmaError } from '../errors';
import { LIMITS } from '../capacity';
import { sum } from '../math/arrays';
import { toPartials } from './polynomial';
import type { Equation, Model } from './types';

const WEIGHT_SLACK = 1e-6;
const LARGEST_COEFFICIENT = 1e100;

const whole = (value: number, min: number, max: number): boolean => Number.isInteger(value) && value >= min && value <= max;

/** Whether following `next` from some item leads back to it. */
export function hasCycle<Item>(items: readonly Item[], next: (item: Item) => readonly Item[]): boolean {
  return items.some((item) => {
    const reached = new Set(next(item));
    for (const other of reached) for (const further of next(other)) reached.add(further);
    return reached.has(item);
  });
}

function equationFault(equation: Equation, model: Model): string | null {
  const { structure: s, transform, coefficients: c, inputs } = equation;
  const numbers = [c.intercept, c.beta0, c.gamma, ...c.ar, ...c.ma, ...c.seasonalAr, ...c.seasonalMa, ...c.cross];
  const rules: [boolean, string][] = [
    [whole(equation.series, 0, model.columns.length - 1), 'names no series of the model'],
    [equation.weight >= 0 && equation.weight <= 1, 'has a weight outside 0 to 1'],
    [whole(s.p, 0, LIMITS.order) && whole(s.q, 0, LIMITS.order) && whole(s.d, 0, 2), 'has an order out of range'],
    [
      whole(s.period, 1, LIMITS.period) &&
        whole(s.seasonalD, 0, 1) &&
        [s.seasonalP, s.seasonalQ].every((order) => whole(order, 0, LIMITS.seasonalOrder)),
      'has a season out of range',
    ],
    [s.period > 1 || s.seasonalP + s.seasonalD + s.seasonalQ === 0, 'has seasonal orders but no period'],
    [s.method === 'em' || s.method === 'ml', 'has an unknown method'],
    [['none', 'additive', 'multiplicative'].includes(s.adjust), 'has an unknown seasonal adjustment'],
    [
      c.ar.length === s.p &&
        c.ma.length === s.q &&
        c.seasonalAr.length === s.seasonalP &&
        c.seasonalMa.length === s.seasonalQ &&
        c.cross.length === inputs.length,
      'has coefficients that do not match its orders',
    ],
    [numbers.every((value) => Math.abs(value) < LARGEST_COEFFICIENT), 'has a coefficient that is not a usable number'],
    [
      [s.sigma, c.gamma, equation.interceptVariance].every((variance) => variance >= 0 && variance < LARGEST_COEFFICIENT) &&
        s.sigma + c.gamma * c.beta0 ** 2 > 0 &&
        equation.varianceFactor > 0 &&
        equation.varianceFactor < LARGEST_COEFFICIENT,
      'has a variance that is not positive',
    ],
    [
      Number.isFinite(transform.centre) && Number.isFinite(transform.scale) && transform.scale > 0,
      'has no usable centre and scale',
    ],
    [
      transform.indices.length === (s.adjust === 'none' ? 0 : s.period) &&
        transform.indices.every((index) => Number.isFinite(index) && (s.adjust !== 'multiplicative' || index > 0)),
      'has seasonal indices that do not fit its period',
    ],
    [
      inputs.every(
        (input) =>
          whole(input.lag, 0, LIMITS.lag) && (model.equations[input.equation]?.series ?? equation.series) !== equation.series,
      ),
      'has a predictor that is not in the model',
    ],
    [
      s.method === 'em' || inputs.length > 0 || (toPartials(c.ar) !== null && toPartials(c.seasonalAr) !== null),
      'has AR terms that are not stationary',
    ],
  ];
  return rules.find(([holds]) => !holds)?.[1] ?? null;
}

function modelFault(model: Model): string | null {
  const { columns, equations } = model;
  if (!columns.some(({ target }) => target)) return 'it has no series to forecast';
  if (!columns.every(({ period }) => whole(period, 1, LIMITS.period))) return 'a period is out of range';
  for (const [i, equation] of equations.entries()) {
    const fault = equationFault(equation, model);
    if (fault) return `equation ${i + 1} ${fault}`;
  }
  for (const [series, { name, target }] of columns.entries()) {
    const total = sum(equations.filter((equation) => equation.series === series).map(({ weight }) => weight));
    if ((target || total > 0) && Math.abs(total - 1) > WEIGHT_SLACK) return `the weights of ${name} do not add up to 1`;
  }
  const sameRow = ({ inputs }: Equation): Equation[] =>
    inputs.filter(({ lag }) => lag === 0).map(({ equation }) => equations[equation]);
  return hasCycle(equations, sameRow) ? 'its predictors at lag 0 form a circle' : null;
}

export function checkModel(model: Model): void {
  const fault = modelFault(model);
  if (fault) throw new SarmaError('model-damaged', `The saved model is damaged: ${fault}. Paste it again from FIT, unchanged.`);
}
