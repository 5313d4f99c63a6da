/** The remarks that are worth a reader's time. A summary has them all. */
import { positionsByKey } from '../lists';
import { firstFew } from '../reader/view';
import type { Request } from '../request';
import { offerText, type Offer } from './offers';

export interface Remark {
  /** Null for a remark on the whole range. */
  series: number | null;
  /** The kind of the core's note, or `reading` or `measure`. */
  code: string;
  /** Whether the forecast may be wrong until the user looks. */
  warning: boolean;
  text: string;
  /** Options text that takes the other view; empty if there is none. */
  option: string;
  offer?: Offer;
  /** The table rows that it is about. */
  rows: number[];
}

/** How a model was built. */
const OF_THE_MODEL = ['average', 'logs', 'no-season', 'no-trend'];
/** Only a named model's own options can mend these. */
const OF_A_NAMED_MODEL = ['sigma-floor', 'not-converged', 'autocorrelated'];
/** What a forecast is like, where nothing is amiss. A line of a table gets the first that applies. */
const DESCRIPTIONS = [
  'exact-pattern',
  'contract',
  'closed',
  'lumpy',
  'predictors',
  'seen-once',
  'season-too-short',
  'calendar',
  'capped',
];
/** In a table, these are plain from the forecasts themselves. */
const PLAIN = ['non-negative', 'season', 'trend', 'flat'];
/** From this many lines on, a range is read as a table, and a remark that so many share is made once. */
const MANY = 3;

/** The words for remarks that differ only in the line that they name. */
const SHARED_WORDS: Record<string, string> = {
  identity: 'Each is a sum or a difference of other lines in the history, so the forecasts are made to add up in the same way.',
  'exact-pattern':
    'Each follows an exact pattern, so the forecast continues that, and its intervals say nothing about real risk.',
};

function describedOnce(remarks: readonly Remark[]): Remark[] {
  const rank = ({ code, warning }: Remark): number => (warning ? -1 : DESCRIPTIONS.indexOf(code));
  const latestStep = new Map(remarks.filter(({ code }) => code === 'step').map((remark) => [remark.series, remark]));
  const best = new Map<number | null, Remark>();
  for (const remark of remarks) {
    const other = best.get(remark.series);
    // A step is the one thing to say of an amount that is otherwise fixed.
    if (latestStep.has(remark.series) && ['contract', 'exact-pattern'].includes(remark.code)) continue;
    if (rank(remark) >= 0 && !(other && rank(other) <= rank(remark))) best.set(remark.series, remark);
  }
  const isOutdated = (remark: Remark): boolean => remark.code === 'step' && latestStep.get(remark.series) !== remark;
  return remarks.filter((remark) => !isOutdated(remark) && (rank(remark) < 0 || best.get(remark.series) === remark));
}

/** One remark on the range in place of the same one on each of its lines. */
function saidOnce(request: Request, same: readonly Remark[]): Remark {
  const [{ code, text }] = same;
  const names = firstFew(same.map(({ series }) => request.table.series[series as number].name));
  const options = same.flatMap(
    ({ series, offer, option }) => (offer ? offerText(request, series as number, offer) : option) || [],
  );
  return {
    ...same[0],
    series: null,
    offer: undefined,
    text: `${names}: ${SHARED_WORDS[code] ?? text}`,
    option: [...new Set(options)].join('; '),
  };
}

/** `isNamed` tells whether a series has a named model. A warning stays with its line, and so does a note on certain periods. */
export function briefly(request: Request, all: readonly Remark[], isNamed: (series: number) => boolean): Remark[] {
  const isWanted = ({ code, series }: Remark): boolean =>
    !OF_THE_MODEL.includes(code) && (!OF_A_NAMED_MODEL.includes(code) || isNamed(series as number));
  if (request.shown.length < MANY) return all.filter(isWanted);
  const remarks = describedOnce(all.filter((remark) => isWanted(remark) && !PLAIN.includes(remark.code)));
  const keys = remarks.map(({ series, warning, code, text, rows }, i) =>
    series === null || warning || rows.length > 0 ? String(i) : code in SHARED_WORDS ? code : text,
  );
  const groups = [...positionsByKey(keys).values()].map((positions) => positions.map((i) => remarks[i]));
  const shared = groups.filter(({ length }) => length >= MANY);
  const merged = new Set(shared.flat());
  const rest = remarks.filter((remark) => !merged.has(remark));
  const at = rest.findIndex(({ warning, series }) => !warning && series !== null);
  rest.splice(at < 0 ? rest.length : at, 0, ...shared.map((same) => saidOnce(request, same)));
  return rest;
}
