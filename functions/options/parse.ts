/** From the `options` argument, as text or as a range of names and values, to checked options. */
import { SarmaError } from '../../src';
import { cellText, isBlank, quoted, tidy, toGrid, type Argument, type Cell } from '../cells';
import { OPTIONS, goesWithSavedModel, optionNamed, setOption, whole, type OptionDeclaration } from './declarations';
import { splitSavedRows } from './saved-rows';
import { nearest, optionError, splitOutsideQuotes, unquote } from './text';
import type { Entry, Options, OptionValues } from './types';

/** More than the largest saved model has, and than a cell can hold. */
const MOST_ROWS = 50_000;
const LONGEST_TEXT = 50_000;

const ARGUMENTS = ['horizon', 'holdout', 'by', 'when', 'threshold', 'count', 'plan', 'assumptions'];

/** Names that other tools use, which no edit distance would find. */
const SYNONYMS = new Map([
  ['seasonality', 'period'],
  ['frequency', 'period'],
  ['confidence', 'level'],
  ['intercept', 'constant'],
  ['aggregation', 'duplicates'],
  ['xreg', 'regressors'],
  ['exog', 'regressors'],
  ['drivers', 'regressors'],
  ['outliers', 'shocks'],
  ['holidays', 'effects'],
  ['floor', 'min'],
  ['cap', 'max'],
  ['fiscal', 'yearend'],
  ['resample', 'every'],
]);

function entriesOfText(text: string): Entry[] {
  const lines = text
    .split(/\r\n?|\n/)
    .map(tidy)
    .join('\n');
  return splitOutsideQuotes(lines, ';\n').flatMap((item): Entry[] => {
    if (item === '') return [];
    const [name, ...rest] = splitOutsideQuotes(item, '=');
    if (rest.length === 0 || rest.join('') === '') {
      if (!name.includes('.') && !optionNamed(name.toLowerCase())) throw unknownOption(name);
      throw optionError('bad-option', `${quoted(name)} has no value. Write name=value, with ; between options.`);
    }
    return [[name, rest.join('=')]];
  });
}

/** A spreadsheet swallows the apostrophe that starts a cell. */
const withOpeningQuote = (text: string): string =>
  /^[^']*(?:''[^']*)*'(?:$|[@.,])/.test(text) && !text.startsWith("'") ? `'${text}` : text;

function entriesOf(argument: Argument): Entry[] {
  const rows: Cell[][] = [];
  for (const row of toGrid(argument, 'options')) {
    const start = row.findIndex((cell) => !isBlank(cell));
    if (start < 0) continue;
    rows.push(row.slice(start).filter((cell, i) => i < 2 || !isBlank(cell)));
    if (rows.length > MOST_ROWS) {
      throw optionError('bad-option', `the range has more than ${MOST_ROWS} rows. Select only the names and values.`);
    }
  }
  return rows.flatMap((cells, index): Entry[] => {
    if (cells.some((cell) => typeof cell === 'string' && cell.length > LONGEST_TEXT)) {
      throw optionError('bad-option', `the text is longer than ${LONGEST_TEXT} characters. Shorten it.`);
    }
    const [name, value = ''] = cells.map(cellText);
    const isOnlyCell = rows.length === 1 && cells.length === 1;
    if (value === '' && (name.includes('=') || isOnlyCell)) return entriesOfText(String(cells[0]));
    if (cells.length > 2) {
      throw optionError(
        'bad-option',
        `the row of ${quoted(name)} has more than two cells. Give one column of names and one of values.`,
      );
    }
    const isHeader = index === 0 && /^(options?|names?|settings?|parameters?)$/i.test(name);
    return isHeader ? [] : [[name, value]];
  });
}

function unknownOption(name: string): SarmaError {
  const lower = name.toLowerCase();
  if (ARGUMENTS.includes(lower)) {
    return optionError('unknown-option', `${lower} is an argument of the function, not an option. Give it there.`);
  }
  if (/^(series|model|season) \d|^(check|calendar|fingerprint)\b/.test(lower)) {
    return optionError(
      'model-damaged',
      'this is part of a saved model. Select the whole table, from its "format" row to its "check" row.',
    );
  }
  const names = OPTIONS.map((declaration) => declaration.name);
  const suggestion = SYNONYMS.get(lower) ?? nearest(name, names);
  return optionError('unknown-option', `there is no option ${quoted(name)}. Did you mean ${suggestion}?`);
}

