/** Finds the examples in a page, and evaluates its formulas on sheets of cells. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as formulas from '../../functions/formulas';
import { ROOT } from '../support/build';

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((file) => (file.endsWith('.md') ? `docs/${file}` : [])),
];

export const page = (path) => readFileSync(join(ROOT, path), 'utf8').replace(/\r/g, '');

export const section = (path, title) =>
  page(path)
    .split('\n## ')
    .find((text) => text.startsWith(title));

/** Each table's rows of cells, from its header on. */
export const tablesIn = (text) =>
  text.match(/(^\|.*\n?)+/gm).map((table) =>
    table
      .trim()
      .split('\n')
      .filter((line) => !line.startsWith('| ---'))
      .map((line) => line.slice(2, -2).split(' | ')),
  );

export const codeIn = (text) => [...text.matchAll(/`([^`\n]+)`/g)].map(([, code]) => code);

export const blocksIn = (text, language) =>
  [...text.matchAll(/^```(\w*)\n([^]*?)\n```/gm)].flatMap(([, named, code]) => (named === language ? code : []));

/** Each call that starts with a range. Signatures, whose first argument is a name, are no examples. */
export const formulasIn = (text) => text.match(/SARMA[._][A-Z]+\((?:\w+!)?[A-Z]+\d*:(?:"[^"]*"|[^")])*\)/g) ?? [];

const columnOf = (letters) => [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0) - 1;

export function setCells(sheet, corner, rows) {
  const [, letters, top] = /([A-Z]+)(\d+)/.exec(corner);
  rows.forEach((cells, row) =>
    cells.forEach((cell, column) => ((sheet[Number(top) - 1 + row] ??= [])[columnOf(letters) + column] = cell)),
  );
}

const OPEN_RANGE_ROWS = 1000;

function argument(text, sheet, otherSheets) {
  if (text === '') return null;
  const reference = /^(?:(\w+)!)?([A-Z]+)(\d+)(?::([A-Z]+)(\d*))?$/.exec(text);
  if (!reference) return JSON.parse(text);
  const [, name, left, top, right = left, bottom = top] = reference;
  const cells = name ? otherSheets[name] : sheet;
  return Array.from({ length: Number(bottom || OPEN_RANGE_ROWS) - Number(top) + 1 }, (_, row) =>
    Array.from(
      { length: columnOf(right) - columnOf(left) + 1 },
      (__, column) => cells[Number(top) - 1 + row]?.[columnOf(left) + column] ?? null,
    ),
  );
}

export function evaluate(formula, sheet, otherSheets = {}) {
  const [, name, list] = /^SARMA[._]([A-Z]+)\((.*)\)$/.exec(formula);
  const texts = `${list},`.match(/(?:"[^"]*"|[^",])*,/g).map((text) => text.slice(0, -1).trim());
  return formulas[name](...texts.map((text) => argument(text, sheet, otherSheets)));
}
