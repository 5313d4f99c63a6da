import fc from 'fast-check';
import { printPairs } from '../../taskpane/sheet/insertion';
import { dataOptions, fittedToColumns, modelOptions, rangeOptions } from '../../taskpane/state/options';
import { DEFAULT_SETTINGS } from '../../taskpane/state/settings';
import { parseSettings, printSettings } from '../../taskpane/state/settings-format';
import format1 from './fixtures/settings-1.json';
import format2 from './fixtures/settings-2.json';

const { format, ...choices } = format2;
const parse = (stored) => parseSettings(JSON.stringify(stored));

/** The options text for stored settings, on a range with these columns. */
function optionsOf(stored, ...names) {
  const columns = names.map((name) => ({ name, ref: name }));
  const settings = fittedToColumns(parse(stored).settings, columns);
  const { target, ignored, drivers } = settings;
  const series = columns.filter(({ ref }) => (target ? ref === target : ![...ignored, ...drivers].includes(ref)));
  return printPairs([
    ...rangeOptions(settings, columns),
    ...dataOptions(settings, series),
    ...modelOptions(settings, series, columns),
  ]);
}

describe('settings of format 1', () => {
  const byHand = 'p=2; d=1; q=0; period=12; seasonal=0,1,1; sigma=0.001; beta0=free; log=yes; constant=no';

  test('lose nothing', () => {
    const { selection, target, ignored, reading, horizon, validation, negatives, structure, holdout, insert, chart } = format1;
    expect(parse(format1)).toEqual({
      newer: false,
      settings: {
        ...DEFAULT_SETTINGS,
        ...{ selection, target, ignored, reading, horizon, validation, negatives, holdout, insert, chart },
        series: [{ ref: 'Orders', byHand: true, structure }],
        corrections: [{ ref: null, option: 'exclude=2012-03, 2012-04', kept: [] }],
      },
    });
  });

  test.each([
    [{}, `${byHand}; predictors=Sales@1, Sales@12`],
    [{ search: 'holdout' }, 'search=holdout; validation=18; log=no'],
    [{ search: 'automatic', adopted: { label: 'AR', options: 'p=1; q=0; Sales.p=2' } }, 'p=1; q=0; Sales.p=2'],
  ])('keep their meaning as options, with %j', (changes, model) => {
    expect(optionsOf({ ...format1, ...changes }, 'Sales', 'Orders', 'Price')).toBe(
      `target=Orders; ignore=Price; dash=missing; level=80 95; exclude=2012-03, 2012-04; ${model}`,
    );
  });

  test('with no target still give the first series its model', () => {
    expect(optionsOf({ ...format1, target: null, excluded: [], reading: {} }, 'Revenue', 'Units')).toBe(
      `target=Revenue; level=80 95; ${byHand}`,
    );
  });
});

describe('settings of format 2', () => {
  test('are read in full, and written back the same', () => {
    expect(parse(format2)).toEqual({ settings: choices, newer: false });
    expect(JSON.parse(printSettings(parse(format2).settings))).toEqual(format2);
  });

  test('keep their meaning as options', () => {
    expect(optionsOf(format2, 'Sales', 'Costs', 'Cash', 'Promotion', 'Ref').split('; ')).toEqual([
      ...['ignore=Ref', 'regressors=Promotion', 'every=month', 'group=none', 'level=80 95'],
      ...['Sales.keep=2020-03..2020-05', 'Cash.measure=last', 'yearend=3', 'search=holdout', 'validation=18', 'log=no'],
      ...[
        'Costs.p=0',
        'Costs.d=1',
        'Costs.q=1',
        'Sales.p=2',
        'Sales.d=1',
        'Sales.q=0',
        'Sales.log=yes',
        'Sales.predictors=Costs@1',
      ],
    ]);
  });

  test('pass over the series that the range no longer holds', () => {
    expect(optionsOf(format2, 'Revenue', 'Units')).not.toMatch(/Sales|Costs|Cash|Promotion|Ref/);
  });

  test.each([
    ['horizon', 0],
    ['horizon', 1e9],
    ['yearEnd', 13],
    ['search', 'genetic'],
    ['ignored', [3]],
    ['reading', { dash: 'zero; p=9' }],
    ['reading', { constructor: 'name' }],
    ['series', [{ ref: 'Sales', structure: { p: 1 } }]],
    ['corrections', [{ option: 'keep=2020' }]],
    ['selection', { ...format2.selection, row: -1 }],
  ])('fall back to the default for a damaged %s, which costs nothing else', (name, value) => {
    expect(parse({ ...format2, [name]: value }).settings).toEqual({ ...choices, [name]: DEFAULT_SETTINGS[name] });
  });
});

test('a newer format is recognised and not used', () => {
  expect(parse({ ...format2, format: format.replace('/2', '/3') })).toEqual({ settings: DEFAULT_SETTINGS, newer: true });
});

test('any stored text gives settings that survive being stored again', () => {
  const damaged = (fixture) =>
    fc
      .dictionary(fc.constantFrom(...Object.keys(fixture)), fc.jsonValue())
      .map((entries) => JSON.stringify({ ...fixture, ...entries }));
  fc.assert(
    fc.property(fc.oneof(fc.string(), fc.json(), damaged(format1), damaged(format2)), (text) => {
      const { settings } = parseSettings(text);
      expect(Object.keys(settings)).toEqual(Object.keys(DEFAULT_SETTINGS));
      expect(printSettings(parseSettings(printSettings(settings)).settings)).toBe(printSettings(settings));
    }),
    { seed: 1, numRuns: 300 },
  );
});
