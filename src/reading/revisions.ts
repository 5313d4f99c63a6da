/** Which rows of a series are new or revised since its reading was stored, and what of the reading still stands. */
import { lastObserved, sequence } from '../base/arrays';
import type { Frame } from '../base/data';
import { keyOf } from '../base/random';
import type { Column, Reading, Shock } from '../stored/types';
import { unsizedShifts, withSureSteps } from './cleaning';
import { SETTLED } from './shocks';

/** A revision further back than this hardly bears on the forecast. */
const MARKED_ROWS = 120;
const MARKS = 9973;

/** A small number that almost any change to the value changes. A blank has 0. */
const markOf = (values: Float64Array, row: number): number =>
  Number.isNaN(values[row]) ? 0 : 1 + ((keyOf(values.subarray(row, row + 1)) >>> 0) % MARKS);

/** What a reading stores of the history that it was made from. */
export function marksOf(history: Float64Array): Pick<Reading, 'rows' | 'marks'> {
  const rows = history.length;
  return { rows, marks: sequence(Math.max(0, rows - MARKED_ROWS), rows - 1).map((row) => markOf(history, row)) };
}

/** The reading less what the data or the user has since overtaken, and the rows that are to be judged. */
export function reopened(column: Column, stored: Reading, frame: Frame, series: number): { reading: Reading; rows: number[] } {
  const { origin } = frame;
  const history = frame.columns[series].subarray(0, origin);
  const firstMarked = stored.rows - stored.marks.length;
  const changed = sequence(Math.max(0, firstMarked), origin - 1).filter(
    (row) => !Number.isNaN(history[row]) && markOf(history, row) !== stored.marks[row - firstMarked],
  );
  const shifts = unsizedShifts(column, frame, series).filter((row) => !stored.views[0].steps.some((step) => step.row === row));
  const kept = new Set([
    ...(frame.remarks[series].keep ?? []).filter((row) => !column.keep?.includes(row)),
    ...shifts.flatMap((row) => sequence(row, row + SETTLED - 1)),
  ]);
  if (changed.length + kept.size === 0 && origin === stored.rows && firstMarked >= 0) return { reading: stored, rows: [] };

  const last = lastObserved(history);
  const isOvertaken = ({ kind, from, to }: Shock): boolean => {
    const touched = [...changed, ...kept].filter((row) => row >= from);
    if (kind === 'unsettled') return touched.length > 0 || to !== last;
    if (kind === 'ending') return touched.some((row) => Math.abs(history[row]) > 0);
    return kind === 'step' ? kept.has(from) : kind === 'one-off' && touched.includes(from);
  };
  const unsettled = stored.shocks.find((shock) => shock.kind === 'unsettled' && isOvertaken(shock));
  const ending = stored.shocks.find((shock) => shock.kind === 'ending' && !isOvertaken(shock));
  const again = new Set([...changed, ...(unsettled ? sequence(Math.max(0, unsettled.from), unsettled.to) : [])]);
  const isOpen = (row: number): boolean => row >= 0 && row < origin;
  const views = (unsettled || again.size > 0 ? stored.views.slice(0, 1) : stored.views).map((view, _, all) => ({
    weight: all.length === 1 ? 1 : view.weight,
    discounted: view.discounted
      .filter((row) => isOpen(row) && !again.has(row) && !kept.has(row))
      .concat(ending ? sequence(Math.max(0, ending.from), origin - 1) : []),
    // The members learnt their level after every step. One beyond an earlier origin still moves the history there, and never arrives.
    steps: view.steps.filter(({ row }) => !kept.has(row)).map((step) => (step.row < origin ? step : { ...step, row: Infinity })),
  }));
  const shocks = stored.shocks
    .filter((shock) => !isOvertaken(shock) && shock.to >= 0 && shock.from < origin)
    .map((shock) => ({ ...shock, from: Math.max(0, shock.from), to: shock === ending ? last : Math.min(shock.to, origin - 1) }));

  const standing = { ...stored, shocks, views };
  const reading = shifts.length > 0 ? { ...standing, views: [withSureSteps(column, frame, series, standing, shifts)] } : standing;
  const isJudged = (row: number): boolean =>
    isOpen(row) && !Number.isNaN(history[row]) && !kept.has(row) && !stored.closed.includes(row % column.period);
  const mayBeWild = column.shocks !== undefined && !stored.lumpy && !ending;
  return { reading, rows: mayBeWild ? [...again].filter(isJudged).sort((a, b) => a - b) : [] };
}
