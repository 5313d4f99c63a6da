/**
 * The width of a tied series' bounds. Paths are tied one by one, so a total whose own model is far wider or narrower than its parts
 * ends up nearer to them, and its bounds must follow. Tying is linear away from limits: each factor that the errors share is tied like
 * a row of figures, and a series' new spread is the length of what it then has of them all.
 */
import { floats, zeros } from '../base/arrays';
import { normalQuantile } from '../base/distributions';
import { separateGroups, seriesOf, type Identity } from '../stored/identity';
import { reconciler } from './reconcile';
import type { TiedFrame } from '../reading/tied-frame';
import { mixtureAt, withinLimits } from './distribution';
import { lumpyPartsOf } from './lumpy-totals';
import { mixtureQuantile } from '../base/mixture';
import { errorLoadings, oneStepErrors } from './series-correlation';
import { freedomAt, type TiedDistribution } from './tied';

/** A spread is the distance between these two quantiles. */
const TAIL = 0.05;
const TAIL_SCORE = normalQuantile(TAIL);

function spreadAt(distribution: TiedDistribution, row: number): { spread: number; meetsLimit: boolean } {
  const { min, max, shift } = distribution;
  if (min[row] === max[row]) return { spread: 0, meetsLimit: true };
  const components = mixtureAt(distribution, row);
  const bound = (probability: number, score: number): number =>
    withinLimits(distribution, row, mixtureQuantile(components, probability, score) + shift[row]);
  const [lower, upper] = [bound(TAIL, TAIL_SCORE), bound(1 - TAIL, -TAIL_SCORE)];
  return { spread: upper - lower, meetsLimit: lower === min[row] || upper === max[row] };
}

/** For each independent factor, every series' loading on it. */
function factorsOf(distributions: readonly TiedDistribution[]): number[][] {
  const loadings = errorLoadings(distributions.map(oneStepErrors), () => true);
  const shared = Array.from(loadings[0].shared, (_, k) => loadings.map((one) => one.shared[k]));
  const own = loadings.flatMap((one, i) => (one.own > 0 ? [loadings.map((_, j) => (j === i ? one.own : 0))] : []));
  return shared.concat(own);
}

/** The total's figure less those of its lumpy parts. `values` go by column. */
function restIn(values: Float64Array, { series, lumpyParts }: TiedDistribution): number {
  let rest = values[series];
  for (const { sign, distribution } of lumpyParts) rest -= sign * values[distribution.series];
  return rest;
}

function stretchGroup(frame: TiedFrame, identities: readonly Identity[], distributions: readonly TiedDistribution[]): void {
  const factors = factorsOf(distributions);
  const width = frame.columns.length;
  const figures = { values: floats(width), min: floats(width).fill(-Infinity), max: floats(width).fill(Infinity) };
  for (const total of distributions.filter(({ series }) => frame.tied[series])) {
    total.lumpyParts = lumpyPartsOf(total, identities, distributions);
  }
  for (let row = frame.origin; row < distributions[0].to; row++) {
    const tie = reconciler(identities, freedomAt(frame, distributions, row));
    const spreads = distributions.map((distribution) => spreadAt(distribution, row));
    const [squares, restSquares] = [zeros(distributions.length), zeros(distributions.length)];
    for (const loadings of factors) {
      distributions.forEach(({ series }, i) => (figures.values[series] = spreads[i].spread * loadings[i]));
      tie(figures);
      distributions.forEach((distribution, i) => {
        squares[i] += figures.values[distribution.series] ** 2;
        if (distribution.lumpyParts.length > 0) restSquares[i] += restIn(figures.values, distribution) ** 2;
      });
    }
    distributions.forEach(({ point, shift, stretch, restShare }, i) => {
      const { spread, meetsLimit } = spreads[i];
      const ratio = Math.sqrt(squares[i]) / spread;
      if (!meetsLimit && ratio > 0 && ratio < Infinity) {
        stretch[row] = ratio;
        shift[row] += (1 - ratio) * (point[row] - shift[row]);
      }
      restShare[row] = spread > 0 ? Math.sqrt(restSquares[i]) / (stretch[row] * spread) : 0;
    });
  }
}

/** Sets each distribution's `stretch` about its forecast, and returns them. Paths start from distributions without it. */
export function withTiedSpreads(frame: TiedFrame, distributions: TiedDistribution[]): TiedDistribution[] {
  for (const identities of separateGroups(frame.identities)) {
    const linked = new Set(identities.flatMap(seriesOf));
    const group = distributions.filter(({ series }) => linked.has(series));
    if (group.length > 0) stretchGroup(frame, identities, group);
  }
  return distributions;
}
