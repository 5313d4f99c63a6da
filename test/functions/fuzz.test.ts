/** Whatever comes in, the answer is a rectangle of finite values or a SarmaError. FUZZ_RUNS multiplies the runs; FUZZ_SEED changes them. */
import fc from 'fast-check';
import { readRequest } from '../../functions';
import { readCsv } from '../../functions/csv/read';
import { readAnyLabel } from '../../functions/dates/labels';
import { firstDay } from '../../functions/dates/stamp';
import { BACKTEST, FILL, FIT, FITTED, FORECAST, INTERVALS, SELECT, SUMMARY } from '../../functions/formulas';
import { OPTIONS } from '../../functions/options/declarations';
import { readNumberText } from '../../functions/reader/numbers';
import { checksum } from '../../functions/saved/table';
import { MONTHS, headed, month, monthDate, read, sales, sequence, serial, turned, yearOf } from './support';

const check = (property, runs) =>
  fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 2004), numRuns: runs * Number(process.env.FUZZ_RUNS ?? 1) });

/** The action's result, or null if it was refused in words fit for a user. */
function attempt(action) {
  try {
    return action();
  } catch (error) {
    if (error.name !== 'SarmaError') throw error;
    expect(error.code).toMatch(/^[a-z-]+$/);
    expect(error.message.replace(/"[^"]*"/g, '')).not.toMatch(/undefined|NaN|\[object/);
    return null;
  }
}

function expectRectangle(rows) {
  const isCell = (cell) =>
    ['string', 'boolean'].includes(typeof cell) || Number.isFinite(cell instanceof Date ? cell.getTime() : cell);
  expect(rows[0].length).toBeGreaterThan(0);
  expect(rows.filter((row) => row.length !== rows[0].length || !Array.from(row).every(isCell))).toEqual([]);
}

function expectSoundIntervals(rows) {
  expectRectangle(rows);
  const at = rows[0].indexOf('Forecast');
  const ordered = (row) => row.every((cell, i) => i <= at || ((i - at) % 2 === 1 ? cell <= row[at] : cell >= row[at]));
  expect(rows.slice(1).filter((row) => !ordered(row) || /NaN|undefined/.test(row[at - 1]))).toEqual([]);
}

const joined = (pieces, maxLength) => fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(''));
const dateText = joined(
  [
    '2024',
    '1999',
    '24',
    '01',
    '1',
    '12',
    '13',
    '31',
    '00',
    '53',
    '9999',
    '-',
    '/',
    '.',
    ' ',
    'Q',
    'M',
    'W',
    'H',
    'FY',
    'Jan',
    'déc.',
    'III',
    'T00:00',
    'Z',
    'th',
    'Week ',
    '(p)',
  ],
  6,
);
const numberText = joined(
  ['1', '0', '23', '456', '999', ',', '.', ' ', "'", '-', '−', '+', '(', ')', '%', '$', '€', 'e', 'E9', 'k', 'M', 'CR', '*'],
  7,
);
const oddCells = fc.oneof(
  fc.constantFrom(
    null,
    undefined,
    '',
    true,
    NaN,
    Infinity,
    -0,
    0,
    1e-320,
    1e99,
    -1e300,
    '#N/A',
    '#REF!',
    '-',
    'Total',
    'Year',
    'Date',
    'x',
    new Date(NaN),
  ),
  fc.double(),
  fc.integer({ min: -3, max: 13 }),
  fc.integer({ min: 2019, max: 2026 }),
  fc.date(),
  fc.string({ unit: 'grapheme', maxLength: 5 }),
  dateText,
  numberText,
);

const SHAPES = [
  (t) => t,
  () => 3,
  () => 0,
  (t) => t % 2,
  (t) => 2 ** t,
  (t) => (t % 9 === 0 ? 40 : 0),
  (t) => 1e-200 * Math.sin(t),
  (t) => 1e9 + 1e-6 * Math.sin(t * t),
  (t) => 50 - 3 * t,
];
const LABELS = [
  () => [],
  (i) => [month(i)],
  (i) => [serial(monthDate(i))],
  (i) => [monthDate(3 * i)],
  (i) => [yearOf(i), MONTHS[i % 12]],
  (i) => [MONTHS[i % 12]],
  (i) => [45_000 + i],
  (i) => [`Week ${i + 1}`],
];

