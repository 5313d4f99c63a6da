/** Series with no noise at all, which every model fits perfectly and none can be ranked on. */
import { EXACT } from '../estimation/effort';
import { predictRows } from '../inference/predict';
import { moments } from '../math/arrays';
import { NO_SEASON, structureOf, type Choice, type Plan } from '../planning/plan';
import { spansTwoSeasons } from '../series/seasonality';
import { outcomeOf, fitAndScore, type Outcome } from '../candidates/scoring';
import { isFeasible, type CandidateBuilder } from '../candidates/builder';

/** Departures below this share of the series' size are rounding, as when a cell keeps 15 digits. */
const EXACTLY = 1e-12;

const PATTERNS: (Omit<Choice, 'p' | 'q'> & { text: string })[] = [
  { d: 0, seasonal: NO_SEASON, log: false, text: 'is constant' },
  { d: 1, seasonal: NO_SEASON, log: false, text: 'is an exact straight line' },
  { d: 1, seasonal: NO_SEASON, log: true, text: 'changes by exactly the same percentage each period' },
  { d: 0, seasonal: [0, 1, 0], log: false, constant: false, text: 'repeats exactly each season' },
  { d: 0, seasonal: [0, 1, 0], log: false, text: 'is an exactly repeating season on a straight line' },
  { d: 0, seasonal: [0, 1, 0], log: true, text: 'is an exactly repeating season with steady growth' },
];

/** Whether the differences at this lag that the values allow are all equal: a cheap first test. */
function hasSteadyDifferences(values: Float64Array, lag: number, log: boolean, slack: number): boolean {
  let first = NaN;
  for (let t = lag; t < values.length; t++) {
    const change = lag === 0 ? values[t] : log ? Math.log(values[t] / values[t - lag]) : values[t] - values[t - lag];
    if (Math.abs(change - first) > slack) return false;
    if (first !== first) first = change;
  }
  return true;
}

/** The one model that continues the pattern, if there is one and the plan allows it. */
export function exactPattern(plan: Plan, builder: CandidateBuilder): Outcome | null {
  const values = builder.frame.columns[plan.series];
  const { min, max } = moments(values);
  for (const pattern of PATTERNS) {
    const { d, log } = pattern;
    const seasonalD = pattern.seasonal[1];
    const slack = log ? EXACTLY * 10 : EXACTLY * Math.max(-min, max);
    if ((plan.d ?? d) !== d || (plan.log ?? log) !== log || (plan.seasonal?.[1] ?? seasonalD) !== seasonalD) continue;
    if (!hasSteadyDifferences(values, d + seasonalD * plan.period, log, slack)) continue;
    if (seasonalD > 0 && !spansTwoSeasons(values, plan.period)) continue;
    const process = builder.process(plan.series, structureOf(plan, { ...pattern, p: 0, q: 0, adjust: 'none' }));
    if (!process.data.diffuse.resolved || (d === 0 && !isFeasible(process))) continue;
    const fit = fitAndScore(builder, process, EXACT);
    const errors = moments(predictRows(process).mean.map((predicted, t) => process.data.levels[t] - predicted));
    if (!(Math.max(-errors.min, errors.max) * process.data.transform.scale <= slack)) continue;
    const text = `${plan.name} ${pattern.text}, so the forecast continues that. With no noise to measure, its intervals say nothing about real risk.`;
    return outcomeOf([fit], [1], builder.frame.names, [{ code: 'exact-pattern', series: plan.series, text }]);
  }
  return null;
}
