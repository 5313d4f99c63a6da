/** Which of the columns that are already out moved the first forecast, and by how much. */
import type { Frame } from '../base/data';
import { distributionsOf, pointOf, withinLimits } from '../future/distribution';
import { targetsOf } from '../reading/frame';
import type { Model, Note } from '../stored/types';
import { figure, percent } from './figures';

/** The columns that a target's members read in the period that they forecast. */
function columnsReadAtOnce({ equations }: Model, target: number): number[] {
  const members = equations.filter(({ series, weight }) => series === target && weight > 0);
  const inputs = members.flatMap((member) => member.inputs).filter(({ lag }) => lag === 0);
  return [...new Set(inputs.map(({ equation }) => equations[equation].series))];
}

/** By target. */
function firstForecasts(model: Model, frame: Frame): Map<number, number> {
  const row = frame.origin;
  return new Map(distributionsOf(model, frame, 1).map((each) => [each.series, withinLimits(each, row, pointOf(each, row))]));
}

/** The frame as it was before that column came out. */
function unpublished(frame: Frame, column: number): Frame {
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
export function nowcastNotes(model: Model, frame: Frame): Note[] {
  const isOut = (column: number): boolean => Number.isFinite(frame.columns[column][frame.origin]);
  const readings = targetsOf(model).flatMap((series) =>
    columnsReadAtOnce(model, series)
      .filter(isOut)
      .map((column) => ({ series, column })),
  );
  if (readings.length === 0) return [];
  const now = firstForecasts(model, frame);
  const columns = [...new Set(readings.map(({ column }) => column))];
  const without = new Map(columns.map((column) => [column, firstForecasts(model, unpublished(frame, column))]));
  return readings
    .map(({ series, column }) => {
      const before = without.get(column)?.get(series) as number;
      return { series, column, before, move: (now.get(series) as number) - before };
    })
    .sort((a, b) => Math.abs(b.move) - Math.abs(a.move))
    .map(({ series, column, before, move }) => ({
      code: 'nowcast',
      series,
      text: `${frame.names[column]} is already out for {rows}, and ${effectOn(frame.names[series], move, before)}.`,
      rows: [frame.origin],
    }));
}
