/** The user's statement as `EXTEND` gives it back, in its own look, with the forecasts and the estimates marked. */
import { transpose } from '../../functions';
import type { StatementView } from '../engine/insertion-views';
import type { TableSeries } from '../engine/views';
import { type Rect, a1, rect } from '../host/area';
import type { Part, PlanCell, PlanCopy, PlanStyle, SheetPlan } from '../host/plan';
import { formatAt, valueFormat } from './formats';
import type { Insertion } from './insertion';
import { ESTIMATE_FILL, FORECAST_STYLE, mergeStyles, times } from './look';
import type { Workings } from './workings';

/** The slots that a live statement is ready to grow by. */
const SPARE_SLOTS = 36;

/** Its slots run along time, and its items across it. */
export class OwnStatement {
  readonly lines: (StatementView['lines'][number] & { view: TableSeries })[];
  readonly items: number;
  readonly firstItem: number;
  readonly dateItem: number;
  readonly firstSlot: number;
  readonly lastClosed: number;
  /** The last slot before the forecasts, or of a statement that starts with them, the first of those. */
  readonly edge: number;
  readonly spare: number;
  private readonly across: boolean;
  /** The result, as a list of slots. */
  readonly cells: PlanCell[][];
  private readonly newest: number;

  constructor(
    private readonly insertion: Insertion,
    private readonly view: StatementView,
    rows: PlanCell[][],
    private readonly corner: Rect,
  ) {
    const { table, live } = insertion;
    const { lines, periods } = view;
    this.across = table.direction === 'across';
    this.cells = this.across ? transpose(rows) : rows;
    this.lines = lines.map((line) => ({
      ...line,
      view: table.series.find(({ series }) => series === line.series) as TableSeries,
    }));
    this.items = this.cells[0].length;
    this.firstItem = Math.min(...lines.map(({ item }) => item));
    this.dateItem = view.dateItem;
    this.firstSlot = Math.min(periods[0], periods[periods.length - 1]);
    this.lastClosed = view.lastClosed;
    this.newest = periods[periods.length - 1];
    this.edge = Math.max(this.firstSlot, view.slots.findIndex(({ isFilled }) => isFilled) - 1);
    this.spare = live ? SPARE_SLOTS : 0;
  }

  /** A block on the new sheet, or from another corner. */
  at(item: number, slot: number, items = 1, slots = 1, { row, column }: Rect = this.corner): Rect {
    return this.across ? rect(row + item, column + slot, items, slots) : rect(row + slot, column + item, slots, items);
  }

  /** The slot that names an item: the last before the periods that holds text, and where none does, that of the first line. */
  labelSlot(item: number): number {
    const texts = this.cells.slice(0, this.firstSlot).map((slot) => typeof slot[item] === 'string' && slot[item] !== '');
    return texts.includes(true) ? texts.lastIndexOf(true) : item === this.firstItem ? 0 : this.labelSlot(this.firstItem);
  }

  /** Gives a block of the new sheet the look of the user's slots from `slot` on. */
  copy(slot: number, slots: number, to: Rect): PlanCopy {
    const { range, sheetId } = this.insertion.source;
    return { from: { ...this.at(0, slot, this.items, slots, range), sheetId }, to };
  }

  /** An added period looks like the newest. */
  private copies(): PlanCopy[] {
    const origins = this.view.slots.map(({ origin }) => origin);
    const starts = [...origins.keys()].filter((slot) => slot === 0 || (origins[slot] === null) !== (origins[slot - 1] === null));
    return starts.map((start, run) => {
      const slots = (starts[run + 1] ?? origins.length) - start;
      return this.copy(origins[start] ?? this.newest, origins[start] === null ? 1 : slots, this.at(0, start, this.items, slots));
    });
  }

  /** A forecast takes its line's format, where its own cell has none. */
  private numberFormats(slots: number): PlanStyle[] {
    const { source } = this.insertion;
    const ofLines = new Map(this.lines.map(({ item, view }) => [item, valueFormat(source, view)]));
    const ofItem = (item: number): PlanStyle[] =>
      times(slots, (slot) => {
        const { origin = null, isFilled = true } = this.view.slots[slot] ?? {};
        const own = formatAt(source, this.at(item, origin ?? this.newest, 1, 1, rect(0, 0)));
        return { range: this.at(item, slot), numberFormat: own ?? (isFilled ? ofLines.get(item) : undefined) };
      });
    return mergeStyles(times(this.items, (item) => mergeStyles(ofItem(item).filter(({ numberFormat }) => numberFormat))).flat());
  }

  /** The word Forecast stands two cells before each slot that holds one, clear of the table when that is read as a plan. */
  plan(workings: Workings): Part & Pick<SheetPlan, 'copies' | 'highlight'> {
    const { inputs } = workings;
    const { slots, periods } = this.view;
    const forecast = [...slots.keys()].filter((slot) => slots[slot].isFilled);
    const length = slots.length + this.spare;
    const depth = Math.max(...this.lines.map(({ item }) => item)) + 1 - this.firstItem;
    const from = Math.max(this.firstSlot, (forecast[0] ?? 0) - SPARE_SLOTS);
    const count = Math.min(length, (forecast[forecast.length - 1] ?? 0) + 1 + SPARE_SLOTS) - from;

    // On a live sheet, a figure that is nowhere in the data is a forecast. The line that shows it best is asked.
    const numbers = new Set<unknown>(this.insertion.source.cells.flat());
    const novelty = (item: number): number => forecast.filter((slot) => !numbers.has(this.cells[slot][item])).length;
    const witness = this.lines.map(({ item }) => item).reduce((a, b) => (novelty(b) > novelty(a) ? b : a));
    const words = times(count, (index): PlanCell => {
      if (!inputs) return forecast.includes(from + index) ? 'Forecast' : null;
      const cell = a1(this.at(witness, from + index));
      const isNew = inputs.call('AND', `ISNUMBER(${cell})`, `${inputs.call('COUNTIF', inputs.data, cell)}=0`);
      return { formula: `=${inputs.call('IF', isNew, '"Forecast"', '""')}` };
    });
    const marks = this.at(-2, from, 1, count);
    const shaded = inputs ? [] : forecast.map((slot) => ({ range: this.at(this.firstItem, slot, depth), ...FORECAST_STYLE }));
    const isTotal = (slot: number): boolean => !periods.includes(slots[slot].origin ?? this.newest);
    const estimates = (inputs ? [] : this.lines).flatMap(({ item, blanks }): PlanStyle[] => {
      const totals = blanks.length > 0 ? forecast.filter(isTotal) : [];
      return [
        ...blanks.map((slot) => ({
          range: this.at(
            item,
            slots.findIndex(({ origin }) => origin === slot),
          ),
          fill: ESTIMATE_FILL,
        })),
        ...totals.map((slot) => ({ range: this.at(item, slot), italic: true })),
      ];
    });
    return {
      blocks: [
        { row: marks.row, column: marks.column, cells: this.across ? [words] : transpose([words]) },
        { row: this.corner.row, column: this.corner.column, cells: workings.spill('forecast') },
      ],
      copies: this.copies(),
      styles: [
        ...this.numberFormats(length),
        { range: marks, bold: true, color: FORECAST_STYLE.color, align: 'right' },
        ...mergeStyles(shaded),
        ...estimates,
      ],
      ...(inputs && { highlight: { range: this.at(this.firstItem, from, depth, count), marks, ...FORECAST_STYLE } }),
    };
  }
}
