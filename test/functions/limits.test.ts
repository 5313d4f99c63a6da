import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { checkCost, modelSteps, readRequest } from '../../functions';
import { FUNCTIONS } from '../../functions/catalog';
import { memoryCache } from '../../functions/context';
import { FORECAST, INTERVALS } from '../../functions/formulas';
import { LIMITS, complete, estimateSeconds } from '../../src';
import { column, headed, iso, monthDate, refusal, refused, sales, sequence } from './support';

test('requests at the size of real use are answered', () => {
  const long = sales(20_000).map((value, i) => [20_000 + i, value]);
  expect(INTERVALS([['Date', 'Sales'], ...long], 1000, 'p=1; q=0; d=1').at(-1)[0]).toBe(40_999);
  const columns = sequence(200, (seed) => sales(40, seed));
  expect(
    FORECAST(
      sequence(40, (t) => columns.map((values) => values[t])),
      1,
      0,
    )[0],
  ).toHaveLength(200);
});

test('under a 256 MB heap, whole columns are read and ranges past a limit are refused', () => {
  const contents = `
    import { FORECAST, FILL, FITTED } from './functions/formulas';
    import { checkCost, readRequest } from './functions';
    const inSheets = (data) => checkCost(readRequest(data, ''), { seconds: 25, jit: false });
    const rows = (count, make) => Array.from({ length: count }, (_, i) => make(i));
    const outcome = (formula, data, ...rest) => { try { return formula(data(), ...rest).length; } catch (error) { return error.code; } };
    const whole = (blank) => () => rows(1048576, (i) => (i < 60 ? [45000 + 7 * i, 5 + Math.sin(i * i)] : [blank, blank]));
    const shared = (count, width) => () => new Array(count).fill(rows(width, (i) => i + 0.5));
    console.log(JSON.stringify([
      outcome(FORECAST, whole(null)), outcome(FORECAST, whole('#N/A')), outcome(FILL, whole('')), outcome(FITTED, whole('')),
      outcome(FORECAST, whole(null), 1, 0, 0, 1, 'dates=no; origin=end'),
      outcome(FORECAST, () => rows(1048576, (i) => [i])), outcome(FORECAST, () => [rows(1048576, (i) => i)]),
      outcome(FORECAST, shared(${LIMITS.points + 1}, 1)), outcome(FORECAST, shared(300, ${LIMITS.series + 1})),
      outcome(FORECAST, shared(16384, 16384)), outcome(FORECAST, shared(40000, 200)), outcome(inSheets, shared(20000, 200)),
      outcome(FORECAST, () => rows(30, (i) => [new Date(Date.UTC(i < 15 ? 1200 : 2900, 0, i + 1)), i])),
      outcome(FORECAST, whole(null), 1e9), outcome(FORECAST, whole(null), 1, 1, 0, 1e9), outcome(FORECAST, whole(null), 1, 1, 0, 1, 'period=1e9'),
    ]));`;
  const input = buildSync({ stdin: { contents, resolveDir: `${__dirname}/../..` }, bundle: true, write: false, platform: 'node' })
    .outputFiles[0].text;
  expect(JSON.parse(execFileSync(process.execPath, ['--max-old-space-size=256', '-'], { input, encoding: 'utf8' }))).toEqual([
    1,
    1,
    60,
    60,
    'too-many-points',
    'too-many-points',
    'too-many-points',
    'too-many-points',
    'too-many-series',
    'too-many-series',
    'too-many-cells',
    'too-much-work',
    'irregular-dates',
    'bad-argument',
    'bad-argument',
    'bad-option',
  ]);
});

describe('a time budget', () => {
  const SHEETS = { seconds: 25, jit: false };

  test('refuses a wide table with many blanks before any work, and says how to shrink it', () => {
    const columns = sequence(150, (seed) => sales(240, seed));
    const wide = sequence(240, (t) => columns.map((values, k) => ((t * 7 + k) % 5 === 0 ? null : values[t])));
    const steps = modelSteps(readRequest(wide, ''), { budget: SHEETS });
    expect(refusal(() => steps.next())).toEqual(
      refused('too-much-work', /150 series of 240 periods.*limit here is 25.*target.*predictors=none/),
    );
    expect(() => checkCost(readRequest(wide, 'target=1; predictors=none'), SHEETS)).not.toThrow();
  });

  test('allows more where the engine has a JIT', () => {
    const request = readRequest(column(sales(2000)), '');
    const seconds = estimateSeconds(request.table, request.fitOptions) / 2;
    expect(refusal(() => checkCost(request, { seconds, jit: false })).code).toBe('too-much-work');
    expect(() => checkCost(request, { seconds, jit: true })).not.toThrow();
  });

  const overrunning = (name, args, cache) => {
    let now = 0;
    const clock = jest.spyOn(Date, 'now').mockImplementation(() => (now += 10_000));
    const outcome = refusal(() => complete(FUNCTIONS.find((each) => each.name === name).run(args, { budget: SHEETS, cache })));
    clock.mockRestore();
    return outcome;
  };

  test('stops a search that overruns', () => {
    expect(overrunning('FORECAST', [headed(sales(60))], memoryCache())).toEqual(
      refused('too-much-work', /stopped after 25 seconds/),
    );
  });

  test.each(['INTERVALS', 'OUTLOOK', 'PATHS'])('stops %s after its fit too', (name) => {
    const columns = sequence(4, (seed) => sales(40, seed + name.length));
    const range = sequence(40, (t) => [iso(monthDate(t)), ...columns.map((values) => values[t])]);
    const cache = memoryCache();
    complete(modelSteps(readRequest(range, ''), { cache }));
    expect(overrunning(name, [range], cache)).toEqual(refused('too-much-work', /stopped after 25 seconds/));
  });
});
