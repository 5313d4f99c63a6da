/**
 * Moves one row of figures as little as their errors allow until the identities A x = 0 hold. With W the diagonal of their variances,
 *
 *   x ← x − W Aᵀ (A W Aᵀ)⁻¹ A x   (Hyndman, Lee and Wang 2016).
 *
 * A figure that would pass a limit stays at it, and the others make up for it. Where they cannot, the limit wins.
 */
import { zeros } from '../base/arrays';
import { cholesky, solveCholesky } from '../base/linear';
import { separateGroups, seriesOf, termsOf, type Identity, type Term } from '../stored/identity';

/** How freely each series moves, by column. */
export interface Freedom {
  /** Of the figure's error; `null` for a figure that is given and never moves. */
  variances: readonly (number | null)[];
  /** A line that is held stays too, unless it is a total and nothing else can give way. */
  held: readonly boolean[];
}

/** One row, by column. `values` must start within the limits, and is changed in place. */
export interface Figures {
  values: Float64Array;
  min: Float64Array;
  max: Float64Array;
}

/** A gap is closed to this share of the sum of its terms' sizes, and counts as broken above the second, since such rests add up. */
const PRECISION = 1e-13;
const BROKEN = 1e-10;
/** Weights are kept within this ratio of each other, so that the system can be solved in double precision. */
const LEAST_WEIGHT = 1e-9;
/**
 * Each round frees the figures that the last one left at a limit, and removes its rounding error. Half way and at the end, a total that
 * is still off gives way to its parts.
 */
const ROUNDS = 4;

function gapOf(terms: readonly Term[], values: Float64Array, precision = PRECISION): number {
  let gap = 0;
  let size = 0;
  for (let i = 0; i < terms.length; i++) {
    gap += terms[i].sign * values[terms[i].series];
    size += Math.abs(values[terms[i].series]);
  }
  return Math.abs(gap) > precision * size ? gap : 0;
}

/** A series that may move, with its entries in A. */
interface Mover {
  series: number;
  weight: number;
  entries: { identity: number; sign: number }[];
}

class Group {
  private readonly terms: Term[][];
  private readonly movers: Mover[];
  private readonly usualFactor: number[][];

  constructor(
    private readonly identities: readonly Identity[],
    private readonly freedom: Freedom,
  ) {
    const { variances, held } = freedom;
    this.terms = identities.map(termsOf);
    const movable = [...new Set(identities.flatMap(seriesOf))].filter((series) => variances[series] !== null && !held[series]);
    const variance = (series: number): number => Math.min(variances[series] as number, Number.MAX_VALUE);
    const largest = Math.max(Number.MIN_VALUE, ...movable.map(variance));
    const weightOf = (series: number): number => Math.max(variance(series) / largest, LEAST_WEIGHT);
    const movers = new Map<number, Mover>(movable.map((series) => [series, { series, weight: weightOf(series), entries: [] }]));
    this.terms.forEach((terms, identity) =>
      terms.forEach(({ series, sign }) => movers.get(series)?.entries.push({ identity, sign })),
    );
    this.movers = [...movers.values()];
    this.usualFactor = this.factorFor(this.movers);
  }

  /** Of A W Aᵀ. An identity that the others imply, or in which nothing moves, gets a column of zeros. */
  private factorFor(movers: readonly Mover[]): number[][] {
    const matrix = this.terms.map((_, i) => zeros(i + 1));
    for (const { weight, entries } of movers) {
      for (const a of entries) {
        for (const b of entries) if (b.identity <= a.identity) matrix[a.identity][b.identity] += weight * a.sign * b.sign;
      }
    }
    return cholesky(matrix);
  }

  /** Returns the movers that stayed within their limits; the others are left at them. A figure that all but vanishes becomes 0. */
  private project(movers: Mover[], { values, min, max }: Figures): Mover[] {
    const gaps = this.terms.map((terms) => gapOf(terms, values));
    const pulls = solveCholesky(movers === this.movers ? this.usualFactor : this.factorFor(movers), gaps);
    return movers.filter(({ series, weight, entries }) => {
      let value = values[series];
      for (let i = 0; i < entries.length; i++) value -= weight * entries[i].sign * pulls[entries[i].identity];
      if (Math.abs(value) < BROKEN * Math.abs(values[series])) value = 0;
      values[series] = Math.min(Math.max(value, min[series]), max[series]);
      return values[series] === value;
    });
  }

  /** Projects again without each figure that met a limit, until none does. */
  private projectWithinLimits(figures: Figures): void {
    let free = this.movers;
    for (;;) {
      const inside = this.project(free, figures);
      if (inside.length === free.length) return;
      free = inside;
    }
  }

  private broken({ values }: Figures, precision: number): Identity[] {
    return this.identities.filter((_, i) => gapOf(this.terms[i], values, precision) !== 0);
  }

  /** Sets each total that may move to what its parts make it, within its limits. Returns whether any changed. */
  private addUp({ values, min, max }: Figures): boolean {
    let changed = false;
    this.identities.forEach(({ total }, i) => {
      const gap = this.freedom.variances[total] === null ? 0 : gapOf(this.terms[i], values);
      const value = Math.min(Math.max(values[total] - gap, min[total]), max[total]);
      changed ||= value !== values[total];
      values[total] = value;
    });
    return changed;
  }

  tie(figures: Figures): Identity[] {
    for (let round = 0; round < ROUNDS; round++) {
      if (this.broken(figures, PRECISION).length === 0) return [];
      if (round === ROUNDS / 2) this.addUp(figures);
      this.projectWithinLimits(figures);
    }
    let passes = this.identities.length;
    while (passes > 0 && this.addUp(figures)) passes--;
    return this.broken(figures, BROKEN);
  }
}

/** A function that ties a row of figures, and returns the identities that it could not make hold. */
export function reconciler(identities: readonly Identity[], freedom: Freedom): (figures: Figures) => Identity[] {
  const groups = separateGroups(identities).map((group) => new Group(group, freedom));
  return (figures) => groups.flatMap((group) => group.tie(figures));
}
