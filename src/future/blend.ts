/**
 * Ties by blending: every line keeps a forecast of its own, and all are moved until the identities hold. Named models and those saved
 * as `sarma/2` are tied this way, and so is a table in which the user has said something of a total. The same step keeps a running
 * total from falling.
 */
import { floats, sum, zeros } from '../base/arrays';
import type { TiedFrame } from '../reading/tied-frame';
import { partsOf, type Identity } from '../stored/identity';
import { reconciler, type Freedom } from './reconcile';
import { meanShareOf, withinLimits, type Source } from './source';

/** Lines that identities link, each with its own forecast. A line that stands alone is a group with no identity. */
export interface Group {
  frame: TiedFrame;
  identities: readonly Identity[];
  sources: readonly Source[];
}

export const isLumpy = ({ voices }: Source): boolean => meanShareOf(voices) > 0.5;

export const needsTying = ({ identities, sources }: Group): boolean =>
  identities.length > 0 || sources.some(({ neverFalls }) => neverFalls);

/**
 * A lumpy line stays at its mean, as an exact line stays on its pattern. Its total's model takes the rare bills for shocks or for a
 * season, so it knows no better, and is at least as far in doubt as they are.
 */
export function freedomAt({ frame, identities, sources }: Group, row: number): Freedom {
  const variances: (number | null)[] = frame.columns.map(() => null);
  const held = frame.columns.map(() => false);
  const lumpyVariances = zeros(frame.columns.length);
  for (const source of identities.length > 0 ? sources : []) {
    const { line, standardError, min, max } = source;
    if (frame.tied[line.series] && min[row] < max[row]) variances[line.series] = standardError[row] ** 2;
    if (isLumpy(source)) lumpyVariances[line.series] = standardError[row] ** 2;
    held[line.series] = line.exact() || isLumpy(source);
  }
  for (const identity of identities) {
    const own = variances[identity.total];
    const ofLumpyParts = sum(partsOf(identity).map((part) => lumpyVariances[part]));
    if (own === null || ofLumpyParts === 0) continue;
    variances[identity.total] = Math.max(own, ofLumpyParts);
    held[identity.total] = false;
  }
  return { variances, held };
}

export interface TiedRow {
  /** One for each source. */
  figures: number[];
  /** Those that could not be made to hold. */
  broken: Identity[];
}

/** A function that ties one figure of each source at this row. No running total falls under its `previous` figure. */
export function rowTier(group: Group, row: number): (figures: readonly number[], previous: readonly number[] | null) => TiedRow {
  const { frame, identities, sources } = group;
  const width = frame.columns.length;
  const tie = reconciler(identities, freedomAt(group, row));
  const [values, min, max] = [floats(width), floats(width), floats(width)];

  return (figures, previous) => {
    sources.forEach((source, i) => {
      const { series } = source.line;
      max[series] = source.max[row];
      min[series] = source.neverFalls && previous ? withinLimits(source, row, previous[i]) : source.min[row];
      values[series] = Math.max(figures[i], min[series]);
    });
    const broken = tie({ values, min, max });
    return { figures: sources.map(({ line }) => values[line.series]), broken };
  };
}

export interface TiedPoints {
  /** For each source, by row. */
  points: Float64Array[];
  /** For each source, the rows in which it is a total that could not be made to equal its parts. */
  untied: number[][];
}

export function tiedPoints(group: Group): TiedPoints {
  const { sources } = group;
  const points = sources.map(({ point }) => point.slice());
  const untied = sources.map((): number[] => []);
  let previous: number[] | null = null;
  for (let row = sources[0].origin; row < sources[0].to; row++) {
    const own = points.map((point) => point[row]);
    if (own.some(Number.isNaN)) continue;
    const { figures, broken }: TiedRow = rowTier(group, row)(own, previous);
    sources.forEach(({ line }, i) => {
      points[i][row] = figures[i];
      if (broken.some(({ total }) => total === line.series)) untied[i].push(row);
    });
    previous = figures;
  }
  return { points, untied };
}
