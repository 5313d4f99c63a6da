/** The sheets that the reference's inflation note and nowcast describe. Oil rises by a quarter over its typed path. */
import { economy, priceIndex, tableOf, walk } from '../functions/indicators';

const oil = walk(132, 9, Math.log(70), (noise, t) => (t < 120 ? 0.06 * noise : 0.02)).map(Math.exp);

export const INDICATOR_SHEETS = {
  Prices: tableOf({ CPI: priceIndex(120).map((price, t) => price * (oil[t] / 70) ** 0.04), Oil: oil }),
  Economy: economy(40, 1).grid,
};
