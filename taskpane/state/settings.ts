/** The user's choices. Series are named as an options text names them. */
import type { Measure } from '../../functions';
import type { Area, Rect } from '../host/area';

/** A model set by hand. */
export interface Structure {
  p: number;
  d: number;
  q: number;
  seasonal: boolean;
  /** `null` takes it from the data. */
  period: number | null;
  seasonalP: number;
  seasonalD: number;
  seasonalQ: number;
  sigma: number;
  beta0: 'fixed' | 'free';
  log: boolean;
  constant: 'auto' | 'yes' | 'no';
  predictors: { ref: string; lags: number[] }[];
}

/** What the user has chosen for one series. */
export interface SeriesChoices {
  ref: string;
  measure?: Measure;
  /** Each is for one year, named by its label. */
  budgets?: { period: string; amount: number }[];
  /** Whether `structure` replaces the search. */
  byHand?: boolean;
  structure?: Structure;
  /** A candidate that replaces the search's own choice. */
  adopted?: { label: string; options: string };
}

/** An option that the user applied with one click, and can undo. */
export interface Correction {
  /** The series that it is about, or `null` for the whole table. */
  ref: string | null;
  option: string;
  /** The keys of the periods that it takes at face value. */
  kept: string[];
}

export interface Settings {
  /** As the user made it, so that a table that has grown since is found again whole. */
  selection: Area | null;
  /** The range that the last live sheet reads, so that the pane follows the same new periods. */
  room: Rect | null;
  /** The one column to forecast, or `null` for all of them. One that is not there stands for the first. */
  target: string | null;
  ignored: string[];
  drivers: string[];
  /** The values picked for the options that settle how the range is read. */
  reading: Record<string, string>;
  corrections: Correction[];
  series: SeriesChoices[];
  horizon: number;
  /** A month, from 1. */
  yearEnd: number;
  search: 'automatic' | 'holdout';
  validation: number;
  /** Lets a search forecast below zero from a history that never was. */
  negatives: boolean;
  /** `null` suits it to the length of the data and to the horizon. */
  holdout: number | null;
  insert: 'formulas' | 'values' | 'model';
  chart: boolean;
}

export const DECEMBER = 12;

export const DEFAULT_STRUCTURE: Structure = {
  p: 1,
  d: 1,
  q: 1,
  seasonal: false,
  period: null,
  seasonalP: 0,
  seasonalD: 1,
  seasonalQ: 1,
  sigma: 0.01,
  beta0: 'fixed',
  log: false,
  constant: 'auto',
  predictors: [],
};

export const DEFAULT_SETTINGS: Settings = {
  selection: null,
  room: null,
  target: null,
  ignored: [],
  drivers: [],
  reading: {},
  corrections: [],
  series: [],
  horizon: 12,
  yearEnd: DECEMBER,
  search: 'automatic',
  validation: 12,
  negatives: false,
  holdout: null,
  insert: 'formulas',
  chart: true,
};

/** Drops the choices that were about one table, and keeps those about the output and the company's year. */
export function forNewData({ horizon, yearEnd, insert, chart }: Settings, selection: Area | null): Settings {
  return { ...DEFAULT_SETTINGS, horizon, yearEnd, insert, chart, selection };
}

export const choicesOf = ({ series }: Settings, ref: string): SeriesChoices => series.find((each) => each.ref === ref) ?? { ref };

export function withChoices(settings: Settings, ref: string, changes: Partial<SeriesChoices>): Partial<Settings> {
  return { series: [...settings.series.filter((each) => each.ref !== ref), { ...choicesOf(settings, ref), ...changes }] };
}

export function withCorrection({ corrections }: Settings, correction: Correction): Partial<Settings> {
  return { corrections: [...corrections.filter(({ option }) => option !== correction.option), correction] };
}

export function withoutCorrections({ corrections }: Settings, drop: (correction: Correction) => boolean): Partial<Settings> {
  return { corrections: corrections.filter((correction) => !drop(correction)) };
}

/** An adopted candidate was chosen for the data and the search as they were. */
export function withoutAdoptions({ series }: Settings): Partial<Settings> {
  return { series: series.map((choices) => ({ ...choices, adopted: undefined })) };
}

/** Sets reading options, or unsets one with `''`. Periods may then be others, so what named them is dropped. */
export function withReading(settings: Settings, picked: Record<string, string>): Partial<Settings> {
  const reading = Object.entries({ ...settings.reading, ...picked }).filter(([, value]) => value !== '');
  return { reading: Object.fromEntries(reading), corrections: [], ...withoutAdoptions(settings) };
}
