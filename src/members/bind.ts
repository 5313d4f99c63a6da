/** A model's equations on cleaned data. */
import type { Frame } from '../base/data';
import { lowest, moments, positivePart } from '../base/arrays';
import { bindSeries, toProcesses } from '../arima/equations';
import type { ModelledSeries } from '../arima/modelled-series';
import type { Process } from '../arima/process';
import type { Equation, Model } from '../stored/types';
import { atEachLevel, clean, type Cleaned, type Cleaning } from '../reading/cleaning';

export interface Bound {
  /** One for each equation, on the likeliest reading of every series. */
  processes: Process[];
  /** For each column that has equations. */
  cleanings: Map<number, Cleaning>;
  /** A series' members on each of its readings, weighted by both. */
  readingsOf(series: number): Process[];
}

/** Over `rows` rows. When `lenient`, an automatic equation in logs passes over values that have none. */
export function bind(model: Model, frame: Frame, rows: number, lenient = false): Bound {
  const cleanings = new Map<number, Cleaning>();
  for (const { series } of model.equations)
    if (!cleanings.has(series)) cleanings.set(series, clean(model.columns[series], frame, series, rows));
  const cleaningOf = (series: number): Cleaning => cleanings.get(series) as Cleaning;

  /** `levels` holds one reading of the series, at today's level and at any others that an equation may see it at. */
  function binder(levels: Cleaned[], series: number): (equation: Pick<Equation, 'structure' | 'transform'>) => ModelledSeries {
    const { automatic, shocks } = model.columns[series];
    const passesOver = shocks !== undefined || (lenient && automatic);
    const bound = new Map<string, ModelledSeries>();
    return ({ structure, transform }) => {
      const { d, seasonalD, period, log, adjust, constant } = structure;
      const key = [d, seasonalD, period, log, adjust, transform.centre, transform.scale, transform.indices[0]].join();
      const seriesOf = ({ values, effect }: Cleaned): ModelledSeries => ({
        ...bindSeries(structure, transform, frame.names[series], log && passesOver ? positivePart(values) : values),
        effect,
      });
      // An equation with a mean learnt it at one level. A step since then must move its forecast, and not its past.
      const possible = constant && d + seasonalD === 0 ? levels : [levels[0]];
      const data = bound.get(key) ?? lowest(possible.map(seriesOf), ({ w }) => Math.abs(moments(w).mean));
      bound.set(key, data);
      return data;
    };
  }

  const binders = new Map([...cleanings].map(([series, { readings }]) => [series, binder(atEachLevel(readings[0]), series)]));
  const processes = toProcesses(model, (equation) => (binders.get(equation.series) as ReturnType<typeof binder>)(equation));
  const members = new Map<number, Process[]>([...cleanings.keys()].map((series) => [series, []]));
  for (const process of processes) if (process.weight > 0) members.get(process.series)?.push(process);

  function readingsOf(series: number): Process[] {
    const { readings } = cleaningOf(series);
    const own = members.get(series) ?? [];
    if (readings.length === 1) return own;
    return readings.flatMap((reading, i) => {
      const dataOf = binder([reading], series);
      return own.map((member) => ({
        ...member,
        weight: member.weight * reading.weight,
        data: i === 0 ? member.data : dataOf({ structure: member.structure, transform: member.data.transform }),
      }));
    });
  }
  return { processes, cleanings, readingsOf };
}
