/**
 * What the user says of the columns that are not forecast, carried through to the targets. A row that is typed or fixed is known. One
 * that is only moved, by an `add` or a `percent`, moves the targets' forecasts and leaves their doubt. A provisional value adds its own.
 */
import { copyOf, resized, sequence } from '../base/arrays';
import { isRelative } from '../base/data';
import { remembered } from '../base/lazy';
import { withDoubtOf } from '../members/doubted';
import { linesOf } from '../members/judge';
import type { Lines } from '../members/line';
import type { Assumed } from '../reading/assumed';
import { regressorsOf, targetsOf, withRegressorsHeld } from '../reading/frame';
import type { ModelledFrame } from '../reading/modelled-frame';
import type { Equation, Model } from '../stored/types';
import { weightsOf } from './cell';
import type { Sheet } from './sheet';
import type { Sources } from './sources';

type Ask = (model: Model, frame: ModelledFrame) => Sheet & { sources: Sources };

function withColumns(
  frame: ModelledFrame,
  series: readonly number[],
  change: (values: Float64Array, series: number) => Float64Array,
): ModelledFrame {
  const changed = new Map(series.map((one) => [one, change(copyOf(frame.columns[one]), one)]));
  const replaced = (all: Float64Array[]): Float64Array[] => all.map((values, one) => changed.get(one) ?? values);
  return { ...frame, columns: replaced(frame.columns), actuals: replaced(frame.actuals) };
}

/** The model with each of these equations as its series' only member, and with these further targets. */
function ledBy(model: Model, leaders: readonly Equation[], targets: readonly number[] = []): Model {
  const led = leaders.map(({ series }) => series);
  return {
    ...model,
    columns: model.columns.map((column, series) => ({
      ...column,
      ...(led.includes(series) && { members: undefined }),
      target: column.target || targets.includes(series),
    })),
    equations: model.equations.map((one) => (led.includes(one.series) ? { ...one, weight: Number(leaders.includes(one)) } : one)),
  };
}

const inRow = (series: number, change: 'set' | 'add', amount: number, row: number): Assumed => ({
  series,
  change,
  amount,
  from: row,
  to: row,
  label: '',
});

/** What going from one frame to the other adds to each leaf, by its response where the model holds one. */
function effectsOf(model: Model, before: ModelledFrame, after: ModelledFrame, rows: readonly number[], ask: Ask): Assumed[] {
  const responses = model.equations.filter(
    ({ series, weight, inputs }) => model.columns[series].target && weight === 0 && inputs.length > 0,
  );
  // A response was fitted with the shared shocks in, and must not be scaled by the steps that the plain model takes out.
  const columns = model.columns.map((column, series) =>
    responses.some((one) => one.series === series) ? { ...column, reading: undefined, shocks: undefined } : column,
  );
  const [from, to] = [before, after].map(
    (frame) => ask(ledBy({ ...model, columns }, responses), { ...frame, assumed: [] }).sources,
  );
  const leaves = targetsOf(model).filter((series) => !before.rules[series]);
  return leaves.flatMap((series) => {
    const sign = model.columns[series].negated ? -1 : 1;
    const effects = rows.map((row) =>
      inRow(series, 'add', sign * (to.own(series).point[row] - from.own(series).point[row]), row),
    );
    return effects.filter(({ amount }) => amount);
  });
}

/** The frame with its drivers' known rows filled in, and the effect of their other rows among its assumptions. */
export function driven(model: Model, frame: ModelledFrame, horizon: number, ask: Ask): ModelledFrame {
  const { origin, assumed } = frame;
  const drivers = [...new Set(assumed.map(({ series }) => series))].filter((series) => !model.columns[series].target);
  if (drivers.length === 0) return frame;
  const rows = sequence(origin, origin + horizon - 1);
  const regressors = regressorsOf(model);
  const typed = drivers.flatMap((series) => {
    // A regressor has no forecast of its own to be moved from, so it is moved from where it last stood.
    const isHeld = regressors.includes(series) && assumed.some((one) => one.series === series && isRelative(one));
    const values = (isHeld ? withRegressorsHeld(model, frame, horizon) : frame).columns[series];
    return rows.map((row) => inRow(series, 'set', values[row], row)).filter(({ amount }) => Number.isFinite(amount));
  });
  // The assumptions act on the drivers as they would on targets, each forecast by its first equation.
  const forecasting = ledBy(
    model,
    drivers.flatMap((series) => model.equations.find((one) => one.series === series) ?? []),
    drivers,
  );
  const histories = withColumns(frame, drivers, (values) => values.fill(NaN, origin));
  const [moved, unmoved] = [[...typed, ...assumed], []].map((own) => ask(forecasting, { ...histories, assumed: own }));
  const isKnown = (series: number, row: number): boolean =>
    regressors.includes(series) || weightsOf(moved.cell(series, row)).size === 0;

  /** The known rows, and the others from this sheet or blank. */
  const filledFrom = (sheet: Sheet | null): ModelledFrame =>
    withColumns(frame, drivers, (values, series) => {
      const filled = resized(values, Math.max(values.length, origin + horizon));
      for (const row of rows) filled[row] = (isKnown(series, row) ? moved : sheet)?.cell(series, row).value ?? NaN;
      return filled;
    });
  const isMoved = (series: number, row: number): boolean =>
    !isKnown(series, row) && moved.cell(series, row).value !== unmoved.cell(series, row).value;
  const hasEffects = drivers.some((series) => rows.some((row) => isMoved(series, row)));
  const effects = hasEffects ? effectsOf(model, filledFrom(unmoved), filledFrom(moved), rows, ask) : [];
  return { ...filledFrom(null), assumed: [...effects, ...assumed] };
}

/** The lines over `rows` rows. A series has the same members, in the same order, whatever the future of its inputs. */
export function linesInDoubt(model: Model, frame: ModelledFrame, rows: number, lenient?: boolean): Lines {
  const read = new Set([...model.equations.map(({ series }) => series), ...regressorsOf(model)]);
  const raised = frame.remarks.flatMap(({ provisional }, series) => {
    if (!provisional || !read.has(series) || !Number.isFinite(frame.columns[series][provisional.row])) return [];
    const { row, deviation } = provisional;
    return [
      linesOf(
        model,
        withColumns(frame, [series], (values) => values.fill(values[row] + deviation, row, row + 1)),
        rows,
        lenient,
      ),
    ];
  });
  const lines = linesOf(model, frame, rows, lenient);
  if (raised.length === 0) return lines;
  return remembered((series: number) => {
    const line = lines(series);
    const members = line.members.map((own, i) =>
      raised.reduce((member, moved) => withDoubtOf(member, moved(series).members[i], series, frame.origin), own),
    );
    return { ...line, members };
  });
}
