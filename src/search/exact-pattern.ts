/** Series with no noise at all, which every model fits perfectly and none can be ranked on. */
import { isFeasible, type CandidateBuilder } from '../arima/builder';
import { outcomeOf, type Outcome } from './outcome';
import { fitAndScore } from '../arima/scoring';
import { EXACT } from '../arima/effort';
import { moments } from '../base/arrays';
import { LARGEST_COEFFICIENT } from '../stored/field-kinds';
import type { Process } from '../arima/process';
import { structureOf } from './choice';
import type { Plan } from './plan';
import { hasSteadyDifferences, largestError, PATTERNS, slackOf } from '../arima/patterns';
import { spansTwoSeasons } from '../arima/seasonality';

/** A pattern can break. Its first step has this share of the series' size as a standard deviation, or its mean change if that is less. */
const CONVENTIONAL_SPREAD = 0.02;

function widen(process: Process, given: Float64Array): void {
  const { structure, coefficients, data } = process;
  const recent = moments(data.values.subarray(Math.max(0, data.last + 1 - Math.max(structure.period, 12))).map(Math.abs)).mean;
  const usualChange = moments(given.map((value, t) => Math.abs(value - given[t - 1]))).mean;
  const inUnits = Math.min(CONVENTIONAL_SPREAD * (recent || 1), usualChange || Infinity);
  const wanted = structure.log ? inUnits / recent : inUnits;
  const own = data.transform.scale * Math.sqrt(coefficients.gamma * coefficients.beta0 ** 2 + structure.sigma);
  process.varianceFactor = Math.min(Math.max(1, (wanted / own) ** 2), LARGEST_COEFFICIENT);
}

export function isConstant(values: Float64Array): boolean {
  const { min, max } = moments(values);
  return max - min <= slackOf(values, false);
}

/** The one model that continues the pattern, if there is one and the plan allows it. `given` is the series before it was cleaned. */
export function exactPattern(plan: Plan, builder: CandidateBuilder, given: Float64Array): Outcome | null {
  const constant = isConstant(given);
  const values = builder.frame.columns[plan.series];
  for (const pattern of PATTERNS.slice(constant ? 0 : 1)) {
    const { d, log } = pattern;
    const seasonalD = pattern.seasonal[1];
    const slack = slackOf(values, log);
    if ((plan.d ?? d) !== d || (plan.log ?? log) !== log || (plan.seasonal?.[1] ?? seasonalD) !== seasonalD) continue;
    if (!hasSteadyDifferences(values, d + seasonalD * plan.period, log)) continue;
    if (seasonalD > 0 && !spansTwoSeasons(values, plan.period)) continue;
    const process = builder.process(plan.series, structureOf(plan, { ...pattern, p: 0, q: 0, adjust: 'none' }));
    if (!process.data.diffuse.resolved || (d === 0 && !isFeasible(process))) continue;
    const fit = fitAndScore(builder, process, EXACT);
    if (!(largestError(process) <= slack)) continue;
    if (!constant) widen(process, given);
    return outcomeOf([fit], [1], builder.frame.names, []);
  }
  return null;
}
