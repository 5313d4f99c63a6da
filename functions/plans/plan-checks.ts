/** A plan that is plainly in other units or of the opposite sign would make every variance nonsense. */
import type { Identity } from '../../src';
import { quoted } from '../cells';
import { lineNames } from './names';
import { planError, type Plan, type Scope } from './plan';

/** Thousands are 1,000 times apart and points 100 times, and no plan misses most of its lines by this factor. */
const OTHER_UNITS = 50;
/** A line of the opposite sign is a convention, and no real plan, while its size is within this factor. */
const SAME_SIZE = 3;

const isWithin = (ratio: number, factor: number): boolean => Math.abs(Math.log(Math.abs(ratio))) < Math.log(factor);
const rounded = (figure: number): number => Number(figure.toPrecision(6));

export function checkPlan({ request, outlooks }: Scope, { figures }: Plan, identities: readonly Identity[]): void {
  const { observed, table, measures } = request;
  const lines = [...figures].flatMap(([series, [plan]]) => {
    const [outlook = 0] = outlooks.get(series) ?? [];
    return plan && outlook ? [{ series, plan, outlook, ratio: plan / outlook }] : [];
  });
  const refuse = ({ series, plan, outlook }: (typeof lines)[number], cause: string, remedy: string): Error => {
    const evidence = `${quoted(lineNames(request)[series])} is ${rounded(plan)} in the plan and ${rounded(outlook)} in the outlook`;
    return planError(`it seems to ${cause}: ${evidence}. ${remedy}.`, 'bad-value');
  };
  // A profit may well be planned near 0, or on the other side of it.
  const plain = lines.filter(({ series, outlook }) => {
    const isDifference = identities.some(({ total, minus }) => total === series && minus.length > 0);
    return !isDifference && !observed[series].subarray(0, table.origin).some((value) => value * outlook < 0);
  });
  const scaled = plain.filter(({ ratio }) => !isWithin(ratio, OTHER_UNITS));
  const misread = 2 * scaled.length > plain.length ? scaled[0] : scaled.find(({ series }) => measures[series] === 'mean');
  if (misread) throw refuse(misread, 'be in other units', 'Multiply it into the units of the data');
  const turned = plain.find(({ ratio }) => ratio < 0 && isWithin(ratio, SAME_SIZE));
  if (turned) throw refuse(turned, 'have the opposite sign', 'Give each line the sign that it has in the data');
}
