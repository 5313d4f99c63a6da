import { requireWhole } from '../base/data';
import { checkModel } from './check';
import type { Column, Effect, Model, Reading } from './types';
import type { StoredMember } from './member-fields';

const within = (value: number, length: number): number => ((value % length) + length) % length;

function movedReading({ rows, closed, shocks, views, ...rest }: Reading, period: number, offset: number): Reading {
  return {
    ...rest,
    rows: rows - offset,
    closed: closed.map((phase) => within(phase - offset, period)),
    shocks: shocks.map(({ kind, from, to }) => ({ kind, from: from - offset, to: to - offset })),
    views: views.map(({ weight, discounted, steps }) => ({
      weight,
      discounted: discounted.map((row) => row - offset),
      steps: steps.map((step) => ({ ...step, row: step.row - offset })),
    })),
  };
}

/** The model for data whose row 0 was row `offset` of the data that it was fitted to. */
export function realign(model: Model, offset: number): Model {
  checkModel(model);
  requireWhole('The offset', offset, -Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  const equations = model.equations.map((equation) => {
    const { indices } = equation.transform;
    const shifted = indices.map((_, i) => indices[within(i + offset, indices.length)]);
    return { ...equation, transform: { ...equation.transform, indices: shifted } };
  });
  const moved = (effect: Effect): Effect => (effect.kind === 'shift' ? { ...effect, index: effect.index - offset } : effect);
  const movedMember = (member: StoredMember): StoredMember =>
    member.kind === 'contract' ? { ...member, due: member.due.map((row) => within(row - offset, member.cycle)) } : member;
  const columns = model.columns.map((column): Column => ({
    ...column,
    ...(column.keep && { keep: column.keep.map((row) => row - offset) }),
    ...(column.members && { members: column.members.map(movedMember) }),
    ...(column.effects && { effects: column.effects.map(moved) }),
    ...(column.reading && { reading: movedReading(column.reading, column.period, offset) }),
  }));
  return { ...model, columns, equations };
}
