import { parse } from 'acorn';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInContext } from 'node:vm';
import { FUNCTIONS } from '../../../functions/catalog';
import { COMPARE, EXTEND, FORECAST, INTERVALS } from '../../../functions/formulas';
import { CO2 } from '../../../hosts/playground/samples';
import { formatDate, loadAppsScript } from '../../support/apps-script';
import { built } from '../../support/build';
import { CASES, expectedOf, NAMES, rangeOf, VALUES } from '../../support/formulas';

const out = built('sheets');
const project = join(out, 'sheets');
const source = (path) => readFileSync(join(out, path), 'utf8');

/** Sheets gives '' for a blank cell and for a skipped argument. */
const asSheets = (arg) => (arg?.ref ? rangeOf(arg.ref).map((row) => row.map((cell) => cell ?? '')) : (arg ?? ''));
const DATA = asSheets({ ref: 'B2:B121' });

describe('in an empty scope', () => {
  const scope = loadAppsScript(project);

  test.each(CASES)('$text equals sarma/formulas', (formula) => {
    expect(scope[`SARMA_${formula.name}`](...formula.args.map(asSheets))).toEqual(expectedOf(formula));
  });

  test('an open range, error text and a range of options are read', () => {
    const padded = [...VALUES.map(([value]) => [value ?? '#N/A']), ...new Array(900).fill([''])];
    expect(
      scope.SARMA_INTERVALS(padded, 2, [
        ['p', 1],
        ['q', 0],
        ['', ''],
      ]),
    ).toEqual(INTERVALS(VALUES, 2, 'p=1; q=0'));
  });

  test('dates work without a time zone', () => {
    const dated = CO2.rows.map(([day, value]) => [new Date(day), value ?? '']);
    expect(scope.SARMA_INTERVALS(dated, 2, 'p=1; q=0')).toEqual(INTERVALS(dated, 2, 'p=1; q=0'));
  });

  test('bad input throws the message for the cell', () => {
    expect(() => scope.SARMA_FORECAST(DATA, -1)).toThrow(/^p is "-1"/);
    expect(() => scope.SARMA_FORECAST(5)).toThrow(expect.objectContaining({ name: 'SarmaError' }));
  });

  test('scripts can use the dotted names', () => {
    expect(scope.SARMA.FORECAST(DATA, 1, 0)).toEqual(FORECAST(VALUES, 1, 0));
  });

  test('work too long for 30 seconds is refused with a way to shrink it', () => {
    const wide = Array.from({ length: 3000 }, (_, row) =>
      Array.from({ length: 40 }, (_, column) => 2 + Math.sin(row * row + column)),
    );
    expect(() => scope.SARMA_FORECAST(wide)).toThrow(/would take about \d+ seconds, and the limit here is 25\. To shrink it/);
  });
});

test('a search that outruns its estimate is stopped before Sheets stops it', () => {
  const scope = loadAppsScript(project);
  runInContext('let clock = 0; Date.now = () => (clock += 10_000);', scope);
  expect(() => scope.SARMA_FORECAST(DATA)).toThrow(/stopped after 25 seconds/);
});

