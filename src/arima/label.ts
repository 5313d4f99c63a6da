import type { Process } from './process';
import { hasSeasonalTerms } from '../stored/structure';

/** Such as `σARIMA(0,1,1)(0,1,1)[12], logs` or `σARMA(2,1) + Orders@1`. */
export function labelOf({ structure, inputs }: Pick<Process, 'structure' | 'inputs'>, names: readonly string[]): string {
  const { p, d, q, seasonalP, seasonalD, seasonalQ, period, constant, drift } = structure;
  const seasonal = hasSeasonalTerms(structure);
  const integrated = d > 0 || seasonal;
  let label = `${structure.sigma > 0 ? 'σ' : ''}${integrated ? 'ARIMA' : 'ARMA'}${structure.freeBeta0 ? '*' : ''}`;
  label += integrated ? `(${p},${d},${q})` : `(${p},${q})`;
  if (seasonal) label += `(${seasonalP},${seasonalD},${seasonalQ})[${period}]`;
  if (d + seasonalD === 0) label += constant ? '' : ' with no mean';
  else if (constant) label += drift === 1 ? ' with drift' : ` with ${Math.round(100 * drift)}% of the drift`;
  for (const { source, lag } of inputs) label += ` + ${names[source.series]}@${lag}`;
  if (structure.log) label += ', logs';
  if (structure.adjust !== 'none') label += ', seasonal indices';
  return label;
}
