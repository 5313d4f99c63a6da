/** What the worker hands to the interface: plain data about one target series, ready to show. */
import type { Cell } from '../../functions/cells';
import type { BacktestScore, Interval, Model, SeriesReport } from '../../src';
import type { PlanCell } from '../host/plan';

/** The arguments of a formula: its range and its options text. */
export interface Query {
  cells: Cell[][];
  date1904: boolean;
  options: string;
}

export interface SeriesName {
  name: string;
  /** How an options text refers to it. */
  ref: string;
  /** Its column of the range, or its row if time runs across. */
  place: Partial<Offset>;
}

/** A cell of the range, counted from its top left corner. */
export interface Offset {
  row: number;
  column: number;
}

export interface Period {
  label: string;
  /** How `exclude` refers to it. */
  key: string;
  /** In the user's own spelling. */
  cell: PlanCell;
  /** As observed, even if excluded. */
  value: number | null;
  excluded: boolean;
  /** The one cell that holds the value as a number, if there is one. */
  source: Offset | null;
}

export interface DataView {
  name: string;
  /** Such as `120 months, Jan 2006 to Dec 2015, 7 missing`. */
  summary: string;
  /** How the range was read, so that a misreading can be seen. */
  facts: [string, string][];
  /** Such as `month`. */
  unit: string;
  history: Period[];
  /** Set when the periods need a date format, with a cell that may lend its own. */
  dates: { cell: Offset | null } | null;
}

export interface CandidateView {
  label: string;
  weight: number | null;
  aicc: number | null;
  holdoutScore: number | null;
  /** The model options that fit it alone. */
  options: string;
}

export interface Fitted {
  model: Model;
  /** Best first. */
  candidates: CandidateView[];
}

export interface ForecastView extends Pick<
  SeriesReport,
  'members' | 'autocorrelations' | 'autocorrelationBound' | 'ljungBox' | 'unusualRows'
> {
  data: DataView;
  labels: string[];
  point: number[];
  /** The 80% range, then the 95% range. */
  intervals: Interval[];
  /** The history with its missing and excluded values estimated. */
  filled: number[];
  notes: string[];
  /** What `INTERVALS` spills. */
  table: PlanCell[][];
  /** Whether Sheets would refuse the formula as too much work. */
  exceedsTimeLimit: boolean;
}

export interface BacktestView {
  labels: string[];
  actual: (number | null)[];
  scores: BacktestScore[];
  /** How far back the seasonal naive forecast looks. */
  period: number;
}

export interface ProgressView {
  stage: string;
  fraction: number;
  /** Those tried since the last report. */
  candidates: CandidateView[];
}