describe.each([
  'America/Los_Angeles',
  'Europe/Berlin',
  'Asia/Kolkata',
  'Pacific/Kiritimati',
  'Pacific/Pago_Pago',
  'America/Sao_Paulo',
])('in a spreadsheet set to %s', (zone) => {
  const Utilities = { formatDate: jest.fn(formatDate) };
  const scope = loadAppsScript(project, {
    Utilities,
    SpreadsheetApp: { getActiveSpreadsheet: () => ({ getSpreadsheetTimeZone: () => zone }) },
  });
  const dayOf = (date) => formatDate(date, zone, 'yyyy-MM-dd');
  const dayNumber = (index) => new Date(Date.UTC(2018, 0, 1 + index)).toISOString().slice(0, 10);

  /** The first instant of a day, found by search. São Paulo had no midnight on 4 November 2018. */
  function startOf(day) {
    let time = Date.parse(day) - 15 * 3_600_000;
    for (const minutes of [480, 120, 30]) while (dayOf(new Date(time + minutes * 60_000)) < day) time += minutes * 60_000;
    return new Date(time + 30 * 60_000);
  }

  const daily = Array.from({ length: 40 }, (_, index) => [
    startOf(dayNumber(60 + index)),
    index === 9 ? '' : 10 + Math.sin(index * index),
  ]);

  test('days are read and continued across both changes of the clocks', () => {
    Utilities.formatDate.mockClear();
    const rows = scope.SARMA_INTERVALS(daily, 220, 'p=1; q=0; exclude=2018-03-20');
    const expected = INTERVALS(
      daily.map(([date, value]) => [dayOf(date), value]),
      220,
      'p=1; q=0; exclude=2018-03-20',
    );
    expect(rows.slice(1).map(([date, ...rest]) => [dayOf(date), ...rest])).toEqual(expected.slice(1));
    expect(rows.slice(1).filter(([date]) => dayOf(new Date(date - 1)) === dayOf(date))).toEqual([]);
    expect(Utilities.formatDate.mock.calls.length).toBeLessThan(100);
  });

  test("the dates of a plan and of an assumption are the spreadsheet's days too", () => {
    const months = (from, count, value) =>
      Array.from({ length: count }, (_, t) => [new Date(Date.UTC(2016, from + t)).toISOString().slice(0, 10), value(t)]);
    const data = [['Month', 'Sales'], ...months(0, 32, (t) => 100 + t + Math.sin(t * t))];
    const plan = [['Month', 'Sales'], ...months(24, 12, (t) => 125 + t)];
    const assumed = [
      ['From', 'Line', 'Change', 'Amount'],
      ['2018-11-01', 'Sales', 'set', 50],
    ];
    const [dated, budget, known] = [data, plan, assumed].map((rows) =>
      rows.map((row, r) => (r ? row.with(0, startOf(row[0])) : row)),
    );
    const extended = scope.SARMA_EXTEND(dated, '', 'p=1; q=0', [...known, ['', '', '', '']]);
    expect(extended.map((row, r) => (r ? [dayOf(row[0]), row[1]] : row))).toEqual(EXTEND(data, null, 'p=1; q=0', assumed));
    expect(extended.slice(-3).map(([, value]) => value === 50)).toEqual([false, true, true]);
    expect(scope.SARMA_COMPARE(dated, budget, '', 'p=1; q=0', known)).toEqual(COMPARE(data, plan, null, 'p=1; q=0', assumed));
  });

  test('a time of day does not move the day, and FILL hands the cell back as it came', () => {
    const evenings = daily.map(([date, value]) => [new Date(date.getTime() + 22 * 3_600_000), value]);
    expect(dayOf(scope.SARMA_INTERVALS(evenings, 1, 'p=1; q=0')[1][0])).toBe(dayNumber(100));
    expect(scope.SARMA_FILL(evenings, 'p=1; q=0').map(([date]) => date)).toEqual(evenings.map(([date]) => date));
  });
});

describe('the project', () => {
  test('is three files and a manifest, with V8 and the two narrow scopes', () => {
    expect(
      readdirSync(project)
        .filter((file) => !file.endsWith('.txt'))
        .sort(),
    ).toEqual(['Engine.js', 'Functions.js', 'Sidebar.html', 'appsscript.json']);
    expect(JSON.parse(source('sheets/appsscript.json'))).toMatchObject({
      runtimeVersion: 'V8',
      oauthScopes: ['spreadsheets.currentonly', 'script.container.ui'].map((scope) => `https://www.googleapis.com/auth/${scope}`),
    });
  });

  test.each(['sheets/Functions.js', 'sheets-wrapper/Wrapper.js'])(
    '%s is ES2019 and documents each function for autocomplete',
    (path) => {
      const comments = [];
      const { body } = parse(source(path), { ecmaVersion: 2019, onComment: comments });
      for (const { name, description, parameters } of FUNCTIONS) {
        const declaration = body.find((node) => node.type === 'FunctionDeclaration' && node.id.name === `SARMA_${name}`);
        const comment = comments.find(({ end }) => end + 1 === declaration.start).value;
        expect(declaration.params.map((parameter) => parameter.name)).toEqual(parameters.map((parameter) => parameter.name));
        expect(comment).toContain(description);
        expect(comment).toContain('@customfunction');
        expect(comment.match(/\] Optional\. /g)).toHaveLength(parameters.filter(({ optional }) => optional).length);
      }
    },
  );

  test('shows nothing but its entry points', () => {
    const visible = Object.keys(loadAppsScript(project)).filter((name) => !name.endsWith('_'));
    expect(visible.filter((name) => !/^sarma[A-Z]/.test(name)).sort()).toEqual(
      ['SARMA', ...NAMES.map((name) => `SARMA_${name}`), 'onInstall', 'onOpen'].sort(),
    );
  });

  test('works as a library through the wrapper, which forwards every entry point', () => {
    const library = loadAppsScript(project);
    const bound = loadAppsScript(join(out, 'sheets-wrapper'), { SarmaLibrary: library });
    expect(bound.SARMA_FORECAST(DATA, 2, 1, 0.01)).toEqual(FORECAST(VALUES, 2, 1, 0.01));
    for (const name of Object.keys(library).filter((each) => typeof library[each] === 'function')) {
      library[name] = (first) => [name, first];
      expect(bound[name](7)).toEqual([name, 7]);
    }
  });
});
