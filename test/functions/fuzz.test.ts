/** Whatever comes in, the answer is a rectangle of finite values or a SarmaError. FUZZ_RUNS multiplies the runs; FUZZ_SEED changes them. */
import fc from 'fast-check';
import { readRequest } from '../../functions';
import { readCsv } from '../../functions/csv/read';
import { readAnyLabel } from '../../functions/dates/labels';
import { firstDay } from '../../functions/dates/stamp';
import {
  BACKTEST,
  DECOMPOSE,
  FILL,
  FIT,
  FITTED,
  FORECAST,
  INTERVALS,
  NOTES,
  OUTLOOK,
  PATHS,
  SELECT,
  SUMMARY,
} from '../../functions/formulas';
import { OPTIONS } from '../../functions/options/declarations';
import { readNumberText } from '../../functions/reader/numbers';
import { checksum } from '../../functions/options/saved-rows';
import { joined, dateText, numberText, oddCells, grids, lists, wildOptions, optionTexts } from './arbitraries';
import { headed, month, monthDate, read, sales } from './support';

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
  // A series with one or two values has empty bounds.
  const ordered = (row) =>
    row.every((cell, i) => i <= at || cell === '' || ((i - at) % 2 === 1 ? cell <= row[at] : cell >= row[at]));
  expect(rows.slice(1).filter((row) => !ordered(row) || /NaN|undefined/.test(row[at - 1]))).toEqual([]);
}

test('any grid with any options', () => {
  let answered = 0;
  const others = [
    FILL,
    FITTED,
    SUMMARY,
    SELECT,
    NOTES,
    DECOMPOSE,
    (data, options) => OUTLOOK(data, null, null, options),
    (data, options) => PATHS(data, 3, 4, options),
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
    150,
  );
  expect(answered).toBeGreaterThan(20);
});

test('an option that a refusal offers is valid beside those in force, and gets past that refusal', () => {
  const errorOf = (grid, options) => {
    try {
      readRequest(grid, options);
    } catch (error) {
      return error;
    }
    return null;
  };
  let offered = 0;
  check(
    fc.property(fc.oneof(grids, lists), optionTexts, (grid, options) => {
      const error = errorOf(grid, options);
      for (const offer of error?.offers ?? []) {
        offered++;
        const message = errorOf(grid, `${options}; ${offer}`)?.message ?? '';
        expect(message).not.toBe(error.message);
        expect(message).not.toMatch(new RegExp(`^options: (${offer.match(/\w+(?==)/g).join('|')}) `));
      }
    }),
    300,
  );
  expect(offered).toBeGreaterThan(30);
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
    600,
  );
});

test('any text as a number', () => {
  check(
    fc.property(fc.oneof(numberText, fc.string()), (text) => {
      const result = attempt(() => read(headed([1.5, 2.5, text, 3.5])));
      if (result)
        expect(result.values[2] === null || (Number.isFinite(result.values[2]) && readNumberText(text) !== null)).toBe(true);
    }),
    600,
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
    1000,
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
    200,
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
    600,
  );
});
