/** What outlooks, odds and paths cost beyond the fit on an engine with no JIT, as measured under `node --jitless`. */

/** Microseconds a series: the members' joint covariance, for each row of the history and each pair of rows ahead. */
const HISTORY_ROW = 550;
const PAIR_AHEAD = 15;
/** Microseconds a series for each row ahead: an outlook's draws, and one path. */
const OUTLOOK_ROW = 6000;
const PATH_ROW = 18;

/** Seconds for this many series of `rows` rows. Without `paths`, it is for an outlook or odds that reach `horizon` rows ahead. */
export function simulationSeconds(series: number, rows: number, horizon: number, paths?: number): number {
  const draws = horizon * (paths === undefined ? OUTLOOK_ROW : paths * PATH_ROW);
  return 1e-6 * series * (rows * HISTORY_ROW + horizon ** 2 * PAIR_AHEAD + draws);
}
