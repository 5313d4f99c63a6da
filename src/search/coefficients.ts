/** A process's coefficients by name, with standard errors from the curvature of its log-likelihood. */
import type { Frame } from '../base/data';
import { effectCoordinates } from './joint-estimate';
import { standardErrorsOf } from '../arima/curvature';
import { meanToIntercept, type Process } from '../arima/process';
import type { Coefficients, Column } from '../stored/types';
import type { CoefficientEstimate } from '../stored/results';

/** γ below this share of σ has gone to zero. */
const VANISHED = 1e-3;

/** Whether the σ floor has taken over the whole error variance. */
export function gammaVanished({ coefficients, structure }: Process): boolean {
  return coefficients.gamma * coefficients.beta0 ** 2 < VANISHED * structure.sigma;
}

interface Quantity {
  name: string;
  of: (c: Coefficients) => number;
  /** False where the model's form leaves it open whatever the data. */
  identified: boolean;
}

function quantitiesOf(process: Process, names: readonly string[]): Quantity[] {
  const { structure, inputs, data } = process;
  const errorsKnown = !structure.freeBeta0 && !gammaVanished(process);
  const quantities: Quantity[] = [];
  const add = (name: string, of: Quantity['of'], identified = true): unknown => quantities.push({ name, of, identified });
  const { ar, ma, seasonalAr, seasonalMa } = process.coefficients;
  ar.forEach((_, i) => add(`AR ${i + 1}`, (c) => c.ar[i]));
  if (structure.freeBeta0) add('MA 0 (β0)', (c) => c.beta0, false);
  ma.forEach((_, i) => add(`MA ${i + 1}`, (c) => (structure.freeBeta0 ? c.ma[i] : c.ma[i] / c.beta0), errorsKnown));
  seasonalAr.forEach((_, i) => add(`Seasonal AR ${i + 1}`, (c) => c.seasonalAr[i]));
  seasonalMa.forEach((_, i) => add(`Seasonal MA ${i + 1}`, (c) => c.seasonalMa[i], !gammaVanished(process)));
  inputs.forEach(({ source, lag }, i) => add(`${names[source.series]}@${lag}`, (c) => c.cross[i]));
  if (structure.constant) add('Intercept (ζ)', (c) => c.intercept);
  if (structure.constant && inputs.length === 0 && meanToIntercept(process.coefficients) > 0) {
    const { centre, scale } = data.transform;
    const name = `${data.delta.degree > 0 ? 'Drift' : 'Mean'} (${structure.log ? 'logs' : "data's units"})`;
    const perRow = structure.d === 0 && structure.seasonalD === 1 ? structure.period : 1;
    add(name, (c) => (centre + (scale * c.intercept) / meanToIntercept(c)) / perRow);
  }
  add('Error variance (γ)', (c) => (structure.freeBeta0 ? c.gamma : c.gamma * c.beta0 ** 2), errorsKnown);
  return quantities;
}

/** A named model's standard errors allow for the doubt in its effects, which it estimates with its coefficients. */
export function estimatedCoefficients(
  process: Process,
  coupled: readonly Process[],
  frame: Frame,
  { automatic, effects = [], proportional = false }: Column,
): CoefficientEstimate[] {
  const joint = !automatic && proportional === process.structure.log ? effects : [];
  const standardError = standardErrorsOf(process, coupled, effectCoordinates(process, joint, frame));
  return quantitiesOf(process, frame.names).map(({ name, of, identified }) => ({
    name,
    value: of(process.coefficients),
    standardError: identified ? standardError(of) : null,
  }));
}
