import { FIT, INTERVALS, NOTES } from '../../functions/formulas';
import { month, normal, sequence } from './support';

/** Costs change by twice as much as prices do, and prices are out one month sooner: they rose by `news` in the last row. */
function sheet(months, news) {
  const noise = normal(1);
  let [prices, costs] = [100, 300];
  const rows = sequence(months, (t) => {
    const change = noise();
    return [month(t), (costs += 2 * change + 0.2 * noise()), (prices += change)];
  });
  return { grid: [['Month', 'Costs', 'Prices'], ...rows, [month(months), null, prices + news]], last: costs };
}

const changeIn = ({ grid, last }, options) => Number(INTERVALS(grid, 1, options)[1][1]) - last;

test('with a target, the column that is already out is used, and NOTES says by how much', () => {
  const ragged = sheet(72, 2);
  expect(Math.abs(changeIn(ragged, 'target=Costs') - 4)).toBeLessThan(0.3);
  expect(Math.abs(changeIn(ragged, 'target=Costs; predictors=none'))).toBeLessThan(1);
  expect(NOTES(ragged.grid, 'target=Costs').join('\n')).toMatch(
    /Prices is already out for 2026-01, and it raises the forecast of Costs by [34]\.\d/,
  );
});

test('a saved model repeats its nowcast, and makes the next ones', () => {
  const ragged = sheet(72, 2);
  const saved = FIT(ragged.grid, 'target=Costs');
  expect(changeIn(ragged, saved)).toBeCloseTo(changeIn(ragged, 'target=Costs'), 8);
  const later = sheet(75, -1.5);
  expect(Math.abs(changeIn(later, saved) + 3)).toBeLessThan(0.3);
  expect(NOTES(later.grid, saved).join('\n')).toMatch(/Prices is already out for 2026-04, and it lowers/);
});
