/**
 * The width of a blended series' bounds. Paths are tied one by one, so a total whose own model is far wider or narrower than its parts
 * ends up nearer to them, and its bounds must follow. Tying is linear away from limits: each factor that the errors share is tied like
 * a row of figures, and a series' new spread is the length of what it then has of them all.
 *
 * A total whose doubt comes largely from lumpy parts is as lopsided as they are, which its own model cannot show. It is therefore taken
 * as those parts plus an independent rest.
 */
import { floats, sum, zeros } from '../base/arrays';
import { normalQuantile } from '../base/distributions';
import { mixtureQuantile } from '../base/mixture';
import { mixtureAt } from '../members/member';
import { termsOf, type Identity } from '../stored/identity';
import { freedomAt, isLumpy, type Group } from './blend';
import { reconciler } from './reconcile';
import { errorLoadings, oneStepErrors } from './series-correlation';
import { moved, withinLimits, type Source } from './source';

/** A source, by its place in the group, as it enters a total. */
export interface Part {
  place: number;
  sign: number;
}

export interface Blended {
  source: Source;
  lumpy?: { parts: Part[]; rest: Source };
}

/** A spread is the distance between these two quantiles. */
const TAIL = 0.05;
const TAIL_SCORE = normalQuantile(TAIL);
/** A lumpy part shapes its total when it has this share of the total's variance. */
const LEAST_SHARE = 0.2;

function spreadAt(source: Source, row: number): { spread: number; meetsLimit: boolean } {
  const { min, max } = source;
  const components = min[row] < max[row] ? mixtureAt(source.voices, row) : [];
  if (components.length === 0) return { spread: 0, meetsLimit: true };
  const bound = (probability: number, score: number): number =>
    withinLimits(source, row, mixtureQuantile(components, probability, score));
  const [lower, upper] = [bound(TAIL, TAIL_SCORE), bound(1 - TAIL, -TAIL_SCORE)];
  return { spread: upper - lower, meetsLimit: lower === min[row] || upper === max[row] };
}

/** For each independent factor, every series' loading on it. */
function factorsOf(sources: readonly Source[]): number[][] {
  const loadings = errorLoadings(sources.map(oneStepErrors), () => true);
  const shared = Array.from(loadings[0].shared, (_, k) => loadings.map((one) => one.shared[k]));
  const own = loadings.flatMap((one, i) => (one.own > 0 ? [loadings.map((_, j) => (j === i ? one.own : 0))] : []));
  return shared.concat(own);
}

/** The lumpy lines that the series adds up, directly or through subtotals. */
function lumpyParts(series: number, identities: readonly Identity[], sources: readonly Source[]): Part[] {
  const identity = identities.find(({ total }) => total === series);
  if (!identity) return [];
  const others = identities.filter((other) => other !== identity);
  const [, ...parts] = termsOf(identity);
  return parts.flatMap((term) => {
    const place = sources.findIndex(({ line }) => line.series === term.series);
    const inner = lumpyParts(term.series, others, sources);
    if (inner.length === 0 && isLumpy(sources[place])) inner.push({ sign: 1, place });
    return inner.map((part) => ({ ...part, sign: -term.sign * part.sign }));
  });
}

function shapingParts(total: Source, { frame, identities, sources }: Group): Part[] {
  const varianceOf = ({ standardError, origin }: Source): number => standardError[origin] ** 2;
  const parts = frame.tied[total.line.series] ? lumpyParts(total.line.series, identities, sources) : [];
  const variance = Math.max(varianceOf(total), sum(parts.map(({ place }) => varianceOf(sources[place]))));
  return parts.filter(({ place }) => varianceOf(sources[place]) > LEAST_SHARE * variance);
}

/** The total less its lumpy parts. Its floor stands only where they all add to it. */
function restOf(total: Source, parts: readonly Part[], all: readonly Source[], stretch: Float64Array): Source {
  const point = total.point.map((own, row) => own - sum(parts.map(({ place, sign }) => sign * all[place].point[row])));
  const min = parts.every(({ sign }) => sign > 0)
    ? total.min.map((floor, row) => Math.min(floor, point[row]))
    : total.min.map(() => -Infinity);
  return {
    ...moved(
      total,
      point,
      stretch.map((factor) => factor || Number.EPSILON),
    ),
    min,
    max: total.max.map(() => Infinity),
  };
}

/** `points` are the sources' tied forecasts. */
export function blended(group: Group, points: readonly Float64Array[]): Blended[] {
  const { frame, identities } = group;
  const sources = group.sources.map((source, i) => moved(source, points[i]));
  if (identities.length === 0) return sources.map((source) => ({ source }));
  const [{ origin, to }] = sources;
  const factors = factorsOf(sources);
  const parts = sources.map((source) => shapingParts(source, group));
  const width = frame.columns.length;
  const figures = { values: floats(width), min: floats(width).fill(-Infinity), max: floats(width).fill(Infinity) };
  const valueOf = (place: number): number => figures.values[sources[place].line.series];
  const [stretches, restStretches] = [sources.map(() => floats(to).fill(1)), sources.map(() => floats(to))];

  for (let row = origin; row < to; row++) {
    const tie = reconciler(identities, freedomAt(group, row));
    const spreads = sources.map((source) => spreadAt(source, row));
    const [squares, restSquares] = [zeros(sources.length), zeros(sources.length)];
    for (const loadings of factors) {
      sources.forEach(({ line }, i) => (figures.values[line.series] = spreads[i].spread * loadings[i]));
      tie(figures);
      parts.forEach((own, i) => {
        squares[i] += valueOf(i) ** 2;
        if (own.length > 0) restSquares[i] += (valueOf(i) - sum(own.map(({ place, sign }) => sign * valueOf(place)))) ** 2;
      });
    }
    spreads.forEach(({ spread, meetsLimit }, i) => {
      const ratio = Math.sqrt(squares[i]) / spread;
      if (!meetsLimit && ratio > 0 && ratio < Infinity) stretches[i][row] = ratio;
      restStretches[i][row] = spread > 0 ? Math.sqrt(restSquares[i]) / spread : 0;
    });
  }
  return sources.map((source, i) => ({
    source: moved(source, source.point, stretches[i]),
    ...(parts[i].length > 0 && { lumpy: { parts: parts[i], rest: restOf(source, parts[i], sources, restStretches[i]) } }),
  }));
}
