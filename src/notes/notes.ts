/** All that there is to say about each series of a model on its data. */
import { LIMITS } from '../base/capacity';
import { requireWhole, type Data, type Frame } from '../base/data';
import { bind, type Bound } from '../members/bind';
import { clean, type Cleaning } from '../reading/cleaning';
import { distributionsOf } from '../future/distribution';
import { standardisedErrors } from '../answers/one-step';
import { totalNotes } from './total-notes';
import { moments } from '../base/arrays';
import { membersOf } from '../arima/equations';
import { frameFor, targetsOf, withRegressorsHeld } from '../reading/frame';
import type { Process } from '../arima/process';
import type { Column, Model, Note } from '../stored/types';
import { DEFAULTS } from '../stored/defaults';
import { patternOf } from '../arima/patterns';
import type { Shock } from '../reading/shocks';
import type { TiedFrame } from '../reading/tied-frame';
import { calendarNote, limitNotes, shockNotes, unheededShockNote, zeroNotes } from './data-notes';
import { modelNotes, weakNote } from './model-notes';
import { nowcastNotes } from './nowcast-notes';
import { checkResiduals, type ResidualChecks } from './residuals';

export interface SeriesNotes extends ResidualChecks {
  series: number;
  /** Heaviest first. */
  members: Process[];
  /** Those that the model allows for or, if it takes every value at face value, those that it meets. */
  shocks: Shock[];
  notes: Note[];
}

/** The shocks in a series that the model does not look for. */
function unheededShocks(column: Column, frame: Frame, series: number): Shock[] {
  const proportional = column.effects ? column.proportional : moments(frame.columns[series]).min >= 0;
  return clean({ ...column, shocks: 'auto', min: 'auto', proportional }, frame, series, frame.origin).shocks;
}

/** One for each series that has members. Remarks on the forecast are for this horizon. */
export function seriesNotes(model: Model, frame: TiedFrame, bound: Bound, horizon: number): SeriesNotes[] {
  // The trend is read over two seasons.
  const reach = Math.min(Math.max(horizon, ...model.columns.map(({ period }) => 2 * period), 2), LIMITS.horizon);
  const distributions = new Map(
    distributionsOf(model, withRegressorsHeld(model, frame, reach), reach).map((distribution) => [
      distribution.series,
      distribution,
    ]),
  );
  const ofTotals = totalNotes(model, { ...frame, ...withRegressorsHeld(model, frame, horizon) }, horizon);
  const tableNotes = [...nowcastNotes(model, frame), ...ofTotals, ...(model.notes ?? [])];

  return model.columns.flatMap((column, series): SeriesNotes[] => {
    const members = membersOf(bound.processes, series).sort((a, b) => b.weight - a.weight);
    if (members.length === 0) return [];
    const cleaning = bound.cleanings.get(series) as Cleaning;
    const distribution = distributions.get(series);
    const pattern = column.automatic && !column.weak ? patternOf(members) : null;
    const words = pattern && cleaning.zeros.closed.length > 0 ? 'follows an exact pattern' : pattern;
    const { p, q, seasonalP, seasonalQ } = members[0].structure;
    const errors = pattern || column.weak ? new Float64Array() : standardisedErrors(bound.processes, series);
    const checks = checkResiduals(errors, column.period, p + q + seasonalP + seasonalQ);
    const shocks = column.shocks ? cleaning.shocks : column.weak ? [] : unheededShocks(column, frame, series);
    const ended = cleaning.shocks.some(({ kind }) => kind === 'ending');

    const evidence = { column, names: frame.names, members, ljungBox: checks.ljungBox, distribution, horizon };
    const ofModel = column.weak ? [weakNote(column)] : ended ? [] : modelNotes(evidence, words);
    const ofShocks = column.shocks
      ? shockNotes(cleaning, frame.columns[series].subarray(0, frame.origin))
      : unheededShockNote(shocks);
    const within = distribution && !ended && { ...distribution, to: Math.min(distribution.to, frame.origin + horizon) };
    const ofFuture = within ? [...calendarNote(column), ...zeroNotes(cleaning, within), ...limitNotes(within, column)] : [];
    const found = [...ofModel, ...ofShocks, ...ofFuture].map((finding) => ({ ...finding, series }));
    const others = tableNotes.filter((note) => note.series === series && note.code !== 'exact-pattern');
    return [{ series, members, shocks, ...checks, notes: [...found, ...others] }];
  });
}

/** The notes on every target, and on any series that the fit had to leave out. */
export function notesOf(model: Model, data: Data, horizon: number = DEFAULTS.horizon): Note[] {
  requireWhole('The horizon', horizon, 1, LIMITS.horizon);
  const frame = frameFor(model, data);
  const all = seriesNotes(model, frame, bind(model, frame, frame.origin), horizon);
  const unmodelled = (model.notes ?? []).filter((note) => !all.some(({ series }) => series === note.series));
  return [...all.flatMap(({ series, notes }) => (model.columns[series].target ? notes : [])), ...unmodelled];
}

export interface SeriesShock extends Shock {
  series: number;
}

/** The shocks that the model allows for in its targets, in order of time within each. */
export function shocksOf(model: Model, data: Data): SeriesShock[] {
  const frame = frameFor(model, data);
  return targetsOf(model).flatMap((series) =>
    clean(model.columns[series], frame, series, frame.origin).shocks.map((shock) => ({ ...shock, series })),
  );
}
