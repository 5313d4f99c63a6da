import fc from 'fast-check';
import { assignRoles, dataOptions, searchOptions } from '../../taskpane/state/options';
import { DEFAULT_SETTINGS, parseSettings, printSettings } from '../../taskpane/state/settings';
import fixture from './fixtures/settings-1.json';

const { format, ...choices } = fixture;
const parse = (stored) => parseSettings(JSON.stringify(stored));
const series = (...names) => names.map((name) => ({ name, ref: name }));

test('settings of format 1 are read in full, and written back the same', () => {
  expect(parse(fixture)).toEqual({ settings: choices, newer: false });
  expect(JSON.parse(printSettings(parse(fixture).settings))).toEqual(fixture);
});

test('settings of format 1 keep their meaning as options', () => {
  const { settings } = parse(fixture);
  const roles = assignRoles(series('Sales', 'Orders', 'Price'), settings);
  expect(dataOptions(settings, roles)).toBe('target=Orders; ignore=Price; exclude=2012-03, 2012-04; dash=missing; level=80 95');
  expect(searchOptions(settings, roles)).toBe(
    'p=2; d=1; q=0; period=12; seasonal=0,1,1; sigma=0.001; beta0=free; log=yes; constant=no; predictors=Sales@1, Sales@12',
  );
});

test('series that the range no longer holds drop out of the options', () => {
  const { settings } = parse(fixture);
  const roles = assignRoles(series('Revenue', 'Units'), settings);
  expect(`${dataOptions(settings, roles)}; ${searchOptions(settings, roles)}`).not.toMatch(/Orders|Price|Sales/);
  expect(roles.target.name).toBe('Revenue');
});

test.each([
  ['horizon', 0],
  ['horizon', 1e9],
  ['search', 'genetic'],
  ['ignored', [3]],
  ['reading', { dash: 'zero; p=9' }],
  ['reading', { constructor: 'name' }],
  ['structure', { p: 1 }],
  ['selection', { ...fixture.selection, row: -1 }],
])('a damaged %s falls back to its default and costs nothing else', (name, value) => {
  expect(parse({ ...fixture, [name]: value }).settings).toEqual({ ...choices, [name]: DEFAULT_SETTINGS[name] });
});

test('a newer format is recognised and not used', () => {
  expect(parse({ ...fixture, format: format.replace('/1', '/2') })).toEqual({ settings: DEFAULT_SETTINGS, newer: true });
});

test('any stored text gives settings that survive being stored again', () => {
  const damaged = fc
    .dictionary(fc.constantFrom(...Object.keys(choices)), fc.jsonValue())
    .map((entries) => JSON.stringify({ ...fixture, ...entries }));
  fc.assert(
    fc.property(fc.oneof(fc.string(), fc.json(), damaged), (text) => {
      const { settings } = parseSettings(text);
      expect(Object.keys(settings)).toEqual(Object.keys(DEFAULT_SETTINGS));
      expect(printSettings(parseSettings(printSettings(settings)).settings)).toBe(printSettings(settings));
    }),
    { seed: 1, numRuns: 300 },
  );
});
