/** Questions about a structure's season. */
import type { SeasonalOrders } from './options';
import type { Structure } from './types';

export const NO_SEASON: SeasonalOrders = [0, 0, 0];

export const seasonalOrdersOf = ({ seasonalP, seasonalD, seasonalQ }: Structure): SeasonalOrders => [
  seasonalP,
  seasonalD,
  seasonalQ,
];

export const isSeasonal = (orders: SeasonalOrders): boolean => orders.some((order) => order > 0);

/** Whether the season is in the equation itself, where it can evolve, and not only in fixed indices. */
export const hasSeasonalTerms = (structure: Structure): boolean => isSeasonal(seasonalOrdersOf(structure));
