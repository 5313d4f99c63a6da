/** Fitting a saved model to a new range: which column is which, and where in the season the range starts. */
import { SarmaError, realign, modelledOf, regressorsOf, type Model, type Table } from '../../src';
import { quoted } from '../cells';
import { rowOfDay } from '../dates/calendar';
import { modulo } from '../dates/days';
import { overrunOf, stepName, type Timeline } from '../dates/timeline';
import { matchingSources, nameKey } from '../reader/names';
import type { Source } from '../reader/types';
import { firstFew } from '../reader/view';
import type { Fingerprint, SavedModel } from './table';

/** What a saved model needs to know of a range. A `Request` is one. */
export interface History {
  table: Table & { origin: number };
  observed: Float64Array[];
  sources: Source[];
  timeline: Timeline;
}

const FINGERPRINT_LENGTH = 6;

/** Values that went through a spreadsheet or a text file still agree this closely. */
const SAME_VALUE = 1e-9;

const mismatch = (message: string): SarmaError => new SarmaError('model-mismatch', `data: ${message}`);

/** The model's series that it cannot run without. */
export function neededSeries(model: Model): number[] {
  const used = new Set([...modelledOf(model), ...regressorsOf(model)]);
  return [...model.columns.keys()].filter((series) => used.has(series));
}

/** What stands for a series of the model that the range lacks. */
export function absentSource({ model, named }: SavedModel, series: number): Source {
  const { name } = model.columns[series];
  return { name, number: 0, header: named[series] ? name : '', aliases: [] };
}

/**
 * Each of the model's series by its name, or failing that by a name that the column once had. A name that several lines bear,
 * with or without a number in brackets, goes to the one under the heading of the line before.
 */
function matchByName({ model, named }: SavedModel, available: Source[]): (Source | undefined)[] {
  const headed = available.filter(({ header }) => header !== '');
  const byName = new Map(headed.map((source) => [nameKey(source.name), source]));
  const found = model.columns.map(({ name }, series) => (named[series] ? byName.get(nameKey(name)) : undefined));
  const freeNamed = (text: string): Source[] =>
    matchingSources({ text, quoted: true }, headed).filter((source) => !found.includes(source));
  model.columns.forEach(({ name }, series) => {
    if (!named[series] || found[series]) return;
    const bare = name.replace(/ \(\d+\)$/, '');
    const namesakes = model.columns.some((column) => column.name === bare) ? freeNamed(bare) : [];
    const heading = found[series - 1]?.path?.join();
    const neighbour = namesakes.find(({ path }) => path && path.join() === heading);
    const free = [freeNamed(name), namesakes].find(({ length }) => length > 0) ?? [];
    // Of columns with one header, the first bore it unchanged. Stacked series have no such order.
    if (free.length === 1 || free[0]?.group === undefined) found[series] = neighbour ?? free[0];
  });
  return found;
}

/** For each of the model's series, its column: by name, or by position where either side has no headers. */
export function matchColumns(saved: SavedModel, available: Source[]): { sources: Source[]; notes: string[] } {
  const { model, named } = saved;
  const { columns } = model;
  const needed = neededSeries(model);
  const byName = matchByName(saved, available);
  let found = byName;
  const notes: string[] = [];
  const lacking = needed.find((series) => !byName[series]);
  if (lacking !== undefined) {
    const order = available.length === columns.length ? [...columns.keys()] : needed;
    const agrees = (series: number, i: number): boolean =>
      !named[series] || available[i].header === '' || byName[series] === available[i];
    const renamed = columns.length === 1 && available.length === 1 && !agrees(0, 0);
    if (available.length !== order.length || !(renamed || order.every(agrees))) {
      throw mismatch(
        named[lacking]
          ? `the saved model needs a series headed ${quoted(columns[lacking].name)}. Include that column with its header, or fit a new model.`
          : `the saved model is for ${columns.length} series, and the range has ${available.length}. Select the same columns, or fit a new model.`,
      );
    }
    if (renamed) {
      notes.push(`The saved model was fitted to ${quoted(columns[0].name)} and is applied to ${quoted(available[0].name)}.`);
    }
    found = columns.map((_, series) => available[order.indexOf(series)]);
  }
  const used = new Set(found);
  const extra = available.filter((source) => !used.has(source)).map(({ name }) => quoted(name));
  if (extra.length > 0) notes.push(`Left out, as the saved model does not use them: ${firstFew(extra)}.`);
  return { sources: found.map((source, series) => source ?? absentSource(saved, series)), notes };
}

