/** Finds the SARMA formulas in a page, and evaluates them on a sheet. */
import { readFileSync } from 'node:fs';
import * as formulas from '../../functions/formulas';

export const page = (path) => readFileSync(`${__dirname}/../../${path}`, 'utf8');

/** Each call that starts with a range. Signatures, whose first argument is a name, are no examples. */
export const formulasIn = (text) => text.match(/SARMA[._][A-Z]+\(\$?[A-Z]+\$?\d*:(?:"[^"]*"|[^")])*\)/g) ?? [];

const position = (letters, digits) => [Number(digits) - 1, letters.charCodeAt(0) - 65];

export function setCells(sheet, corner, rows) {
  const [top, left] = position(corner[0], corner.slice(1));
  rows.forEach((cells, row) => cells.forEach((cell, column) => ((sheet[top + row] ??= [])[left + column] = cell)));
}

function argument(sheet, text) {
  if (text === '') return null;
  if (text.startsWith('"')) return text.slice(1, -1);
  const range = /^([A-Z])(\d*):([A-Z])(\d*)$/.exec(text.replace(/\$/g, ''));
  if (!range) return JSON.parse(text);
  const [[top, left], [bottom, right]] = [position(range[1], range[2] || 1), position(range[3], range[4] || 1000)];
  return Array.from({ length: bottom - top + 1 }, (_, row) =>
    Array.from({ length: right - left + 1 }, (__, column) => sheet[top + row]?.[left + column] ?? null),
  );
}

export function evaluate(sheet, formula) {
  const [, name, list] = /^SARMA[._]([A-Z]+)\((.*)\)$/.exec(formula);
  return formulas[name](...`${list},`.match(/(?:"[^"]*"|[^",])*,/g).map((text) => argument(sheet, text.slice(0, -1).trim())));
}
