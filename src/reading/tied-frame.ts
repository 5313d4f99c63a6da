/** A table with the identities that hold in it, and with the blanks that they fix filled in. */
import type { Frame } from '../base/data';
import { hasBlank, moments, sequence, sum } from '../base/arrays';
import { remembered } from '../base/lazy';
import { findIdentities } from './total-search';
import { partsOf, seriesOf, termsOf, type Identity } from '../stored/identity';
import { lineOf, toleranceOf, type Line } from './total-lines';

/** The arrays after `identities` are indexed by column. */
export interface TiedFrame extends Frame {
  identities: Identity[];
  /** Whether the series is in an identity and may be moved to obey it. */
  tied: boolean[];
  /** Whether the series is a difference of others, as a profit is, and so may fall on either side of zero. */
  differences: boolean[];
  /** The rows that were blank until an identity fixed them. */
  fixedRows: number[][];
}

/** One blank is whatever the identity leaves. Several on one side are zeros when it leaves nothing. Returns whether any was fixed. */
function fixBlanks(frame: TiedFrame, identity: Identity, tolerance: number): boolean {
  const terms = termsOf(identity);
  let fixedAny = false;
  for (let row = 0; row < frame.origin; row++) {
    const blanks = terms.filter(({ series }) => Number.isNaN(frame.columns[series][row]));
    if (blanks.length === 0 || blanks.length === terms.length) continue;
    const gap = sum(terms.map(({ series, sign }) => sign * (frame.columns[series][row] || 0)));
    const leavesNothing = Math.abs(gap) <= tolerance;
    const onOneSide = blanks.every(({ sign }) => sign === blanks[0].sign);
    if (blanks.length > 1 && !(leavesNothing && onOneSide)) continue;
    for (const { series, sign } of blanks) {
      if (!frame.tied[series] || frame.remarks[series].exclude?.includes(row)) continue;
      frame.columns[series][row] = leavesNothing ? 0 : -sign * gap;
      frame.fixedRows[series].push(row);
      fixedAny = true;
    }
  }
  return fixedAny;
}

/** An opening balance and the closing one before it are one figure, so either fixes a blank in the other. */
function fixBalances({ columns, remarks, tied, fixedRows, origin }: TiedFrame): void {
  const fix = (series: number, row: number, value: number): void => {
    if (!tied[series] || !Number.isNaN(columns[series][row]) || Number.isNaN(value) || remarks[series].exclude?.includes(row))
      return;
    columns[series][row] = value;
    fixedRows[series].push(row);
  };
  remarks.forEach(({ derivation }, opening) => {
    for (let row = 1; derivation?.kind === 'opening' && row < origin; row++) {
      fix(opening, row, columns[derivation.closing][row - 1]);
      fix(derivation.closing, row - 1, columns[opening][row]);
    }
  });
}

/** Costs that are booked as negative numbers are subtracted too, and a total of profits is a profit. */
function markDifferences({ identities, columns, differences }: TiedFrame): void {
  const direction = (series: number): number => Math.sign(moments(columns[series]).mean);
  for (const { total, plus, minus } of identities) {
    const directions = [...plus.map(direction), ...minus.map((series) => -direction(series))];
    differences[total] ||= directions.includes(1) && directions.includes(-1);
  }
  const inherits = (identity: Identity): boolean =>
    !differences[identity.total] && partsOf(identity).some((part) => differences[part]);
  for (let heir = identities.find(inherits); heir; heir = identities.find(inherits)) differences[heir.total] = true;
}

/** The rows in which an identity is off by more than rounding, and by how much its total exceeds its parts there. */
export function gapsOf({ names, columns, origin }: Frame, identity: Identity): Map<number, number> {
  const terms = termsOf(identity);
  const tolerance = toleranceOf(terms.map(({ series }) => lineOf(series, names[series], columns[series].subarray(0, origin))));
  const gaps = sequence(0, origin - 1).map((row) => sum(terms.map(({ series, sign }) => sign * columns[series][row])));
  return new Map(gaps.flatMap((gap, row) => (Math.abs(gap) > tolerance ? [[row, gap]] : [])));
}

