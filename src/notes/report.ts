/** Everything that a summary shows about a model on its data. */
import { LIMITS } from '../base/capacity';
import { requireLevels, requireWhole, type Data, type Frame } from '../base/data';
import { effectColumns } from '../reading/effect-columns';
import { frameFor } from '../reading/frame';
import { shockRows } from '../reading/shocks';
import { DEFAULTS } from '../stored/defaults';
import type { EffectEstimate, SeriesReport } from '../stored/results';
import type { Column, Model } from '../stored/types';
import { futureForNotes, seriesNotes } from './notes';

function effectEstimates(column: Column, frame: Frame): EffectEstimate[] {
  const { effects = [], proportional = false } = column;
  const columns = effectColumns(effects, frame, 0);
  return effects.map(({ kind, index, size, standardError }, i) => ({
    name: columns[i].name,
    ...(kind === 'shift' && { row: index }),
    value: proportional ? 100 * Math.expm1(size) : column.negated ? -size : size,
    standardError: standardError ? standardError * (proportional ? 100 * Math.exp(size) : 1) : null,
    percent: proportional,
  }));
}

/** One report per target, then one per other series that has a model of its own. Remarks on the forecast are for this horizon. */
export function report(
  model: Model,
  data: Data,
  horizon: number = DEFAULTS.horizon,
  levels: readonly number[] = [],
): SeriesReport[] {
  requireWhole('The horizon', horizon, 1, LIMITS.horizon);
  requireLevels(levels);
  const frame = frameFor(model, data);
  const reports = seriesNotes(futureForNotes(model, frame, horizon), horizon).map(
    ({ members, shocks, ...rest }): SeriesReport => ({
      ...rest,
      members: members.map((member) => member.report()),
      effects: effectEstimates(model.columns[rest.series], frame),
      unusualRows: shocks.flatMap(shockRows),
    }),
  );
  return reports.sort((a, b) => Number(model.columns[b.series].target) - Number(model.columns[a.series].target));
}
