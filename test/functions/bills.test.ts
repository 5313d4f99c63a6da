import { NOTES, OUTLOOK } from '../../functions/formulas';
import { month, sales, sequence } from './support';

const MEAN = 'p=0; q=0';
const RENT = sales(30);
const TRAVEL = sales(30, 2, 600).map((value, t) => (t % 7 === 2 || t % 7 === 4 ? null : value));
const LINES = {
  Rent: RENT,
  Insurance: sequence(30, (t) => (t % 12 === 2 ? 2400 + t : null)),
  Legal: sequence(30, (t) => (t === 20 ? 5000 : null)),
  Travel: TRAVEL,
};

const wide = (lines) => [
  ['Month', ...Object.keys(lines)],
  ...sequence(30, (t) => [month(t), ...Object.values(lines).map((line) => line[t])]),
];
const long = (lines) => [
  ['Month', 'Account', 'Amount'],
  ...Object.entries(lines).flatMap(([name, line]) =>
    line.flatMap((value, t) => (value === null ? [] : [[month(t), name, value]])),
  ),
];
const doubts = (range, options = '') => NOTES(range, options).filter((row) => row[row.length - 1].endsWith('blank=zero'));

test.each([
  ['blank', wide(LINES)],
  ['absent', long(LINES)],
])('lines that are often %s get a warning, whose offer gives what the cells come to', (_, range) => {
  const warnings = doubts(range);
  expect(warnings.map((row) => row.slice(0, 2))).toEqual(['Insurance', 'Legal', 'Travel'].map((name) => [name, 'Warning']));
  const options = [MEAN, ...warnings.map((row) => row[3])].join('; ');
  const finished = OUTLOOK(range, 'year', 1, options).filter((row) => row[1] === '2021');
  const cells = Object.values(LINES).map((line) => line.slice(12, 24).reduce((sum, value) => sum + value, 0));
  expect(finished.map((row) => row[3])).toEqual(cells.map((sum) => expect.closeTo(sum, 6)));
  expect(doubts(range, options)).toEqual([]);
});

test('the warning says how much of the outlook is estimated', () => {
  const range = wide({ Rent: RENT, Insurance: sequence(30, (t) => (t % 6 === 2 ? 2400 : null)) });
  expect(doubts(range)[0][2]).toMatch(/Of its outlook of 28,800 for 2022, 12,000 is estimated/);
});

test.each([
  ['has few blanks', { Travel: RENT.map((value, t) => (t % 5 === 2 ? null : value + t * t)) }],
  ['holds a 0', { Travel: TRAVEL.with(0, 0) }],
  ['starts late', { Travel: sales(30, 3).map((value, t) => (t < 15 ? null : value)) }],
  ['is a balance', { 'Cash balance': TRAVEL }],
  ['a total settles', { Travel: TRAVEL, Total: RENT.map((value, t) => value + TRAVEL[t]) }],
])('a line that %s has none', (_, lines) => {
  expect(doubts(wide({ Rent: RENT, ...lines }))).toEqual([]);
});