/** A variance that stands beside its actual and its plan is their difference, one way or the other. */
function varianceIdentities(frame: Frame, books: ReadonlyMap<string | undefined, Line[]>): Identity[] {
  const [actuals, plans, variances = []] = [undefined, 'plan', 'variance'].map((book) => books.get(book));
  return variances.flatMap(({ series: total }, i) => {
    const [actual, plan] = [actuals?.[i]?.series, plans?.[i]?.series];
    if (actual === undefined || plan === undefined) return [];
    const ways = [
      { total, plus: [actual], minus: [plan] },
      { total, plus: [plan], minus: [actual] },
    ];
    return ways.filter((identity) => gapsOf(frame, identity).size === 0).slice(0, 1);
  });
}

/** Among these series. With `byBook`, each book is searched alone. */
export function identitiesAmong(frame: Frame, among: readonly number[], byBook: boolean): Identity[] {
  const books = new Map<string | undefined, Line[]>();
  for (const series of among) {
    const book = byBook ? frame.remarks[series].book : undefined;
    if (!books.has(book)) books.set(book, []);
    books.get(book)?.push(lineOf(series, frame.names[series], frame.columns[series].subarray(0, frame.origin)));
  }
  const variances = varianceIdentities(frame, books);
  if (variances.length > 0) books.delete('variance');
  return [...[...books.values()].flatMap(findIdentities), ...variances].sort((a, b) => a.total - b.total);
}

/**
 * Identities are looked for among the targets, and only if some series may move, unless they are `known` already. One that is off now
 * and then counts only where all its series may move. The given frame is left as it is.
 */
export function withTotals(
  given: Frame,
  isTarget: (series: number) => boolean,
  mayMove: (series: number) => boolean,
  known: readonly Identity[] | 'all' | 'by book' = 'all',
): TiedFrame {
  const { names, origin } = given;
  const none = (): boolean[] => names.map(() => false);
  const frame: TiedFrame = { ...given, identities: [], tied: none(), differences: none(), fixedRows: names.map(() => []) };
  const targets = names.map((_, series) => series).filter(isTarget);
  if (targets.length < 2 || !targets.some(mayMove)) return frame;

  const counts = (identity: Identity): boolean =>
    seriesOf(identity).every(mayMove) || (seriesOf(identity).some(mayMove) && gapsOf(given, identity).size === 0);
  frame.identities =
    typeof known === 'string'
      ? identitiesAmong(given, targets, known === 'by book').filter(counts)
      : known.filter((identity) => seriesOf(identity).every(isTarget));
  for (const series of frame.identities.flatMap(seriesOf)) frame.tied[series] = mayMove(series);
  frame.columns = given.columns.map((column, series) => (frame.tied[series] ? column.slice() : column));

  const lineFor = remembered((series: number) => lineOf(series, names[series], given.columns[series].subarray(0, origin)));
  const gappy = frame.identities.filter((identity) =>
    seriesOf(identity).some((series) => hasBlank(given.columns[series], 0, origin)),
  );
  const tolerances = gappy.map((identity) => toleranceOf(seriesOf(identity).map(lineFor)));
  if (known !== 'all') fixBalances(frame);
  // A blank that one identity fixes may leave another with a single blank.
  let fixedAny = true;
  while (fixedAny) fixedAny = gappy.map((identity, i) => fixBlanks(frame, identity, tolerances[i])).includes(true);
  for (const rows of frame.fixedRows) rows.sort((a, b) => a - b);
  markDifferences(frame);
  return frame;
}

/** The frame with these rows of these series blank, and with them the same rows of every total that they are part of. */
export function withBlanks(frame: TiedFrame, rowsBySeries: ReadonlyMap<number, readonly number[]>): TiedFrame {
  const columns = frame.columns.slice();
  const blank = (series: number, row: number): void => {
    if (Number.isNaN(columns[series][row])) return;
    columns[series] = columns[series].map((value, t) => (t === row ? NaN : value));
    for (const identity of frame.identities) {
      if (frame.tied[identity.total] && partsOf(identity).includes(series)) blank(identity.total, row);
    }
  };
  rowsBySeries.forEach((rows, series) => rows.forEach((row) => blank(series, row)));
  return { ...frame, columns };
}
