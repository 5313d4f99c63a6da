/** What the worker hands to the interface: plain data, ready to show. */
import type { Cell, Measure } from '../../functions';
import type { BacktestScore, Interval, SeriesReport } from '../../src';

/** The arguments of a formula: its range and its options text. */
export interface Query {
  /** Differs whenever the rest does. */
  id: number;
  cells: Cell[][];
  date1904: boolean;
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
  values: (Named & { number: number })[];
  labels: Named[];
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
  /** The last values of the history. */
  recent: (number | null)[];
  /** A cell that may lend its number format. */
  cell: Offset | null;
}

export interface TableView {
  /** Such as `120 months, Jan 2006 to Dec 2015, 7 missing`. */
  summary: string;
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
  /** The value of `every` in force, or `''`. */
  every: string;
  groupedBy: string[];
  /** The series that are forecast. The other views list theirs in this order. */
  series: TableSeries[];
  /** Columns that look like a plan or an event, and not like something to forecast. */
  likelyDrivers: Named[];
}

/** Where a series lands in a year, or in the next period where there are no years. */
export interface Landing {
  label: string;
  /** How `ODDS` is asked about it. */
  when: string;
  actual: number | null;
  value: number | null;
  /** The 80% range. The overview has none. */
  range: { lower: number; upper: number } | null;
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
  text: string;
  /** Options text that takes the other view, or `''`. */
  option: string;
  /** The keys of the periods that the option keeps. */
  kept: string[];
}

export interface OutlookView {
  rows: SeriesLandings[];
  /** The series that are sums or differences of others. */
  totals: number[];
}

export interface FindingsView {
  /** The series that look like rates or balances, with the measure that suits each. */
  measures: { ref: string; measure: Measure }[];
  notes: NoteView[];
}

export interface SeriesForecast {
  point: number[];
  /** The 80% range, then the 95% range. None for a series of one or two values. */
  intervals: Interval[];
}

export interface ForecastsView {
  /** Fewer than were asked for where the drivers' future ends sooner. */
  labels: string[];
  series: SeriesForecast[];
}

export interface Period {
  label: string;
  /** How an option refers to it. */
  key: string;
  /** As observed, even if excluded. */
  value: number | null;
  excluded: boolean;
  /** The value, or its estimate where it is missing or excluded. */
  filled: number | null;
}

export interface ShockView {
  from: number;
  to: number;
  /** Options text that takes these periods at face value. */
  keep: string;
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

/** A formula of an inserted sheet, but for its range. */
export interface Call {
  name: 'FORECAST' | 'INTERVALS' | 'OUTLOOK';
  /** Those between the range and the options; `null` skips one. */
  args: (number | string | null)[];
  options: string;
}
