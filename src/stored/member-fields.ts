/** The fields of the automatic mode's members that are no σARMA equations. */
import { LIMITS } from '../base/capacity';
import { flag, list, number, whole, type Described } from './field-kinds';

/** The periods that make a year. A structural model's priors are about years, so they say nothing of the days of a week. */
export const YEARS = [4, 12, 13, 26, 52, 53];
export const LONGEST_YEAR = Math.max(...YEARS);

const ANY = Number.MAX_VALUE;
const PART = number(0, 1e12, { usual: 0 });

const SHARED_FIELDS = {
  weight: number(0, 1),
  /** The chance that the line stops for good. A member in logs has none. */
  lapse: number(0, 0.5, { usual: 0 }),
};

export const STRUCTURAL_FIELDS = {
  ...SHARED_FIELDS,
  log: flag({ usual: false }),
  /** The standard deviation, in the series' units or their logs, whose square is the unit of the variances. */
  scale: number(Number.MIN_VALUE, ANY),
  noise: number(1e-12, 1e12),
  /** Of one period's change in the level, and what is added to that after the origin for all that a history cannot show. */
  level: PART,
  doubt: PART,
  /** These are stationary variances. The parts of `season` are unrelated, and those of `smoothSeason` vary smoothly. */
  slope: PART,
  timing: PART,
  season: PART,
  smoothSeason: PART,
  /** The correlation of each with itself one period later. */
  slopeMemory: number(0, 1),
  timingMemory: number(0, 1),
  seasonMemory: number(0, 1),
  /** The change in a period to which the slope returns. */
  growth: number(-ANY, ANY, { usual: 0 }),
  /** Multiplies the forecast, since a year that rests on a few large amounts usually comes in under its mean. */
  shrink: number(0, 1, { usual: 1 }),
  /** The chance of a turbulent future, how many times as wide it is, and how much higher each of its periods is. */
  turbulence: number(0, 0.5),
  turbulentScale: number(1, 100),
  surge: number(-ANY, ANY, { usual: 0 }),
  /** Whether the series has a mass at zero, so that the forecast is its mean. */
  sparse: flag({ usual: false }),
  /** If above 0, the least mean of an unknown row. A month that has so far been empty is not safe from an amount. */
  least: number(0, ANY, { usual: 0 }),
};

export const CONTRACT_FIELDS = {
  ...SHARED_FIELDS,
  /** Row t is due when t mod `cycle` is one of `due`. A fixed amount has a cycle of 1, and a line that has stopped has nothing due. */
  cycle: whole(1, LIMITS.period),
  due: list(LIMITS.period),
  /** The share of the way that the amount expected moves toward each new bill. */
  gain: number(0, 1, { usual: 1 }),
  /** The standard deviation of a bill, as a share of the amount expected. */
  spread: number(0, 10, { usual: 0 }),
  /** The errors in two bills are correlated by this, to the power of the rows between them. */
  memory: number(0, 1, { usual: 0 }),
};

export const FIELDS_BY_KIND = { structural: STRUCTURAL_FIELDS, contract: CONTRACT_FIELDS };

export type Structural = { kind: 'structural' } & Described<typeof STRUCTURAL_FIELDS>;
export type Contract = { kind: 'contract' } & Described<typeof CONTRACT_FIELDS>;
export type StoredMember = Structural | Contract;

export function memberLabel(member: StoredMember): string {
  if (member.kind === 'structural') return `Level, trend and season${member.log ? ', logs' : member.sparse ? ', often 0' : ''}`;
  const { cycle, due } = member;
  if (cycle === 1) return due.length > 0 ? 'Fixed amount' : 'Stays at 0';
  return `${due.length > 1 ? `${due.length} bills` : 'A bill'} every ${cycle} periods`;
}

/** Whether the member's season is larger than its noise. */
export function hasPlainSeason(member: StoredMember): boolean {
  return member.kind === 'contract' ? member.cycle > 1 : member.season + member.smoothSeason > member.noise;
}
