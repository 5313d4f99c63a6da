/** One series over runs of rows: what is known of their sum, mean or last value, and the distribution of the rest. */
import type { Measure } from '../base/data';
import { independentSum, restOf, type Quantile } from '../future/lumpy-totals';
import { mixtureOf } from '../base/mixture';
import type { TiedDistribution } from '../future/tied';
import { dot, firstObserved, floats, sequence, sum } from '../base/arrays';
import { keyOf } from '../base/random';
import type { Correlation } from '../future/correlator';
import { mixtureOutcome, sampleOutcome, type Outcome } from '../future/outcome';
import { cellCorrelations } from '../future/row-correlation';
import { correlated, simulatedOutcome, type WeightedSum } from '../future/stratified';
import type { Run } from './types';
import { unknownRows, type UnknownRows } from '../future/unknown-rows';

/** A limit this many deviations away changes no figure that anyone reads. */
const OUT_OF_REACH = 6;

function isLinear({ members, tails, shift, min, max }: UnknownRows): boolean {
  const reach = OUT_OF_REACH * Math.max(...tails.map(({ scale }) => scale));
  const room = (value: number, i: number): number => Math.min(value - min[i], max[i] - value);
  return members.every(({ log, mean, deviation }) => !log && mean.every((x, i) => room(x + shift[i], i) > reach * deviation[i]));
}

export class SeriesRuns {
  /** The rows in doubt, and each member's correlations between them. */
  private readonly doubtful: number[];
  private correlations: Float64Array[][] | null = null;

  /** `actuals` holds the history with NaN where a value is unknown, and `partials` what is known of a total at such a row. */
  constructor(
    private readonly distribution: TiedDistribution,
    private readonly actuals: Float64Array,
    private readonly partials: ReadonlyMap<number, number>,
    private readonly measure: Measure,
    runs: readonly Run[],
  ) {
    const { min, max } = distribution;
    const rows = new Set(runs.filter((run) => this.covers(run)).flatMap((run) => this.rowsOf(run)));
    this.doubtful = [...rows].filter((row) => !this.isActual(row) && min[row] < max[row]).sort((a, b) => a - b);
  }

  private rowsOf({ from, to }: Run): number[] {
    if (this.measure === 'first') return [from];
    return this.measure === 'last' ? [to] : sequence(from, to);
  }

  private isActual(row: number): boolean {
    return row < this.actuals.length && !Number.isNaN(this.actuals[row]);
  }

  private valueAt(row: number): number {
    return this.isActual(row) ? this.actuals[row] : this.distribution.point[row];
  }

  private combined(values: readonly number[]): number {
    if (this.measure === 'first') return values[0];
    return this.measure === 'last' ? values[values.length - 1] : sum(values) / (this.measure === 'mean' ? values.length : 1);
  }

  /** Whether the run starts within the series. */
  covers({ from }: Run): boolean {
    return from >= Math.max(0, firstObserved(this.actuals));
  }

  actual({ from, to }: Run): number | null {
    const rows = sequence(from, to);
    const values = rows.filter((row) => this.isActual(row)).map((row) => this.actuals[row]);
    if (this.measure === 'sum') values.push(...rows.flatMap((row) => this.partials.get(row) || []));
    return values.length > 0 ? this.combined(values) : null;
  }

  value(run: Run): number {
    return this.combined(this.rowsOf(run).map((row) => this.valueAt(row)));
  }

  /** Whether the run takes in a row that a series with no model only guesses at. */
  isGuessed(run: Run): boolean {
    return this.distribution.members.length === 0 && !this.rowsOf(run).every((row) => this.isActual(row));
  }

  isCertain(run: Run): boolean {
    return this.doubtfulIn([run]).length === 0;
  }

  private doubtfulIn(runs: readonly Run[]): number[] {
    const rows = new Set(runs.flatMap((run) => this.rowsOf(run)));
    return this.doubtful.filter((row) => rows.has(row));
  }

