/** What each line of a table is, as far as the fit goes: how it is modelled, and whether it follows from others instead. */
import { moments } from '../base/arrays';
import { rulesOf } from '../reading/derived';
import { modelledFrame, type ModelledFrame } from '../reading/modelled-frame';
import { withTotals, type TiedFrame } from '../reading/tied-frame';
import { rulesToFollow } from '../reading/frame';
import { isAutomatic, isTarget, mayBeTied, optionsFor } from '../search/plan';
import { partsOf, seriesOf } from '../stored/identity';
import type { FitOptions } from '../stored/options';
import type { Column, Model } from '../stored/types';
import type { Frame } from '../base/data';

export interface Treated {
  frame: ModelledFrame;
  /** By column. */
  treatments: Pick<Column, 'measure' | 'negated' | 'rule'>[];
  stored: Pick<Model, 'ties'>;
}

/**
 * A total is the sum of its parts, unless its own forecast has something to add: the user has given it a model, a limit or other options
 * of its own, or its parts are mostly blank. The forecasts of all the lines are then blended.
 */
function areSummed(frame: TiedFrame, options: FitOptions): boolean {
  const count = (series: number): number => moments(frame.columns[series]).count;
  return frame.identities.every((identity) => {
    const { min, max } = optionsFor(options, identity.total);
    const isLeftAlone = !Object.values(options.overrides?.[identity.total] ?? {}).some((value) => value !== undefined);
    const areAutomatic = seriesOf(identity).every((series) => frame.tied[series] && isAutomatic(optionsFor(options, series)));
    const areKnown = partsOf(identity).every((part) => 2 * count(part) >= count(identity.total));
    return areAutomatic && areKnown && isLeftAlone && typeof min !== 'number' && typeof max !== 'number';
  });
}

/** The automatic mode turns a negative series round, so that a change of sign changes only the sign. So do logs of one. */
function isNegated(values: Float64Array, options: FitOptions): boolean {
  const { mean, max } = moments(values);
  if (options.min !== undefined && options.min !== 'auto') return false;
  if (options.max !== undefined && options.max !== 'auto') return false;
  const needsPositive = options.log === true || options.adjust === 'multiplicative';
  return mean < 0 && (isAutomatic(options) || (needsPositive && max <= 0));
}

export function treated(history: Frame, options: FitOptions): Treated {
  const isForecast = (series: number): boolean => isTarget(options, series);
  const isFree = (series: number): boolean => isForecast(series) && isAutomatic(optionsFor(options, series));
  const automatic = history.columns.some((_, series) => isFree(series));
  const frame = withTotals(history, isForecast, (series) => mayBeTied(options, series), automatic ? 'by book' : 'all');
  const summed = areSummed(frame, options);
  const isBlended = (series: number): boolean =>
    !summed && frame.identities.some((identity) => seriesOf(identity).includes(series));
  const mayFollow = (series: number): boolean => isFree(series) && mayBeTied(options, series) && !isBlended(series);
  const rules = rulesOf(frame, summed ? frame.identities : [], mayFollow);

  const treatments = frame.columns.map((values, series) => {
    const { measure = 'sum', signed } = frame.remarks[series];
    const isOwn = isForecast(series) && !isBlended(series);
    if (signed && isFree(series)) frame.differences[series] = true;
    return {
      ...(isOwn && isFree(series) && measure !== 'sum' && { measure }),
      ...(isOwn && isNegated(values, optionsFor(options, series)) && { negated: true }),
      ...(rules[series] && { rule: rules[series] }),
    };
  });
  const followed = rulesToFollow(frame, rules, isForecast, automatic);
  return { frame: modelledFrame(frame, treatments, followed), treatments, stored: automatic ? { ties: frame.identities } : {} };
}
