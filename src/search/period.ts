import { moments } from '../math/arrays';
import { seasonOf, spansTwoSeasons } from './seasonality';

export const LIKELIEST_PERIOD = 12;

/** The points per season that the values show; 1 for none. */
export function detectPeriod(values: Float64Array): number {
  const x = moments(values).min > 0 ? values.map(Math.log) : values;
  if (spansTwoSeasons(x, 12) && seasonOf(x, 12).f > 1.5) return 12;
  for (const period of [4, 7]) if (spansTwoSeasons(x, period) && seasonOf(x, period).score > 4) return period;
  return 1;
}
