import * as formulas from '../../../functions/formulas';
import { FILL, FORECAST, INTERVALS, OUTLOOK } from '../../../functions/formulas';
import { CellError, startExcel } from '../../support/excel-runtime';
import { CASES, expectedOf, NAMES, SHEET, VALUES } from '../../support/formulas';

const DATA = { ref: 'B2:B121' };
const withValue = (row, value) => SHEET.map((cells, index) => (index === row ? [cells[0], value] : cells));
const column = (sheet) => sheet.slice(1).map(([, value]) => [value]);

test('functions.json and the script declare the same functions, in the form that keeps blanks', () => {
  const { metadata, associated } = startExcel({ sheets: {} });
  expect(metadata.functions.map(({ id }) => id)).toEqual(NAMES);
  expect([...associated.keys()]).toEqual(NAMES);
  expect(Object.keys(metadata)).toEqual(['allowCustomDataForDataTypeAny', 'functions']);
  for (const { id, parameters, options, result } of metadata.functions) {
    const required = id === 'ODDS' ? 2 : 1;
    expect(options).toEqual({ cancelable: true, requiresParameterAddresses: true });
    expect(result.dimensionality).toBe('matrix');
    expect(parameters.map(({ type, optional }) => [type, optional])).toEqual(
      parameters.map((_, index) => ['any', index >= required || undefined]),
    );
  }
});

describe.each(['old', 'half-mended', 'new'])('on the %s build', (build) => {
  test.each(CASES)('$text equals sarma/formulas, and writes nothing', async (formula) => {
    const { call, flags } = startExcel({ sheets: { Data: SHEET }, build });
    expect(await call(formula.name, ...formula.args)).toEqual(expectedOf(formula));
    expect(flags.filter((each) => each !== 0)).toEqual([]);
  });

  test('a zero stays a zero beside the blanks', async () => {
    const sheet = withValue(60, 0);
    const result = await startExcel({ sheets: { Data: sheet }, build }).call('FORECAST', DATA, 2, 1);
    expect(result).toEqual(FORECAST(column(sheet), 2, 1));
    expect(result).not.toEqual(FORECAST(column(withValue(60, null)), 2, 1));
  });

  test('a blank cell given as p, q, sigma, horizon or holdout is left out, and a cell holding 0 is not', async () => {
    const { call } = startExcel({ sheets: { Data: SHEET, Inputs: [[null, 0]] }, build });
    const [blank, zero] = ['A1', 'B1'].map((ref) => ({ ref, sheet: 'Inputs' }));
    expect(await call('FORECAST', DATA, blank, blank, blank, blank, blank)).toEqual(FORECAST(VALUES));
    expect(await call('FORECAST', DATA, 1, 1, blank)).toEqual(FORECAST(VALUES, 1, 1));
    expect(await call('FORECAST', DATA, zero, 1, zero)).toEqual(FORECAST(VALUES, 0, 1, 0));
    expect(await call('BACKTEST', DATA, blank, 'p=1; q=0')).toEqual(await call('BACKTEST', DATA, 12, 'p=1; q=0'));
  });

  test('a plan and assumptions are read from their sheets, where a blank is not a zero', async () => {
    const assumed = [
      ['Line', 'Change', 'Amount', 'From', 'To'],
      [SHEET[0][1], 'add', 5, SHEET[120][0] + 31, null],
      [SHEET[0][1], 'set', null, '1968-05', null],
    ];
    const plan = [
      SHEET[0],
      ...Array.from({ length: 12 }, (_, month) => [`1968-${String(month + 1).padStart(2, '0')}`, 320 + month]),
    ];
    const { call, flags } = startExcel({ sheets: { Data: SHEET, Assumed: assumed, Plan: plan }, build });
    const [TABLE, ASSUMED, MODEL] = [{ ref: 'A1:B121' }, { ref: 'A1:E30', sheet: 'Assumed' }, 'p=1; q=0'];
    const calls = {
      FORECAST: [null, null, null, 3],
      INTERVALS: [3],
      OUTLOOK: [null, 1],
      ODDS: [325, null],
      PATHS: [3, 2],
      EXTEND: [3],
      NOTES: [],
    };
    for (const [name, args] of Object.entries(calls)) {
      const rows = await call(name, TABLE, ...args, MODEL, ASSUMED);
      expect(rows).toEqual(formulas[name](SHEET, ...args, MODEL, assumed));
      expect(rows).not.toEqual(formulas[name](SHEET, ...args, MODEL));
    }
    expect(await call('COMPARE', TABLE, { ref: 'A1:B40', sheet: 'Plan' }, null, MODEL, ASSUMED)).toEqual(
      formulas.COMPARE(SHEET, plan, null, MODEL, assumed),
    );
    expect(flags.filter((each) => each !== 0)).toEqual([]);
  });

  test('blank rows in a range of options are passed over', async () => {
    const options = [
      ['p', 2],
      [null, null],
      ['q', 0],
    ];
    const { call } = startExcel({ sheets: { Data: SHEET, Options: options }, build });
    expect(await call('INTERVALS', DATA, 2, { ref: 'A1:B5', sheet: 'Options' })).toEqual(INTERVALS(VALUES, 2, 'p=2; q=0'));
  });
});

