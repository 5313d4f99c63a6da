/** The largest request accepted. Each is checked before memory is allocated for it. */
export const LIMITS = {
  points: 50_000,
  /** Rows of a range, since a ledger has many for each period. */
  lines: 500_000,
  series: 1_000,
  horizon: 2_000,
  order: 24,
  seasonalOrder: 2,
  period: 366,
  lag: 366,
} as const;
