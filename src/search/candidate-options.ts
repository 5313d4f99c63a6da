/** The options that fit one candidate alone, as a named model. */
import type { FitOptions, SeriesOptions } from '../stored/options';
import type { Process } from '../arima/process';
import { hasSeasonalTerms, seasonalOrdersOf } from '../stored/structure';
import { defaultConstant, defaultMethod, DEFAULTS } from '../stored/defaults';

/** Those that differ from a named model's defaults or, with `spellOut`, all of them. */
function ownOptions({ structure }: Process, spellOut: boolean): SeriesOptions {
  const seasonal = hasSeasonalTerms(structure);
  const options: SeriesOptions = { p: structure.p, q: structure.q };
  if (spellOut || structure.d > 0) options.d = structure.d;
  if (spellOut || structure.sigma !== DEFAULTS.sigma) options.sigma = structure.sigma;
  if (structure.period > 1) options.period = structure.period;
  if (spellOut || structure.period > 1) options.seasonal = seasonal ? seasonalOrdersOf(structure) : 'none';
  if (spellOut || structure.adjust !== 'none') options.adjust = structure.adjust;
  if (spellOut || structure.log) options.log = structure.log;
  if (spellOut || structure.constant !== defaultConstant(structure.d + structure.seasonalD))
    options.constant = structure.constant;
  if (spellOut || structure.drift !== 1) options.drift = structure.drift;
  if (spellOut || structure.freeBeta0) options.beta0 = structure.freeBeta0 ? 'free' : 'fixed';
  if (spellOut || structure.method !== defaultMethod(false, seasonal, structure.sigma)) options.method = structure.method;
  return options;
}

/** Options for the named model that is this process, with an override wherever something that it reads differs from it. */
export function optionsOf(process: Process, seriesCount: number): FitOptions {
  const options: FitOptions = ownOptions(process, false);
  if (seriesCount > 1) options.targets = [process.series];
  if (process.inputs.length === 0) return options;
  const predictorsOf = ({ inputs }: Process): SeriesOptions['predictors'] =>
    inputs.map(({ source, lag }) => ({ series: source.series, lag }));
  const inherited: Record<string, unknown> = { ...ownOptions(process, true), period: options.period };
  const overrides: Record<number, SeriesOptions> = {};
  const reached = new Set([process]);
  for (const member of reached) {
    for (const { source } of member.inputs) reached.add(source);
    if (member.series === process.series) continue;
    const differing = Object.entries(ownOptions(member, true)).filter(([name, value]) =>
      name === 'seasonal' && member.structure.period > 1 && options.period === undefined
        ? true
        : String(value) !== String(inherited[name]),
    );
    // Defaults for these two follow the differencing and the season, so they are spelt out whenever anything differs.
    const pinned = differing.length > 0 ? { constant: member.structure.constant, method: member.structure.method } : {};
    const own = {
      ...Object.fromEntries(differing),
      ...pinned,
      ...(member.inputs.length > 0 ? { predictors: predictorsOf(member) } : {}),
    };
    if (Object.keys(own).length > 0) overrides[member.series] = own;
  }
  return { ...options, predictors: predictorsOf(process), overrides };
}
