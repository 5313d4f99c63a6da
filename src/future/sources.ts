/** Each series' own forecast, and what blending makes of it. */
import { firstObserved, sequence } from '../base/arrays';
import { lazy, remembered } from '../base/lazy';
import { checkpoint } from '../base/watch';
import { linesOf } from '../members/judge';
import type { Lines } from '../members/line';
import { requireRegressors } from '../reading/effect-columns';
import type { ModelledFrame } from '../reading/modelled-frame';
import { withBlanks } from '../reading/tied-frame';
import { separateGroups, seriesOf, type Identity } from '../stored/identity';
import type { Model } from '../stored/types';
import { needsTying, tiedPoints, type Group } from './blend';
import { blended, type Blended } from './blend-spread';
import { filler } from './estimates';
import { moved, sourceOf, type Source } from './source';

export interface Reach {
  /** How many rows after the origin are described. */
  horizon: number;
  /** The blanks of the history are described from this row on. Default: none are. */
  from?: number;
  /** By column and row: the real values of rows that the data leaves blank, such as excluded ones. */
  actuals?: Readonly<Record<number, ArrayLike<number | null>>>;
  /** `false` leaves the spreads of blended lines as they are, which is enough for points and for paths. */
  bounds?: boolean;
  /** As in a backtest: a value that has no log is passed over, and a row whose regressor is blank has no forecast. */
  lenient?: boolean;
}

/** A group after its ties. The lists have an entry for each of its sources. */
export interface TiedGroup extends Group {
  results: Blended[];
  untied: number[][];
}

export interface Sources {
  groupOf(series: number): TiedGroup;
  /** Before any tie. */
  own(series: number): Source;
  /** After them. */
  resultOf(series: number): Blended;
}

/** A typo that was discounted in a part is in its totals too, where it may not stand out. They are described anew, without it. */
function withTotalsCorrected(model: Model, frame: ModelledFrame, lines: Lines, linked: readonly number[], rows: number): Lines {
  const doubts = new Map(linked.map((series) => [series, [lines(series).doubtful].filter((row) => row !== null)]));
  const { columns } = withBlanks(frame, doubts);
  const totals = linked.filter((series) => lines(series).doubtful === null && columns[series] !== frame.columns[series]);
  if (totals.length === 0) return lines;
  const trusted: ModelledFrame = { ...frame, columns, actuals: columns, restore: (_, __, modelled) => modelled };
  const filled = filler(model, trusted, linesOf(model, trusted, columns[0].length));
  const corrected = frame.columns.map((column, series) =>
    totals.includes(series) ? column.map((value, row) => (Number.isNaN(value) ? NaN : (filled(series)?.[row] ?? value))) : column,
  );
  const anew = linesOf(model, { ...frame, columns: corrected }, rows);
  return (series) => (totals.includes(series) ? anew(series) : lines(series));
}

export function sourcesOf(model: Model, frame: ModelledFrame, lines: Lines, rows: number, reach: Reach): Sources {
  const { origin } = frame;
  const { from = origin, bounds = true, lenient } = reach;
  const to = origin + reach.horizon;
  const isSummed = model.columns.some(({ rule }) => rule?.kind === 'sum');
  const linkedBy = new Map<number, Identity[]>();
  for (const identities of separateGroups(isSummed ? [] : frame.identities))
    for (const series of identities.flatMap(seriesOf)) linkedBy.set(series, identities);

  function describe(series: number, linesIn: Lines): Source {
    checkpoint();
    const line = linesIn(series);
    const actuals = frame.actuals[series];
    const isUnknown = (row: number): boolean =>
      row === line.doubtful || (Number.isNaN(actuals[row]) && Number.isNaN(reach.actuals?.[series]?.[row] ?? NaN));
    const pastRows = sequence(Math.max(0, from, firstObserved(actuals)), origin - 1).filter(isUnknown);
    if (!lenient) requireRegressors(model.columns[series], frame, to);
    return sourceOf(line, model.columns[series], { pastRows, origin, to, lenient });
  }

  const groupFor = remembered((key: number | Identity[]) => {
    const identities = typeof key === 'number' ? [] : key;
    const linked = typeof key === 'number' ? [key] : [...new Set(key.flatMap(seriesOf))].sort((a, b) => a - b);
    const linesIn = identities.length > 0 ? withTotalsCorrected(model, frame, lines, linked, rows) : lines;
    const group: Group = { frame, identities, sources: linked.map((series) => describe(series, linesIn)) };
    const tied = lazy((): TiedGroup => {
      if (!needsTying(group)) return { ...group, results: group.sources.map((source) => ({ source })), untied: [[]] };
      const { points, untied } = tiedPoints(group);
      const results = bounds ? blended(group, points) : group.sources.map((source, i) => ({ source: moved(source, points[i]) }));
      return { ...group, results, untied };
    });
    return { group, tied, places: new Map(linked.map((series, place) => [series, place])) };
  });
  const entryOf = (series: number): ReturnType<typeof groupFor> => groupFor(linkedBy.get(series) ?? series);
  const placeOf = (series: number): number => entryOf(series).places.get(series) as number;
  return {
    groupOf: (series) => entryOf(series).tied(),
    own: (series) => entryOf(series).group.sources[placeOf(series)],
    resultOf: (series) => entryOf(series).tied().results[placeOf(series)],
  };
}
