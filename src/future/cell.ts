/**
 * A figure of the future, built as a spreadsheet builds one: a constant, one row of a source, a weighted sum of other cells, or a
 * quotient of two. Its forecast, its distribution and its value on each path all follow from that one formula.
 */
import { floats } from '../base/arrays';
import { SMALLEST_FIGURE, type Source } from './source';

export type Term = readonly [cell: Cell, weight: number];

export interface Cell {
  /** Its forecast. */
  value: number;
  /** It moves from its forecast by the weighted sum of these cells' moves. For a quotient that is so to the first order. */
  terms: readonly Term[];
  /** Where it is drawn from. It is in doubt by that source's own distribution, unless it is certain or has terms. */
  drawn?: { source: Source; row: number; certain: boolean };
  quotient?: { numerator: Cell; denominator: Cell };
  /** One more than that of any of its terms. */
  depth: number;
}

/** A spread below this share of a figure is the rounding of an exact pattern. */
const NO_SPREAD = 1e-11;

export const constant = (value: number): Cell => ({ value, terms: [], depth: 0 });

const isConstant = ({ terms, drawn }: Cell): boolean => terms.length === 0 && !drawn;

const depthAbove = (terms: readonly Term[]): number => terms.reduce((most, [{ depth }]) => Math.max(most, depth + 1), 0);

/** `terms` stand in for the source's distribution, where they describe it better. */
export function drawnCell(source: Source, row: number, terms: readonly Term[] = []): Cell {
  const value = source.point[row];
  const certain = !(source.standardError[row] > Math.max(NO_SPREAD * Math.abs(value), SMALLEST_FIGURE));
  return { value, terms, drawn: { source, row, certain }, depth: depthAbove(terms) };
}

/** added + Σ weight · cell. */
export function weightedSum(all: readonly Term[], added = 0): Cell {
  if (all.length === 1 && all[0][1] === 1 && added === 0) return all[0][0];
  const terms = all.filter(([cell, weight]) => weight !== 0 && !isConstant(cell));
  return { value: all.reduce((total, [cell, weight]) => total + weight * cell.value, added), terms, depth: depthAbove(terms) };
}

export const scaled = (cell: Cell, factor: number, added = 0): Cell => weightedSum([[cell, factor]], added);

export const difference = (cell: Cell, less: Cell): Cell =>
  weightedSum([
    [cell, 1],
    [less, -1],
  ]);

/** The cell's doubt about another forecast. */
export const centredOn = (value: number, cell: Cell, factor = 1): Cell => ({ ...scaled(cell, factor, 1), value });

/** A quotient by 0 is 0, as a sheet's margin usually shows it. */
export function quotient(numerator: Cell, denominator: Cell): Cell {
  if (denominator.value === 0) return constant(0);
  const value = numerator.value / denominator.value;
  if (isConstant(denominator)) return centredOn(value, numerator, 1 / denominator.value);
  const terms: Term[] = [
    [numerator, 1 / denominator.value],
    [denominator, -value / denominator.value],
  ];
  return { value, terms, quotient: { numerator, denominator }, depth: depthAbove(terms) };
}

/** The cells and all that they read, each after its terms. */
function inOrder(cells: readonly Cell[]): Cell[] {
  const reached = new Set(cells);
  for (const { terms } of reached) for (const [cell] of terms) reached.add(cell);
  return [...reached].sort((a, b) => a.depth - b.depth);
}

/** Σ weight · row over some rows of one source, in rising order. */
export interface RowWeights {
  rows: number[];
  weights: Float64Array;
}

/** By source, how much the cell moves with each row that is in doubt. Without `standIns`, a drawn cell is its source's. */
export function weightsOf(figure: Cell, standIns = true): Map<Source, RowWeights> {
  const pulls = new Map([[figure, 1]]);
  const bySource = new Map<Source, Map<number, number>>();
  for (const cell of inOrder([figure]).reverse()) {
    const pull = pulls.get(cell) ?? 0;
    const terms = cell.drawn && !standIns ? [] : cell.terms;
    for (const [term, weight] of terms) pulls.set(term, (pulls.get(term) ?? 0) + pull * weight);
    if (!cell.drawn || cell.drawn.certain || terms.length > 0 || pull === 0) continue;
    const { source, row } = cell.drawn;
    const byRow = bySource.get(source) ?? new Map<number, number>();
    bySource.set(source, byRow.set(row, (byRow.get(row) ?? 0) + pull));
  }
  return new Map(
    [...bySource].map(([source, byRow]) => {
      const rows = [...byRow.keys()].sort((a, b) => a - b);
      const weights = floats(rows.length);
      rows.forEach((row, i) => (weights[i] = byRow.get(row) as number));
      return [source, { rows, weights }];
    }),
  );
}

/** Each cell's value on each of `count` paths. `drawsOf` gives those of a source's row, or nothing for a row of the history. */
export function valuesOnPaths(
  cells: readonly Cell[],
  count: number,
  drawsOf: (source: Source, row: number) => Float64Array | undefined,
): Float64Array[] {
  const values = new Map<Cell, Float64Array>();
  const of = (cell: Cell): Float64Array => values.get(cell) as Float64Array;
  function evaluate({ value, terms, drawn, quotient: parts }: Cell): Float64Array {
    if (drawn) return drawsOf(drawn.source, drawn.row) ?? floats(count).fill(value);
    if (parts)
      return of(parts.numerator).map((above, path) =>
        of(parts.denominator)[path] === 0 ? 0 : above / of(parts.denominator)[path],
      );
    const added = value - terms.reduce((total, [cell, weight]) => total + weight * cell.value, 0);
    const result = floats(count).fill(added);
    for (const [cell, weight] of terms) {
      const own = of(cell);
      for (let path = 0; path < count; path++) result[path] += weight * own[path];
    }
    return result;
  }
  for (const cell of inOrder(cells)) values.set(cell, evaluate(cell));
  return cells.map(of);
}