/** Tables that are nearly right, since wholly random cells seldom get past the reader. */
const tables = fc
  .record({
    length: fc.integer({ min: 1, max: 40 }),
    label: fc.constantFrom(...LABELS),
    columns: fc.array(
      fc.oneof(
        fc.constantFrom(...SHAPES),
        fc.nat(99).map((seed) => (t) => sales(40, seed)[t]),
      ),
      { minLength: 1, maxLength: 3 },
    ),
    header: fc.boolean(),
    blanks: fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 30 }),
    edits: fc.oneof(fc.constant([]), fc.array(fc.tuple(fc.nat(), fc.nat(), oddCells), { maxLength: 3 })),
    across: fc.boolean(),
  })
  .map(({ length, label, columns, header, blanks, edits, across }) => {
    const rows = sequence(length, (t) => [...label(t), ...columns.map((valueAt) => valueAt(t))]);
    for (const [row, at] of blanks) rows[row % length][label(0).length + (at % columns.length)] = null;
    if (header) rows.unshift([...label(0).map(() => 'Date'), ...['A', 'B', 'C'].slice(0, columns.length)]);
    for (const [row, at, cell] of edits) rows[row % rows.length][at % rows[0].length] = cell;
    return across ? turned(rows) : rows;
  });
const grids = fc.oneof({ weight: 4, arbitrary: tables }, fc.array(fc.array(oddCells, { maxLength: 6 }), { maxLength: 8 }));

const GOOD_OPTIONS = (
  'p=0|p=1|p=3|q=0|q=2|q=auto|d=1|d=2|d=auto|sigma=0|sigma=1e-12|sigma=50|period=2|period=4|period=none|period=366|seasonal=0,1,1|seasonal=1,0,1|' +
  'constant=no|constant=yes|log=yes|log=no|beta0=free|method=em|method=ml|adjust=additive|adjust=multiplicative|drift=0|search=aicc|search=holdout|' +
  'search=average|validation=2|target=2|target=A|predictors=auto|predictors=B@0|predictors=2@1, 3@12|B.d=1|level=50 99.9|origin=end|origin=7|' +
  'origin=2021-02|exclude=2..9|exclude=2020|ignore=2|dates=yes|dates=no|duplicates=sum|dash=zero|decimal=comma|dateorder=ymd|layout=across|layout=down|totals=skip'
).split('|');
const wildOptions = joined(
  [
    ...OPTIONS.map(({ name }) => `${name}=`),
    ';',
    ';',
    ',',
    "'",
    '"',
    '.',
    '..',
    '@',
    '=',
    ' ',
    '\n',
    '1',
    '0',
    '2020',
    '-',
    '1e9',
    'A',
    'auto',
    '__proto__',
  ],
  8,
);
const optionTexts = fc.oneof(
  { weight: 9, arbitrary: fc.subarray(GOOD_OPTIONS, { maxLength: 3 }).map((list) => list.join(';')) },
  wildOptions,
);

test('any grid with any options', () => {
  let answered = 0;
  const others = [
    FILL,
    FITTED,
    SUMMARY,
    SELECT,
    (data, options) => BACKTEST(data, 3, options),
    (data, options) => FORECAST(data, null, null, null, 40, options),
  ];
  check(
    fc.property(grids, optionTexts, fc.constantFrom(...others), (grid, options, other) => {
      const rows = attempt(() => other(grid, options));
      if (rows) expectRectangle(rows);
      const intervals = attempt(() => INTERVALS(grid, 5, options));
      if (!intervals) return;
      answered++;
      expectSoundIntervals(intervals);
      const again = attempt(() => INTERVALS(grid, 5, FIT(grid, options)));
      if (again) expectSoundIntervals(again);
    }),
    400,
  );
  expect(answered).toBeGreaterThan(60);
});

test('any options, as text or as a range', () => {
  const grid = headed(sales(24));
  const ranges = fc.array(fc.tuple(fc.constantFrom(...OPTIONS.map(({ name }) => name), 'format', 'check'), oddCells), {
    maxLength: 3,
  });
  check(
    fc.property(fc.oneof(wildOptions, fc.string(), oddCells, ranges), (options) => {
      const request = attempt(() => readRequest(grid, options));
      if (request) expect(request.levels.every((level) => level >= 0.5 && level <= 0.999) && request.table.origin > 0).toBe(true);
    }),
    2000,
  );
});

