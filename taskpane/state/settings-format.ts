/** The settings as the JSON that is kept in the document. */
import { LIMITS } from '../../src';
import type { Choice } from '../choices/choices';
import type { Area, Rect } from '../host/area';
import type { Place } from '../sheet/place';
import {
  type Check,
  type Stored,
  flag,
  isOptions,
  isRecord,
  listOf,
  oneOf,
  optional,
  orNull,
  shape,
  sound,
  text,
  whole,
} from './checks';
import { fromFormat1, fromFormat2 } from './earlier-formats';
import { type Budget, DEFAULT_SETTINGS, type Settings, type TableSettings } from './settings';

const FORMAT_NAME = 'sarma-pane';
/** Each turns the format of its number, from 1, into the next. */
const UPGRADES = [fromFormat1, fromFormat2];
const FORMAT_VERSION = UPGRADES.length + 1;

const RECT = { row: whole(0), column: whole(0), rows: whole(1), columns: whole(1) };
const isPlace = shape<Place>({
  selection: shape<Area>({ sheetId: text, ...RECT }),
  range: optional(shape<Rect>(RECT)),
  landmarks: optional(listOf(shape({ 0: whole(0), 1: whole(0), 2: text }))),
  open: optional(shape({ below: flag, right: flag })),
});

const TABLE_CHECKS: Record<keyof TableSettings, Check> = {
  place: orNull(isPlace),
  choices: listOf(
    shape<Choice>({ line: orNull(text), name: text, value: isOptions, label: optional(text), until: optional(Number.isFinite) }),
  ),
  lines: listOf(shape({ ref: text, mark: text })),
  budgets: listOf(
    shape<Budget>({ line: text, period: text, yearEnd: whole(1, 12), measure: orNull(text), amount: Number.isFinite }),
  ),
  plan: (value) => value === 'none' || orNull(isPlace)(value),
  assumptions: orNull(text),
  holdout: orNull(whole(1, LIMITS.points)),
};

const CHECKS: Record<keyof Settings, Check> = {
  ...TABLE_CHECKS,
  earlier: listOf(shape(TABLE_CHECKS)),
  against: oneOf('plan', 'previous'),
  horizon: whole(1, LIMITS.horizon),
  insert: oneOf('formulas', 'values', 'model'),
  chart: flag,
};

export function printSettings(settings: Settings): string {
  return JSON.stringify({ format: `${FORMAT_NAME}/${FORMAT_VERSION}`, ...settings });
}

/** A damaged entry falls back to its default. `newer` settings come from a later release, and must not be overwritten. */
export function parseSettings(saved: string | null): { settings: Settings; newer: boolean } {
  const json = parseJson(saved);
  const [name, number] = typeof json.format === 'string' ? json.format.split('/') : [];
  const version = name === FORMAT_NAME ? Number(number) : NaN;
  const isKnown = whole(1, FORMAT_VERSION)(version);
  const stored = isKnown ? UPGRADES.slice(version - 1).reduce((before, upgrade) => upgrade(before), json) : {};
  return { settings: sound(DEFAULT_SETTINGS, CHECKS, stored), newer: version > FORMAT_VERSION };
}

function parseJson(saved: string | null): Stored {
  try {
    const value: unknown = JSON.parse(saved ?? '');
    return isRecord(value) ? value : {};
  } catch {
    return {};
  }
}
