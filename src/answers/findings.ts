/** What the fit found in a series, in the form in which the decomposition takes it. */
import type { Frame } from '../base/data';
import type { Line } from '../members/line';
import { stepColumn, totalEffect } from '../reading/effect-columns';
import { combined } from '../arima/regression';
import { median, sum } from '../base/arrays';
import type { Effect, Model, Structure } from '../stored/types';
import { hasPlainSeason } from '../stored/member-fields';

/** The arrays are by row. */
export interface Findings {
  /** These three are logs of factors where the column's effects are proportional, and otherwise terms. */
  calendar: Float64Array;
  /** Counted from the regressors' usual effect. */
  drivers: Float64Array;
  steps: Float64Array;
  isShock: boolean[];
  /** Whether the row's part of the season has always been 0. */
  isClosed: boolean[];
  /** The rows from the launch up to the ending. */
  life: { from: number; to: number };
  hasSeason: boolean;
  /** Whether the season and the noise grow with the level. */
  growsWithLevel: boolean;
}

export function findingsOf(model: Model, frame: Frame, { series, cleaning }: Line): Findings {
  const column = model.columns[series];
  const rows = frame.origin;
  const { shocks, closed, views } = cleaning;
  const [likeliest] = views;
  const effectOf = (isWanted: (kind: Effect['kind']) => boolean): Float64Array =>
    totalEffect(column.effects?.filter(({ kind }) => isWanted(kind)) ?? [], frame, rows);

  const regressors = effectOf((kind) => kind === 'regressor');
  const usual = median(regressors);
  // The fit also allows for slight steps after a shock. The trend bends through those.
  const isLasting = (row: number): boolean =>
    shocks.some(({ kind, from }) => kind === 'step' && from === row) || (frame.remarks[series].shift ?? []).includes(row);
  const lasting = likeliest.steps.filter(({ row }) => isLasting(row));
  const steps = combined(
    [effectOf((kind) => kind === 'shift'), ...lasting.map(({ row }) => stepColumn(row, rows))],
    [1, ...lasting.map(({ fullSize }) => fullSize)],
    rows,
  );

  const values = frame.columns[series];
  const closedRows = Array.from(steps, (_, t) => closed.includes(t % column.period));
  const isDiscounted = (t: number): boolean => Number.isNaN(likeliest.values[t]) && !Number.isNaN(values[t] + regressors[t]);
  const startOf = (wanted: string): number | undefined => shocks.find(({ kind }) => kind === wanted)?.from;
  const members = model.equations.filter((equation) => equation.series === series);
  const weightWhere = (has: (structure: Structure) => boolean): number =>
    sum(members.map(({ structure, weight }) => (has(structure) ? weight : 0)));
  const others = column.members ?? [];
  const inLogs = others.filter((member) => member.kind === 'structural' && member.log);
  const closes = closed.length > 0;
  return {
    calendar: effectOf((kind) => kind !== 'regressor' && kind !== 'shift'),
    drivers: regressors.map((effect) => effect - usual || 0),
    steps,
    isShock: closedRows.map((isShut, t) => !isShut && isDiscounted(t)),
    isClosed: closedRows,
    life: { from: startOf('launch') ?? 0, to: startOf('ending') ?? rows },
    hasSeason: closes || others.some(hasPlainSeason) || weightWhere(({ period }) => period > 1) > 0,
    growsWithLevel: closes
      ? column.proportional === true
      : weightWhere(({ log, adjust }) => log || adjust === 'multiplicative') + sum(inLogs.map(({ weight }) => weight)) >= 0.5,
  };
}
