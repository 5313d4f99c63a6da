/** The user's assumptions, checked against the table's rules and put in terms of its leaves. */
import { CHANGES, type Assumption, type Frame } from '../base/data';
import { SarmaError } from '../base/errors';
import { sourcesOf } from '../stored/identity';
import { leavesOf, reachedFrom, sameRowSources, type Rules } from './derived';

export interface Assumed extends Assumption {
  to: number;
  label: string;
}

/** More parts than this are not all named. */
const MOST_NAMED = 8;

export const assumptionError = (label: string, message: string): SarmaError =>
  new SarmaError('bad-option', `${label}: ${message}`);

function requireWellFormed({ series, change, amount, from, to = Infinity, of }: Assumption, label: string, width: number): void {
  const isSeries = (column = -1): boolean => Number.isInteger(column) && column >= 0 && column < width;
  const hasAmount = change === 'share' ? isSeries(of) && (amount === 'same' || Number.isFinite(amount)) : Number.isFinite(amount);
  const hasRows = Number.isInteger(from) && to >= from && (Number.isInteger(to) || to === Infinity);
  if (isSeries(series) && CHANGES.includes(change) && hasAmount && hasRows && !(change === 'percent' && Number(amount) <= -1))
    return;
  const remedy =
    'Give a series, a change, an amount (above −1 for a percent), rows in order, and for a share the series that it is of.';
  throw assumptionError(label, `it cannot be used. ${remedy}`);
}

function derivedError({ series, label }: Assumed, parts: readonly number[], names: readonly string[]): SarmaError {
  const named = [...new Set(parts)].map((part) => names[part]);
  const list = named.slice(0, MOST_NAMED).join(', ') + (named.length > MOST_NAMED ? ' and others' : '');
  return assumptionError(label, `${names[series]} is worked out from ${list}. Change one of those instead.`);
}

/** A percent on a sum is one on each of its parts. Any other change to a derived line is refused, unless it was only typed there. */
function onLeaves(assumed: Assumed, rules: Rules, names: readonly string[]): Assumed[] {
  const rule = rules[assumed.series];
  if (!rule) return [assumed];
  if (assumed.typed) return [];
  const leaves = [...leavesOf(assumed.series, rules).keys()];
  if (assumed.change !== 'percent' || leaves.some((leaf) => rules[leaf])) throw derivedError(assumed, sourcesOf(rule), names);
  return leaves.map((series) => ({ ...assumed, series }));
}

export function assumedIn({ assumptions = [], names }: Frame, rules: Rules): Assumed[] {
  const all = assumptions.flatMap((assumption, index) => {
    const { label = `Assumption ${index + 1}` } = assumption;
    requireWellFormed(assumption, label, names.length);
    const to = assumption.to ?? (assumption.change === 'total' ? assumption.from : Infinity);
    return onLeaves({ ...assumption, to, label }, rules, names);
  });
  const shares = all.filter(({ change }) => change === 'share');
  const read = (series: number): number[] => [
    ...sameRowSources(rules[series]),
    ...shares.flatMap((share) => (share.series === series ? [share.of as number] : [])),
  ];
  for (const { series, of, label } of shares) {
    if (!reachedFrom(of as number, read).has(series)) continue;
    const cause = `${names[series]} is a share of ${names[of as number]}, which itself follows from ${names[series]}.`;
    throw assumptionError(label, `${cause} Remove one share of that circle.`);
  }
  return all;
}

/** Those that change what a fit sees, cut at the origin. Any other can be changed without fitting again. */
export function pastAssumptions(assumptions: readonly Assumption[], origin: number): Assumption[] {
  return assumptions
    .filter(({ change, from }) => (change === 'add' || change === 'percent') && from < origin)
    .map(({ series, change, amount, from, to = Infinity }) => ({ series, change, amount, from, to: Math.min(to, origin - 1) }));
}
