/** What the automatic mode's intervals add to its members' own errors. */
import type { Column } from '../model/types';
import { P } from '../tune';
import { NORMAL_TAILS, type Tail } from './mixture';

export function tailsOf(turbulence: number | undefined): readonly Tail[] {
  if (turbulence === undefined) return NORMAL_TAILS;
  return [
    { weight: 1 - turbulence, scale: P.t1 ?? 0.85 },
    { weight: turbulence, scale: P.t2 ?? 2 },
  ];
}

export function calibrateSpread(members: readonly { deviation: Float64Array }[], column: Column, origin: number): void {
  (void members, column, origin);
}