const withIndices = (model: Model): Model['equations'] => model.equations.filter(({ transform }) => transform.indices.length > 0);

/** The series whose model names rows: those that it keeps, or at which a step begins. */
const withRows = ({ columns }: Model): number[] =>
  columns.flatMap(({ keep, effects }, series) => (keep?.length || effects?.some(({ kind }) => kind === 'shift') ? series : []));

/** Runs of values at the end, middle and start of the history, so that one outlasts both revisions and a moving window. */
export function fingerprintsOf(model: Model, { observed, table }: History): Fingerprint[] {
  const withReading = model.columns.flatMap(({ reading, target }, series) => (reading && target ? series : []));
  const placed = [...withIndices(model).map(({ series }) => series), ...withRows(model), ...withReading];
  if (placed.length === 0) return [];
  const series = placed.find((each) => model.columns[each].target) ?? placed[0];
  const values = observed[series].subarray(0, table.origin);
  const filled = Array.from(values.keys()).filter((row) => !Number.isNaN(values[row]));
  const lastStart = Math.max(0, filled.length - FINGERPRINT_LENGTH);
  const starts = new Set([lastStart, Math.max(0, lastStart - 2 * FINGERPRINT_LENGTH), Math.floor(lastStart / 2), 0]);
  return [...starts].map((start) => {
    const rows = filled.slice(start, start + FINGERPRINT_LENGTH);
    return { series, rows, values: rows.map((row) => values[row]) };
  });
}

/** Each row of the fitted data that could be the range's row 0. One of the values may have been cleared since. */
function offsetsOf({ rows, values }: Fingerprint, column: Float64Array): number[] {
  const offsets: number[] = [];
  for (let start = 0; start < column.length; start++) {
    const found = rows.map((row) => column[start + row - rows[0]] ?? NaN);
    const equal = found.filter((value, i) => Math.abs(value - values[i]) <= SAME_VALUE * Math.abs(values[i])).length;
    const noneDiffers = equal + found.filter(Number.isNaN).length === rows.length;
    if (noneDiffers && equal >= Math.max(2, rows.length - 1)) offsets.push(rows[0] - start);
  }
  return offsets;
}

export function alignModel(saved: SavedModel, { observed, timeline, sources }: Omit<History, 'table'>): Model {
  const { calendar, fingerprints } = saved;
  const model = { ...saved.model, columns: saved.model.columns.map((column, i) => ({ ...column, name: sources[i].name })) };
  if (calendar && timeline.calendar.unit !== 'count' && calendar.step !== stepName(timeline)) {
    throw mismatch(
      `the saved model has a value each ${calendar.step}, and the range has one each ${stepName(timeline)}. Fit a new model.`,
    );
  }
  const periods = [...new Set(withIndices(model).map(({ structure }) => structure.period))];
  const namesRows = withRows(model).length > 0;

  // A season needs only the place in its cycle, and a row the offset itself.
  const phaseOf = (offset: number): string => String(namesRows ? offset : periods.map((period) => modulo(offset, period)));
  const onePhase = (offsets: number[]): boolean => new Set(offsets.map(phaseOf)).size === 1;
  // A run of equal values matches in many places, and says nothing.
  const matches = fingerprints.map((fingerprint) => offsetsOf(fingerprint, observed[fingerprint.series]));
  const byValues = matches.filter(onePhase).map(([offset]) => offset);
  const byDate =
    typeof calendar?.start === 'number' && timeline.kind === 'dates'
      ? [-rowOfDay(timeline.calendar, calendar.start + overrunOf(timeline))]
      : [];
  const offsets = [...byDate, ...byValues];
  // The shocks that a model stores move with their rows. On a range that has none of those rows, its values are judged anew.
  const exact = [...byDate, ...matches.filter(({ length }) => length === 1).flat()].at(0);
  if (periods.length === 0 && !namesRows) return realign(model, exact ?? 0);
  if (onePhase(offsets)) return realign(model, exact ?? offsets[0]);
  const cause =
    offsets.length === 0
      ? 'the range has neither dates that the model knows nor the values that it was fitted to'
      : 'the values that it was fitted to now stand in other periods';
  throw new SarmaError(
    'model-unaligned',
    `data: the saved model's ${namesRows ? 'periods' : 'season'} cannot be lined up with the range: ${cause}. Include the dates and the original history, or fit a new model.`,
  );
}
