/** Builds candidate processes on the rows that a search may see, sharing the transforms that they have in common. */
import type { Frame } from '../base/data';
import { SarmaError } from '../base/errors';
import { moments, sum, zeros } from '../base/arrays';
import { labelOf } from './label';
import { adjusted, modelledSeries, standardise, type ModelledSeries, type RowEffect, type Shape } from './modelled-series';
import { explainedCount, newProcess, parameterCount, type Link, type Process } from './process';
import type { Structure } from '../stored/types';
import { estimateSeason, spansTwoSeasons, type Season } from './seasonality';

/** A little more than the 1 that is best for fixed indices, since real seasons also drift. */
const SHRINKAGE = 1.3;

function remembered<Value>(cache: Map<string, Value>, key: string, make: () => Value): Value {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as Value;
}

/** Indices are shrunk toward none by this factor (James and Stein). */
function shrinkage({ f }: Season): number {
  return Math.max(0, 1 - SHRINKAGE / f);
}

export class CandidateBuilder {
  private readonly seasons = new Map<string, Season>();
  private readonly adjustedSeries = new Map<string, { x: Float64Array; indices: number[] }>();
  private readonly modelled = new Map<string, ModelledSeries>();

  /** `effects` holds, by series, what has been taken out of the frame's columns. */
  constructor(
    readonly frame: Frame,
    readonly effects: readonly (RowEffect | undefined)[] = [],
  ) {}

  season(series: number, period: number, log: boolean): Season {
    return remembered(this.seasons, `${series},${period},${log}`, () => {
      const { x } = this.adjust(series, { log, adjust: 'none', period: 1 });
      return spansTwoSeasons(x, period)
        ? estimateSeason(x, period)
        : { indices: zeros(period), f: 0, score: -Infinity, degrees: 0, independence: 1 };
    });
  }

  process(series: number, structure: Structure, inputs: Link[] = []): Process {
    const { d, seasonalD, period, log, adjust, constant } = structure;
    const data = remembered(this.modelled, `${series},${d},${seasonalD},${period},${log},${adjust},${constant}`, () => {
      const shape = { d, seasonalD, period, log, adjust, constant };
      const { x, indices } = this.adjust(series, shape);
      return {
        ...modelledSeries(this.frame.columns[series], shape, standardise(x, shape, indices), x),
        effect: this.effects[series],
      };
    });
    return newProcess(series, structure, data, inputs);
  }

  /** How many parameters the process's seasonal indices are worth. */
  indexParameters({ series, structure: { adjust, period, log } }: Process): number {
    return adjust === 'none' ? 0 : (period - 1) * shrinkage(this.season(series, period, log || adjust === 'multiplicative'));
  }

  private adjust(series: number, shape: Pick<Shape, 'log' | 'adjust' | 'period'>): { x: Float64Array; indices: number[] } {
    const { log, adjust, period } = shape;
    return remembered(this.adjustedSeries, `${series},${log},${adjust},${adjust === 'none' ? 1 : period}`, () => {
      let indices: number[] = [];
      if (adjust !== 'none') {
        const season = this.season(series, period, log || adjust === 'multiplicative');
        indices = season.indices.map((index) => index * shrinkage(season));
      }
      if (adjust === 'multiplicative') {
        const mean = sum(indices.map(Math.exp)) / period;
        indices = indices.map((index) => Math.exp(index) / mean);
      }
      return { x: adjusted(this.frame.columns[series], shape, indices), indices };
    });
  }
}

/** How many more observations the process needs before each parameter has one, and one is left over. */
function shortfall(process: Process): number {
  const { structure, data } = process;
  // A seasonal term also needs two values that far apart.
  const reach = Math.max(structure.seasonalP, structure.seasonalQ) * structure.period;
  return Math.max(parameterCount(process) + 1 - explainedCount(process), reach + 1 - (data.last - data.first + 1));
}

export function isFeasible(process: Process): boolean {
  return process.data.diffuse.resolved && shortfall(process) <= 0;
}

/** Why a process is not feasible. `withheld` counts the rows that the search keeps from it. */
export function infeasibleError(process: Process, frame: Frame, withheld = 0): SarmaError {
  const { p, q, seasonalP, seasonalQ, period, method } = process.structure;
  const name = frame.names[process.series];
  const label = labelOf(process, frame.names);
  const have = moments(process.data.values).count;
  const ownLags = Math.max(p + seasonalP * period, method === 'em' ? q + seasonalQ * period : 0);
  const warmUp = method === 'ml' && process.inputs.length === 0 ? 0 : Math.max(ownLags, ...process.inputs.map(({ lag }) => lag));
  const needed = Math.max(have + shortfall(process), process.data.delta.degree + warmUp + parameterCount(process) + 1);
  if (needed <= have) {
    const cause = `${name} is blank at the same point of every season, so ${label} cannot take seasonal differences.`;
    return new SarmaError('too-few-observations', `${cause} Add a value there, or leave out the seasonal differencing.`);
  }
  const where = withheld > 0 ? ` before the last ${withheld} rows, which are held out,` : ',';
  const remedy = withheld > 0 ? 'Add data, hold out fewer rows or use a smaller model.' : 'Add data or use a smaller model.';
  const cause = `${name} has ${have} ${have === 1 ? 'value' : 'values'}${where} and ${label} needs at least ${needed}.`;
  return new SarmaError('too-few-observations', `${cause} ${remedy}`);
}
