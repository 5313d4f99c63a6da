import { asTable, type Data } from '../data';
import type { FitOptions } from '../model/options';
import type { Model } from '../model/types';

export function estimateSeconds(data: Data, options: FitOptions | Model = {}, horizon = 12): number {
  const { series } = asTable(data);
  return series.length * (series[0].values.length + horizon) * ('equations' in options ? 1e-4 : 1e-3);
}
