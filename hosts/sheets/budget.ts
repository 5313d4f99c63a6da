import type { TimeBudget } from '../../functions/context';

/** Sheets stops a formula after 30 seconds, and its engine may only interpret. The rest is for loading and reading. */
export const SHEETS_BUDGET: TimeBudget = { seconds: 25, jit: false };