describe('reading a range again', () => {
  test.each(["Bob's data", 'Q1!Q2', '2024'])('finds the sheet %s', async (sheet) => {
    const { call } = startExcel({ sheets: { Other: [], [sheet]: SHEET }, build: 'old' });
    expect(await call('FORECAST', { ...DATA, sheet, book: 'Book.xlsx' }, 1, 0)).toEqual(FORECAST(VALUES, 1, 0));
    expect(await call('FORECAST', { ref: '$B$2:$B$121', sheet }, 1, 0)).toEqual(FORECAST(VALUES, 1, 0));
  });

  test('is not done for a range with no zeros, nor once a blank has arrived as a blank', async () => {
    const { call, reads } = startExcel({ sheets: { Data: withValue(100, 0) } });
    await call('FORECAST', { ref: 'B102:B121' }, 1, 0);
    expect(reads).toHaveLength(0);
    await call('FORECAST', { ref: 'B80:B121' }, 1, 0);
    expect(reads).toHaveLength(1);
    await call('FORECAST', DATA, 1, 0);
    await call('FORECAST', { ref: 'B80:B121' }, 1, 0);
    expect(reads).toHaveLength(1);
  });

  test('covers only the used part of whole columns, wherever it starts', async () => {
    const sheet = [[], [], ...withValue(60, 0).map((cells) => [null, ...cells])];
    const { call, reads } = startExcel({ sheets: { Data: sheet }, build: 'old' });
    expect(await call('INTERVALS', { ref: 'A:C' }, 2, 'p=1; q=0')).toEqual(INTERVALS(withValue(60, 0), 2, 'p=1; q=0'));
    expect(reads[0]).toEqual({ row: 2, column: 1, rows: 121, columns: 2 });
    expect(reads.filter(({ rows }) => rows > 121)).toEqual([]);
  });

  test('takes a large range in parts', async () => {
    const sheet = Array.from({ length: 20_000 }, (_, row) => new Array(12).fill(row % 9 === 4 ? null : (row * row) % 7));
    const options = 'target=1; dates=no; p=1; q=0; sigma=0';
    const { call, reads } = startExcel({ sheets: { Data: sheet }, build: 'old' });
    expect(await call('INTERVALS', { ref: 'A1:L20000' }, 1, options)).toEqual(INTERVALS(sheet, 1, options));
    expect(reads.length).toBeGreaterThan(1);
  });

  test('refuses, and does not guess, when the range is in another workbook', async () => {
    const error = await startExcel({ sheets: { Data: SHEET }, build: 'old' }).call(
      'FORECAST',
      { ...DATA, book: 'Other.xlsx' },
      1,
      0,
    );
    expect(error).toMatchObject({ code: '#VALUE!', message: expect.stringMatching(/^data: .*another workbook.*IF\(ISBLANK/) });
  });

  test('ends in an error with a remedy when Excel never answers', async () => {
    const atOnce = { setTimeout: (action) => setTimeout(action) };
    const { call } = startExcel({ sheets: { Data: SHEET }, build: 'old', stalled: true }, atOnce);
    expect((await call('FORECAST', DATA, 1, 0)).message).toMatch(/zeros from blanks.*did not answer.*IF\(ISBLANK/);
  });

  test('is not needed for IF(ISBLANK(range),"",range)', async () => {
    const calculated = VALUES.map(([value]) => [value ?? '']);
    expect(await startExcel({ sheets: {}, build: 'old' }).call('FORECAST', calculated, 1, 0)).toEqual(FORECAST(VALUES, 1, 0));
  });
});

test('FILL on whole columns spills only the rows in use', async () => {
  expect(await startExcel({ sheets: { Data: SHEET } }).call('FILL', { ref: 'A:B' }, 'p=1; q=0')).toEqual(FILL(SHEET, 'p=1; q=0'));
});

describe('the date system', () => {
  const options = 'p=1; q=0; exclude=1967-06';
  const shift = (rows, days) => rows.map(([month, ...rest], row) => [row === 0 ? month : month - days, ...rest]);

  test.each(['mmm yyyy', 'mmm-yy', 'm/d/yy', 'dd.mm.yyyy', 'd mmm', 'yyyymm'])(
    'is read from a cell shown as %s',
    async (format) => {
      for (const days of [0, 1462]) {
        const { call } = startExcel({ sheets: { Data: shift(SHEET, days) }, date1904: days > 0, formats: [format] });
        expect(await call('INTERVALS', { ref: 'A1:B121' }, 12, options)).toEqual(shift(INTERVALS(SHEET, 12, options), days));
      }
    },
  );

  test.each(['ge.m.d', '[$-411]ge.m.d', 'd/m/bb'])(
    'is not read from the year of another calendar, shown as %s',
    async (format) => {
      const rows = SHEET.map(([month, value], row) => [row === 0 ? month : Date.UTC(2015, row, 1) / 86_400_000 + 25569, value]);
      const { call } = startExcel({ sheets: { Data: rows }, formats: [format] });
      const recent = 'p=1; q=0; exclude=2022-06';
      expect(await call('INTERVALS', { ref: 'A1:B121' }, 12, recent)).toEqual(INTERVALS(rows, 12, recent));
    },
  );

  test('is not taken from one date alone', async () => {
    const { call } = startExcel({ sheets: { Cover: [[40_000]] }, date1904: true, formats: ['mmm yyyy'] });
    expect(await call('INTERVALS', SHEET, 12, options)).toEqual(INTERVALS(SHEET, 12, options));
  });

  test('is found elsewhere in the workbook for a calculated range', async () => {
    const sheets = { Empty: [], Cover: [['Report'], [12]], Data: [...Array(400).fill(['Note']), ...shift(SHEET, 1462)] };
    const { call } = startExcel({ sheets, date1904: true, formats: ['mmm yyyy'] });
    expect(await call('INTERVALS', shift(SHEET, 1462), 12, options)).toEqual(shift(INTERVALS(SHEET, 12, options), 1462));
  });

  test('is not asked for where the data holds no serial dates', async () => {
    const { call, flags } = startExcel({ sheets: { Data: SHEET } });
    await call('FORECAST', DATA, 1, 0);
    await call(
      'FORECAST',
      VALUES.map(([value], row) => [`M${row + 1}`, value]),
      1,
      0,
    );
    expect(flags).toEqual([]);
  });

  test('does not hold a formula up when Excel never answers', async () => {
    const { call } = startExcel({ sheets: { Data: SHEET }, stalled: true }, { setTimeout: (action) => setTimeout(action) });
    expect(await call('INTERVALS', { ref: 'A1:B121' }, 12, options)).toEqual(INTERVALS(SHEET, 12, options));
  });
});

describe('dates, growth and odds', () => {
  const [TABLE, MODEL] = [{ ref: 'A1:B121' }, 'p=1; q=0'];
  const bare = (rows) => rows.map((row) => row.map((cell) => cell.basicValue ?? cell));
  const formatsIn = (row) => row.map((cell) => cell.numberFormat ?? '');

  test.each([
    ['FormattedNumber', { CustomFunctionsRuntime: '1.4', ExcelApi: '1.18' }],
    ['Double', { CustomFunctionsRuntime: '1.5', ExcelApi: '1.19' }],
  ])('come back as %s where the runtime has it, with the same numbers', async (type, sets) => {
    const { call } = startExcel({ sheets: { Data: SHEET }, sets });
    const outlook = await call('OUTLOOK', TABLE, 'month', 1, MODEL);
    expect(bare(outlook)).toEqual(OUTLOOK(SHEET, 'month', 1, MODEL));
    expect(formatsIn(outlook[0]).join('')).toBe('');
    expect(formatsIn(outlook[2])).toEqual(['mmm yyyy', '', '', '', '', '0.0%', '0.0%', '0.0%']);
    expect(outlook[2][0].type).toBe(type);
    expect(formatsIn((await call('OUTLOOK', TABLE, 'year', 1, MODEL))[2])[0]).toBe('');
    expect(formatsIn((await call('ODDS', TABLE, 300, null, MODEL))[0])).toEqual(['0.0%']);
    expect(formatsIn((await call('FILL', TABLE, MODEL))[1])).toEqual(['mmm yyyy', '']);
    expect(await call('INTERVALS', DATA, 1, MODEL)).toEqual(INTERVALS(VALUES, 1, MODEL));
  });

  test('stay bare in Office 2024, which has data types but not in formulas', async () => {
    const { call } = startExcel({ sheets: { Data: SHEET }, sets: { ExcelApi: '1.17' } });
    expect(await call('OUTLOOK', TABLE, 'month', 1, MODEL)).toEqual(OUTLOOK(SHEET, 'month', 1, MODEL));
  });
});

test('a result too large for the web is refused there, and not on the desktop', async () => {
  const paths = (platform) => startExcel({ sheets: { Data: SHEET }, platform }).call('PATHS', DATA, 150, 2000, 'p=1; q=0');
  expect((await paths('OfficeOnline')).message).toMatch(/302151 cells.*on the web.*desktop/);
  expect(await paths('PC')).toHaveLength(151);
});

describe('error cells and data types', () => {
  const forecastWith = (value) => startExcel({ sheets: { Data: withValue(60, value) } }).call('FORECAST', DATA, 1, 0);

  test('#N/A is a missing value', async () => {
    expect(await forecastWith({ type: 'Error', basicValue: '#N/A' })).toEqual(FORECAST(column(withValue(60, null)), 1, 0));
  });

  test('a formatted number is its number', async () => {
    expect(await forecastWith({ type: 'FormattedNumber', basicValue: 320, numberFormat: '0' })).toEqual(
      FORECAST(column(withValue(60, 320)), 1, 0),
    );
  });

  test.each([
    ['Error', '#DIV/0!'],
    ['Entity', '#VALUE!'],
  ])('%s %s is refused with its row', async (type, basicValue) => {
    const error = await forecastWith({ type, basicValue });
    expect(error).toBeInstanceOf(CellError);
    expect(error.message).toMatch(/row 60/);
    expect(error.message).toContain(basicValue);
  });

  test('FILL hands back #N/A below the data as an error, not as text', async () => {
    const sheet = [...VALUES, [{ type: 'Error', basicValue: '#N/A' }]];
    const rows = await startExcel({ sheets: { Data: sheet } }).call('FILL', { ref: 'A1:A121' }, 'p=1; q=0');
    expect(rows[120][0]).toStrictEqual(new CellError('#N/A'));
  });
});

test('a formula cancelled before it starts gives way to the next', async () => {
  const { call } = startExcel({ sheets: { Data: SHEET } });
  const [first, second] = [call('FORECAST', DATA, 1, 0), call('FORECAST', DATA, 1, 0)];
  first.cancel();
  expect((await first).message).toMatch(/cancelled/);
  expect(await second).toEqual(FORECAST(VALUES, 1, 0));
});

test('a range with no zeros is calculated even if the API refuses every call', async () => {
  const { call } = startExcel(
    { sheets: { Data: SHEET } },
    { Excel: { run: () => Promise.reject(new Error('GeneralException')) } },
  );
  expect(await call('FORECAST', DATA, 1, 0)).toEqual(FORECAST(VALUES, 1, 0));
});
