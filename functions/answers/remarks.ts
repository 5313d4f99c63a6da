/** All that a user should know of a forecast: the core's notes and the reader's. */
import { notesOf, type Model, type Note } from '../../src';
import { noteText } from '../describe';
import type { ReadingNote, Request } from '../request';
import { withBlanksWeighed } from './blank-notes';
import { briefly, type Remark } from './brief';
import { kindNotes, measureHints } from './kind-notes';
import { offerText } from './offers';

export type { Remark };

const seriesWith = (notes: readonly Note[], code: string): number[] =>
  notes.filter((note) => note.code === code).map(({ series }) => series);

function fromNote(note: Note, request: Request): Remark {
  const { series, code, warning = false, offer, rows = [] } = note;
  const option = offer ? offerText(request, series, offer) : '';
  return { series, code, warning, text: noteText(note, request), option, offer, rows };
}

function fromReading({ series, text, warning, option = '' }: ReadingNote): Remark {
  return { series: series ?? null, code: 'reading', warning: warning ?? false, text, option, rows: [] };
}

/** Warnings first. Within each kind, the remarks on the range come first, and then each series' in the range's order. */
export function allRemarks(request: Request, model: Model, found: readonly Note[]): Remark[] {
  const { targets, shown } = request;
  const notes = [...found, ...measureHints(request)];
  const onRange = [...withBlanksWeighed(request, model, seriesWith(found, 'blanks-from-totals')), ...kindNotes(request)];
  const remarks = [...onRange.map(fromReading), ...notes.map((note) => fromNote(note, request))];
  const places = new Map<number | null, number>([null, ...shown].map((series, place) => [series, place]));
  const placeOf = ({ series }: Remark): number => places.get(series) ?? places.size;
  const isHidden = ({ series }: Remark): boolean => !places.has(series) && targets.includes(series as number);
  const warningsFirst = (a: Remark, b: Remark): number => Number(b.warning) - Number(a.warning) || placeOf(a) - placeOf(b);
  return remarks.filter((remark) => !isHidden(remark)).sort(warningsFirst);
}

export function remarksOf(request: Request, model: Model): Remark[] {
  return briefly(
    request,
    allRemarks(request, model, notesOf(model, request.table)),
    (series) => !model.columns[series].automatic,
  );
}
