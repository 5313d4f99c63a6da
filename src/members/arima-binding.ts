/** A model's equations on cleaned data, and each series' members from them. */
import { bindSeries, membersOf } from '../arima/equations';
import type { ModelledSeries } from '../arima/modelled-series';
import { patternOf } from '../arima/patterns';
import type { Process } from '../arima/process';
import { lowest, moments, positivePart, sequence } from '../base/arrays';
import type { Frame } from '../base/data';
import { lazy, remembered } from '../base/lazy';
import { atEachLevel, type Cleaned, type Cleaning } from '../reading/cleaning';
import type { Equation, Model } from '../stored/types';
import { arimaMember, type Setting } from './arima-member';
import { volatilityOf } from './arima-volatility';
import type { Member } from './member';
import { shapedVariance, tailsOf } from './spread';

export interface ArimaMembers {
  fitted: Member[];
  onEachView: Member[];
  /** Whether they describe a series whose values are mostly 0. */
  lumpy: boolean;
  /** The exact pattern that they continue, in words. */
  pattern(): string | null;
}

export interface Bound {
  /** One for each equation, on the likeliest view of every series. */
  processes(): Process[];
  membersOf(series: number): ArimaMembers;
}

type Binder = (equation: Pick<Equation, 'structure' | 'transform'>) => ModelledSeries;

/** `levels` holds one view of the series, at today's level and at any others that an equation may see it at. */
function binder(levels: Cleaned[], name: string, passesOver: boolean): Binder {
  const bound = new Map<string, ModelledSeries>();
  return ({ structure, transform }) => {
    const { d, seasonalD, period, log, adjust, constant } = structure;
    const key = [d, seasonalD, period, log, adjust, transform.centre, transform.scale, transform.indices[0]].join();
    const seriesOf = ({ values, effect }: Cleaned): ModelledSeries => ({
      ...bindSeries(structure, transform, name, log && passesOver ? positivePart(values) : values),
      effect,
    });
    // An equation with a mean learnt it at one level. A step since then must move its forecast, and not its past.
    const possible = constant && d + seasonalD === 0 ? levels : [levels[0]];
    const data = bound.get(key) ?? lowest(possible.map(seriesOf), ({ w }) => Math.abs(moments(w).mean));
    bound.set(key, data);
    return data;
  };
}

/** When `lenient`, an automatic equation in logs passes over values that have none. */
export function bind(model: Model, frame: Frame, cleaningOf: (series: number) => Cleaning, lenient = false): Bound {
  const { columns, equations } = model;
  const binderOn = (series: number, levels: Cleaned[]): Binder =>
    binder(levels, frame.names[series], columns[series].shocks !== undefined || (lenient && columns[series].automatic));
  const binderOf = remembered((series: number) => binderOn(series, atEachLevel(cleaningOf(series).views[0])));

  const made: Process[] = [];
  function processOf(index: number): Process {
    if (made[index]) return made[index];
    const equation = equations[index];
    const process: Process = (made[index] = { ...equation, data: binderOf(equation.series)(equation), inputs: [] });
    process.inputs = equation.inputs.map((input) => ({ source: processOf(input.equation), lag: input.lag }));
    return process;
  }

  const all = sequence(0, equations.length - 1);
  const bySeries = columns.map((): number[] => []);
  equations.forEach(({ series }, index) => bySeries[series].push(index));
  const isJoint = ({ weight, inputs }: Equation): boolean =>
    weight === 1 && inputs.length > 0 && inputs.every(({ equation }) => equations[equation].weight === 1);
  const readers = lazy(() => all.filter((index) => isJoint(equations[index])).map(processOf));

  function arimaMembers(series: number): ArimaMembers {
    const column = columns[series];
    const { views, lumpy: mostlyZeros } = cleaningOf(series);
    const own = membersOf(bySeries[series].map(processOf), series);
    // Named models and those of the first release have no `turbulence`, and their distribution is their members' own.
    const isShaped = column.turbulence !== undefined;
    const lumpy = isShaped && mostlyZeros && own.every(({ structure }) => !structure.log);
    const volatility = lazy(() =>
      volatilityOf(
        lowest(own, ({ weight }) => -weight),
        column,
      ),
    );
    const setting: Setting = {
      name: frame.names[series],
      origin: frame.origin,
      readers: readers(),
      tails: tailsOf(column),
      shaped: (variance, first, row) =>
        isShaped && !lumpy ? shapedVariance(variance, first, volatility(), row, column) : variance,
    };
    const fitted = own.map((process) => arimaMember(process, setting));
    const onView = (view: Cleaned, i: number): Member[] => {
      const dataOf = binderOn(series, [view]);
      const moved = (process: Process): Process => ({
        ...process,
        data: dataOf({ ...process, transform: process.data.transform }),
      });
      const members = i === 0 ? fitted : own.map((process) => arimaMember(moved(process), setting));
      return members.map((member) => ({ ...member, weight: member.weight * view.weight }));
    };
    return { fitted, onEachView: views.flatMap(onView), lumpy, pattern: () => (own.length > 0 ? patternOf(own) : null) };
  }

  return { processes: () => all.map(processOf), membersOf: arimaMembers };
}
