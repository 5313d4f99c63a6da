/** The working form of an equation: bound to its data, and linked to its inputs by reference. */
import { hasBlank, zeros } from '../base/arrays';
import type { ModelledSeries } from './modelled-series';
import { seasonalProduct } from '../stored/polynomial';
import type { Coefficients, Equation, Structure } from '../stored/types';

export interface Link {
  source: Process;
  lag: number;
}

export interface Process extends Omit<Equation, 'inputs' | 'transform'> {
  data: ModelledSeries;
  inputs: Link[];
}

/** An equation multiplied out: ar(B) w = intercept + ma(B) e + inputs + N, with ar[0] = 1 and e of unit variance. */
export interface Recursion {
  ar: number[];
  ma: number[];
  sigma: number;
}

export function newProcess(series: number, structure: Structure, data: ModelledSeries, inputs: Link[] = []): Process {
  const coefficients: Coefficients = {
    intercept: 0,
    ar: zeros(structure.p),
    ma: zeros(structure.q),
    seasonalAr: zeros(structure.seasonalP),
    seasonalMa: zeros(structure.seasonalQ),
    cross: zeros(inputs.length),
    beta0: 1,
    gamma: 1,
  };
  return {
    series,
    weight: 0,
    structure,
    data,
    inputs,
    coefficients,
    interceptVariance: 0,
    varianceFactor: 1,
    converged: false,
    evaluations: 0,
  };
}

export function recursionOf({ period, sigma }: Structure, coefficients: Coefficients): Recursion {
  const ma = seasonalProduct(coefficients.beta0, coefficients.ma, coefficients.seasonalMa, period, 1);
  const deviation = Math.sqrt(coefficients.gamma);
  for (let j = 0; j < ma.length; j++) ma[j] *= deviation;
  return { ar: seasonalProduct(1, coefficients.ar, coefficients.seasonalAr, period, -1), ma, sigma };
}

/** ar(1): the intercept is this times the mean of w. */
export function meanToIntercept({ ar, seasonalAr }: Coefficients): number {
  return ar.reduce((rest, value) => rest - value, 1) * seasonalAr.reduce((rest, value) => rest - value, 1);
}

/** The exact likelihood starts from the stationary distribution. With inputs there is none of the equation's own. */
export function startsStationary({ structure, inputs }: Process): boolean {
  return structure.method === 'ml' && inputs.length === 0;
}

/** The first row that the equation explains. The conditional likelihood takes the R values of w before it as given. */
export function firstExplainedRow(process: Process): number {
  const { structure, data, inputs } = process;
  const start = data.first + data.delta.degree;
  if (startsStationary(process)) return start;
  const errorLags = structure.method === 'em' ? structure.q + structure.seasonalQ * structure.period : 0;
  let row = start + Math.max(structure.p + structure.seasonalP * structure.period, errorLags);
  for (const { source, lag } of inputs) row = Math.max(row, start + lag, data.first + source.data.delta.degree + lag);
  return row;
}

/** How many observations enter the likelihood. */
export function explainedCount(process: Process): number {
  const { values, last, diffuse } = process.data;
  let count = 0;
  for (let t = firstExplainedRow(process); t <= last; t++) if (values[t] === values[t] && !diffuse.anchors.has(t)) count++;
  return count;
}

/** Estimated coefficients and the variance. β0 adds none, since only β0²γ is identified. */
export function parameterCount({ structure: { p, q, seasonalP, seasonalQ, constant }, inputs }: Process): number {
  return p + q + seasonalP + seasonalQ + inputs.length + (constant ? 1 : 0) + 1;
}

/** Whether the process reads a value of this input that is not observed. */
function readsBlank(process: Process, { source, lag }: Link): boolean {
  return hasBlank(source.data.w, firstExplainedRow(process) - lag, process.data.w.length - lag);
}

/**
 * The processes whose inference cannot be separated from this one's, because they share unobserved values: its inputs, and those
 * of `readers` that take it or them as inputs. It comes first.
 */
export function coupledWith(process: Process, readers: readonly Process[] = []): Process[] {
  const found = new Set([process]);
  for (const member of found) {
    for (const link of member.inputs) if (!found.has(link.source) && readsBlank(member, link)) found.add(link.source);
    for (const reader of readers) {
      if (!found.has(reader) && reader.inputs.some((link) => link.source === member && readsBlank(reader, link)))
        found.add(reader);
    }
  }
  return [...found];
}