test('any text as a number', () => {
  check(
    fc.property(fc.oneof(numberText, fc.string()), (text) => {
      const result = attempt(() => read(headed([1.5, 2.5, text, 3.5])));
      if (result)
        expect(result.values[2] === null || (Number.isFinite(result.values[2]) && readNumberText(text) !== null)).toBe(true);
    }),
    2000,
  );
});

test("any number in any locale's spelling", () => {
  const locales = fc.constantFrom('en-US', 'en-IN', 'de-DE', 'de-CH', 'fr-FR', 'sv-SE', 'pt-BR', 'nl-NL', 'pl-PL');
  const styles = fc.constantFrom(
    {},
    { style: 'currency', currency: 'EUR' },
    { style: 'currency', currency: 'USD', currencySign: 'accounting' },
  );
  check(
    fc.property(
      fc.array(fc.integer({ min: -1e11, max: 1e11 }), { minLength: 3, maxLength: 3 }),
      locales,
      styles,
      (cents, locale, style) => {
        const format = new Intl.NumberFormat(locale, { ...style, minimumFractionDigits: 2 });
        expect(read(headed(cents.map((value) => format.format(value / 100)))).values).toEqual(cents.map((value) => value / 100));
      },
    ),
    300,
  );
});

test('any text as a date', () => {
  check(
    fc.property(fc.array(dateText, { minLength: 1, maxLength: 4 }), (labels) => {
      const stamp = readAnyLabel(labels[0]);
      if (stamp) expect(Number.isInteger(firstDay(stamp))).toBe(true);
      const result = attempt(() =>
        read(
          labels.map((label, i) => [label, i + 0.5]),
          'layout=down',
        ),
      );
      if (result) expect(String(result.next)).not.toMatch(/NaN|undefined/);
    }),
    3000,
  );
});

test("any month in any locale's spelling", () => {
  const locales = fc.constantFrom(
    'en-US',
    'en-GB',
    'de-DE',
    'de-AT',
    'fr-FR',
    'es-ES',
    'it-IT',
    'pt-BR',
    'nl-NL',
    'sv-SE',
    'da-DK',
    'nb-NO',
    'pl-PL',
    'ja-JP',
  );
  const styles = fc.record({
    year: fc.constant('numeric'),
    month: fc.constantFrom('long', 'short', '2-digit'),
    day: fc.constantFrom(undefined, 'numeric'),
  });
  const values = sales(26);
  check(
    fc.property(locales, styles, fc.integer({ min: -300, max: 60 }), (locale, style, start) => {
      const format = new Intl.DateTimeFormat(locale, { ...style, timeZone: 'UTC' });
      expect(read(headed(values, (i) => format.format(monthDate(start + i))))).toMatchObject({ values, period: 12 });
    }),
    200,
  );
});

test('any change to a saved model, even with its checksum mended', () => {
  const grid = [['Month', 'A', 'B'], ...sales(40).map((value, i) => [month(i), value, sales(40, 2)[i]])];
  const saved = FIT(grid, 'p=1; q=1; d=1; adjust=additive; target=A; predictors=B@1').slice(0, -1);
  const tokens = fc.constantFrom(
    '',
    '0',
    '1',
    '2',
    '-1',
    '0.5',
    '99',
    '1e9',
    '1e300',
    '1e-300',
    'NaN',
    'yes',
    'no',
    '"',
    ';',
    '1 1',
    '1@0',
  );
  check(
    fc.property(fc.array(fc.tuple(fc.nat(), fc.nat(), tokens), { minLength: 1, maxLength: 2 }), (edits) => {
      const rows = saved.map((row) => [...row]);
      for (const [row, at, token] of edits) {
        const pieces = rows[row % rows.length][1].split(/([=;, @])/);
        pieces[2 * (at % Math.ceil(pieces.length / 2))] = token;
        rows[row % rows.length][1] = pieces.join('');
      }
      const result = attempt(() => INTERVALS(grid, 3, [...rows, ['check', checksum(rows)]]));
      if (result) expectSoundIntervals(result);
    }),
    600,
  );
});

test('any bytes as a CSV file', () => {
  const text = joined(['1', '2,5', '1.234', ',', ';', '\t', '"', '\n', '\r\n', 'a', ' ', 'sep=', '\ufeff'], 30).map((each) =>
    Buffer.from(each),
  );
  check(
    fc.property(fc.oneof(fc.uint8Array(), text), (bytes) => {
      const rows = attempt(() => readCsv(bytes));
      if (rows) expectRectangle(rows);
    }),
    1500,
  );
});
