/** A model on its data: each series with its reading, its limits and its members. A new kind of member is added here. */
import { floats, moments } from '../base/arrays';
import type { Frame } from '../base/data';
import { lazy, remembered } from '../base/lazy';
import { clean, type Cleaned, type Cleaning } from '../reading/cleaning';
import { limitsOf, type Limits } from '../reading/limits';
import type { Column, Model, Reading } from '../stored/types';
import { bind } from './arima-binding';
import { endedMembers } from './ended';
import { lumpyMember } from './lumpy';
import { certainMember, type Member } from './member';
import { contractMember } from './contract';
import { structuralMembers, type Place } from './structural';

export interface Line extends Limits {
  series: number;
  cleaning: Cleaning;
  /** On the likeliest view of the history, as they were fitted. They give the one-step predictions and the fills. */
  fitted: Member[];
  /** On every view, weighted by both. They give the forecast. A series that is too short for a model has none. */
  members: Member[];
  /** Whether the series has followed a pattern exactly, or has ended. */
  exact(): boolean;
  /** The last row, if it is taken for a partial period or a typo. */
  doubtful: number | null;
}

export type Lines = (series: number) => Line;

export interface LineOptions {
  /** As in a backtest: a value that has no log is passed over. */
  lenient?: boolean;
  /** By column. A series with none is read by the search for shocks. */
  readings?: readonly (Reading | undefined)[];
}

export function doubtfulRow({ shocks }: Pick<Reading, 'shocks'>, history: Float64Array): number | null {
  return shocks.find(({ kind, from }) => kind === 'unsettled' && moments(history.subarray(from)).count === 1)?.from ?? null;
}

/** With the chance `lapse`, a line stops at the origin. */
function otherMembers({ members = [] }: Column, view: Cleaned, place: Place): Member[] {
  return members.flatMap((stored) => {
    const own = stored.kind === 'contract' ? [contractMember(stored, view, place)] : structuralMembers(stored, view, place);
    if (stored.lapse === 0) return own;
    const stopped = certainMember(stored.lapse * stored.weight, floats(view.values.length).fill(NaN, 0, place.origin));
    const { pointIsMean, estimates, oneStep } = own[0];
    const going = own.map((member) => ({ ...member, weight: (1 - stored.lapse) * member.weight }));
    return [...going, { ...stopped, pointIsMean, estimates, oneStep, isRemote: true }];
  });
}

/** Where a contract leads, the forecast is the median, which is its amount or exactly 0. Otherwise it follows the other members' rule. */
function withPointRule({ members: stored = [] }: Column, members: Member[]): Member[] {
  const contract = stored.find(({ kind }) => kind === 'contract');
  const pointIsMean = !(contract && contract.weight > 0.5) && members.some((member) => member.pointIsMean);
  return contract ? members.map((member) => ({ ...member, pointIsMean })) : members;
}

/** Over `rows` rows. */
export function linesOn(model: Model, frame: Frame, rows: number, { lenient = false, readings = [] }: LineOptions = {}): Lines {
  const { origin } = frame;
  const cleaningOf = remembered((series: number) => clean(model.columns[series], frame, series, rows, readings[series]));
  const equations = bind(model, frame, cleaningOf, lenient);

  return remembered((series: number): Line => {
    const column = model.columns[series];
    const cleaning = cleaningOf(series);
    const history = frame.columns[series].subarray(0, origin);
    const limits = limitsOf(column, cleaning, history, frame.remarks[series].fullShare, rows);
    const hasEnded = cleaning.shocks.some(({ kind }) => kind === 'ending');
    const arima = equations.membersOf(series);

    const others = cleaning.views.map((view) => otherMembers(column, view, { series, period: column.period, origin }));

    const onEachView = others.flatMap((own, i) =>
      own.map((member) => ({ ...member, weight: member.weight * cleaning.views[i].weight })),
    );
    let members = column.weak ? [] : [...arima.onEachView, ...onEachView];
    if (hasEnded && !column.weak) members = endedMembers(members, origin, rows, column.revival ?? 1);
    else
      members = withPointRule(
        column,
        members.map((member, i) =>
          member.pointIsMean || (arima.lumpy && i < arima.onEachView.length) ? lumpyMember(member, limits) : member,
        ),
      );
    return {
      series,
      cleaning,
      ...limits,
      fitted: [...arima.fitted, ...others[0]],
      members,
      exact: lazy(() => hasEnded || (column.automatic && arima.pattern() !== null)),
      doubtful: doubtfulRow(cleaning, history),
    };
  });
}
