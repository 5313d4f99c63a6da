/** The shape of the automatic mode's distribution, beyond what its members say: heavy tails, and months that are always volatile. */
import type { Column } from '../stored/types';
import { NORMAL_TAILS, type Tail } from '../base/mixture';

/** What a model that does not store these constants was made with. */
export const SPREAD = {
  /** The standard deviations of a calm future and of a turbulent one, as multiples of a member's own. */
  calmScale: 0.85,
  turbulentScale: 2.5,
  /** A month is as likely volatile as not when its errors give this log-likelihood ratio. */
  volatileEvidence: 4,
  /** Real series stray less than their models expect, so a variance's growth with the horizon is taken to this power. */
  growthPower: 0.88,
} as const;

export function tailsOf({ turbulence, calmScale, turbulentScale }: Column): readonly Tail[] {
  if (turbulence === undefined) return NORMAL_TAILS;
  return [
    { weight: 1 - turbulence, scale: calmScale ?? SPREAD.calmScale },
    { weight: turbulence, scale: turbulentScale ?? SPREAD.turbulentScale },
  ];
}

/** A volatile month adds noise of its own, once, however far ahead it is. The quiet months are then quieter than the whole. */
export function shapedVariance(
  variance: number,
  oneStepVariance: number,
  volatility: readonly number[],
  row: number,
  { growthPower = SPREAD.growthPower }: Column,
): number {
  const first = Math.min(variance, oneStepVariance);
  const grown = first * (variance / first || 1) ** growthPower;
  const quiet = Math.min(...volatility);
  return quiet * grown + (volatility[row % volatility.length] - quiet) * first;
}
