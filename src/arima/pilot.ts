/**
 * The plain model under which effects are sized before any model is chosen: the airline model where there is a season, and otherwise
 * exponential smoothing with a drift.
 */
import { CandidateBuilder, isFeasible } from './builder';
import { AUXILIARY } from './effort';
import { estimate } from './estimate';
import { firstObserved } from '../base/arrays';
import { explainedCount, type Process } from './process';
import type { Structure } from '../stored/types';
import { defaultConstant } from '../stored/defaults';
import type { SeasonalOrders } from '../stored/options';
import { INDEX_F, LONGEST_EVOLVING_PERIOD } from './seasonality';

import { combined, estimateSizes, lessEffect } from './regression';

const TYPICAL_MA = -0.4;
const TYPICAL_SEASONAL_MA = -0.75;

const PLAIN: Structure = {
  p: 0,
  d: 1,
  q: 1,
  seasonalP: 0,
  seasonalD: 0,
  seasonalQ: 0,
  period: 1,
  log: false,
  adjust: 'none',
  constant: true,
  drift: 1,
  freeBeta0: false,
  sigma: 0,
  method: 'ml',
};

/** What a named model says of its trend and season, with `null` for what is left open. */
export interface NamedForm {
  d: number | null;
  seasonal: SeasonalOrders | null;
  constant: boolean | null;
  period: number;
}

/** A named model's own differencing and constant decide which effects it can tell from its trend and season. */
function likeNamed({ d, seasonal, constant, period }: NamedForm, log: boolean): Structure {
  const seasonalD = seasonal?.[1] ?? 0;
  const differences = d ?? 1;
  const season = seasonalD > 0 ? { seasonalD, seasonalQ: 1, period } : {};
  const orders = differences === 0 ? { p: 1, q: 0 } : {};
  return { ...PLAIN, ...orders, ...season, d: differences, log, constant: constant ?? defaultConstant(differences + seasonalD) };
}

function structuresFor(builder: CandidateBuilder, period: number, log: boolean): Structure[] {
  const plain = [
    { ...PLAIN, log },
    { ...PLAIN, log, constant: false },
  ];
  if (!(builder.season(0, period, log).f > INDEX_F)) return plain;
  const airline: Structure = { ...PLAIN, log, period, seasonalD: 1, seasonalQ: 1, constant: false };
  const indexed: Structure = { ...PLAIN, log, period, adjust: 'additive' };
  return period <= LONGEST_EVOLVING_PERIOD ? [airline, indexed, ...plain] : [indexed, ...plain];
}

/** Its coefficients are typical of monthly data. `null` when the series is too short for it and `spare` more parameters. */
export function pilotFor(values: Float64Array, period: number, log: boolean, spare: number, named?: NamedForm): Process | null {
  if (firstObserved(values) < 0) return null;
  const builder = new CandidateBuilder({ names: [''], columns: [values], remarks: [{}], origin: values.length });
  for (const structure of named?.seasonal ? [likeNamed(named, log)] : structuresFor(builder, period, log)) {
    const pilot = builder.process(0, structure);
    if (!pilot.data.diffuse.resolved || explainedCount(pilot) < spare + Number(structure.constant)) continue;
    pilot.coefficients = {
      ...pilot.coefficients,
      ma: pilot.coefficients.ma.map(() => TYPICAL_MA),
      seasonalMa: pilot.coefficients.seasonalMa.map(() => TYPICAL_SEASONAL_MA),
    };
    return pilot;
  }
  return null;
}

/** The pilot with its coefficients fitted to what the columns leave. */
export function refitted(pilot: Process, columns: readonly Float64Array[]): Process {
  const rest = lessEffect(pilot, combined(columns, estimateSizes(pilot, columns).sizes, pilot.data.w.length));
  const fitted = isFeasible(rest) && estimate(rest, AUXILIARY, [pilot.coefficients]);
  return fitted ? { ...pilot, coefficients: { ...rest.coefficients, gamma: 1 } } : pilot;
}
