/** Evaluates the few functions that the pane may write. Any other syntax, a decimal or the wrong separator included, throws. */
import { matrix, parseAddress } from './workbook';

const REFERENCE = /^(?:'((?:[^']|'')+)'!)?(\$?[A-Z]+\$?\d+(?::\$?[A-Z]+\$?\d+)?)(?![\w(])/;
const map = (rows, change) => rows.map((row, r) => row.map((value, c) => change(value, r, c)));
const at = (rows, r, c) => (rows.length === 1 && rows[0].length === 1 ? rows[0][0] : rows[r][c]);

const numbersIn = (rows) => rows.flat().filter((value) => typeof value === 'number');

const BUILT_IN = {
  ISBLANK: (rows) => map(rows, (value) => value === null),
  ISNUMBER: (rows) => map(rows, (value) => typeof value === 'number'),
  TRANSPOSE: (rows) => rows[0].map((_, c) => rows.map((row) => row[c])),
  AND: (...tests) => [[tests.every(([[passed]]) => passed)]],
  ROW: (rows) => map(rows, (_, r) => rows.top + r + 1),
  LEN: (rows) => map(rows, (value) => String(value ?? '').length),
  SUMPRODUCT: (a, b) => [
    [
      map(a, (value, r, c) => value * b[r][c])
        .flat()
        .reduce((sum, value) => sum + value),
    ],
  ],
  COUNT: (rows) => [[numbersIn(rows).length]],
  COUNTIF: (rows, [[wanted]]) => [[numbersIn(rows).filter((value) => value === wanted).length]],
  SUMIF: (rows, [[test]]) => [
    [numbersIn(rows).reduce((sum, value) => sum + { '>0': Math.max, '<0': Math.min }[test](value, 0), 0)],
  ],
  ROUND: ([[value]], [[digits]]) => [[Number(value.toFixed(digits))]],
  NA: () => [['#N/A']],
  IF: (test, yes, no) => map(test, (passed, r, c) => at(passed ? yes : no, r, c)),
};

/** `host` has the `separator`, and `call(name, args)` for custom functions. A blank and a skipped argument are `null`; a range also has `formats`. */
export async function evaluate(formula, workbook, sheet, host) {
  let rest = formula;
  const take = (pattern) => {
    const match = pattern.exec(rest);
    if (match) rest = rest.slice(match[0].length).trimStart();
    return match;
  };
  const need = (pattern) => take(pattern) ?? fail();
  const fail = () => {
    throw new Error(`Cannot parse ${formula} at ${rest}`);
  };

  /** Operators take single cells. */
  async function expression() {
    let left = await term();
    while (take(/^-/)) left = [[left[0][0] - (await term())[0][0]]];
    return take(/^=/) ? [[(left[0][0] ?? '') === (await term())[0][0]]] : left;
  }

  async function term() {
    if (rest.startsWith(host.separator)) return null;
    const literal = take(/^(?:"[^"]*"|\d+)/);
    if (literal) return Object.assign([[JSON.parse(literal[0])]], { formats: [[]] });
    const reference = take(REFERENCE);
    if (reference) {
      const from = reference[1] ? (workbook.sheet(reference[1].replace(/''/g, "'")) ?? fail()) : sheet;
      const range = parseAddress(reference[2]);
      const values = matrix(range, (r, c) => (from.value(r, c) === '' ? null : from.value(r, c)));
      return Object.assign(values, { top: range.row, formats: matrix(range, (r, c) => from.format(r, c)) });
    }
    const [, name] = need(/^([A-Z._]+)\(/);
    const args = [];
    while (!take(/^\)/)) {
      if (args.length > 0) need(new RegExp(`^${host.separator}`));
      args.push(await expression());
    }
    return name in BUILT_IN ? BUILT_IN[name](...args) : host.call(name, args);
  }

  need(/^=/);
  const result = await expression();
  return rest === '' ? map(result, (value) => value ?? 0) : fail();
}
