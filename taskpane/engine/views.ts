/** What the worker hands to the interface: plain data, ready to show. */
import type { Cell, ComparedLine, Measure } from '../../functions';
import type { BacktestScore, Change, Interval, SeriesReport } from '../../src';
import type { Choice } from '../choices/choices';
import type { Marked } from '../choices/names';
import type { Pair } from '../choices/pairs';
import type { Rect } from '../host/area';

/** The ranges that a formula is given. */
export interface Cells {
  /** Differs whenever the rest does. */
  id: number;
  cells: Cell[][];
  date1904: boolean;
  assumptions?: Cell[][];
}

export const withoutAssumptions = (cells: Cells): Cells => ({ ...cells, id: -cells.id, assumptions: undefined });

export interface Query extends Cells {
  options: string;
}

/** A model as text, which passes between threads far faster than its objects would. */
export interface Fitted {
  key: string;
  json: string;
}

export interface Named {
  name: string;
  /** How an options text refers to it. */
  ref: string;
}

/** The range's columns, or its rows if time runs across. */
export interface ColumnsView {
  /** `number` counts the range's columns from 1. */
  values: (Named & Marked & { number: number })[];
  labels: Named[];
  /** Those of the `values` that may be account numbers, and so labels too. */
  codes: Named[];
}

/** A cell of the range, counted from its top left corner. */
export interface Offset {
  row: number;
  column: number;
}

export interface TableSeries extends Named {
  /** Its number among all the series that were read, drivers and predictors included. */
  series: number;
  measure: Measure;
  /** Whether a year is the ratio of two other lines' figures. */
  isRatio: boolean;
  /** The last values of the history. */
  recent: (number | null)[];
  /** A cell that may lend its number format. */
  cell: Offset | null;
}

export interface PeriodName {
  label: string;
  /** How an option refers to it. */
  key: string;
}

export interface AssumptionView {
  /** Its row in the table of assumptions, whose header is row 0. */
  index: number;
  ref: string;
  change: Change;
  /** `null` keeps a share as it was. */
  amount: number | null;
  from: PeriodName;
  to: PeriodName | null;
  /** The name of the line that it is a share of, or `''`. */
  of: string;
  note: string;
}

export interface TableView {
  /** Such as `120 months, 7 missing`. */
  summary: string;
  /** The last closed period. */
  end: string;
  /** The periods around it, latest first, each with the choice that ends the actuals there. */
  ends: { label: string; choice: Choice }[];
  /** The cells of the first open period, counted from the range's corner. `null` unless they are one row or column. */
  nextCells: Rect | null;
  /** How the range was read, so that a misreading can be seen. */
  facts: [string, string][];
  /** Such as `month`. */
  unit: string;
  periods: number;
  direction: 'down' | 'across' | 'grid';
  /** Set when the periods need a date format, with a cell that may lend its own. */
  dates: { cell: Offset | null } | null;
  /** How many years have an outlook, from the one under way. None without dates, or where the data starts within it. */
  years: number;
  /** Whether the user can say when the year ends. */
  hasYearEnd: boolean;
  /** A month, from 1. */
  yearEnd: number;
  /** The value of `every` in force, or `''`. */
  every: string;
  groupedBy: string[];
  /** The series that are forecast. The other views list theirs in this order. */
  series: TableSeries[];
  /** Columns that look like a plan or an event, and not like something to forecast. */
  likelyDrivers: Named[];
  /** Whether the range has a budget of its own. */
  holdsPlan: boolean;
  assumptions: AssumptionView[];
  /** The periods that an assumption is offered, in order. */
  nearby: (PeriodName & { isOpen: boolean })[];
}

/** A choice that the cells no longer allow, with the refusal that it meets. */
export interface Aside {
  choice: Choice;
  reason: string;
}

export interface Settled {
  /** Those in force, and their options. */
  choices: Choice[];
  options: Pair[];
  aside: Aside[];
  /** Set where the assumptions are not applied. If they name no line of this table, they may be another's. */
  refusal?: { message: string; namesALine: boolean };
  table: TableView;
}

/** Where a series lands in a year, or in the next period where there are no years. */
export interface Landing {
  label: string;
  /** How `ODDS` is asked about it. */
  when: string;
  actual: number | null;
  value: number | null;
  /** The overview has none. */
  range: { level: number; lower: number; upper: number } | null;
  growth: number | null;
  /** The label of what the growth is measured on. */
  base: string;
}

export interface SeriesLandings {
  series: number;
  landings: Landing[];
}

export interface NoteView {
  /** The series that it is about; `null` for the whole range, or for a series that is not forecast. */
  ref: string | null;
  warning: boolean;
  /** Whether it doubts that the line can be added up, which is worth seeing although it is no warning. */
  doubt: boolean;
  text: string;
  /** Options text that takes the other view, or `''`. */
  option: string;
  /** The same, as the user's choices. */
  choices: Choice[];
}

export interface OutlookView {
  rows: SeriesLandings[];
  /** The series that are sums or differences of others. */
  totals: number[];
}

export interface FindingsView {
  notes: NoteView[];
  /** What each assumption does to its line's years, by its row. */
  effects: Record<number, string | undefined>;
}

export interface ComparisonView {
  /** The table's row of the first period that is compared. */
  from: number;
  rows: ComparedLine[];
  /** The names of the plan's lines that the table does not have. */
  unmatched: string[];
}

export interface SeriesForecast {
  point: number[];
  /** One range, or none for a series of one or two values. */
  intervals: Interval[];
}

export interface LineView {
  /** The history, where it is in other units than its own. */
  past: (number | null)[] | null;
  forecast: SeriesForecast;
  /** Only where the assumptions move this line. */
  baseline: number[] | undefined;
}

export interface ForecastsView {
  /** Fewer than were asked for where the drivers' future ends sooner. */
  labels: string[];
  series: SeriesForecast[];
}

export interface Period extends PeriodName {
  /** As observed, even if excluded. */
  value: number | null;
  excluded: boolean;
  /** The value, or its estimate where it is missing or excluded. */
  filled: number | null;
}

export interface ShockView {
  from: number;
  to: number;
}

export interface CandidateView {
  label: string;
  weight: number | null;
  aicc: number | null;
  holdoutScore: number | null;
  /** The model options that fit it alone. */
  options: string;
}

export interface SeriesView {
  landings: Landing[];
  periods: Period[];
  /** The stretches that are discounted. */
  shocks: ShockView[];
  /** The rows at which the series moves to a new level, starts or ends. */
  steps: number[];
  /** Best first. */
  candidates: CandidateView[];
}

export type DiagnosticsView = Pick<SeriesReport, 'members' | 'autocorrelations' | 'autocorrelationBound' | 'ljungBox'>;

export interface SeriesBacktest {
  series: number;
  /** One for each withheld period. */
  actual: (number | null)[];
  scores: BacktestScore[];
  /** How far back the seasonal naive forecast looks. */
  period: number;
}

export interface ProgressView {
  stage: string;
  fraction: number;
  /** Those tried since the last report, where there is one series. */
  candidates: CandidateView[];
  /** The series fitted since the last report, before any total has been tied. */
  rows: SeriesLandings[];
}
