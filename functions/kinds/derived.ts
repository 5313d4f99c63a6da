/** Lines that follow from others without being a sum: a quotient of two, and the value of one a row earlier. */
import type { Derivation, RoundedLine } from '../../src';

/** Fewer rows than this may agree by chance. */
const FEWEST_ROWS = 4;

/** A share may be written in points, and of costs that are booked as negative numbers. */
const FACTORS = [1, 100, -1, -100];

/** A round figure such as 8,000 is not a rounded one. The second term is a spreadsheet's arithmetic. */
const errorOf = ({ unit, size }: RoundedLine): number => Math.min(unit, 1) / 2 + 1e-9 * size;

/** Whether ratio = factor · numerator / denominator in every row, and the ratio moves by more than rounding does. */
function isQuotient(ratio: RoundedLine, numerator: RoundedLine, denominator: RoundedLine, factor: number): boolean {
  let [rows, low, high] = [0, Infinity, -Infinity];
  for (let row = 0; row < ratio.values.length; row++) {
    const quotient = numerator.values[row] / denominator.values[row];
    const gap = Math.abs(ratio.values[row] - factor * quotient);
    if (!Number.isFinite(gap)) continue;
    const ofParts = (errorOf(numerator) + Math.abs(quotient) * errorOf(denominator)) / denominator.values[row];
    const tolerance = errorOf(ratio) + Math.abs(factor * ofParts);
    if (gap > tolerance) return false;
    [rows, low, high] = [rows + 1, Math.min(low, ratio.values[row] + tolerance), Math.max(high, ratio.values[row] - tolerance)];
  }
  return rows >= FEWEST_ROWS && high > low;
}

/** The first position in rising values that holds at least `least`. */
function firstAtLeast(sorted: Float64Array, least: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** One row picks the few numerators that could go with each denominator, and the nearest pair that holds in all rows is taken. */
export function ratioOf(ratio: RoundedLine, others: readonly RoundedLine[]): Extract<Derivation, { kind: 'ratio' }> | undefined {
  const row = Array.from(ratio.values, Boolean).lastIndexOf(true);
  const lines = others.filter(({ values }) => values[row]).sort((a, b) => a.values[row] - b.values[row]);
  const sorted = Float64Array.from(lines, ({ values }) => values[row]);
  let [nearest, least]: [ReturnType<typeof ratioOf>, number] = [undefined, Infinity];
  for (const denominator of lines) {
    for (const factor of FACTORS) {
      const wanted = (ratio.values[row] * denominator.values[row]) / factor;
      const reach =
        1 +
        Math.abs(wanted) *
          (errorOf(ratio) / Math.abs(ratio.values[row]) + errorOf(denominator) / Math.abs(denominator.values[row]));
      for (let at = firstAtLeast(sorted, wanted - reach); sorted[at] <= wanted + reach; at++) {
        const numerator = lines[at];
        const distance = Math.abs(numerator.series - ratio.series) + Math.abs(denominator.series - ratio.series);
        if (distance >= least || !isQuotient(ratio, numerator, denominator, factor)) continue;
        [nearest, least] = [{ kind: 'ratio', numerator: numerator.series, denominator: denominator.series, factor }, distance];
      }
    }
  }
  return nearest;
}

/** Whether each value of `opening` is that of `closing` a row earlier, and they move. */
export function opensWith(opening: RoundedLine, closing: RoundedLine): boolean {
  const tolerance = Math.max(errorOf(opening), errorOf(closing));
  let moves = 0;
  for (let row = 1; row < opening.values.length; row++) {
    const gap = Math.abs(opening.values[row] - closing.values[row - 1]);
    if (gap > tolerance) return false;
    if (gap <= tolerance && Math.abs(opening.values[row] - closing.values[row]) > 2 * tolerance) moves++;
  }
  return moves >= FEWEST_ROWS - 1;
}
