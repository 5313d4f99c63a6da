/**
 * Calendar effects that the data supports, shrunk by how well. Each group of columns has a few priors, among them "no effect", and gets
 * its posterior mean over those, given the other groups. A series with no such effect so keeps next to none.
 */
import { weightsFromScores } from '../arima/scoring';
import { dot, sum, zeros } from '../base/arrays';
import { cholesky, diagonal, solveCholesky } from '../base/linear';
import type { CalendarEffect } from '../reading/calendar';
import type { EffectSource } from '../reading/effect-columns';

interface Group {
  kind: CalendarEffect;
  /** Each of the group's regressors as a combination of the effect's columns. */
  contrasts: number[][];
  /** The chance, before the data is seen, that a series has the effect. */
  chance: number;
  /** Under logs, the size that a flow would have. */
  natural?: number;
}

const each = (count: number): number[][] => diagonal(zeros(count).fill(1));

const GROUPS: Group[] = [
  { kind: 'weekdays', contrasts: [[1, 1, 1, 1, 1, -2.5]], chance: 0.4 },
  { kind: 'weekdays', contrasts: each(6), chance: 0.3 },
  { kind: 'leap', contrasts: each(1), chance: 0.25, natural: Math.log(29 / 28) },
  { kind: 'easter', contrasts: each(2), chance: 0.3 },
  { kind: 'lunar', contrasts: each(3), chance: 0.02 },
];

/** Prior variances, as multiples of a size's sampling variance. */
const PRIOR_WIDTHS = [2, 10, 100, 3000];
const SWEEPS = 3;

/** The posterior mean of a group, from its block of the normal equations in units of the error variance. */
function groupMean(
  group: Group,
  matrix: number[][],
  right: number[],
  natural: number | undefined,
): { mean: number[]; chance: number } {
  const typical = sum(matrix.map((row, i) => row[i])) / matrix.length;
  const cases = [{ score: Math.log(1 - group.chance), mean: zeros(right.length) }];
  const share = group.chance * (natural === undefined ? 1 : 0.1);
  for (const width of typical > 1e-9 ? PRIOR_WIDTHS : []) {
    const precision = typical / width;
    const factor = cholesky(matrix.map((row, i) => row.map((entry, j) => (i === j ? entry + precision : entry))));
    const mean = solveCholesky(factor, right);
    const occam = sum(factor.map((row, i) => Math.log(row[i] / Math.sqrt(precision))));
    cases.push({ score: Math.log(share / PRIOR_WIDTHS.length) + dot(mean, right) / 2 - occam, mean });
  }
  if (natural !== undefined)
    cases.push({ score: Math.log(group.chance - share) + natural * (right[0] - (natural * matrix[0][0]) / 2), mean: [natural] });
  const weights = weightsFromScores(cases.map(({ score }) => score));
  return { mean: right.map((_, i) => sum(cases.map(({ mean }, k) => weights[k] * mean[i]))), chance: 1 - weights[0] };
}

/**
 * The size of each calendar column. `matrix` and `right` are their normal equations, in units of the error variance and with every other
 * column taken out. A group that is less likely there than not has sizes of 0.
 */
export function shrunkSizes(
  sources: readonly EffectSource[],
  matrix: number[][],
  right: number[],
  proportional: boolean,
): number[] {
  const all = GROUPS.map((group) => ({
    group,
    directions: group.contrasts.map((contrast) => sources.map(({ kind, index }) => (kind === group.kind ? contrast[index] : 0))),
    sizes: zeros(sources.length),
  }));
  const total = (): number[] => sources.map((_, i) => sum(all.map(({ sizes }) => sizes[i])));
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const entry of all) {
      const { group, directions } = entry;
      entry.sizes.fill(0);
      const others = total();
      const rest = right.map((value, i) => value - dot(matrix[i], others));
      const pushed = directions.map((direction) => matrix.map((row) => dot(row, direction)));
      const block = directions.map((direction) => pushed.map((other) => dot(direction, other)));
      const { mean, chance } = groupMean(
        group,
        block,
        directions.map((direction) => dot(direction, rest)),
        proportional ? group.natural : undefined,
      );
      if (chance > 0.5) entry.sizes = sources.map((_, i) => sum(directions.map((direction, k) => mean[k] * direction[i])));
    }
  }
  return total();
}
