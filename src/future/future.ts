/**
 * A table's joint distribution at its origin: its lines' members, then their ties, then the user's assumptions. Every answer asks it for
 * a cell, and then for that cell's forecast, its outcome or its paths, so no two answers can disagree. Each part is built when it is
 * first needed.
 */
import { modelledOf } from '../reading/frame';
import { floats, lastObserved } from '../base/arrays';
import { lazy, recent, remembered } from '../base/lazy';
import { keyOf } from '../base/random';
import type { Lines } from '../members/line';
import { pastAssumptions } from '../reading/assumed';
import { storedRules } from '../reading/derived';
import { targetsOf } from '../reading/frame';
import type { ModelledFrame } from '../reading/modelled-frame';
import type { Model } from '../stored/types';
import { valuesOnPaths, type Cell } from './cell';
import { drawGroup, RANKING_ROWS } from './draws';
import { driven, linesInDoubt } from './drivers';
import { filler } from './estimates';
import type { Outcome } from './outcome';
import { errorLoadings, oneStepErrors, type Loadings } from './series-correlation';
import { sheetOf, type Sheet } from './sheet';
import { PathShocks } from './shocks';
import type { Source } from './source';
import { sourcesOf, type Reach, type Sources, type TiedGroup } from './sources';
import { outcomesOver, RELEASED_EFFORT, USUAL_EFFORT } from './sums';

export interface Future extends Sheet {
  model: Model;
  frame: ModelledFrame;
  lines: Lines;
  sources: Sources;
  /** A series' history with its blanks estimated; `null` for one that the model does not describe. */
  filled(series: number): number[] | null;
  outcome(cell: Cell): Outcome;
  /** Each cell on `count` paths of `horizon` rows. The same key gives the same paths. */
  paths(cells: readonly Cell[], horizon: number, count: number, key: number): Float64Array[];
}

/** By series. Books do not move with each other, and within one the order of the lines makes no difference. */
function loadingsOf(model: Model, frame: ModelledFrame, sources: Sources): Map<number, Loadings> {
  const rules = storedRules(model);
  const leaves = targetsOf(model).filter((series) => !rules[series]);
  if (leaves.length === 1) return new Map([[leaves[0], { shared: floats(0), own: 1 }]]);
  const keys = new Map(leaves.map((series) => [series, keyOf(frame.columns[series])]));
  leaves.sort((a, b) => (keys.get(a) as number) - (keys.get(b) as number));
  const bookOf = (series: number): string | undefined => (model.ties ? frame.remarks[series].book : undefined);
  const books = [...new Set(leaves.map(bookOf))].map((book) => {
    const own = leaves.filter((series) => bookOf(series) === book);
    return {
      own,
      loadings: errorLoadings(
        own.map((series) => oneStepErrors(sources.own(series))),
        (i) => frame.tied[own[i]],
      ),
    };
  });
  const widths = books.map(({ loadings }) => loadings[0].shared.length);
  const startOf = (book: number): number => widths.slice(0, book).reduce((total, width) => total + width, 0);
  return new Map(
    books.flatMap(({ own, loadings }, book) =>
      own.map((series, i): [number, Loadings] => {
        const shared = floats(startOf(books.length));
        shared.set(loadings[i].shared, startOf(book));
        return [series, { shared, own: loadings[i].own }];
      }),
    ),
  );
}

/** An assumption may need rows that the question does not: a total is spread over all its periods, and growth builds on last year. */
function reachFor({ assumed, origin }: ModelledFrame, reach: Reach): Reach {
  const totals = assumed.filter(({ change, from }) => change === 'total' && from < origin + reach.horizon);
  const horizon = Math.max(reach.horizon, ...totals.map(({ to }) => to + 1 - origin));
  const readsBack = assumed.some(({ change }) => change === 'total' || change === 'growth');
  const from = Math.min(reach.from ?? origin, readsBack ? 0 : origin);
  return { ...reach, horizon, from };
}

/** The frame with the paths that assumptions give to the columns that are not forecast. */
export function withPaths(model: Model, frame: ModelledFrame, horizon: number): ModelledFrame {
  return driven(model, frame, horizon, (...own) => futureOf(...own, { horizon, bounds: false, lenient: true }));
}

/** All that comes before the assumptions about the future. */
interface Groundwork extends Pick<Future, 'lines' | 'sources' | 'filled' | 'outcome'> {
  loadings(): Map<number, Loadings>;
}

/** Known future values of predictors are conditioned on. Unknown ones are forecast jointly, which widens the distribution. */
function groundworkOf(model: Model, frame: ModelledFrame, reach: Reach): Groundwork {
  // Known values beyond the horizon still count: they bear on any unknown ones before them.
  const modelled = modelledOf(model);
  // The draws of a total rank its parts' members over the same rows, whatever the horizon.
  const ahead = Math.max(reach.horizon, model.ties?.length ? RANKING_ROWS : 0);
  const rows = Math.max(frame.origin + ahead, ...modelled.map((series) => lastObserved(frame.columns[series]) + 1));
  const lines = linesInDoubt(model, frame, rows, reach.lenient);
  const sources = sourcesOf(model, frame, lines, rows, reach);
  const filled = filler(model, frame, lines);
  const loadings = lazy(() => loadingsOf(model, frame, sources));
  // The rest of a total beside its lumpy parts is no series, and moves with none.
  const isSeries = (source: Source): boolean => sources.resultOf(source.line.series).source === source;
  const outcome = outcomesOver(
    (source) => (isSeries(source) ? loadings().get(source.line.series) : undefined),
    model.ties ? USUAL_EFFORT : RELEASED_EFFORT,
  );
  return { lines, sources, filled, outcome, loadings };
}

/** A formula asks a few questions of one table, and asks them again whenever an assumption or a plan is edited. */
const recentGroundwork = recent<Groundwork>(3);
/** That of a larger table would hold too much memory. */
const MOST_KEPT_CELLS = 10_000;

export function futureOf(model: Model, given: ModelledFrame, asked: Reach): Future {
  const reach = reachFor(given, asked);
  const frame = withPaths(model, given, reach.horizon);
  const make = (): Groundwork => groundworkOf(model, frame, reach);
  const isSmall = frame.columns.length * (frame.origin + reach.horizon) <= MOST_KEPT_CELLS;
  const history = { ...frame, assumptions: undefined, assumed: pastAssumptions(frame.assumed, frame.origin) };
  const { lines, sources, filled, outcome, loadings } = isSmall ? recentGroundwork([model, history, reach], make) : make();
  return {
    model,
    frame: given,
    lines,
    sources,
    filled,
    ...sheetOf({ model, frame, sources, filled, reach }),
    outcome,
    paths(cells, horizon, count, key) {
      const shocks = new PathShocks(key, loadings(), horizon, count);
      const drawnIn = remembered((group: TiedGroup) => drawGroup(group, shocks));
      return valuesOnPaths(cells, count, ({ line }, row) => {
        const group = sources.groupOf(line.series);
        return drawnIn(group)[group.sources.findIndex((source) => source.line.series === line.series)][row - frame.origin];
      });
    },
  };
}