const allowed = (declaration: OptionDeclaration): string => declaration.values.replace(/`/g, '');

function assign(values: OptionValues, declaration: OptionDeclaration, text: string): void {
  const { name } = declaration;
  const value = declaration.parse(text);
  if (value === null) {
    const separator = text.includes('=') ? ' Separate options with ;.' : '';
    throw optionError('bad-option', `${name} is ${quoted(text)}. Give ${allowed(declaration)}.${separator}`);
  }
  setOption(values, name, value);
}

/** One cell's text, for an argument that takes no range. */
export function scalarText(name: string, argument: Argument): string {
  const grid = toGrid(argument, name);
  if (grid.length > 1 || grid[0]?.length > 1) throw new SarmaError('bad-argument', `${name}: give one value, not a range.`);
  return cellText(grid[0]?.[0]);
}

export function badArgument(name: string, text: string, expected: string): SarmaError {
  const misplaced = text.includes('=') ? ' Options go in their own argument.' : '';
  return new SarmaError('bad-argument', `${name} is ${quoted(text)}. Give ${expected}.${misplaced}`);
}

/** `horizon` or `holdout`. */
export function countArgument(name: string, argument: Argument, fallback: number, most: number): number {
  const text = scalarText(name, argument);
  const count = text === '' ? fallback : whole(1, most)(text);
  if (count === null) throw badArgument(name, text, `a whole number from 1 to ${most}`);
  return count;
}

/** Options that are given as arguments. An `origin` replaces that of the options. */
export type Positional = Partial<Record<'p' | 'q' | 'sigma' | 'origin', Argument>>;

function addPositional(values: OptionValues, positional: Positional): void {
  for (const [name, argument] of Object.entries(positional)) {
    const text = scalarText(name, argument);
    if (text === '') continue;
    const declaration = optionNamed(name) as OptionDeclaration;
    const value = declaration.parse(text);
    if (value === null) throw badArgument(name, text, allowed(declaration));
    const record = values as Record<string, unknown>;
    if (name in record && name !== 'origin' && record[name] !== value) {
      throw optionError(
        'option-conflict',
        `${name}=${record[name]} conflicts with the argument ${name}, which is ${value}. Give it only once.`,
      );
    }
    record[name] = value;
  }
}

function checkBesideSavedModel({ values, overrides }: Options): void {
  const given = [values, ...overrides.map((override) => override.values)].flatMap((each) => Object.keys(each));
  const name = given.find((each) => !goesWithSavedModel(each));
  if (name) throw optionError('option-conflict', `${name} cannot change a saved model. Remove it, or fit a new model with FIT.`);
}

export function parseOptions(argument: Argument, positional: Positional = {}): Options {
  const { savedRows, rest } = splitSavedRows(entriesOf(argument));
  const options: Options = { values: {}, overrides: [], savedRows };
  const isRange = Array.isArray(argument) && Array.isArray(argument[0]) && argument[0].length > 1;
  for (const entry of rest) {
    const [fullName, text] = isRange ? entry.map(withOpeningQuote) : entry;
    const dot = fullName.lastIndexOf('.');
    const name = fullName.slice(dot + 1).trim();
    const declaration = optionNamed(name.toLowerCase());
    if (!declaration) throw unknownOption(name);
    if (text === '') continue;
    if (dot >= 0 && declaration.scope !== 'series' && declaration.scope !== 'data') {
      throw optionError(
        'bad-option',
        `${declaration.name} cannot be set for one series. Write it without ${quoted(fullName.slice(0, dot + 1))}.`,
      );
    }
    const values = dot < 0 ? options.values : {};
    assign(values, declaration, text);
    if (dot >= 0) options.overrides.push({ series: unquote(fullName.slice(0, dot)), values });
  }
  addPositional(options.values, positional);
  if (savedRows) checkBesideSavedModel(options);
  return options;
}
