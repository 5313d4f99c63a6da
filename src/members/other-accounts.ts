/** The members that are no σARMA equations, as they are told to the user. */
import { sequence, sum } from '../base/arrays';
import { mixtureLogDensity } from '../base/mixture';
import type { Line } from './line';
import { mixtureAt } from './member';
import { structuralMembers } from './structural';
import { hasPlainSeason, memberLabel, type StoredMember } from '../stored/member-fields';
import type { MemberReport } from '../stored/results';
import type { Column } from '../stored/types';
import type { Account } from './account';

function figuresOf(member: StoredMember, sign: number): Record<string, number> {
  if (member.kind === 'contract')
    return { 'Weight of the latest amount': member.gain, 'Spread of an amount, as a share': member.spread };
  const { scale, noise, level, slope, timing, season, smoothSeason, growth, shrink, log } = member;
  const variances = { noise, "level's change": level, slope, timing, season: season + smoothSeason };
  const deviations = Object.entries(variances).map(([part, variance]) => [
    `Std. deviation of the ${part}`,
    scale * Math.sqrt(variance),
  ]);
  return {
    ...Object.fromEntries(deviations),
    'Usual growth in a period': log ? growth : sign * growth,
    'Factor on the forecast': shrink,
  };
}

/** The log densities of the values that the member predicts. A contract is sure of most of its rows, and so has none. */
function densitiesOf(stored: StoredMember, { period }: Column, { series, cleaning }: Line, origin: number): number[] {
  if (stored.kind === 'contract') return [];
  const view = { ...cleaning.views[0], effect: undefined };
  const voices = structuralMembers(stored, view, { series, period, origin }).map((member) => ({
    ...member.oneStep(),
    member,
    weight: member.weight,
  }));
  return sequence(0, origin - 1)
    .map((row) => mixtureLogDensity(mixtureAt(voices, row), view.values[row]))
    .filter(Number.isFinite);
}

function reportOf(member: StoredMember, column: Column, line: Line, origin: number): MemberReport {
  const densities = densitiesOf(member, column, line, origin);
  const figures = Object.entries(figuresOf(member, column.negated ? -1 : 1));
  return {
    equation: -1,
    label: memberLabel(member),
    weight: member.weight,
    coefficients: figures.map(([name, value]) => ({ name, value, standardError: null })),
    logLikelihood: sum(densities),
    aicc: null,
    observations: densities.length,
    converged: true,
  };
}

export function otherAccounts(column: Column, line: Line, origin: number): Account[] {
  return (column.members ?? []).map((member) => ({
    weight: member.weight,
    log: member.kind === 'structural' && member.log,
    seasonal: hasPlainSeason(member),
    report: () => reportOf(member, column, line, origin),
  }));
}
