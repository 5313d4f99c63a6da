/** What a stored member, of whatever kind, can tell the user of itself. */
import type { MemberReport } from '../stored/results';

export interface Account {
  weight: number;
  log: boolean;
  seasonal: boolean;
  report(): MemberReport;
  /** Whether it expects a return to a long-run mean, and whether it does so although the series wanders. */
  reverts?: boolean;
  pullsBack?(): boolean;
  /** The coefficients that a test of its errors must allow for. */
  terms?: number;
  unconverged?: boolean;
  /** The σ that sets the width of its intervals, where the data does not. */
  floor?: { sigma: number; differenced: boolean };
  predictors?: { series: number; lag: number; opposite: boolean }[];
  /** The exact pattern that it continues, in words, and whether its intervals are then only a convention. */
  pattern?: { words: string; conventional: boolean };
}
