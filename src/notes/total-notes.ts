/** What a user is told of the totals: the identities, the blanks that they fixed, and where one could not be kept. */
import type { Data } from '../base/data';
import { frameFor } from '../reading/frame';
import type { Model, Note } from '../stored/types';
import { seriesOf, type Identity } from '../stored/identity';
import type { TiedFrame } from '../reading/tied-frame';
import { tiedDistributions } from '../future/tied';

/** A longer sum is shown by its first and last parts. */
const MOST_PARTS = 12;

function formulaOf({ total, plus, minus }: Identity, names: readonly string[]): string {
  const parts = [...plus.map((series) => `+ ${names[series]}`), ...minus.map((series) => `− ${names[series]}`)];
  const hidden = `+ … (${parts.length - MOST_PARTS} more)`;
  const shown = parts.length > MOST_PARTS + 1 ? [...parts.slice(0, MOST_PARTS - 1), hidden, parts[parts.length - 1]] : parts;
  return `${names[total]} = ${shown.join(' ').replace(/^\+ /, '')}`;
}

function identityNote(identity: Identity, { names }: TiedFrame): Note {
  const text = `${formulaOf(identity, names)} holds in the history, so the forecasts are made to add up in the same way.`;
  return { code: 'identity', series: identity.total, text, offer: { option: 'reconcile', value: 'none' } };
}

function fixedBlanksNote({ names, columns, fixedRows }: TiedFrame, series: number): Note {
  const rows = fixedRows[series];
  const [blanks, are] = rows.length === 1 ? ['blank', 'is'] : [`${rows.length} blanks`, 'are'];
  const text = rows.every((row) => columns[series][row] === 0)
    ? `The totals show that the ${blanks} of ${names[series]} ${are} zero, and the forecast uses that.`
    : `The ${blanks} of ${names[series]} in {rows} ${are} worked out from the totals, and the forecast uses that.`;
  return { code: 'blanks-from-totals', series, text, rows };
}

function untiedNote({ names }: TiedFrame, series: number, rows: number[]): Note {
  const cause = 'A limit, or a line that may not move, keeps it from doing so';
  const text = `The forecast of ${names[series]} does not equal its parts in {rows}. ${cause}. Check the options min and max.`;
  return { code: 'limit-beats-tie', series, text, rows, warning: true };
}

export function totalNotes(model: Model, frame: TiedFrame, horizon: number): Note[] {
  if (frame.identities.length === 0) return [];
  const distributions = tiedDistributions(model, frame, horizon, frame.origin, frame.identities.flatMap(seriesOf));
  return [
    ...distributions.flatMap(({ series, untied }) => (untied.length > 0 ? [untiedNote(frame, series, untied)] : [])),
    ...frame.identities.map((identity) => identityNote(identity, frame)),
    ...frame.fixedRows.flatMap((rows, series) => (rows.length > 0 ? [fixedBlanksNote(frame, series)] : [])),
  ];
}

/** The sums and differences that the forecasts of this model obey, in the order of their totals. */
export function identitiesOf(model: Model, data: Data): Identity[] {
  return frameFor(model, data).identities;
}
