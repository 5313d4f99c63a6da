import fc from 'fast-check';
import { optionsOf } from '../../taskpane/choices/choices';
import { printPairs } from '../../taskpane/choices/pairs';
import { DEFAULT_SETTINGS, withNamesOf, withTable } from '../../taskpane/state/settings';
import { parseSettings, printSettings } from '../../taskpane/state/settings-format';
import format1 from './fixtures/settings-1.json';
import format2 from './fixtures/settings-2.json';
import format3 from './fixtures/settings-3.json';

const parse = (stored) => parseSettings(JSON.stringify(stored));

/** The options for stored settings, on a range with these columns. */
function optionsFor(stored, ...names) {
  const lines = names.map((ref) => ({ ref, mark: '' }));
  return printPairs(optionsOf(withNamesOf(parse(stored).settings, lines).choices))
    .split('; ')
    .sort();
}
const sorted = (options) => options.split('; ').sort();

describe('settings of format 1', () => {
  const byHand = 'p=2; d=1; q=0; period=12; seasonal=0,1,1; sigma=0.001; beta0=free; log=yes; constant=no';

  test('keep what is no option', () => {
    const { selection, horizon, holdout, insert, chart } = format1;
    expect(parse(format1)).toMatchObject({ newer: false, settings: { place: { selection }, horizon, holdout, insert, chart } });
  });

  test.each([
    [{}, `${byHand}; predictors=Sales@1, Sales@12`],
    [{ search: 'holdout' }, 'search=holdout; validation=18; log=no'],
    [{ search: 'automatic', adopted: { label: 'AR', options: 'p=1; q=0; Sales.p=2' } }, 'p=1; q=0; Sales.p=2'],
  ])('keep their meaning as options, with %j', (changes, model) => {
    expect(optionsFor({ ...format1, ...changes }, 'Sales', 'Orders', 'Price')).toEqual(
      sorted(`target=Orders; ignore=Price; dash=missing; exclude=2012-03, 2012-04; ${model}`),
    );
  });

  test('keep a model by hand that was not in use', () => {
    const draft = { line: 'Orders', name: 'draft', value: `${byHand}; predictors=Sales@1, Sales@12` };
    expect(parse({ ...format1, search: 'holdout' }).settings.choices).toContainEqual(draft);
  });

  test('with no target still give the first series its model', () => {
    const stored = { ...format1, target: null, ignored: [], excluded: [], reading: {} };
    expect(optionsFor(stored, 'Revenue', 'Sales')).toEqual(sorted(`target=Revenue; ${byHand}; predictors=Sales@1, Sales@12`));
  });
});

describe('settings of format 2', () => {
  test('keep their budgets, and all else that is no option', () => {
    const { selection, horizon, holdout, insert, chart } = format2;
    const budgets = [{ line: 'Cash', period: 'FY2027', yearEnd: 3, measure: 'last', amount: 250000 }];
    expect(parse(format2).settings).toMatchObject({ place: { selection }, budgets, horizon, holdout, insert, chart });
    expect(parse(format2).settings.choices).toContainEqual({
      line: 'Costs',
      name: 'model',
      value: 'p=0; d=1; q=1',
      label: 'σARIMA(0,1,1)',
    });
  });

  test('keep their meaning as options', () => {
    const table = 'ignore=Ref; regressors=Promotion; every=month; group=none; yearend=3; search=holdout; validation=18; log=no';
    const sales = 'Sales.keep=2020-03..2020-05; Sales.p=2; Sales.d=1; Sales.q=0; Sales.log=yes; Sales.predictors=Costs@1';
    expect(optionsFor(format2, 'Sales', 'Costs', 'Cash', 'Promotion', 'Ref')).toEqual(
      sorted(`${table}; ${sales}; Cash.measure=last; Costs.p=0; Costs.d=1; Costs.q=1`),
    );
  });

  test.each([
    ['yearEnd', 13, 'yearend'],
    ['ignored', [3], 'ignore'],
    ['corrections', [{ ref: null, option: "keep='2020" }], 'keep'],
    ['reading', { every: 'month; p=9' }, 'every|group'],
  ])('lose only a damaged %s', (name, value, lost) => {
    const kept = parse(format2).settings.choices.filter((choice) => !new RegExp(`^(${lost})$`).test(choice.name));
    expect(parse({ ...format2, [name]: value }).settings.choices).toEqual(kept);
  });
});

describe('settings of format 3', () => {
  const { format, ...settings } = format3;

  test('are read in full, and written back the same', () => {
    expect(parse(format3)).toEqual({ settings, newer: false });
    expect(JSON.parse(printSettings(parse(format3).settings))).toEqual(format3);
  });

  test.each([
    ['horizon', 0],
    ['horizon', 1e9],
    ['against', 'everyone'],
    ['choices', [{ name: 'keep' }]],
    ['budgets', [{ line: 'Sales', amount: '1m' }]],
    ['plan', { selection: { ...format2.selection, row: -1 } }],
    ['earlier', [{}]],
  ])('fall back to the default for a damaged %s, which costs nothing else', (name, value) => {
    expect(parse({ ...format3, [name]: value }).settings).toEqual({ ...settings, [name]: DEFAULT_SETTINGS[name] });
  });

  test('a newer format is recognised and not used', () => {
    expect(parse({ ...format3, format: format.replace('/3', '/4') })).toEqual({ settings: DEFAULT_SETTINGS, newer: true });
  });

  test('another table starts with only the year end, and the first has its own again on return', () => {
    const elsewhere = withTable(settings, { selection: { ...settings.place.selection, sheetId: 'other' } });
    expect(elsewhere).toMatchObject({
      choices: [{ line: null, name: 'yearend', value: '3' }],
      budgets: [],
      plan: null,
      horizon: 6,
    });
    expect(withTable(elsewhere, settings.place, elsewhere.earlier[0])).toEqual({ ...settings, earlier: expect.any(Array) });
  });
});

test('any stored text gives settings that can be used, and that survive being stored again', () => {
  const damaged = (fixture) =>
    fc
      .dictionary(fc.constantFrom(...Object.keys(fixture)), fc.jsonValue())
      .map((entries) => JSON.stringify({ ...fixture, ...entries }));
  fc.assert(
    fc.property(fc.oneof(fc.string(), fc.json(), ...[format1, format2, format3].map(damaged)), (text) => {
      const { settings } = parseSettings(text);
      expect(Object.keys(settings)).toEqual(Object.keys(DEFAULT_SETTINGS));
      expect(optionsOf(withNamesOf(settings, []).choices)).toEqual(expect.any(Array));
      expect(printSettings(parseSettings(printSettings(settings)).settings)).toBe(printSettings(settings));
    }),
    { seed: 1, numRuns: 300 },
  );
});
