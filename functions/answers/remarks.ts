/** All that a user should know of a forecast: the core's notes, the reader's, and those on outlooks. */
import { isSarmaError, notesOf, type Model, type Note } from '../../src';
import type { TimeBudget } from '../context';
import { noteText } from '../describe';
import { canSimulate } from '../fitting';
import type { ReadingNote, Request } from '../request';
import { withBlanksWeighed } from './blank-notes';
import { defaultBlock } from './blocks';
import { kindNotes, measureHints } from './kind-notes';
import { offerText, type Offer } from './offers';
import { defaultBlockCount, outlooksOf, periodsToFinish, type SeriesOutlook } from './outlooks';
import { inLevels } from '../units';

export interface Remark {
  /** Null for a remark on the whole range. */
  series: number | null;
  /** The kind of the core's note, or `reading`, `measure` or `lopsided`. */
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

/** An outlook is a fair target while the odds of reaching it are within this of one half. */
const FAIR_ODDS = 0.15;

const seriesWith = (notes: readonly Note[], code: string): number[] =>
  notes.filter((note) => note.code === code).map(({ series }) => series);

/** Checking the outlooks of many daily series takes far longer than fitting them, and must not cost the user the other notes. */
function canCheckOutlooks(request: Request, budget?: TimeBudget): boolean {
  const size = defaultBlock(request);
  const horizon = periodsToFinish(request, size, defaultBlockCount(request, size));
  return horizon <= 0 || canSimulate(request, horizon, budget);
}

const OUTLOOKS_UNCHECKED: ReadingNote = {
  text: 'The odds of reaching each outlook were not checked, because that would take too long here.',
};

/** Notes are most needed when the forecast cannot be made. */
function outlooksIfPossible(request: Request, model: Model): SeriesOutlook[] {
  try {
    return outlooksOf({ ...inLevels(request), history: 0, levels: [] }, model);
  } catch (error) {
    if (isSarmaError(error) && error.code === 'overflow') return [];
    throw error;
  }
}

function lopsidedNotes(request: Request, model: Model, notes: readonly Note[]): Note[] {
  // A series that has ended, or was always 0, is sure to reach its outlook, and another note says why.
  const explained = [...seriesWith(notes, 'ending'), ...seriesWith(notes, 'exact-pattern')];
  const lumpy = seriesWith(notes, 'lumpy');
  const limited = [...seriesWith(notes, 'capped'), ...seriesWith(notes, 'non-negative')].filter((each) => !lumpy.includes(each));
  return outlooksIfPossible(request, model).flatMap(({ series, blocks }): Note[] => {
    const block = blocks.find(({ odds }) => odds !== null && Math.abs(odds - 0.5) > FAIR_ODDS);
    if (!block || explained.includes(series)) return [];
    const odds = Math.round(100 * (block.odds as number));
    const cause = limited.includes(series) ? 'a limit cuts off part of the outcomes' : 'the outcomes lie unevenly around it';
    const finding = `The odds of reaching the outlook for ${block.label} are ${odds}%, because ${cause}.`;
    return [{ code: 'lopsided', series, text: `${finding} Check a target with ODDS before you rely on it.`, warning: true }];
  });
}

function fromNote(note: Note, request: Request): Remark {
  const { series, code, warning = false, offer, rows = [] } = note;
  const option = offer ? offerText(request, series, offer) : '';
  return { series, code, warning, text: noteText(note, request), option, offer, rows };
}

function fromReading({ series, text, warning, option = '' }: ReadingNote): Remark {
  return { series: series ?? null, code: 'reading', warning: warning ?? false, text, option, rows: [] };
}

/**
 * Warnings first. Within each kind, the remarks on the range come first, and then each series' in the range's order.
 * `found` takes the core's notes from a caller that has them already.
 */
export function remarksOf(
  request: Request,
  model: Model,
  budget?: TimeBudget,
  found: readonly Note[] = notesOf(model, request.table),
): Remark[] {
  const { targets, shown } = request;
  const checksOutlooks = canCheckOutlooks(request, budget);
  const notes = [...found, ...(checksOutlooks ? lopsidedNotes(request, model, found) : []), ...measureHints(request)];
  const onRange = [
    ...withBlanksWeighed(request, model, seriesWith(found, 'blanks-from-totals')),
    ...kindNotes(request),
    ...(checksOutlooks ? [] : [OUTLOOKS_UNCHECKED]),
  ];
  const remarks = [...onRange.map(fromReading), ...notes.map((note) => fromNote(note, request))];
  const places = new Map<number | null, number>([null, ...shown].map((series, place) => [series, place]));
  const placeOf = ({ series }: Remark): number => places.get(series) ?? places.size;
  const isHidden = ({ series }: Remark): boolean => !places.has(series) && targets.includes(series as number);
  const warningsFirst = (a: Remark, b: Remark): number => Number(b.warning) - Number(a.warning) || placeOf(a) - placeOf(b);
  return remarks.filter((remark) => !isHidden(remark)).sort(warningsFirst);
}
