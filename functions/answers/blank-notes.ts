/** The reader's doubts about blanks, in the light of the model. */
import { isSarmaError, outlook, type Model } from '../../src';
import type { ReadingNote, Request } from '../request';
import { blockAt, defaultBlock } from './blocks';
import { blockOptions } from './outlooks';

/** Three significant digits, as in 26,400. */
const rounded = (value: number): string => String(Number(value.toPrecision(3))).replace(/(?<!\.\d*)\B(?=(?:\d{3})+\b)/g, ',');

/** For each series, how much of this year's outlook stands for blanks or, if none does, how much of last year's. */
function estimatedParts(request: Request, model: Model, series: number[]): Map<number, string> {
  const { origin } = request.table;
  const blocks = [0, -1].map((offset) => blockAt(request, defaultBlock(request), offset)).filter(({ from }) => from < origin);
  const runs = blocks.flatMap(({ from, to }) => [
    { from, to },
    { from, to: Math.min(to, origin - 1) },
  ]);
  const outlooks = outlook(model, request.table, runs, { ...blockOptions(request), series, bounds: false });
  const sentences = outlooks.map(({ series: each, blocks: figures }): [number, string] => {
    const parts = blocks.flatMap(({ label }, i) => {
      const [{ value: whole }, { value: past, actual }] = figures.slice(2 * i);
      if (whole === null || past === null || past === (actual ?? 0)) return [];
      return ` Of its outlook of ${rounded(whole)} for ${label}, ${rounded(past - (actual ?? 0))} is estimated for such blanks.`;
    });
    return [each, parts[0] ?? ''];
  });
  return new Map(sentences);
}

/** The request's notes. There is no doubt about the series in `settled`, whose blanks a total has fixed. */
export function withBlanksWeighed(request: Request, model: Model, settled: readonly number[]): ReadingNote[] {
  const doubts = ({ option = '' }: ReadingNote): boolean => option.endsWith('blank=zero');
  const notes = request.notes.filter((note) => !(doubts(note) && settled.includes(note.series ?? -1)));
  const warnings = notes.filter((note) => note.warning && doubts(note));
  if (warnings.length === 0) return notes;
  try {
    const parts = estimatedParts(
      request,
      model,
      warnings.flatMap(({ series }) => series ?? []),
    );
    return notes.map((note) =>
      warnings.includes(note) ? { ...note, text: note.text + (parts.get(note.series ?? -1) ?? '') } : note,
    );
  } catch (error) {
    // Notes are most needed when the forecast cannot be made.
    if (isSarmaError(error)) return notes;
    throw error;
  }
}
