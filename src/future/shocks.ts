/**
 * The random numbers behind every path. Each path has streams of its own, which it reads row by row, so that it stays the same when
 * more paths or more rows are asked for.
 */
import { dot, floats, sequence } from '../base/arrays';
import { normalCdf } from '../base/distributions';
import { normals, subkey, uniforms } from '../base/random';
import type { Shocks } from '../members/member';
import type { Loadings } from './series-correlation';

/** The series' own streams are numbered by column. */
const TAIL_STREAM = -1;
const FACTOR_STREAM = -2;

export class PathShocks implements Shocks {
  /** By path: the shared factors of the choice of member, and then those of each row. */
  private readonly factors: Float64Array[][];

  /** `loadings` has one entry for each series that gets paths, by column. */
  constructor(
    private readonly key: number,
    private readonly loadings: ReadonlyMap<number, Loadings>,
    readonly horizon: number,
    readonly count: number,
  ) {
    const [{ shared }] = loadings.values();
    this.factors = sequence(0, count - 1).map((path) => {
      const normal = normals(this.keyOf(FACTOR_STREAM, path));
      return sequence(0, horizon).map(() => {
        const factors = floats(shared.length);
        for (let k = 0; k < factors.length; k++) factors[k] = normal();
        return factors;
      });
    });
  }

  private keyOf(stream: number, path: number): number {
    return subkey(subkey(this.key, stream), path);
  }

  private draws(series: number, path: number, length: number): Float64Array {
    const { shared, own } = this.loadings.get(series) as Loadings;
    const normal = normals(this.keyOf(series, path));
    const draws = floats(length);
    for (let i = 0; i < length; i++) draws[i] = dot(shared, this.factors[path][i]) + own * normal();
    return draws;
  }

  includes(series: number): boolean {
    return this.loadings.has(series);
  }

  /** The probability that picks a path's tail. A turbulent future is turbulent for every series. */
  tailChance(path: number): number {
    return uniforms(this.keyOf(TAIL_STREAM, path))();
  }

  /** The probability that picks a series' member on a path. */
  memberChance(series: number, path: number): number {
    return normalCdf(this.draws(series, path, 1)[0]);
  }

  /** A standard normal shock for each row. */
  of(series: number, path: number): Float64Array {
    return this.draws(series, path, this.horizon + 1).subarray(1);
  }

  /** Between the shocks of two series in one row. */
  correlation(series: number, other: number): number {
    const [a, b] = [series, other].map((column) => (this.loadings.get(column) as Loadings).shared);
    return series === other ? 1 : dot(a, b);
  }
}
