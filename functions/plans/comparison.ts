/** Each line's outlook against a plan. */
import { identitiesOf, type Identity, type Model, type Run, type Steps } from '../../src';
import { blockAt, checkYearEnd, defaultBlock } from '../answers/blocks';
import { runOf } from '../answers/odds';
import { cellText, quoted, toGrid, transpose, type Argument, type Grid } from '../cells';
import type { HostContext } from '../context';
import { modelSteps } from '../fitting';
import { scalarText } from '../options/parse';
import { isVacant, kindOf } from '../reader/numbers';
import { linesBetween, viewsOf } from '../reader/view';
import { inLevels } from '../units';
import { readRequest, type Request } from '../request';
import { withAssumptions, type AssumedRequest } from './assumptions';
import { directionsOf } from './better';
import { datedPlan, ownPlan } from './dated-plan';
import { chancesOver, figuresOver, type Figures } from './figures';
import { amountsAlone, namesAndAmounts } from './flat-plan';
import { lineNames } from './names';
import { OWN_OUTLOOK, baselinePlanSteps, earlierPlanSteps } from './own-outlook';
import { planError, type Plan, type Scope } from './plan';
import { checkPlan } from './plan-checks';

export interface ComparedLine {
  series: number;
  name: string;
  outlook: number | null;
  plan: number | null;
  variance: number | null;
  toDate: number | null;
  toCome: number | null;
  better: 'higher' | 'lower' | null;
  odds: number | null;
  /** The plan for each period of the run. */
  planByPeriod: (number | null)[];
}

export interface Comparison {
  request: AssumedRequest;
  /** The table rows that `when` names. */
  run: Run;
  /** The shown lines of actuals, in the range's order. */
  lines: ComparedLine[];
  /** The plan's lines that match none, by name. */
  unmatched: Plan['unmatched'];
}

/** Figures that differ by less than this share are equal but for rounding. */
const ROUNDING = 1e-9;

const orNull = (figure: number | undefined): number | null => (Number.isFinite(figure) ? (figure as number) : null);
const slackOf = (a: number, b: number): number => ROUNDING * (Math.max(Math.abs(a), Math.abs(b)) || ROUNDING);
const gapOf = (a: number, b: number): number => (Math.abs(a - b) <= slackOf(a, b) ? 0 : a - b);

function runsOf(request: Request, when: string): Scope['runs'] {
  if (when === '') checkYearEnd(request);
  const { from, to } = when === '' ? blockAt(request, defaultBlock(request), 0) : runOf(request, when);
  const whole = { from: Math.max(from, 0), to };
  const closed = { from: whole.from, to: Math.max(whole.from, Math.min(to, request.table.origin - 1)) };
  return [whole, closed, ...linesBetween(whole.from, to).map((row) => ({ from: row, to: row }))];
}

function planInRange(scope: Scope, grid: Grid, context: HostContext): Plan {
  const { down } = viewsOf(grid);
  const rows = linesBetween(down.first, down.last).map((line) => down.columns.map((column) => down.at(line, column)));
  if (grid.length === 1 && kindOf(rows[0][0]) === 'text' && rows[0].length === 1) {
    const remedy = 'Give a range, "previous", "baseline", or "as of" and a period.';
    throw planError(`${quoted(rows[0][0])} is no plan. ${remedy}`);
  }
  const named = namesAndAmounts(scope, transpose(rows)) ?? (rows.length === 2 ? namesAndAmounts(scope, rows) : null);
  if (named) return named;
  const isColumn = grid.every(({ length }) => length <= 1);
  return isColumn || grid.length === 1
    ? amountsAlone(scope, isColumn ? grid.map(([cell]) => cell) : grid[0], isColumn)
    : datedPlan(scope, grid, context);
}

