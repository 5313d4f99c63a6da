/** Totals that stand next to their parts. A total takes its parts' place in the list, so that subtotals are next to each other in turn. */
import { lowest } from '../base/arrays';
import { allowedMisses, confirmed, LEAST_ROWS, type Bar, type Relation } from './total-evidence';
import { ARITHMETIC, ROUNDING_REACH, type Line } from './total-lines';

/** Rounding explains no gap beyond this share of the total's size. */
const WIDEST_GAP = 0.1;
const REFUTED = -1;

/** The lengths of the runs at the end of `open` that may add up to the total. One row usually refutes them all. */
function plausibleLengths(total: Line, open: readonly Line[], bar: Bar): number[] {
  const support = new Int32Array(open.length);
  const spare = new Int32Array(open.length).fill(allowedMisses(total.values.length, bar));
  const widest = WIDEST_GAP * total.size;
  let reach = open.length;
  for (let row = total.values.length - 1; row >= 0 && reach > 0; row--) {
    const value = total.values[row];
    if (value !== value) continue;
    let gap = value;
    let size = total.size;
    let squaredUnits = total.unit * total.unit;
    let hasBlank = false;
    let farthest = 0;
    for (let k = 0; k < reach; k++) {
      const part = open[open.length - 1 - k];
      if (part.values[row] === part.values[row]) gap -= part.values[row];
      else hasBlank = true;
      size += part.size;
      squaredUnits += part.unit * part.unit;
      if (support[k] === REFUTED) continue;
      const distance = Math.abs(gap);
      const holds = distance <= widest && distance <= ROUNDING_REACH * Math.sqrt(squaredUnits) + ARITHMETIC * size;
      if (holds && value !== 0) support[k]++;
      if (holds || hasBlank || spare[k]-- > 0) farthest = k + 1;
      else support[k] = REFUTED;
    }
    reach = farthest;
  }
  const lengths: number[] = [];
  for (let k = 0; k < reach; k++) if (support[k] >= LEAST_ROWS) lengths.push(k + 1);
  return lengths;
}

/** The run at the end of `open` that adds up to the total in the most rows, and then most closely. */
export function runAddingUpTo(total: Line, open: readonly Line[], bar: Bar): Relation | null {
  const relations = plausibleLengths(total, open, bar).flatMap((length) => {
    const parts = open.slice(-length).map((line) => ({ line, sign: -1 }));
    const relation = confirmed([{ line: total, sign: 1 }, ...parts], bar);
    return relation?.terms[0].line === total ? [relation] : [];
  });
  if (relations.length === 0) return null;
  const most = Math.max(...relations.map(({ support }) => support));
  return lowest(relations, ({ support, squares }) => (support === most ? squares : Infinity));
}

/** Each line that is the sum of `fewestParts` or more lines just before it. */
export function totalsAfterParts(lines: readonly Line[], fewestParts: number, bar: Bar): Relation[] {
  const relations: Relation[] = [];
  let open: Line[] = [];
  for (const line of lines) {
    const relation = runAddingUpTo(line, open, bar);
    if (relation && relation.terms.length > fewestParts) {
      const used = new Set(relation.terms.map((term) => term.line));
      open = open.filter((other) => !used.has(other));
      relations.push(relation);
    }
    open.push(line);
  }
  return relations;
}
