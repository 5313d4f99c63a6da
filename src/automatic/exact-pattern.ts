/** Series with no noise at all, which every model fits perfectly and none can be ranked on. */
import { isFeasible, type CandidateBuilder } from '../candidates/builder';
import { outcomeOf, type Outcome } from '../candidates/outcome';
import { fitAndScore } from '../candidates/scoring';
import { EXACT } from '../estimation/effort';
import { predictRows } from '../inference/predict';
import { moments } from '../math/arrays';
import type { Process } from '../model/process';
import { NO_SEASON } from '../model/structure';
import { structureOf, type Choice } from '../planning/choice';
import type { Plan } from '../planning/plan';
import { spansTwoSeasons } from '../series/seasonality';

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

function slackOf(values: Float64Array, log: boolean): number {
  const { min, max } = moments(values);
  return EXACTLY * (log ? 10 : Math.max(-min, max));
}

function largestError(process: Process): number {
  const errors = moments(predictRows(process).mean.map((predicted, t) => process.data.levels[t] - predicted));
  return Math.max(-errors.min, errors.max) * process.data.transform.scale;
}

/** The exact pattern that the members of an automatic model continue, in words. It is read off the model, so a saved one has it too. */
export function patternOf(members: readonly Process[]): string | null {
  const [{ structure, data, inputs }] = members;
  if (members.length > 1 || structure.p + structure.q + inputs.length > 0) return null;
  const slack = slackOf(data.values, structure.log);
  if (!(data.transform.scale <= slack || largestError(members[0]) <= slack)) return null;
  const matches = ({ d, seasonal, log, constant = true }: (typeof PATTERNS)[number]): boolean =>
    d === structure.d && seasonal[1] === structure.seasonalD && log === structure.log && constant === structure.constant;
  return PATTERNS.find(matches)?.text ?? null;
}

/** The one model that continues the pattern, if there is one and the plan allows it. */
export function exactPattern(plan: Plan, builder: CandidateBuilder): Outcome | null {
  const values = builder.frame.columns[plan.series];
  for (const pattern of PATTERNS) {
    const { d, log } = pattern;
    const seasonalD = pattern.seasonal[1];
    const slack = slackOf(values, log);
    if ((plan.d ?? d) !== d || (plan.log ?? log) !== log || (plan.seasonal?.[1] ?? seasonalD) !== seasonalD) continue;
    if (!hasSteadyDifferences(values, d + seasonalD * plan.period, log, slack)) continue;
    if (seasonalD > 0 && !spansTwoSeasons(values, plan.period)) continue;
    const process = builder.process(plan.series, structureOf(plan, { ...pattern, p: 0, q: 0, adjust: 'none' }));
    if (!process.data.diffuse.resolved || (d === 0 && !isFeasible(process))) continue;
    const fit = fitAndScore(builder, process, EXACT);
    if (largestError(process) <= slack) return outcomeOf([fit], [1], builder.frame.names, []);
  }
  return null;
}
