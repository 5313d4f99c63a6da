/** The formats `sarma-pane/1` and `sarma-pane/2`, each turned into the next. */
import { LIMITS } from '../../src';
import { type Choice, choicesIn, withChoices } from '../choices/choices';
import { type Pair, optionLine, parsePairs, printPairs } from '../choices/pairs';
import { isReading } from '../choices/reading';
import { type Stored, flag, isOptions, isRecord, listOf, oneOf, optional, orNull, shape, sound, text, whole } from './checks';

const DECEMBER = 12;
const USUAL_SIGMA = 0.01;

const USUAL_STRUCTURE = {
  ...{ p: 1, d: 1, q: 1, seasonal: false, period: null as number | null, seasonalP: 0, seasonalD: 1, seasonalQ: 1 },
  ...{ sigma: USUAL_SIGMA, beta0: 'fixed', log: false, constant: 'auto', predictors: [] as { ref: string; lags: number[] }[] },
};
type Structure = typeof USUAL_STRUCTURE;

interface Series {
  ref: string;
  measure?: string;
  budgets?: { period: string; amount: number }[];
  byHand?: boolean;
  structure?: Structure;
  adopted?: { label: string; options: string };
}

const FORMAT_2 = {
  ...{ target: null as string | null, ignored: [] as string[], drivers: [] as string[], reading: {} as Record<string, string> },
  ...{ corrections: [] as { ref: string | null; option: string }[], series: [] as Series[] },
  ...{ yearEnd: DECEMBER, search: 'automatic', validation: 12, negatives: false },
};
type Format2 = typeof FORMAT_2;

const isStructure = shape<Structure>({
  p: whole(0, LIMITS.order),
  d: whole(0, 2),
  q: whole(0, LIMITS.order),
  seasonal: flag,
  period: orNull(whole(2, LIMITS.period)),
  seasonalP: whole(0, LIMITS.seasonalOrder),
  seasonalD: whole(0, 1),
  seasonalQ: whole(0, LIMITS.seasonalOrder),
  sigma: (value) => typeof value === 'number' && value >= 0,
  beta0: oneOf('fixed', 'free'),
  log: flag,
  constant: oneOf('auto', 'yes', 'no'),
  predictors: listOf(shape({ ref: text, lags: listOf(whole(0, LIMITS.lag)) })),
});
const isAdopted = shape({ label: text, options: isOptions });

const CHECKS_2 = {
  target: orNull(text),
  ignored: listOf(text),
  drivers: listOf(text),
  reading: (value: unknown) => isRecord(value) && Object.entries(value).every(([name, word]) => isReading(name, word)),
  corrections: listOf(shape({ ref: orNull(text), option: isOptions })),
  series: listOf(
    shape<Series>({
      ref: text,
      measure: optional(oneOf('sum', 'mean', 'last')),
      budgets: optional(listOf(shape({ period: text, amount: Number.isFinite }))),
      byHand: optional(flag),
      structure: optional(isStructure),
      adopted: optional(isAdopted),
    }),
  ),
  yearEnd: whole(1, DECEMBER),
  search: oneOf('automatic', 'holdout'),
  validation: whole(1, LIMITS.points),
  negatives: flag,
};

/** Format 1 always forecast one series: the first, unless it named another. Its choice of model was for that series. */
export function fromFormat1(stored: Stored): Stored {
  const { search, structure, adopted, excluded } = stored;
  const target = text(stored.target) ? stored.target : '';
  const own = { ...(isStructure(structure) && { structure }), ...(isAdopted(adopted) && { adopted }) };
  const periods = listOf(text)(excluded) ? (excluded as string[]).join(', ') : '';
  const corrections = periods === '' ? [] : [{ ref: null, option: `exclude=${periods}` }];
  return { ...stored, target, series: [{ ref: target, byHand: search === 'manual', ...own }], corrections };
}

function structureOptions(structure: Structure, unused: readonly string[]): string {
  const { p, d, q, seasonal, period, seasonalP, seasonalD, seasonalQ, sigma, beta0, log, constant } = structure;
  const lags = structure.predictors.flatMap(({ ref, lags }) => (unused.includes(ref) ? [] : lags.map((lag) => `${ref}@${lag}`)));
  const options = {
    ...{ p, d, q },
    ...(seasonal && { period: period ?? 'auto', seasonal: [seasonalP, seasonalD, seasonalQ] }),
    ...(sigma !== USUAL_SIGMA && { sigma }),
    ...(beta0 === 'free' && { beta0 }),
    ...(log && { log: 'yes' }),
    ...(constant !== 'auto' && { constant }),
    ...(lags.length > 0 && { predictors: lags.join(', ') }),
  };
  return printPairs(Object.entries(options).map(([name, value]): Pair => [name, String(value)]));
}

/** A target's model was given for the whole table, and so shaped its predictors too. In a table, it never did. */
function seriesChoices({ ref, measure, byHand, structure, adopted }: Series, { target, ignored, drivers }: Format2): Choice[] {
  const line = ref === target ? null : ref;
  const value = structureOptions(structure ?? USUAL_STRUCTURE, [ref, ...ignored, ...drivers]);
  const ownPairs = parsePairs(adopted?.options ?? '').filter((pair) => line === null || optionLine(pair) === null);
  return [
    measure && { line: ref, name: 'measure', value: measure },
    adopted
      ? { line, name: 'model', value: printPairs(ownPairs), label: adopted.label }
      : byHand && { line, name: 'model', value },
    structure && (adopted || !byHand) && { line: ref, name: 'draft', value },
  ].filter(Boolean) as Choice[];
}

export function fromFormat2(stored: Stored): Stored {
  const old = sound(FORMAT_2, CHECKS_2, stored);
  const { target, ignored, drivers, reading, corrections, series, yearEnd, search, validation, negatives } = old;
  const pairs = [
    target !== null && ['target', target],
    ...ignored.filter((ref) => ref !== target).map((ref) => ['ignore', ref]),
    ...drivers.filter((ref) => ref !== target).map((ref) => ['regressors', ref]),
    ...Object.entries(reading),
    yearEnd !== DECEMBER && ['yearend', String(yearEnd)],
    ...(search === 'holdout' ? Object.entries({ search, validation: String(validation) }) : []),
    negatives && ['log', 'no'],
  ].filter(Boolean) as Pair[];
  const choices = [
    ...pairs.map(([name, value]) => ({ line: null, name, value })),
    ...series.flatMap((each) => seriesChoices(each, old)),
  ];
  return {
    ...stored,
    place: { selection: stored.selection },
    choices: withChoices(
      choices,
      corrections.flatMap(({ option }) => choicesIn(option)),
    ),
    budgets: series.flatMap(({ ref, measure = null, budgets = [] }) =>
      budgets.map(({ period, amount }) => ({ line: ref, period, yearEnd, measure, amount })),
    ),
  };
}
