/**
 * Whether a proposed sum is an identity. It must hold within rounding in every row without a blank. A row with a blank supports it
 * when it holds with the blank as 0, and otherwise says nothing. A lenient search lets it be off in one row in twelve. The rows that support it must be too unlikely to match by chance.
 */
import { sum } from '../base/arrays';
import { finestUnit, toleranceOf, type Line } from './total-lines';

export interface SignedLine {
  line: Line;
  sign: number;
}

/** Σ sign · line = 0, with how well it holds. */
export interface Relation {
  terms: SignedLine[];
  /** How many rows support it, and the sum of their squared gaps. */
  support: number;
  squares: number;
  /** How many rows without a blank it is off in. */
  misses: number;
}

/** What a sum must clear. */
export interface Bar {
  /** The logarithm of how many such sums were tried. */
  logTries: number;
  lenient: boolean;
}

const ROWS_PER_MISS = 12;

export const allowedMisses = (rows: number, { lenient }: Bar): number => (lenient ? Math.floor(rows / ROWS_PER_MISS) : 0);

/** Rows that repeat another add nothing, and fewer different ones than this prove nothing. */
export const LEAST_ROWS = 4;
/** The logarithm of the odds against a chance match among all the sums that were tried: about 20,000 to 1. */
const LEAST_EVIDENCE = 10;

/** The gap in each row that supports the sum; `null` if a row refutes it, or if the gaps lean to one side as rounding does not. */
function supportingGaps(terms: readonly SignedLine[], bar: Bar): { gaps: Map<number, number>; misses: number } | null {
  const tolerance = toleranceOf(terms.map(({ line }) => line));
  const gaps = new Map<number, number>();
  let misses = 0;
  for (let row = 0; row < terms[0].line.values.length; row++) {
    let gap = 0;
    let blanks = 0;
    let nonZero = 0;
    for (let i = 0; i < terms.length; i++) {
      const value = terms[i].line.values[row];
      if (value !== value) blanks++;
      else if (value !== 0) {
        gap += terms[i].sign * value;
        nonZero++;
      }
    }
    const holds = Math.abs(gap) <= tolerance;
    if (!holds && blanks === 0 && ++misses > allowedMisses(terms[0].line.values.length, bar)) return null;
    if (holds && nonZero > 0) gaps.set(row, gap);
  }
  const leans = Math.abs(sum([...gaps.values()])) > (gaps.size * tolerance) / 2;
  return leans || misses > allowedMisses(gaps.size + misses, bar) ? null : { gaps, misses };
}

/** Whether the sum holds better with this line than without, which a percentage that hides within the rounding does not. */
function isNeeded({ line, sign }: SignedLine, gaps: Map<number, number>): boolean {
  let gain = 0;
  gaps.forEach((gap, row) => (gain += (gap - sign * (line.values[row] || 0)) ** 2 - gap ** 2));
  return gain > 0;
}

/** Unrelated lines that move by up to m from one row to the next land in a window of width w with a chance of about w / 2m. */
function evidenceOf(lines: readonly Line[], gaps: Map<number, number>): number {
  const unit = finestUnit(lines);
  let window = unit;
  gaps.forEach((gap) => (window = Math.max(window, 2 * Math.abs(gap) + unit)));
  const seen = new Set<number>();
  let previous = lines.map(() => 0);
  let evidence = 0;
  for (const row of gaps.keys()) {
    const values = lines.map((line) => line.values[row] || 0);
    const fingerprint = sum(values.map((value, i) => value * Math.sqrt(i + 2)));
    if (seen.has(fingerprint)) continue;
    seen.add(fingerprint);
    const move = Math.max(...values.map((value, i) => Math.abs(value - previous[i])));
    evidence += Math.log((2 * move + unit) / window);
    previous = values;
  }
  return seen.size < LEAST_ROWS ? 0 : evidence;
}

/** The relation, less any line that it does not need, or `null`. */
export function confirmed(terms: readonly SignedLine[], bar: Bar): Relation | null {
  const support = terms.length > 1 ? supportingGaps(terms, bar) : null;
  if (!support) return null;
  const { gaps, misses } = support;
  const needed = terms.filter((term) => isNeeded(term, gaps));
  if (needed.length < terms.length) return confirmed(needed, bar);
  const lines = terms.map(({ line }) => line);
  if (evidenceOf(lines, gaps) < LEAST_EVIDENCE + bar.logTries) return null;
  return { terms: needed, support: gaps.size, misses, squares: sum([...gaps.values()].map((gap) => gap * gap)) };
}