  private weightedSum(run: Run, rows: readonly number[]): WeightedSum {
    const [own, inDoubt] = [new Set(this.rowsOf(run)), new Set(rows)];
    const weight = this.measure === 'mean' ? 1 / own.size : 1;
    const certain = [...own].filter((row) => !inDoubt.has(row));
    return {
      known: weight * sum(certain.map((row) => this.valueAt(row))),
      weights: Float64Array.from(rows, (row) => (own.has(row) ? weight : 0)),
    };
  }

  private correlationsOf({ rows, members }: UnknownRows): Correlation[] {
    this.correlations ??= members.map(({ forecast: { process, coupled } }) => {
      const cells = this.doubtful.map((row) => ({ process, row }));
      return cellCorrelations(coupled, cells, this.distribution.origin);
    });
    const places = rows.map((row) => this.doubtful.indexOf(row));
    return this.correlations.map((triangle) => (i, j) => triangle[places[i]][places[j]]);
  }

  /** The past of the lumpy parts is in the total's own actuals, so theirs are zeros. */
  private outcomeWithLumpyParts(run: Run, rows: readonly number[]): Outcome {
    const { distribution, actuals, measure } = this;
    const termOf = (term: TiedDistribution, history: Float64Array, sign: number): Quantile => {
      const outcome = new SeriesRuns(term, history, new Map(), measure, [run]).outcome(run);
      return (probability) => sign * outcome.quantile(probability);
    };
    const parts = distribution.lumpyParts.map((part) => termOf(part.distribution, floats(actuals.length), part.sign));
    const sums = independentSum([termOf(restOf(distribution), actuals, 1), ...parts]);
    const { known, weights } = this.weightedSum(run, rows);
    const [least, most] = [distribution.min, distribution.max].map(
      (limit) => known + sum(rows.map((row, i) => weights[i] * limit[row])),
    );
    return sampleOutcome(sums.map((value) => Math.min(Math.max(value, least), most)));
  }

  /** One row has its forecast's own distribution, and a sum of normal rows is normal. Any other sum is simulated. */
  outcome(run: Run): Outcome {
    const rows = this.doubtfulIn([run]);
    if (rows.length === 0) return sampleOutcome([this.value(run)]);
    if (this.distribution.lumpyParts.length > 0) return this.outcomeWithLumpyParts(run, rows);
    const unknown = unknownRows(this.distribution, rows);
    const { members, tails, shift, min, max } = unknown;
    const total = this.weightedSum(run, rows);
    const { known, weights } = total;
    const [offset, least, most] = [shift, min, max].map((values) => known + dot(weights, values));
    if (rows.length === 1) {
      const alone = members.map((member) => ({ ...member, mean: member.mean[0], deviation: member.deviation[0] }));
      return mixtureOutcome(mixtureOf(alone, tails), offset, weights[0], least, most);
    }
    const correlations = this.correlationsOf(unknown);
    if (!isLinear(unknown)) return simulatedOutcome({ sum: total }, unknown, correlations, keyOf(this.actuals));
    const sums = members.map(({ weight, mean, deviation }, m) => {
      const variance = dot(deviation, correlated(deviation, correlations[m]));
      return { weight, log: false, mean: sum([...mean]), deviation: Math.sqrt(Math.max(variance, Number.MIN_VALUE)) };
    });
    return mixtureOutcome(mixtureOf(sums, tails), offset, weights[0], least, most);
  }

  /** Of the run divided by a base that is itself in doubt. */
  ratioOutcome(run: Run, base: Run): Outcome {
    const rows = this.doubtfulIn([run, base]);
    const unknown = unknownRows(this.distribution, rows);
    const figure = { sum: this.weightedSum(run, rows), base: this.weightedSum(base, rows) };
    return simulatedOutcome(figure, unknown, this.correlationsOf(unknown), keyOf(this.actuals));
  }
}
