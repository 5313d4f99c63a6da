/** What a user is told of the totals: the identities, the blanks that they fixed, and where one could not be kept. */
import type { Data } from '../base/data';
import { frameFor } from '../reading/frame';
import type { Model, Note } from '../stored/types';
import type { Identity } from '../stored/identity';
import { gapsOf, type TiedFrame } from '../reading/tied-frame';
import type { Future } from '../future/future';
import type { ModelledFrame } from '../reading/modelled-frame';
import { figure } from './figures';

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

function fixedBlanksNote({ names, actuals, fixedRows }: ModelledFrame, series: number): Note {
  const rows = fixedRows[series];
  const [blanks, are] = rows.length === 1 ? ['blank', 'is'] : [`${rows.length} blanks`, 'are'];
  const text = rows.every((row) => actuals[series][row] === 0)
    ? `The totals show that the ${blanks} of ${names[series]} ${are} zero, and the forecast uses that.`
    : `The ${blanks} of ${names[series]} in {rows} ${are} worked out from the totals, and the forecast uses that.`;
  return { code: 'blanks-from-totals', series, text, rows };
}

function untiedNote({ names }: TiedFrame, series: number, rows: number[]): Note {
  const cause = 'A limit, or a line that may not move, keeps it from doing so';
  const text = `The forecast of ${names[series]} does not equal its parts in {rows}. ${cause}. Check the options min and max.`;
  return { code: 'limit-beats-tie', series, text, rows, warning: true };
}

/** More gaps than this are not all given. */
const MOST_GAPS = 4;

function gapNotes(identity: Identity, frame: ModelledFrame): Note[] {
  const gaps = gapsOf({ ...frame, columns: frame.actuals }, identity);
  if (gaps.size === 0) return [];
  const sizes = [...gaps.values()].slice(0, MOST_GAPS).map((gap) => `${figure(Math.abs(gap))} ${gap > 0 ? 'over' : 'under'}`);
  const finding = `${formulaOf(identity, frame.names)} holds except in {rows}, where ${frame.names[identity.total]} is ${sizes.join(', ')}`;
  const text = `${finding}${gaps.size > MOST_GAPS ? ' and so on' : ''}. The forecasts add up all the same. Check those cells.`;
  return [
    {
      code: 'total-off',
      series: identity.total,
      text,
      rows: [...gaps.keys()],
      warning: true,
      offer: { option: 'reconcile', value: 'none' },
    },
  ];
}

export function totalNotes({ frame, sources, model }: Future, horizon: number): Note[] {
  const totals = [...new Set(frame.identities.map(({ total }) => total))].filter((total) => !model.columns[total].rule);
  const untiedRows = (total: number): number[] => {
    const group = sources.groupOf(total);
    return group.untied[group.sources.findIndex(({ line }) => line.series === total)].filter(
      (row) => row < frame.origin + horizon,
    );
  };
  return [
    ...totals.flatMap((total) => (untiedRows(total).length > 0 ? [untiedNote(frame, total, untiedRows(total))] : [])),
    ...frame.identities.flatMap((identity) => gapNotes(identity, frame)),
    ...frame.identities.map((identity) => identityNote(identity, frame)),
    ...frame.fixedRows.flatMap((rows, series) => (rows.length > 0 ? [fixedBlanksNote(frame, series)] : [])),
  ];
}

/** The sums and differences that the forecasts of this model obey, in the order of their totals. */
export function identitiesOf(model: Model, data: Data): Identity[] {
  return frameFor(model, data).identities;
}
