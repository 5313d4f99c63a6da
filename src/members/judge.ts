/**
 * A stored reading meets new data. What was found stands, and only the rows that are new or revised are judged, by the model's own
 * one-step errors: a wild value is discounted, three in a row to one side are a step, and one or two at the end may be either.
 */
import { lastObserved, sequence } from '../base/arrays';
import type { Frame } from '../base/data';
import { withSureSteps } from '../reading/cleaning';
import { doubtedParts } from '../reading/derived';
import { reopened } from '../reading/revisions';
import { chanceOfLasting, SETTLED } from '../reading/shocks';
import type { Model, Reading, Shock, View } from '../stored/types';
import { doubtfulRow, linesOn, type Lines } from './line';
import { oneStepMixtures, surpriseOf } from './one-step';

interface Case {
  series: number;
  reading: Reading;
  /** The rows still to judge, in order. */
  rows: number[];
  /** The latest wild rows, while they follow each other to one side, and the surprise of the first. */
  run: number[];
  surprise: number;
}

const discounting = (view: View, rows: readonly number[]): View => ({ ...view, discounted: [...view.discounted, ...rows] });

function withFinding(reading: Reading, shock: Shock, views: View[]): Reading {
  return { ...reading, shocks: [...reading.shocks, shock].sort((a, b) => a.from - b.from), views };
}

/** The reading once it is known what the run of wild rows was. */
function settled(model: Model, frame: Frame, { series, reading, run, surprise }: Case): Reading {
  if (run.length === 0) return reading;
  const values = frame.columns[series].subarray(0, frame.origin);
  const [view] = reading.views;
  const [from, to, last] = [run[0], run[run.length - 1], lastObserved(values)];
  const stepped = (): View => withSureSteps(model.columns[series], frame, series, reading, [from]);
  if (run.length >= SETTLED && !values.subarray(from).some((value) => Math.abs(value) > 0))
    return withFinding(reading, { kind: 'ending', from, to: last }, [discounting(view, sequence(from, last))]);
  if (run.length >= SETTLED) return withFinding(reading, { kind: 'step', from, to: from }, [stepped()]);
  if (to < last)
    return withFinding(reading, { kind: run.length > 1 ? 'stretch' : 'one-off', from, to }, [discounting(view, run)]);
  const lasting = chanceOfLasting(run.length, surprise);
  const views = [
    { ...discounting(view, run), weight: 1 - lasting },
    { ...stepped(), weight: lasting },
  ];
  return withFinding(reading, { kind: 'unsettled', from, to }, views);
}

/** The case up to its next wild row, after which the errors must be worked out again. `lines` has its run discounted. */
function advanced(model: Model, frame: Frame, lines: Lines, open: Case): Case {
  const { series, reading, rows, run } = open;
  const mixtureOf = oneStepMixtures(lines(series));
  const surpriseAt = (row: number): number => surpriseOf(mixtureOf(row), frame.columns[series][row]);
  const closing = (ended: Case): Case => ({ ...ended, reading: settled(model, frame, ended), run: [] });
  if (run.length > 0) {
    const follows = lastObserved(lines(series).cleaning.seen.subarray(0, rows[0])) === run[run.length - 1];
    if (!follows || !(Math.sign(open.surprise) * surpriseAt(rows[0]) > reading.wild / 2)) return closing(open);
    const longer = { ...open, rows: rows.slice(1), run: [...run, rows[0]] };
    return longer.run.length >= SETTLED || longer.rows.length === 0 ? closing(longer) : longer;
  }
  const first = rows.findIndex((row) => Math.abs(surpriseAt(row)) > reading.wild);
  if (first < 0) return { ...open, rows: [] };
  const begun = { ...open, rows: rows.slice(first + 1), run: [rows[first]], surprise: surpriseAt(rows[first]) };
  return begun.rows.length === 0 ? closing(begun) : begun;
}

/** By column, for those that have a stored reading. */
export function readingsFor(model: Model, frame: Frame): (Reading | undefined)[] {
  let cases = model.columns.map((column, series): Case | undefined => {
    if (!column.reading) return undefined;
    const { reading, rows } = reopened(column, column.reading, frame, series);
    return { series, reading, rows: column.target && !column.weak ? rows : [], run: [], surprise: 0 };
  });
  while (cases.some((one) => one?.rows.length)) {
    const readings = cases.map((one) => one && { ...one.reading, views: [discounting(one.reading.views[0], one.run)] });
    const lines = linesOn(model, frame, frame.origin, { readings, lenient: true });
    cases = cases.map((one) => (one?.rows.length ? advanced(model, frame, lines, one) : one));
  }
  return cases.map((one) => one?.reading);
}

/** A last period that falls short may show only in a total. It is then doubted in the parts, from which the total is forecast. */
export function withInheritedDoubt(model: Model, frame: Frame, readings: (Reading | undefined)[]): (Reading | undefined)[] {
  const doubtOf = (series: number): number | null => {
    const reading = readings[series];
    return reading ? doubtfulRow(reading, frame.columns[series].subarray(0, frame.origin)) : null;
  };
  const doubted = doubtedParts(model, frame, doubtOf);
  return readings.map((reading, series) => {
    const row = doubted.get(series);
    if (!reading || row === undefined || reading.views.length > 1 || reading.lumpy) return reading;
    return withFinding(reading, { kind: 'unsettled', from: row, to: row }, [discounting(reading.views[0], [row])]);
  });
}

/** Every answer starts here. */
export function linesOf(model: Model, frame: Frame, rows: number, lenient = false): Lines {
  return linesOn(model, frame, rows, { lenient, readings: withInheritedDoubt(model, frame, readingsFor(model, frame)) });
}
