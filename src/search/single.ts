/** Chooses the structure of a series that gets one equation: named outright, by AICc, or by the paper's holdout search. */
import { infeasibleError, isFeasible } from '../arima/builder';
import { candidateOf, outcomeOf, type Searching } from './outcome';
import { fitAndScore, rankOn, sharedRows } from '../arima/scoring';
import { isSarmaError } from '../base/errors';
import { SCOUT } from '../arima/effort';
import { lowest } from '../base/arrays';
import type { PredictorLag } from '../stored/options';
import type { Link, Process } from '../arima/process';
import { seasonalOrdersOf } from '../stored/structure';
import type { Candidate, Note } from '../stored/types';
import { onlyChoice, structureOf } from './choice';
import type { Plan } from './plan';
import { aiccSearch, type Tried } from './aicc-search';
import { holdoutSearch } from './holdout-search';
import { listedLinks, screen } from './predictors';
import type { TableSearch } from './table-search';

/** AICc alone would admit several of a wide table's unrelated columns. This is the chance that the screen admits any. */
const FALSE_PREDICTOR = 0.01;

export interface Chosen {
  /** Its structure and inputs are the choice; the final fit is still to come. */
  process: Process;
  /** Empty when there was nothing to choose. The first is the chosen one. */
  candidates: Candidate[];
  notes: Note[];
}

/** Links for those candidates whose series can carry a model of its own. */
function optionalLinks(table: TableSearch, candidates: readonly PredictorLag[]): Link[] {
  return candidates.flatMap(({ series, lag }) => {
    try {
      const source = table.searched.source(series);
      return isFeasible(source) ? [{ source, lag }] : [];
    } catch (error) {
      if (isSarmaError(error) && error.code === 'too-few-observations') return [];
      throw error;
    }
  });
}

function listed(plan: Plan, table: TableSearch, notes: Note[]): Link[] {
  const links = listedLinks(plan, table.searched.builder.frame, (series) => table.searched.source(series), notes);
  const short = links.find(({ source }) => !isFeasible(source));
  if (short) throw infeasibleError(short.source, table.searched.builder.frame);
  return links;
}

/** The AICc search and, with `predictors=auto`, its best model again with each predictor that passes the screen. */
export function* namedFits(plan: Plan, table: TableSearch, notes: Note[]): Searching<Tried> {
  const { builder } = table.searched;
  const alone = yield* aiccSearch(plan, builder, listed(plan, table, notes));
  const links = optionalLinks(table, table.candidateLags(plan, notes));
  if (links.length === 0 || !alone.best.densities) return alone;
  const sourceOf = (series: number): Process => table.searched.source(series);
  const supported = screen(
    alone.best.process,
    links.map(({ source, lag }) => ({ series: source.series, lag })),
    (series) => [sourceOf(series)],
    FALSE_PREDICTOR,
  );
  const inputs = supported.map(({ series, lag }) => ({ source: sourceOf(series), lag }));
  const { structure } = alone.best.process;
  const nested = inputs.map((_, i) => builder.process(plan.series, structure, inputs.slice(0, i + 1))).filter(isFeasible);
  if (nested.length === 0) return alone;
  const fits = nested.map((process) => fitAndScore(builder, process, SCOUT));
  const nestedRows = sharedRows(nested);
  const kept = lowest(fits, (fit) => rankOn(fit, nestedRows));
  const settled = { ...plan, d: structure.d, log: structure.log, seasonal: seasonalOrdersOf(structure) };
  const again = yield* aiccSearch(settled, builder, kept.process.inputs);
  const all = [...alone.fits, ...fits.filter((fit) => fit !== kept), ...again.fits];
  const rows = sharedRows(all.map(({ process }) => process));
  return { fits: all, best: lowest(all, (fit) => rankOn(fit, rows)), rows };
}

export function* chooseSingle(plan: Plan, table: TableSearch): Searching<Chosen> {
  const { builder } = table.searched;
  const { names } = table.frame;
  const notes: Note[] = [];
  if (plan.search === 'holdout') {
    const scored = yield* holdoutSearch({
      plan: table.searched.settled(plan.series),
      builder,
      history: table.frame,
      listed: listed(plan, table, notes),
      optional: optionalLinks(table, table.candidateLags(plan, notes)),
    });
    const candidates = scored.map(({ process, score }, i) =>
      candidateOf(process, names, { weight: i === 0 ? 1 : 0, holdoutScore: score }, score > -Infinity),
    );
    return { process: scored[0].process, candidates, notes };
  }
  const choice = plan.predictors === 'auto' ? null : onlyChoice(plan);
  if (choice)
    return {
      process: builder.process(plan.series, structureOf(plan, choice), listed(plan, table, notes)),
      candidates: [],
      notes,
    };
  const { fits, best } = yield* namedFits(plan, table, notes);
  const { candidates } = outcomeOf(
    fits,
    fits.map((fit) => Number(fit === best && fit.densities !== null)),
    names,
    notes,
  );
  return { process: best.process, candidates, notes };
}
