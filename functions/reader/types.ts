/** What the reader is told, and what it tells of a range. */
import type { Measure } from '../../src';
import type { DateOrder } from '../dates/labels';
import type { Timeline } from '../dates/timeline';
import type { Facet } from './map-types';
import type { DecimalMark } from './numbers';

/** A series or a column as the user named it. Digits outside quotes are a column number. */
export interface SeriesReference {
  text: string;
  quoted: boolean;
}

export type { Measure };

export type Frequency = 'week' | 'month' | 'quarter' | 'year';

/** What settles how a range is read. Left out, the reader decides or refuses. */
export interface ReadingOptions {
  dates?: 'yes' | 'no';
  duplicates?: 'sum' | 'mean';
  dash?: 'zero' | 'missing';
  decimal?: DecimalMark;
  dateorder?: DateOrder;
  layout?: 'down' | 'across';
  totals?: 'skip' | 'keep';
  group?: 'none' | SeriesReference[];
  every?: Frequency;
}

/** Where a series comes from. */
export interface Source {
  /** Unique within the range. */
  name: string;
  /** Its column (or row, when the range runs across), counted from 1 across the whole range. Stacked series share one. */
  number: number;
  /** `''` if it has none. */
  header: string;
  /** Other names by which an option or a saved model finds it. */
  aliases: string[];
  /** For a stacked series: which of the groups of lines holds it. */
  group?: number;
  /** Absent for actuals. */
  facet?: Facet;
  /** For a plan or a variance: the name of the actuals that it stands beside. */
  sibling?: string;
  /** Its name without `Actual`, `Budget` or a heading, where that differs. */
  bareName?: string;
  /** The headings over it, outermost first. */
  path?: string[];
  /** Where debits and credits were netted: the side that counts as positive. */
  side?: 'debit' | 'credit';
}

/** A column or a series that is not read. `why` completes "which…". */
export type LeftOut = Source & { why: string };

/** A series to read, and what the options say of it. */
export interface Wanted {
  source: Source;
  /** A faulty cell refuses the range if its series is `needed` or `named`, and otherwise leaves that series out. */
  demand: 'named' | 'needed' | 'optional';
  measure?: Measure;
  /** How `every` combines the series where no `measure` is given, if that is not to be guessed. */
  usualMeasure?: Measure;
  blankIsZero: boolean;
  /** A regressor, whose future values say nothing of where the actuals end. */
  isDriver: boolean;
}

/** The lines that are periods, each with its date. */
export interface Periods {
  lines: number[];
  /** Day numbers; where the labels are no dates, counts. */
  days: number[];
  /** Each line's row on the timeline. Null if the dates fit no calendar. */
  rows: number[] | null;
  timeline: Timeline;
  /** Lines for a longer period than the rest, such as a year among months. */
  coarser: number[];
}

export type PlacedPeriods = Periods & { rows: number[] };

/** Something that the reader left out, assumed or noticed. */
export interface ReadingNote {
  text: string;
  /** The forecast may be wrong until the user looks. */
  warning?: true;
  /** Options text that takes the other view. It is valid when added to the options in force. */
  option?: string;
  /** The series that it is about, if it is about one. */
  series?: number;
}

/** How the periods lie in the range. A line is one of its rows, or one of its columns when it runs across. */
export interface Layout {
  direction: 'down' | 'across' | 'grid';
  order: 'oldest first' | 'newest first' | 'unsorted' | 'assumed';
  shape: { rows: number; columns: number };
  headerLine: number | null;
  /** The column that holds the dates, from 0; the first of them if they are split over several. */
  dateColumn: number | null;
  /** All of them: the year's comes first. */
  dateColumns: number[];
  /** The names of the label columns that tell stacked series apart. */
  groupedBy: string[];
  /** The lines that are periods, and the table row of each. A row has no line if it is absent, and several if it is repeated. */
  lines: number[];
  rows: number[];
  /** Where debits and credits are netted: the facet of each of those lines. */
  sides?: Facet[];
  /** Where each group of stacked series starts among those lines, and where the last ends. Other tables are one group. */
  groupStarts: number[];
  /** For a year-by-month grid: each line's row and column in the range. */
  gridCells?: [number, number][];
  /** The table row of the range's last period, blank or not. */
  endRow: number;
}
