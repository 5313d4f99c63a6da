import { under } from '../functions/indicators';
import { evaluate, formulasIn, section } from './examples';
import { INDICATOR_SHEETS } from './indicator-sheets';

const resultsOf = (title, sheets = INDICATOR_SHEETS) => {
  const part = section('docs/reference.md', 'Economic indicators')
    .split('\n### ')
    .find((text) => text.startsWith(title));
  return formulasIn(part).map((formula) => evaluate(formula, [], sheets));
};

test('the inflation note holds together', () => {
  const [fan, quarters, [[odds]], withOil, record] = resultsOf('An inflation note');
  const december = (rows, header) => under(rows, header)[11];
  expect(december(fan, 'Period')).toBe('2030-12');
  expect(december(fan, 'Forecast')).toBeGreaterThan(0.015);
  expect(december(fan, 'Forecast')).toBeLessThan(0.045);
  expect(odds > 0.5).toBe(december(fan, 'Forecast') > 0.03);
  expect(under(quarters, 'Period')).toEqual(['2029 Q4', '2030 Q1', '2030 Q2', '2030 Q3', '2030 Q4']);
  expect(under(quarters, 'Growth')[4]).toBeCloseTo(december(fan, 'Forecast'), 1);
  // Oil is 0.24 higher in logs than if it stood still, and prices take on 4% of that.
  const { Prices } = INDICATOR_SHEETS;
  const still = Prices.map((row, i) => (i > 120 ? [row[0], null, Prices[120][2]] : row));
  const [, , , withoutRise] = resultsOf('An inflation note', { ...INDICATOR_SHEETS, Prices: still });
  expect(december(withOil, 'Forecast') - december(withoutRise, 'Forecast')).toBeCloseTo(0.0096, 2);
  expect(under(record, 'Count').slice(0, 4)).toEqual([36, 34, 31, 25]);
  expect(
    under(record, 'p')
      .slice(4)
      .filter((p) => p > 0 && p <= 1),
  ).toHaveLength(12);
});

test('the nowcast holds together', () => {
  const [[, [period, growth, lower, upper]], [[odds]], notes] = resultsOf('A nowcast');
  expect(period).toBe('2030 Q1');
  expect(0 < growth && growth < 0.08 && lower < growth && growth < upper).toBe(true);
  expect(odds > 0.5).toBe(growth > 0.02);
  expect(notes.join()).toMatch(/Payrolls is already out for 2030 Q1, and it (raises|lowers)/);
});
