/** Which of the columns that are already out moved the first forecast, and by how much. */
import { futureOf, type Future } from '../future/future';
import type { ModelledFrame } from '../reading/modelled-frame';
import { targetsOf } from '../reading/frame';
import type { Model, Note } from '../stored/types';
import { figure, percent } from './figures';

/** The columns that a target's members read in the period that they forecast. */
function columnsReadAtOnce({ equations }: Model, target: number): number[] {
  const members = equations.filter(({ series, weight }) => series === target && weight > 0);
  const inputs = members.flatMap((member) => member.inputs).filter(({ lag }) => lag === 0);
  return [...new Set(inputs.map(({ equation }) => equations[equation].series))];
}

/** The frame as it was before that column came out. */
function unpublished(frame: ModelledFrame, column: number): ModelledFrame {
  const columns = frame.columns.map((values, i) => (i === column ? values.slice().fill(NaN, frame.origin) : values));
  return { ...frame, columns };
}

function effectOn(name: string, move: number, before: number): string {
  if (move === 0) return `it leaves the forecast of ${name} where it was`;
  const size = Math.abs(move);
  const relative = before > 0 && size < before ? ` (${percent(size / before)})` : '';
  return `it ${move > 0 ? 'raises' : 'lowers'} the forecast of ${name} by ${figure(size)}${relative}`;
}

/** A column's effect is the forecast less what the same model gives without that column's new values. Largest first. */
export function nowcastNotes(future: Future): Note[] {
  const { model, frame } = future;
  const isOut = (column: number): boolean =>
    Number.isFinite(frame.columns[column][frame.origin]) && !frame.assumed.some(({ series }) => series === column);
  const readings = targetsOf(model).flatMap((series) =>
    columnsReadAtOnce(model, series)
      .filter(isOut)
      .map((column) => ({ series, column })),
  );
  if (readings.length === 0) return [];
  const columns = [...new Set(readings.map(({ column }) => column))];
  const without = new Map(columns.map((column) => [column, futureOf(model, unpublished(frame, column), { horizon: 1 })]));
  return readings
    .map(({ series, column }) => {
      const before = (without.get(column) as Future).cell(series, frame.origin).value;
      return { series, column, before, move: future.cell(series, frame.origin).value - before };
    })
    .sort((a, b) => Math.abs(b.move) - Math.abs(a.move))
    .map(({ series, column, before, move }) => ({
      code: 'nowcast',
      series,
      text: `${frame.names[column]} is already out for {rows}, and ${effectOn(frame.names[series], move, before)}.`,
      rows: [frame.origin],
    }));
}
