import { join } from 'node:path';
import { FORECAST, INTERVALS, SELECT, SUMMARY } from '../../../functions/formulas';
import { documentCache } from '../../../hosts/sheets/cache';
import { fit } from '../../../src';
import { loadAppsScript } from '../../support/apps-script';
import { built } from '../../support/build';
import { VALUES } from '../../support/formulas';

/** With Google's limits. It has no script cache, which a library would share among spreadsheets. */
function fakeCacheService() {
  const entries = new Map();
  const put = jest.fn((key, value, seconds) => {
    if (key.length > 250 || Buffer.byteLength(value) > 100_000 || seconds > 21_600) throw new Error('Argument too large');
    entries.set(key, value);
  });
  return { entries, put, CacheService: { getDocumentCache: () => ({ get: (key) => entries.get(key) ?? null, put }) } };
}

/** Nothing but the services outlives a formula. */
const freshRun = (CacheService) => loadAppsScript(join(built('sheets'), 'sheets'), { CacheService });

test("later formulas use the first one's fit and give the same results", () => {
  const { put, CacheService } = fakeCacheService();
  expect(freshRun(CacheService).SARMA_FORECAST(VALUES)).toEqual(FORECAST(VALUES));
  expect(put).toHaveBeenCalled();
  put.mockClear();
  expect(freshRun(CacheService).SARMA_INTERVALS(VALUES, 6, 'level=80')).toEqual(INTERVALS(VALUES, 6, 'level=80'));
  expect(freshRun(CacheService).SARMA_SUMMARY(VALUES)).toEqual(SUMMARY(VALUES));
  expect(freshRun(CacheService).SARMA_SELECT(VALUES)).toEqual(SELECT(VALUES));
  expect(put).not.toHaveBeenCalled();
  expect(freshRun(CacheService).SARMA_FORECAST(VALUES.slice(1), 1, 0)).toEqual(FORECAST(VALUES.slice(1), 1, 0));
  expect(put).toHaveBeenCalled();
});

test.each(['1 {"cut', '1 {}', '1 null', '2 {'])('the damaged entry %s is fitted again', (damage) => {
  const { entries, CacheService } = fakeCacheService();
  freshRun(CacheService).SARMA_FORECAST(VALUES, 1, 0);
  for (const key of entries.keys()) entries.set(key, damage);
  expect(freshRun(CacheService).SARMA_FORECAST(VALUES, 1, 0)).toEqual(FORECAST(VALUES, 1, 0));
});

test.each([
  ['is absent', () => null],
  ['fails', () => ({ get: () => JSON.parse('!'), put: () => JSON.parse('!') })],
])('a cache that %s does not fail the formula', (_, getDocumentCache) => {
  expect(freshRun({ getDocumentCache }).SARMA_FORECAST(VALUES, 1, 0)).toEqual(FORECAST(VALUES, 1, 0));
});

test('a large model is kept in parts, and is a miss once one of them is dropped', () => {
  const { entries, CacheService } = fakeCacheService();
  Object.assign(globalThis, { CacheService, SARMA_BUILD: 'test' });
  const model = fit({ series: [{ name: '売上 σ'.repeat(20_000), values: VALUES.flat() }] }, { p: 1, q: 0 });
  documentCache.set('key', model);
  expect(entries.size).toBeGreaterThan(2);
  expect(documentCache.get('key')).toEqual(model);
  entries.delete([...entries.keys()][1]);
  expect(documentCache.get('key')).toBeNull();
});