/** A total with no plan is the sum of its parts'. A ratio over several periods is always the ratio of its lines, as in the outlook. */
function deriveFigures({ figures, splits }: Plan, { table }: Request, identities: readonly Identity[]): void {
  for (let known = -1; known < figures.size;) {
    known = figures.size;
    for (const { total, plus, minus } of identities) {
      if (figures.has(total) || ![...plus, ...minus].every((part) => figures.has(part))) continue;
      const sum = (parts: number[], i: number): number => parts.reduce((all, part) => all + (figures.get(part)?.[i] ?? NaN), 0);
      figures.set(total, figures.get([...plus, ...minus][0])?.map((_, i) => sum(plus, i) - sum(minus, i)) ?? []);
    }
  }
  table.series.forEach(({ derivation }, series) => {
    if (derivation?.kind !== 'ratio' || (figures.has(series) && !splits)) return;
    const [top, bottom] = [figures.get(derivation.numerator), figures.get(derivation.denominator)];
    if (top && bottom)
      figures.set(
        series,
        top.map((figure, i) => (derivation.factor * figure) / bottom[i]),
      );
  });
}

function comparedLines(scope: Scope, model: Model, plan: Plan, identities: readonly Identity[]): ComparedLine[] {
  const { request, runs, outlooks } = scope;
  const names = lineNames(request);
  const directions = directionsOf(request, identities);
  const shown = request.shown.filter((series) => !request.sources[series].facet);
  const wholeOf = (figures: Figures, series: number): number => figures.get(series)?.[0] ?? NaN;
  // The threshold gives way a little, so that a line which is certain to equal its plan meets it from either side.
  const thresholds = shown.flatMap((series): [number, number][] => {
    const [outlook, planned] = [wholeOf(outlooks, series), wholeOf(plan.figures, series)];
    const threshold = planned - (directions[series] || 1) * slackOf(outlook, planned);
    return Number.isFinite(outlook + planned) ? [[series, threshold]] : [];
  });
  const chances = chancesOver(request, model, runs[0], new Map(thresholds));
  return shown.map((series) => {
    const [outlook = NaN, actual = NaN] = outlooks.get(series) ?? [];
    const [planned = NaN, plannedToDate = NaN, ...byPeriod] = plan.figures.get(series) ?? [];
    const variance = gapOf(outlook, planned);
    const toDate = runs[0].from < request.table.origin ? gapOf(actual || 0, plannedToDate || 0) : 0;
    const hasParts = plan.splits && Number.isFinite(variance);
    const chance = chances.get(series) ?? null;
    return {
      series,
      name: names[series],
      outlook: orNull(outlook),
      plan: orNull(planned),
      variance: orNull(variance),
      toDate: hasParts ? toDate : null,
      toCome: hasParts ? gapOf(variance, toDate) : null,
      better: directions[series] === 0 ? null : directions[series] > 0 ? 'higher' : 'lower',
      odds: chance !== null && directions[series] < 0 ? 1 - chance : chance,
      planByPeriod: byPeriod.map(orNull),
    };
  });
}

/** Takes the arguments of `COMPARE`. */
export function* comparisonSteps(
  [data, given, when, options, assumptions]: readonly Argument[],
  context: HostContext = {},
): Steps<Comparison> {
  const periods = scalarText('when', when);
  const grid = toGrid(given, 'plan');
  const request = withAssumptions(inLevels(readRequest(data, options, context)), assumptions);
  const runs = runsOf(request, periods);
  const model = yield* modelSteps(request, context, Math.max(0, runs[0].to + 1 - request.table.origin));
  const scope = { request, runs, outlooks: figuresOver(request, model, runs, request.targets) };
  const identities = identitiesOf(model, request.table);

  const word = grid.length === 1 && grid[0].length === 1 ? cellText(grid[0][0]) : '';
  let plan: Plan;
  if (word.toLowerCase() === 'baseline') plan = yield* baselinePlanSteps(scope, request, model, context);
  else if (OWN_OUTLOOK.test(word)) {
    plan = yield* earlierPlanSteps(scope, word, (origin) => inLevels(readRequest(data, options, context, { origin })), context);
  } else {
    plan = grid.every((cells) => cells.every(isVacant)) ? ownPlan(scope) : planInRange(scope, grid, context);
    checkPlan(scope, plan, identities);
    deriveFigures(plan, request, identities);
  }
  const unmatched = plan.unmatched.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name) || a.plan - b.plan);
  return { request, run: runs[0], lines: comparedLines(scope, model, plan, identities), unmatched };
}
