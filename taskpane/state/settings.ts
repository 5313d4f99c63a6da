/** The user's choices, kept in the document as JSON. Series are named as an options text names them. */
import { LIMITS } from '../../src';
import type { Area } from '../host/area';
import { READING_OPTIONS } from './reading';

const FORMAT_NAME = 'sarma-pane';
const FORMAT_VERSION = 1;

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

export interface Settings {
  /** As the user made it, so that a table that has grown since is found again whole. */
  selection: Area | null;
  target: string | null;
  ignored: string[];
  excluded: string[];
  /** The words picked for `READING_OPTIONS`. */
  reading: Record<string, string>;
  horizon: number;
  search: 'automatic' | 'holdout' | 'manual';
  validation: number;
  /** Lets a search forecast below zero from a history that never was. */
  negatives: boolean;
  structure: Structure;
  /** A candidate that replaces the search's own choice. */
  adopted: { label: string; options: string } | null;
  /** `null` suits it to the length of the data. */
  holdout: number | null;
  insert: 'formulas' | 'values' | 'model';
  chart: boolean;
}

export const DEFAULT_SETTINGS: Settings = {
  selection: null,
  target: null,
  ignored: [],
  excluded: [],
  reading: {},
  horizon: 12,
  search: 'automatic',
  validation: 12,
  negatives: false,
  structure: {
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
  },
  adopted: null,
  holdout: null,
  insert: 'formulas',
  chart: true,
};

/** Drops the choices that were about one table, and keeps those about the output. */
export function forNewData({ horizon, insert, chart }: Settings, selection: Area | null): Settings {
  return { ...DEFAULT_SETTINGS, horizon, insert, chart, selection };
}

/** An adopted candidate and excluded periods belong to the series that they were chosen for. */
export function withTarget(target: string): Partial<Settings> {
  return { target, excluded: [], adopted: null };
}

/** Picks a word for a reading option, or none with `''`. Periods may then be others, so what named them is dropped. */
export function withReading({ reading }: Settings, name: string, word: string): Partial<Settings> {
  const picked = Object.entries({ ...reading, [name]: word }).filter(([, value]) => value !== '');
  return { reading: Object.fromEntries(picked), excluded: [], adopted: null };
}

type Check = (value: unknown) => boolean;
type Checks<T> = Record<keyof T, Check>;

const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
const text: Check = (value) => typeof value === 'string';
const flag: Check = (value) => typeof value === 'boolean';
const whole =
  (min: number, max = Infinity): Check =>
  (value) =>
    Number.isInteger(value) && Number(value) >= min && Number(value) <= max;
const oneOf =
  (...words: string[]): Check =>
  (value) =>
    words.includes(value as string);
const orNull =
  (check: Check): Check =>
  (value) =>
    value === null || check(value);
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
const shape =
  <T>(checks: Checks<T>): Check =>
  (value) =>
    isRecord(value) && Object.entries<Check>(checks).every(([name, check]) => check(value[name]));

const CHECKS: Checks<Settings> = {
  selection: orNull(shape<Area>({ sheetId: text, row: whole(0), column: whole(0), rows: whole(1), columns: whole(1) })),
  target: orNull(text),
  ignored: listOf(text),
  excluded: listOf(text),
  reading: (value) =>
    isRecord(value) &&
    Object.entries(value).every(([name, word]) => oneOf(...Object.keys(READING_OPTIONS[name]?.words ?? {}))(word)),
  horizon: whole(1, LIMITS.horizon),
  search: oneOf('automatic', 'holdout', 'manual'),
  validation: whole(1, LIMITS.points),
  negatives: flag,
  structure: shape<Structure>({
    p: whole(0, LIMITS.order),
    d: whole(0, 2),
    q: whole(0, LIMITS.order),
    seasonal: flag,
    period: orNull(whole(2, LIMITS.period)),
    seasonalP: whole(0, LIMITS.seasonalOrder),
    seasonalD: whole(0, 1),
    seasonalQ: whole(0, LIMITS.seasonalOrder),
    sigma: (value) => typeof value === 'number' && value >= 0,
    beta0: oneOf('fixed', 'free'),
    log: flag,
    constant: oneOf('auto', 'yes', 'no'),
    predictors: listOf(shape({ ref: text, lags: listOf(whole(0, LIMITS.lag)) })),
  }),
  adopted: orNull(shape({ label: text, options: text })),
  holdout: orNull(whole(1, LIMITS.points)),
  insert: oneOf('formulas', 'values', 'model'),
  chart: flag,
};

export function printSettings(settings: Settings): string {
  return JSON.stringify({ format: `${FORMAT_NAME}/${FORMAT_VERSION}`, ...settings });
}

/** A damaged entry falls back to its default. `newer` settings come from a later release, and must not be overwritten. */
export function parseSettings(saved: string | null): { settings: Settings; newer: boolean } {
  const stored = parseJson(saved);
  const [name, version] = typeof stored.format === 'string' ? stored.format.split('/') : [];
  if (name !== FORMAT_NAME || Number(version) !== FORMAT_VERSION) {
    return { settings: DEFAULT_SETTINGS, newer: name === FORMAT_NAME && Number(version) > FORMAT_VERSION };
  }
  const sound = Object.entries(CHECKS).filter(([key, check]) => check(stored[key]));
  return { settings: { ...DEFAULT_SETTINGS, ...Object.fromEntries(sound.map(([key]) => [key, stored[key]])) }, newer: false };
}

function parseJson(saved: string | null): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(saved ?? '');
    return isRecord(value) ? value : {};
  } catch {
    return {};
  }
}
