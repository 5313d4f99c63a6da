/** A series' shocks, and the ways of reading its history that they leave open. */
import { blanks, copyOf, lastObserved, moments, sequence } from '../base/arrays';
import type { Shock } from '../stored/types';
import { findTurbulence, type Run, type Turbulence } from './turbulence';
import { isClosed, openRows, type Zeros } from './zeros';

export const shockRows = ({ from, to }: Shock): number[] => sequence(from, to);

/** A view of a history whose steps are not sized yet. */
export interface RoughView {
  weight: number;
  /** Rows that are taken as blank. */
  discounted: number[];
  /** Rows from which the level may be another. */
  steps: number[];
  /** Rows from which it is, whatever the evidence. */
  sureSteps: number[];
}

export interface Shocks {
  shocks: Shock[];
  /** The likeliest first. */
  readings: RoughView[];
  proportional: boolean;
}

/** So many values that agree are a new level. */
export const SETTLED = 3;
/** A model of the values since a launch needs this many. With fewer, the zeros are raised to the new level. */
const LEAST_SINCE_LAUNCH = 3;

/** In a series that has shocks, zeros are closures as long as they are at most this share of the values. */
const STRAY_ZEROS = 0.1;
/** A run is over when it ends within this share of how far it strayed. */
const RETURNED = 0.3;

const rowsOf = ({ from, to }: Run): number[] => sequence(from, to - 1);

function returned(values: Float64Array, { from, to }: Run): boolean {
  const before = values[lastObserved(values.subarray(0, from))];
  const { min, max } = moments(values.subarray(from, to));
  return to > from && Math.abs(values[to] - before) < RETURNED * Math.max(max - before, before - min);
}

/** That the last `count` values are a new level. With several it is about even; the wilder a lone one's `z`, the likelier it is a mistake. */
export function chanceOfLasting(count: number, z: number): number {
  return count > 1 ? 0.55 : Math.max(0.02, Math.min(0.45, 8 / z ** 2));
}

/** Closed months are passed over, so that the change from one year's last open month to the next year's first is judged like any other. */
function turbulenceWhileOpen(values: Float64Array, period: number, closed: readonly boolean[]): Turbulence {
  if (closed.length === 0) return findTurbulence(values, period);
  const rows = openRows(closed, values.length);
  const open = Float64Array.from(rows, (row) => values[row]);
  const found = findTurbulence(open, openRows(closed, period).length);
  const z = blanks(values.length);
  rows.forEach((row, i) => (z[row] = found.z[i]));
  return { ...found, z, runs: found.runs.map(({ from, to }) => ({ from: rows[from], to: rows[to] })) };
}

/** `values` has blanks for closed months. The rows in `keep` are never discounted. */
export function findShocks(
  values: Float64Array,
  period: number,
  { closed, launch, end, lumpy }: Zeros,
  keep: ReadonlySet<number>,
): Shocks {
  const shocks: Shock[] = [];
  const reading: RoughView = { weight: 1, discounted: [], steps: [], sureSteps: [] };
  const countFrom = (row: number): number => moments(values.subarray(row)).count;
  const isKept = (from: number, to: number): boolean => [...keep].some((row) => row >= from && row <= to);
  const judged = copyOf(values);

  if (launch > 0 && !isKept(0, launch - 1)) {
    shocks.push({ kind: 'launch', from: launch, to: launch });
    judged.fill(NaN, 0, launch);
    if (countFrom(launch) < LEAST_SINCE_LAUNCH) reading.sureSteps.push(launch);
    else reading.discounted = sequence(0, launch - 1);
  }
  const ended = countFrom(end) >= SETTLED || (end < values.length && isKept(end, values.length));
  if (ended) {
    shocks.push({ kind: 'ending', from: end, to: lastObserved(values) });
    judged.fill(NaN, end);
    reading.discounted = reading.discounted.concat(sequence(end, values.length - 1));
  }
  if (lumpy) return { shocks, readings: [reading], proportional: false };

  const { runs, z, proportional } = turbulenceWhileOpen(judged, period, closed);
  const last = lastObserved(judged);
  const { count, min } = moments(judged);
  const strays = min === 0 && runs.length > 0 ? sequence(0, last).filter((row) => judged[row] === 0 && !keep.has(row)) : [];
  if (strays.length <= STRAY_ZEROS * count) reading.discounted = reading.discounted.concat(strays);
  let readings = [reading];
  for (const run of runs) {
    const { from, to } = run;
    const unsettled = !ended && countFrom(to) < SETTLED && !returned(judged, run);
    if (!unsettled || isKept(to, last)) {
      const rows = rowsOf(run).filter((row) => !keep.has(row) && !isClosed(closed, row));
      reading.discounted = reading.discounted.concat(rows);
      if (!keep.has(to) && !keep.has(to - 1)) reading.steps.push(to);
      if (rows.length > 0)
        shocks.push({ kind: rows.length > 1 ? 'stretch' : 'one-off', from: rows[0], to: rows[rows.length - 1] });
      continue;
    }
    shocks.push({ kind: 'unsettled', from, to: last });
    const lasting = chanceOfLasting(countFrom(from), z[to]);
    const free = (rows: number[]): number[] => reading.discounted.concat(rows.filter((row) => !keep.has(row)));
    readings = [
      { ...reading, weight: 1 - lasting, discounted: free(sequence(from, last)) },
      { ...reading, weight: lasting, discounted: free(rowsOf(run)), sureSteps: [...reading.sureSteps, to] },
    ];
    break;
  }
  return { shocks, readings, proportional };
}
