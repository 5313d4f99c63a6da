/**
 * The one record of what the user has chosen about a table. Every control reads and writes this list, and the options of
 * the pane's figures and of the inserted formulas are printed from it, so that they cannot disagree.
 */
import { listItems } from '../../functions';
import { type Pair, optionLine, optionName, parsePairs, printPairs } from './pairs';

/**
 * An option, or one item of an option that takes a list. Two names are no option's: a `model` holds all the options that
 * replace a line's search, and a `draft` holds the last such model that was set by hand and is not in use.
 */
export interface Choice {
  /** As an options text names it; `null` for the whole table. */
  line: string | null;
  name: string;
  value: string;
  /** For a model that was adopted from the ranking, its name there. */
  label?: string;
  /** For an `origin`, what the next period's cells came to. Once they come to anything else, the actuals have moved on. */
  until?: number;
}

export type Choices = readonly Choice[];

const LISTS = ['keep', 'shift', 'exclude', 'ignore', 'regressors', 'target'];
/** The options that the form for a model shows. */
export const ORDERS = ['p', 'd', 'q', 'period', 'seasonal', 'sigma', 'beta0', 'log', 'constant', 'predictors'];
const SEARCH = ['search', 'validation', 'log'];

export const keyOf = ({ line, name, value }: Choice): string => JSON.stringify([line, name, LISTS.includes(name) && value]);

export const chosen = (choices: Choices, line: string | null, name: string): Choice[] =>
  choices.filter((choice) => choice.line === line && choice.name === name);

/** `''` where nothing is chosen. */
export const valueOf = (choices: Choices, line: string | null, name: string): string =>
  chosen(choices, line, name)[0]?.value ?? '';

export function without(choices: Choices, dropped: Choices): Choice[] {
  const keys = new Set(dropped.map(keyOf));
  return choices.filter((choice) => !keys.has(keyOf(choice)));
}

/** Replaces all that was chosen under this name. `''` returns to the default. */
export function withValue(choices: Choices, line: string | null, name: string, value: string): Choice[] {
  return [...without(choices, chosen(choices, line, name)), ...(value === '' ? [] : [{ line, name, value }])];
}

/** A model of the whole table comes from settings in which it also shaped the target's predictors. */
export const modelOf = (choices: Choices, line: string): Choice | undefined =>
  chosen(choices, line, 'model')[0] ??
  (valueOf(choices, null, 'target') === line ? chosen(choices, null, 'model')[0] : undefined);

/** `null` returns the line to the search. A model that was set by hand is then kept as its draft. */
export function withModel(choices: Choices, line: string, model: Pick<Choice, 'value' | 'label'> | null): Choice[] {
  const before = modelOf(choices, line);
  const others = without(choices, before ? [before] : []);
  const byHand = model && !model.label;
  const drafted =
    byHand || (before && !before.label) ? withValue(others, line, 'draft', byHand ? '' : (before as Choice).value) : others;
  return model ? [...drafted, { line, name: 'model', ...model }] : drafted;
}

/** `''` forecasts all series. */
export function withTarget(choices: Choices, target: string): Choice[] {
  const line = valueOf(choices, null, 'target');
  const own = choices.map((choice) => (choice.name === 'model' && choice.line === null ? { ...choice, line } : choice));
  return withValue(own, null, 'target', target);
}

/** An order for a line with a model of its own becomes part of that model, so that it is kept in one place. */
export function withChoices(choices: Choices, added: Choices): Choice[] {
  return added.reduce<Choice[]>(
    (before, choice) => {
      const { line, name, value } = choice;
      const model = line !== null && ORDERS.includes(name) && modelOf(before, line);
      if (!model) return [...without(before, [choice]), choice];
      const pairs = new Map(parsePairs(model.value)).set(name, value);
      return withModel(before, line, { value: printPairs([...pairs]), label: model.label });
    },
    [...choices],
  );
}

export function choicesIn(options: string): Choice[] {
  return parsePairs(options).flatMap((pair) => {
    const [line, name] = [optionLine(pair), optionName(pair)];
    return (LISTS.includes(name) ? listItems(pair[1]) : [pair[1]]).map((value) => ({ line, name, value }));
  });
}

/** A model's options, as choices. Those that it sets for its predictors give way to a predictor's own model. */
function partsOf({ line, value }: Choice, choices: Choices): Choice[] {
  const parts = choicesIn(value).filter((part) => part.line === null || !modelOf(choices, part.line));
  return parts.map((part) => ({ ...part, line: part.line ?? line }));
}

/** `only` is the table's one series, if it has no other. Its options need no name, and so outlive a change of its header. */
export function optionsOf(choices: Choices, only?: string): Pair[] {
  const models = choices.filter(({ name }) => name === 'model');
  const isSearched = !models.some(({ line }) => line === null || line === only);
  const isPrinted = ({ line, name }: Choice): boolean =>
    !['model', 'draft'].includes(name) && (isSearched || line !== null || !SEARCH.includes(name));
  const all = [...models.flatMap((model) => partsOf(model, choices)), ...choices.filter(isPrinted)];

  const options = new Map<string, string[]>();
  for (const { line, name, value } of [...all.filter(({ line }) => line === null), ...all.filter(({ line }) => line !== null)]) {
    const key = line === null || line === only ? name : `${line}.${name}`;
    options.set(key, [...(LISTS.includes(name) ? (options.get(key) ?? []) : []), value]);
  }
  return [...options].map(([name, values]) => [name, values.join(', ')]);
}
