/** Telling the columns that hold values from those whose numbers are codes, keys or labels. */
import type { Cell } from '../cells';
import { gapsOf, share } from '../lists';
import { plainNumber } from './cell-dates';
import { sampleOf } from './columns';
import type { Parts } from './layout';
import { kindOf } from './numbers';
import type { LeftOut, Source } from './types';
import { namesACode, namesAMeasure, namesAnEntity, timeUnitOf } from './words';

/** Counts of decimals, powers of ten and the numbers of units are below this. */
const SMALLEST_AMOUNT = 100;

/** A range's columns of numbers, as those that are no series are taken away. A column that the user named always stays. */
export class ValueColumns {
  readonly leftOut: LeftOut[] = [];

  constructor(
    private readonly parts: Parts,
    private readonly lines: readonly number[],
    public kept: Source[],
    private readonly named: readonly Source[],
  ) {}

  /** In a table with one line a period, only a code that never changes and is no amount is left out, and row numbers without a header. */
  leaveOutCodes(isList: boolean): Source[] {
    const { axis, headerLine } = this.parts;
    if (!axis) return [];
    const all = isList ? [] : [[...this.lines.keys()]];
    const isUnheaded = ({ header }: Source): boolean => header === '' && headerLine !== null;
    const isWords = (column: Source): boolean => share(this.sample(column), (cell) => /text|boolean/.test(kindOf(cell))) > 0.5;
    return [
      ...this.leaveOut(
        'holds codes',
        (column) => namesACode(column.header) && (isList || (this.isFixedWithin(all, column) && this.isCode(column))),
      ),
      ...this.leaveOut('numbers the rows', (column) => (isList || isUnheaded(column)) && this.countsLines(column)),
      ...this.leaveOut('holds text', (column) => isList && isWords(column)),
    ];
  }

  /** What describes each stacked series, such as its number of decimals. In a ledger, a quantity that is always 1 still adds up. */
  leaveOutAttributes(groups: number[][], isLedger: boolean): void {
    if (2 * groups.length >= this.lines.length) return;
    const addsUp = ({ header }: Source): boolean => isLedger && namesAMeasure(header);
    this.leaveOut('is the same throughout each series', (column) => !addsUp(column) && this.isFixedWithin(groups, column));
  }

  /** The numbers of a ledger's invoices, accounts and the like. */
  leaveOutEntities(): void {
    this.leaveOut('holds codes', (column) => namesAnEntity(column.header) && this.isWhole(column));
  }

  /** Whole numbers that may stand for stores or accounts. */
  possibleLabels(): Source[] {
    const mayLabel = ({ header }: Source): boolean => namesAnEntity(header) || (!namesAMeasure(header) && !timeUnitOf(header));
    const free = this.kept.length > 1 ? this.kept.filter((column) => !this.named.includes(column)) : [];
    return free.filter((column) => mayLabel(column) && this.isWhole(column));
  }

  /** False, and nothing is taken, if no values would be left. */
  takeAsLabels(labels: Source[]): boolean {
    const rest = this.kept.filter((column) => !labels.includes(column));
    if (rest.length > 0) this.kept = rest;
    return rest.length > 0;
  }

  isFixedWithin(groups: number[][], { number }: Source): boolean {
    const cellAt = (position: number): Cell => this.parts.view.at(this.lines[position], number - 1);
    return groups.every((positions) => positions.every((position) => cellAt(position) === cellAt(positions[0])));
  }

  /** The last column that is left stays, whatever it looks like. */
  private leaveOut(why: string, test: (column: Source) => boolean): Source[] {
    const found = this.kept.filter((column) => !this.named.includes(column) && test(column));
    if (found.length === this.kept.length) found.pop();
    this.kept = this.kept.filter((column) => !found.includes(column));
    this.leftOut.push(...found.map((column) => ({ ...column, why })));
    return found;
  }

  private sample({ number }: Source): Cell[] {
    return sampleOf(this.parts.view, this.lines, number - 1);
  }

  /** A fixed amount such as a rent never changes either. A download's codes are small, or stand among its labels or before its values. */
  private isCode(column: Source): boolean {
    const { view, unused } = this.parts;
    const value = plainNumber(this.sample(column)[0]) ?? NaN;
    if (view.across || /\s\d+$/.test(column.header)) return false;
    const leads = this.kept.every(({ number, header }) => number > column.number || namesACode(header));
    return !(Math.abs(value) >= SMALLEST_AMOUNT) || leads || unused.some(({ use }) => use === 'text');
  }

  private isWhole(column: Source): boolean {
    return this.sample(column).every((cell) => kindOf(cell) === 'text' || Number.isInteger(plainNumber(cell)));
  }

  private countsLines(column: Source): boolean {
    const steps = gapsOf(this.sample(column).map((cell) => plainNumber(cell) ?? NaN));
    return !namesAMeasure(column.header) && steps.length > 4 && steps.every((step) => step === 1);
  }
}
