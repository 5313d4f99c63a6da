/** All that there is to say about each series of a model on its data. */
import { moments } from '../base/arrays';
import { LIMITS } from '../base/capacity';
import { requireWhole, type Data, type Frame } from '../base/data';
import { futureOf, type Future } from '../future/future';
import { linesOf, readingsFor } from '../members/judge';
import { expectedAt, standardisedErrors } from '../members/one-step';
import { searchReading } from '../reading/cleaning';
import { leavesOf } from '../reading/derived';
import { frameFor, targetsOf, withRegressorsHeld } from '../reading/frame';
import type { ModelledFrame } from '../reading/modelled-frame';
import { DEFAULTS } from '../stored/defaults';
import type { Column, Model, Note, Shock } from '../stored/types';
import { actualNotes } from './actual-notes';
import { calendarNote, limitNotes, shockNotes, unheededShockNote, zeroNotes } from './data-notes';
import { modelNotes, weakNote } from './model-notes';
import { nowcastNotes } from './nowcast-notes';
import { unusedPathNotes } from './path-notes';
import { checkResiduals, type ResidualChecks } from './residuals';
import { totalNotes } from './total-notes';
import type { Account } from '../members/account';
import { otherAccounts } from '../members/other-accounts';
import { arimaAccounts } from '../search/arima-accounts';

export interface SeriesNotes extends ResidualChecks {
  series: number;
  /** Heaviest first. */
  members: Account[];
  /** Those that the model allows for or, if it takes every value at face value, those that it meets. */
  shocks: Shock[];
  notes: Note[];
}

/** The shocks in a series that the model does not look for. */
function unheededShocks(column: Column, frame: Frame, series: number): Shock[] {
  const proportional = column.effects ? column.proportional : moments(frame.columns[series]).min >= 0;
  return searchReading({ ...column, shocks: 'auto', min: 'auto', proportional }, frame, series).shocks;
}

/** The future that remarks on a forecast of this horizon are read from. The trend is read over two seasons. */
export function futureForNotes(model: Model, frame: ModelledFrame, horizon: number): Future {
  const seasons = Math.max(...model.columns.map(({ period }) => 2 * period));
  const reach = Math.min(Math.max(horizon, seasons, 2), LIMITS.horizon);
  return futureOf(model, withRegressorsHeld(model, frame, reach), {
    horizon: reach,
    from: frame.origin - 1,
    bounds: false,
    lenient: true,
  });
}

/** The warning on a last value says by how much it is topped up. */
function withTopUpInWarning(notes: Note[]): Note[] {
  const [warning, topUp] = ['unsettled', 'top-up'].map((wanted) => notes.find(({ code }) => code === wanted));
  if (!warning || !topUp) return notes;
  return notes.flatMap((note) =>
    note === topUp ? [] : note === warning ? { ...note, text: `${note.text} ${topUp.text}` } : note,
  );
}

/** One for each series that has members. Remarks on the forecast are for this horizon. */
export function seriesNotes(future: Future, horizon: number): SeriesNotes[] {
  const { model, frame, lines } = future;
  const tableNotes = [
    ...unusedPathNotes(future),
    ...nowcastNotes(future),
    ...totalNotes(future, horizon),
    ...actualNotes(future),
    ...(model.notes ?? []),
  ];
  // A doubt that a line has from its total is said once, on the total.
  const ownReadings = readingsFor(model, frame);
  const inheritsDoubt = (leaf: number): boolean =>
    lines(leaf).doubtful !== null && !ownReadings[leaf]?.shocks.some(({ kind }) => kind === 'unsettled');

  const equationsOf = arimaAccounts(model, frame, linesOf(model, frame, frame.origin));

  return model.columns.flatMap((column, series): SeriesNotes[] => {
    const equations = equationsOf(series);
    if (equations.length === 0 && !column.members) return [];
    const line = lines(series);
    const members = [...equations, ...otherAccounts(column, line, frame.origin)].sort((a, b) => b.weight - a.weight);
    const history = frame.columns[series].subarray(0, frame.origin);
    const cleaning = { ...line.cleaning, shocks: ownReadings[series]?.shocks ?? line.cleaning.shocks };
    const source = column.target && !future.ruleOf(series) ? future.sources.own(series) : undefined;
    const [{ pattern, terms = 0 }] = members;
    const errors = pattern || column.weak ? new Float64Array() : standardisedErrors(line, history);
    const checks = checkResiduals(errors, column.period, terms);
    const shocks = column.shocks ? cleaning.shocks : column.weak ? [] : unheededShocks(column, frame, series);
    const ended = cleaning.shocks.some(({ kind }) => kind === 'ending');

    const evidence = { column, cleaning, names: frame.names, members, ljungBox: checks.ljungBox, source, horizon };
    const ofModel = column.weak ? [weakNote(column)] : ended ? [] : modelNotes(evidence);
    const ofShocks = column.shocks
      ? shockNotes(cleaning, history, column, (row) => expectedAt(line, row))
      : unheededShockNote(shocks);
    const within = source && !ended && { ...source, to: Math.min(source.to, frame.origin + horizon) };
    const ofFuture = within
      ? [...calendarNote(column), ...zeroNotes(cleaning, within, column), ...limitNotes(within, column)]
      : [];
    // A line that follows from others is forecast by them, so what its own model found says nothing of its forecast.
    const isHeeded = ({ code }: { code: string }): boolean =>
      !column.rule || (code === 'unsettled' && [...leavesOf(series, frame.rules).keys()].some(inheritsDoubt));
    const found = [...ofModel, ...ofShocks, ...ofFuture].filter(isHeeded).map((finding) => ({ ...finding, series }));
    const others = tableNotes.filter((note) => note.series === series && note.code !== 'exact-pattern');
    return [{ series, members, shocks, ...checks, notes: withTopUpInWarning([...found, ...others]) }];
  });
}

/** The notes on every target, and on any series that the fit had to leave out. */
export function notesOf(model: Model, data: Data, horizon: number = DEFAULTS.horizon): Note[] {
  requireWhole('The horizon', horizon, 1, LIMITS.horizon);
  const frame = frameFor(model, data);
  const all = seriesNotes(futureForNotes(model, frame, horizon), horizon);
  const unmodelled = (model.notes ?? []).filter((note) => !all.some(({ series }) => series === note.series));
  return [...all.flatMap(({ series, notes }) => (model.columns[series].target ? notes : [])), ...unmodelled];
}

export interface SeriesShock extends Shock {
  series: number;
}

/** The shocks that the model allows for in its targets, in order of time within each. */
export function shocksOf(model: Model, data: Data): SeriesShock[] {
  const frame = frameFor(model, data);
  const lines = linesOf(model, frame, frame.origin);
  return targetsOf(model).flatMap((series) => lines(series).cleaning.shocks.map((shock) => ({ ...shock, series })));
}
