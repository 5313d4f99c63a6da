/**
 * The map of a sheet: slots along time, and items across it. A slot is one of the range's lines (a row, or a column where time
 * runs across), and an item is one of its columns in the same sense. Both count from 0.
 */

/** Whose figures these are. `other` is a sub-column such as `% of Income`. */
export type Facet = 'actual' | 'plan' | 'variance' | 'debit' | 'credit' | 'other';

interface AnySlot {
  line: number;
  facet: Facet;
  /** Its header without the mark that it bears, as `Jul-26` is for `Jul-26F`. Absent if it bears none. */
  plainLabel?: string;
}

export interface PeriodSlot extends AnySlot {
  kind: 'period';
  /** Its row of the table. Blank periods before the first value are below 0. */
  row: number;
  /** Whether its header covers only part of the period. */
  part: boolean;
}

/** A total over the table's rows `from` to `to`, both included. */
export interface TotalSlot extends AnySlot {
  kind: 'total';
  from: number;
  to: number;
}

/** Figures that are neither, such as an average, a year to date or a growth. */
export interface OtherSlot extends AnySlot {
  kind: 'other';
}

export type Slot = PeriodSlot | TotalSlot | OtherSlot;

export interface Item {
  column: number;
  /** A `line` holds figures, a `heading` stands over lines, and a `label` is anything else beside the dates. */
  kind: 'line' | 'heading' | 'label';
  /** As the sheet writes it. */
  name: string;
  /** The headings over it, outermost first. */
  path: string[];
  /** The series that holds its actuals, if one was read. */
  series?: number;
}

export interface SheetMap {
  /** A `statement` has a cell for each line in each period. A long table, a ledger or a grid of years is a `list`, and has no slots. */
  form: 'statement' | 'list';
  /** In the range's order. Lines that hold only names or nothing are no slots. */
  slots: Slot[];
  items: Item[];
  /** The column of labels such as `Actual` and `Budget` beside the dates. */
  facetColumn: number | null;
  /** Whether some period has slots of several facets. Otherwise a plan stands in place of the actuals. */
  sideBySide: boolean;
}
