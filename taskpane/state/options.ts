/** The settings as options. The pane calculates from these and inserts the same, so the two agree. */
import { optionNamed, splitOutsideQuotes } from '../../functions';
import type { Named } from '../engine/views';
import type { Failure } from '../host/failure';
import type { Pair } from '../sheet/insertion';
import { isReading } from './reading';
import { DECEMBER, DEFAULT_STRUCTURE, type SeriesChoices, type Settings, type Structure, choicesOf } from './settings';

type MaybePair = Pair | false | undefined;

const given = (...pairs: MaybePair[]): Pair[] => pairs.filter((pair): pair is Pair => Boolean(pair && pair[1]));

export function parsePairs(options: string): Pair[] {
  return splitOutsideQuotes(options, ';')
    .filter(Boolean)
    .map((item) => {
      const [name, ...value] = splitOutsideQuotes(item, '=');
      return [name, value.join('=')];
    });
}

/** `keep` for `Sales.keep`. */
export const optionName = ([name]: Pair): string => name.slice(name.lastIndexOf('.') + 1);

/** Whether an options text sets the named option. */
export const sets = (options: string, name: string): boolean => parsePairs(options).some((pair) => optionName(pair) === name);

/** The remedies of a refusal that say how to read the range. */
export function answersTo({ offers = [] }: Failure): string[] {
  return offers.filter((offer) => parsePairs(offer).every(([name, value]) => isReading(name, value)));
}

/** The settings without the columns that the range no longer holds. A target that is gone gives way to the first column. */
export function fittedToColumns(settings: Settings, columns: readonly Named[]): Settings {
  const exists = (ref: string): boolean => columns.some((column) => column.ref === ref);
  const target = settings.target === null || exists(settings.target) ? settings.target : columns[0].ref;
  const isOther = (ref: string): boolean => exists(ref) && ref !== target;
  // Format 1 did not name the first series, and kept its choices under ''.
  const series = settings.series.map((choices) => (choices.ref === '' ? { ...choices, ref: columns[0].ref } : choices));
  return { ...settings, target, series, ignored: settings.ignored.filter(isOther), drivers: settings.drivers.filter(isOther) };
}

/** Which series there are, and what part each plays. */
export function rangeOptions({ target, ignored, drivers, reading }: Settings, columns: readonly Named[]): Pair[] {
  return given(
    columns.length > 1 && ['target', target ?? ''],
    ['ignore', ignored.join(', ')],
    ['regressors', drivers.join(', ')],
    ...Object.entries(reading),
    ['level', '80 95'],
  );
}

/** What the values of these series mean, whatever the model. */
export function dataOptions(settings: Settings, series: readonly Named[]): Pair[] {
  const refs = new Set<string | null>([null, ...series.map(({ ref }) => ref)]);
  const corrections = settings.corrections.filter(({ ref }) => refs.has(ref)).flatMap(({ option }) => parsePairs(option));
  const measures = settings.series.map(({ ref, measure }): MaybePair => refs.has(ref) && measure && [`${ref}.measure`, measure]);
  return given(...corrections, ...measures, settings.yearEnd !== DECEMBER && ['yearend', String(settings.yearEnd)]);
}

/** The options that forecast one series without the rest of its table, whatever the model. */
export function aloneOptions(settings: Settings, series: Named, columns: readonly Named[]): Pair[] {
  const others = [...rangeOptions(settings, columns), ...dataOptions(settings, [series])];
  return [['target', series.ref], ...others.filter(([name]) => name !== 'target')];
}

export function searchOptions({ search, validation, negatives }: Settings): Pair[] {
  const holdout = search === 'holdout';
  return given(holdout && ['search', search], holdout && ['validation', String(validation)], negatives && ['log', 'no']);
}

function structureOptions(structure: Structure, isPredictor: (ref: string) => boolean): Pair[] {
  const { p, d, q, seasonal, period, seasonalP, seasonalD, seasonalQ, sigma, beta0, log, constant } = structure;
  const predictors = structure.predictors
    .filter(({ ref }) => isPredictor(ref))
    .flatMap(({ ref, lags }) => lags.map((lag) => `${ref}@${lag}`));
  return given(
    ['p', String(p)],
    ['d', String(d)],
    ['q', String(q)],
    seasonal && ['period', String(period ?? 'auto')],
    seasonal && ['seasonal', `${seasonalP},${seasonalD},${seasonalQ}`],
    sigma !== DEFAULT_STRUCTURE.sigma && ['sigma', String(sigma)],
    beta0 === 'free' && ['beta0', beta0],
    log && ['log', 'yes'],
    constant !== 'auto' && ['constant', constant],
    ['predictors', predictors.join(', ')],
  );
}

/** The columns that a series' model set by hand may read. */
export function predictorsFor(ref: string, { ignored, drivers }: Settings, columns: readonly Named[]): Named[] {
  const isColumn = columns.some((column) => column.ref === ref);
  return isColumn ? columns.filter((column) => ![ref, ...ignored, ...drivers].includes(column.ref)) : [];
}

/** The model that replaces the search for a series, if there is one. */
function ownModel({ ref, adopted, byHand, structure }: SeriesChoices, settings: Settings, columns: readonly Named[]): Pair[] {
  if (adopted) return parsePairs(adopted.options);
  const isPredictor = (other: string): boolean => predictorsFor(ref, settings, columns).some((column) => column.ref === other);
  return byHand ? structureOptions(structure ?? DEFAULT_STRUCTURE, isPredictor) : [];
}

export function modelOptions(settings: Settings, series: readonly Named[], columns: readonly Named[]): Pair[] {
  if (series.length === 1) {
    const own = ownModel(choicesOf(settings, series[0].ref), settings, columns);
    return own.length > 0 ? own : searchOptions(settings);
  }
  const overrides = settings.series
    .filter(({ ref }) => series.some((each) => each.ref === ref))
    .flatMap((choices) =>
      ownModel(choices, settings, columns)
        .filter(([name]) => optionNamed(name)?.scope === 'series')
        .map(([name, value]): Pair => [`${choices.ref}.${name}`, value]),
    );
  return [...searchOptions(settings), ...overrides];
}
