/** The settings as the JSON that is kept in the document. */
import { LIMITS } from '../../src';
import type { Area, Rect } from '../host/area';
import { type Check, flag, isRecord, listOf, oneOf, optional, orNull, shape, text, whole } from './checks';
import { isReading } from './reading';
import { type Correction, DECEMBER, DEFAULT_SETTINGS, type SeriesChoices, type Settings, type Structure } from './settings';

const FORMAT_NAME = 'sarma-pane';
const FORMAT_VERSION = 2;

type Stored = Record<string, unknown>;

const RECT = { row: whole(0), column: whole(0), rows: whole(1), columns: whole(1) };
const isStructure = shape<Structure>({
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
});
const isAdopted = shape({ label: text, options: text });

const CHECKS: Record<keyof Settings, Check> = {
  selection: orNull(shape<Area>({ sheetId: text, ...RECT })),
  room: orNull(shape<Rect>(RECT)),
  target: orNull(text),
  ignored: listOf(text),
  drivers: listOf(text),
  reading: (value) => isRecord(value) && Object.entries(value).every(([name, word]) => isReading(name, word)),
  corrections: listOf(shape<Correction>({ ref: orNull(text), option: text, kept: listOf(text) })),
  series: listOf(
    shape<SeriesChoices>({
      ref: text,
      measure: optional(oneOf('sum', 'mean', 'last')),
      budgets: optional(listOf(shape({ period: text, amount: Number.isFinite }))),
      byHand: optional(flag),
      structure: optional(isStructure),
      adopted: optional(isAdopted),
    }),
  ),
  horizon: whole(1, LIMITS.horizon),
  yearEnd: whole(1, DECEMBER),
  search: oneOf('automatic', 'holdout'),
  validation: whole(1, LIMITS.points),
  negatives: flag,
  holdout: orNull(whole(1, LIMITS.points)),
  insert: oneOf('formulas', 'values', 'model'),
  chart: flag,
};

/** Format 1 always forecast one series: the first, unless it named another. Its choice of model was for that series. */
function fromFormat1(stored: Stored): Stored {
  const { search, structure, adopted, excluded } = stored;
  const target = text(stored.target) ? stored.target : '';
  const choices = {
    ref: target,
    byHand: search === 'manual',
    ...(isStructure(structure) && { structure }),
    ...(isAdopted(adopted) && { adopted }),
  };
  const periods = listOf(text)(excluded) ? (excluded as string[]).join(', ') : '';
  const corrections = periods === '' ? [] : [{ ref: null, option: `exclude=${periods}`, kept: [] }];
  return { ...stored, target, series: [choices], corrections };
}

export function printSettings(settings: Settings): string {
  return JSON.stringify({ format: `${FORMAT_NAME}/${FORMAT_VERSION}`, ...settings });
}

/** A damaged entry falls back to its default. `newer` settings come from a later release, and must not be overwritten. */
export function parseSettings(saved: string | null): { settings: Settings; newer: boolean } {
  const json = parseJson(saved);
  const [name, number] = typeof json.format === 'string' ? json.format.split('/') : [];
  const version = name === FORMAT_NAME ? Number(number) : NaN;
  const stored = version === FORMAT_VERSION ? json : version === 1 ? fromFormat1(json) : {};
  const sound = Object.entries(CHECKS).flatMap(([key, check]) => (check(stored[key]) ? [[key, stored[key]]] : []));
  return { settings: { ...DEFAULT_SETTINGS, ...Object.fromEntries(sound) }, newer: version > FORMAT_VERSION };
}

function parseJson(saved: string | null): Stored {
  try {
    const value: unknown = JSON.parse(saved ?? '');
    return isRecord(value) ? value : {};
  } catch {
    return {};
  }
}
