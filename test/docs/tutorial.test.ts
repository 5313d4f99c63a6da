/** The tutorial, step by step, on the playground's samples. */
import { EMPLOYMENT, sampleCells, serialOf, statementCells, UNEMPLOYMENT } from '../../hosts/playground/samples';
import { blocksIn, evaluate, formulasIn, section, setCells } from './examples';

const step = (title) => section('docs/tutorial.md', title);
const [OPTIONS] = blocksIn(step('2.'), '');

/** The results of a step's formulas, with the tutorial's options in A1. */
function results(title, sheets = {}) {
  const workbook = {
    Statement: statementCells(),
    Employment: sampleCells(EMPLOYMENT),
    Unemployment: sampleCells(UNEMPLOYMENT),
    ...sheets,
  };
  return formulasIn(step(title)).map((formula) => evaluate(formula, [[OPTIONS]], workbook));
}

test('the only warning is about Marketing, and offers the option that the reader types', () => {
  const [[, ...notes]] = results('1.');
  expect(notes.filter(([, kind]) => kind === 'Warning')).toEqual([notes[0]]);
  expect(notes[0]).toEqual(['Marketing', 'Warning', expect.stringContaining('Nov 2026'), OPTIONS.split(';')[0]]);
  expect(notes.map(([series, , text]) => `${series}: ${text}`)).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^Wholesale: .*2020.*turbulent/),
      expect.stringMatching(/^: Revenue, .*add up/),
    ]),
  );
});

test("the outlook is eleven months of actuals and December's forecast", () => {
  const [[, ...years], [, december]] = results('3.');
  const [, [, actual, outlook, lower, upper], [, , , nextLower, nextUpper]] = years;
  const booked = statementCells().at(-1).slice(-11);
  expect(years.map(([period]) => period)).toEqual(['2025', '2026', '2027']);
  expect(actual).toBe(booked.reduce((sum, amount) => sum + amount));
  expect(december[0]).toBe(serialOf('2026-12-01'));
  expect(outlook).toBeCloseTo(actual + december[1], 4);
  expect(nextUpper - nextLower).toBeGreaterThan(5 * (upper - lower));

  const stated = Number(/is about ([\d,]+\d)/.exec(step('3.'))[1].replace(/,/g, ''));
  expect(Math.abs(outlook / stated - 1)).toBeLessThan(0.02);
});

test('the odds are well under a half', () => {
  const [[[chance]]] = results('4.');
  expect(chance).toBeGreaterThan(0.02);
  expect(chance).toBeLessThan(0.4);
});

test('the backtest beats repeating the year before', () => {
  const [[header, ...rows]] = results('5.');
  const errorOf = (method) => rows.find((row) => row[1] === method)[header.indexOf('MAE')];
  expect(errorOf('SARMA')).toBeLessThan(errorOf('Seasonal naive'));
});

test('a month typed into the named column moves the outlook on', () => {
  const Statement = statementCells();
  const december = Statement.map((cells, row) => [row === 0 ? serialOf('2026-12-01') : cells.at(-1)]);
  const width = Statement[0].length;
  setCells(Statement, `${/column ([A-Z]+)/.exec(step('6.'))[1]}1`, december);
  expect(Statement[0]).toHaveLength(width + 1);
  const [[, ...years]] = results('3.', { Statement });
  expect(years.map(([period]) => period)).toEqual(['2026', '2027', '2028']);
});

test('the further formulas run, and the scenario acts from February on', () => {
  const [components, paths, without] = results('Going further');
  expect(components[0][0]).toBe('Adjusted');
  expect(paths).toHaveLength(1 + 2 * 12);

  const Employment = sampleCells(EMPLOYMENT);
  const last = Employment.at(-1)[2];
  setCells(
    Employment,
    'A122',
    [1, 2, 3].map((month) => [serialOf(`2016-0${month}-01`), null, last - 100 * month]),
  );
  const scenario = results('Going further', { Employment })[2];
  const [january, ...later] = scenario.slice(1).map(([, forecast], row) => forecast - without[row + 1][1]);
  expect(Math.abs(january)).toBeLessThan(2);
  expect(Math.max(...later)).toBeLessThan(-10);
});
