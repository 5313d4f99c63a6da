import { OUTLOOK } from '../../functions/formulas';
import { JOBS } from '../../taskpane/engine/jobs';
import { complete } from '../../src';
import { salesRows, wideSheet } from './data';

let queries = 0;
const query = (options) => ({ id: ++queries, cells: salesRows(), date1904: false, options });

afterEach(() => jest.restoreAllMocks());

test('a row arrives as soon as its series is fitted, with its own outlook', () => {
  let now = 0;
  jest.spyOn(Date, 'now').mockImplementation(() => now);
  const arrivals = [];
  complete(JOBS.fit(query('level=80')), ({ rows, fraction }) => {
    now += 1000;
    arrivals.push(...rows.map(({ series, landings }) => ({ series, value: landings[0].value, fraction })));
  });
  const outlooks = OUTLOOK(salesRows()).filter(([, year]) => year === '2016');
  expect(arrivals).toMatchObject(outlooks.map((row, series) => ({ series, value: expect.closeTo(row[3], 6) })));
  expect(arrivals[0].fraction).toBeLessThan(0.5);
});

test('a new year end or measure keeps the fit, and a kept period does not', () => {
  const fitted = complete(JOBS.fit(query('p=1; q=0')));
  expect(complete(JOBS.fit(query('p=1; q=0; yearend=3; Price.measure=mean'), fitted))).toBe(fitted);
  expect(complete(JOBS.fit(query('p=1; q=0; Sales.keep=2013-08'), fitted))).not.toBe(fitted);
});

test('a host with little time is told which live sheets it can calculate', () => {
  const wide = { ...query('level=80 95'), cells: wideSheet(8, 120).rows };
  const fitted = complete(JOBS.fit(wide));
  const kinds = Array.from({ length: 60 }, (_, step) => {
    const { formulas, model } = complete(JOBS.affordable(wide, fitted, { seconds: 0.01 * 1.2 ** step, jit: false }, 12));
    return formulas ? 'both' : model ? 'saved model' : 'neither';
  });
  expect([...new Set(kinds)]).toEqual(['neither', 'saved model', 'both']);
});
