/** Whether a series looks like a rate or a balance, whose sum over a year means nothing. */
import type { Measure, Series } from '../../src';
import { gapsOf, share } from '../lists';
import { quantityNamed } from '../reader/words';

const MEASURE_OF = { rate: 'mean', balance: 'last', flow: 'sum' } as const;

/** A pattern must hold over this many changes, as a short stretch of it may be chance. */
const FEWEST_CHANGES = 24;

/** A stock such as a headcount seldom moves by more than this share of itself in one period. */
const SMALL_CHANGE = 0.005;

function behavesLikeABalance(values: readonly number[]): boolean {
  const changes = gapsOf(values);
  if (changes.filter((change) => change !== 0).length < FEWEST_CHANGES) return false;
  const neverFalls = changes.every((change) => change >= 0);
  const barelyMoves = share(changes, (change, i) => change !== 0 && Math.abs(change) < SMALL_CHANGE * values[i]) >= 0.8;
  return neverFalls || barelyMoves;
}

const areFractions = (values: readonly number[]): boolean =>
  values.every((value) => value >= 0 && value <= 1) && values.some((value) => !Number.isInteger(value));

/** Judged by its name first, and then by its values. */
export function likelyMeasure({ name, values, fullShare }: Series): Measure {
  const quantity = fullShare === undefined ? quantityNamed(name) : 'rate';
  if (quantity) return MEASURE_OF[quantity];
  const known = Array.from(values).filter((value): value is number => Number.isFinite(value));
  if (behavesLikeABalance(known)) return 'last';
  return areFractions(known) ? 'mean' : 'sum';
}
