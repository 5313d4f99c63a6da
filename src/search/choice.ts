/** From what a search picks to the whole structure of an equation. */
import type { Adjustment, SeasonalOrders } from '../stored/options';
import { isSeasonal, seasonalOrdersOf } from '../stored/structure';
import type { Structure } from '../stored/types';
import { defaultConstant, defaultMethod } from '../stored/defaults';
import type { Plan } from './plan';

/** What a search picks. The rest of a structure follows from the plan. */
export interface Choice {
  p: number;
  d: number;
  q: number;
  seasonal: SeasonalOrders;
  log: boolean;
  adjust?: Adjustment;
  constant?: boolean;
}

export function structureOf(plan: Plan, choice: Choice): Structure {
  const [seasonalP, seasonalD, seasonalQ] = choice.seasonal;
  const seasonal = isSeasonal(choice.seasonal);
  const adjust = choice.adjust ?? plan.adjust ?? 'none';
  const constant = plan.constant ?? choice.constant ?? defaultConstant(choice.d + seasonalD);
  return {
    p: choice.p,
    d: choice.d,
    q: choice.q,
    seasonalP,
    seasonalD,
    seasonalQ,
    period: seasonal || adjust !== 'none' ? plan.period : 1,
    log: choice.log,
    adjust,
    constant,
    drift: constant && choice.d + seasonalD > 0 ? (plan.drift ?? 1) : 1,
    freeBeta0: plan.freeBeta0,
    sigma: plan.sigma,
    method: plan.method ?? defaultMethod(plan.automatic, seasonal, plan.sigma),
  };
}

export function choiceOf(structure: Structure): Choice {
  const { p, d, q, log, adjust, constant } = structure;
  return { p, d, q, seasonal: seasonalOrdersOf(structure), log, adjust, constant };
}

/** The model itself when the plan leaves nothing open. */
export function onlyChoice(plan: Plan): Choice | null {
  const { p, d, q, seasonal, log } = plan;
  return p === null || d === null || q === null || seasonal === null || log === null ? null : { p, d, q, seasonal, log };
}
