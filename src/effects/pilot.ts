/**
 * The plain model under which effects are sized before any model is chosen: the airline model where there is a season, and otherwise
 * exponential smoothing with a drift.
 */
import { CandidateBuilder, isFeasible } from '../candidates/builder';
import { MEMBER } from '../estimation/effort';
import { estimate } from '../estimation/estimate';
import { explainedCount, type Process } from '../model/process';
import type { Structure } from '../model/types';
import { INDEX_F, LONGEST_EVOLVING_PERIOD } from '../series/seasonality';
import { P } from '../tune';
import { combined, estimateSizes, lessEffect } from './regression';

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

/** Its coefficients are typical of monthly data. `null` when the series is too short for it and `spare` more parameters. */
export function pilotFor(values: Float64Array, period: number, log: boolean, spare: number): Process | null {
  const builder = new CandidateBuilder({ names: [''], columns: [values], remarks: [{}], origin: values.length });
  const seasonal = builder.season(0, period, log).f > (P.pf ?? INDEX_F);
  const airline: Structure = { ...PLAIN, log, period, seasonalD: 1, seasonalQ: 1, constant: false };
  const indexed: Structure = { ...PLAIN, log, period, adjust: 'additive' };
  const structures = !seasonal ? [] : period <= LONGEST_EVOLVING_PERIOD ? [airline, indexed] : [indexed];
  for (const structure of [...structures, { ...PLAIN, log }, { ...PLAIN, log, constant: false }]) {
    const pilot = builder.process(0, structure);
    if (!pilot.data.diffuse.resolved || explainedCount(pilot) < spare + Number(structure.constant)) continue;
    pilot.coefficients = {
      ...pilot.coefficients,
      ma: [P.th ?? -0.4],
      seasonalMa: pilot.coefficients.seasonalMa.map(() => P.sth ?? -0.75),
    };
    return pilot;
  }
  return null;
}

/** The pilot with its coefficients fitted to what the columns leave. */
export function refitted(pilot: Process, columns: readonly Float64Array[]): Process {
  const rest = lessEffect(pilot, combined(columns, estimateSizes(pilot, columns).sizes, pilot.data.w.length));
  const fitted = isFeasible(rest) && estimate(rest, MEMBER, [pilot.coefficients]);
  return fitted ? { ...pilot, coefficients: { ...rest.coefficients, gamma: 1 } } : pilot;
}
