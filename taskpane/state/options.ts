/** The settings as options text. The pane calculates from this text and inserts the same text, so the two agree. */
import type { SeriesName } from '../engine/views';
import { DEFAULT_SETTINGS, type Settings, type Structure } from './settings';

export interface Roles {
  all: readonly SeriesName[];
  target: SeriesName;
  /** Every other series, and whether it may serve as a predictor. */
  others: (SeriesName & { candidate: boolean })[];
}

export const joinOptions = (...parts: (string | false)[]): string => parts.filter(Boolean).join('; ');

/** A remembered series that the range no longer holds is passed over. */
export function assignRoles(series: readonly SeriesName[], { target: ref, ignored }: Settings): Roles {
  const target = series.find((one) => one.ref === ref) ?? series[0];
  const others = series.filter((one) => one !== target).map((one) => ({ ...one, candidate: !ignored.includes(one.ref) }));
  return { all: series, target, others };
}

const print = (pairs: string[][]): string => joinOptions(...pairs.map((pair) => pair.join('=')));

export function readingOptions({ reading }: Settings): string {
  return print(Object.entries(reading));
}

/** As names and values, the options that are no part of a model and so must be added below a saved one. */
export function rangeOptions({ excluded, reading }: Settings, { others }: Roles): string[][] {
  const ignored = others.filter((one) => !one.candidate).map((one) => one.ref);
  const pairs = [
    ['ignore', ignored.join(', ')],
    ['exclude', excluded.join(', ')],
    ...Object.entries(reading),
    ['level', '80 95'],
  ];
  return pairs.filter(([, value]) => value !== '');
}

/** The options that say what the data is, whatever the model. */
export function dataOptions(settings: Settings, roles: Roles): string {
  return joinOptions(roles.others.length > 0 && `target=${roles.target.ref}`, print(rangeOptions(settings, roles)));
}

export function searchOptions({ search, validation, negatives, structure }: Settings, roles: Roles): string {
  if (search === 'manual') return structureOptions(structure, roles);
  return joinOptions(search === 'holdout' && `search=holdout; validation=${validation}`, negatives && 'log=no');
}

function structureOptions(structure: Structure, { others }: Roles): string {
  const { p, d, q, seasonal, period, seasonalP, seasonalD, seasonalQ, sigma, beta0, log, constant } = structure;
  const predictors = structure.predictors
    .filter(({ ref }) => others.some((one) => one.candidate && one.ref === ref))
    .flatMap(({ ref, lags }) => lags.map((lag) => `${ref}@${lag}`));
  return joinOptions(
    `p=${p}; d=${d}; q=${q}`,
    seasonal && `period=${period ?? 'auto'}; seasonal=${seasonalP},${seasonalD},${seasonalQ}`,
    sigma !== DEFAULT_SETTINGS.structure.sigma && `sigma=${sigma}`,
    beta0 === 'free' && 'beta0=free',
    log && 'log=yes',
    constant !== 'auto' && `constant=${constant}`,
    predictors.length > 0 && `predictors=${predictors.join(', ')}`,
  );
}
