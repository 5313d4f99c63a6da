/** The members and constants of the automatic mode. The ablation benchmark measures what each one is worth. */
import type { SeasonalOrders } from '../model/options';

export interface Member {
  p: number;
  d: number;
  q: number;
  seasonal: SeasonalOrders;
  constant: boolean;
  drift?: number;
}

export interface Recipe {
  indexed: Member[];
  seasonal: Member[];
  withPredictors: Member[];
  leastF: number;
  temperature: number;
  leastWeight: number;
}

const member = (p: number, d: number, q: number, constant: boolean, seasonal: SeasonalOrders = [0, 0, 0]): Member => ({ p, d, q, seasonal, constant });

export const RECIPE: Recipe = {
  indexed: [
    member(0, 1, 1, false), member(0, 1, 1, true), { ...member(0, 1, 1, true), drift: 0.5 }, member(1, 1, 0, true), member(1, 1, 1, true),
    member(1, 1, 2, false), member(1, 0, 1, true), member(2, 0, 0, true), member(0, 2, 2, false), member(0, 1, 0, false), member(0, 0, 0, true),
  ],
  seasonal: [member(0, 1, 1, false, [0, 1, 1]), member(1, 0, 1, true, [0, 1, 1]), member(0, 1, 1, true, [1, 0, 1]), member(1, 0, 1, true, [1, 0, 1])],
  withPredictors: [member(0, 0, 0, true), member(1, 0, 0, true), member(1, 0, 1, true), member(0, 1, 0, true), member(1, 1, 0, true), member(0, 1, 1, true), member(0, 1, 1, false, [0, 1, 1])],
  leastF: 1.8,
  temperature: 2,
  leastWeight: 0.005,
};
