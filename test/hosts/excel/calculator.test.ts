jest.mock('../../../src', () => {
  const actual = jest.requireActual('../../../src');
  return { ...actual, fitSteps: jest.fn(actual.fitSteps) };
});

// After the mock, which is not hoisted.
const core = jest.requireMock('../../../src');
const { createCalculator } = jest.requireActual('../../../functions/background/calculator');
const { openThread } = jest.requireActual('../../../functions/background/thread');
const { FORECAST } = jest.requireActual('../../../functions/formulas');
const { VALUES } = jest.requireActual('../../support/formulas');

const call = (name, ...args) => ({ name, args: [VALUES, ...args], date1904: false });
const named = call('FORECAST', 1, 0);
const noWorker = () => {
  throw new Error('SecurityError');
};

beforeEach(() => core.fitSteps.mockClear());
afterEach(() => jest.useRealTimers());

test('formulas on one range fit once, even when they are asked for together', async () => {
  const calculate = createCalculator(noWorker);
  const outcomes = await Promise.all(
    [call('FORECAST'), call('INTERVALS', 24), call('SUMMARY')].map((each) => calculate(each).outcome),
  );
  expect(outcomes.filter(({ rows }) => rows)).toHaveLength(3);
  expect(core.fitSteps).toHaveBeenCalledTimes(1);
});

test('in the page, a fit that never ends lets other events run, and stops when cancelled', async () => {
  let steps = 0;
  core.fitSteps.mockImplementationOnce(function* () {
    for (;;) yield { fraction: ++steps };
  });
  const calculate = createCalculator(noWorker);
  const [endless, next] = [calculate(call('FORECAST')), calculate(named)];
  while (steps === 0) await new Promise((resolve) => setTimeout(resolve));
  endless.cancel();
  const stepsAtCancel = steps;
  expect((await next.outcome).rows).toEqual(FORECAST(VALUES, 1, 0));
  expect(steps).toBe(stepsAtCancel);
});

test('a bug in one formula is reported, and the next still runs', async () => {
  core.fitSteps.mockImplementationOnce(() => {
    throw new TypeError('oops');
  });
  const calculate = createCalculator(noWorker);
  expect((await calculate(named).outcome).message).toMatch(/bug.*oops/);
  expect(await calculate(named).outcome).toHaveProperty('rows');
});

describe.each([
  ['fails to load', (worker) => worker.onerror()],
  ['never answers', () => jest.runOnlyPendingTimers()],
  [
    'dies at work',
    (worker) => {
      worker.onmessage({ data: 'ready' });
      worker.onerror();
    },
  ],
])('a worker that %s', (_, fail) => {
  test('leaves its work to the page', async () => {
    jest.useFakeTimers();
    const worker = { postMessage() {}, terminate: jest.fn() };
    const { outcome } = createCalculator(() => worker)(named);
    fail(worker);
    await jest.runAllTimersAsync();
    expect((await outcome).rows).toEqual(FORECAST(VALUES, 1, 0));
    expect(worker.terminate).toHaveBeenCalled();
  });
});

test('a worker that is stuck in a cancelled call is replaced, and one that answers is kept', async () => {
  jest.useFakeTimers();
  const workers = [];
  const startWorker = () => workers[workers.push({ postMessage: jest.fn(), terminate: jest.fn() }) - 1];
  const thread = openThread({ startWorker, patienceMilliseconds: 300 });
  const cancelOne = () => {
    const { result, cancel } = thread.run('long');
    cancel();
    return expect(result).rejects.toMatchObject({ code: 'cancelled' });
  };
  workers[0].onmessage({ data: 'ready' });
  await cancelOne();
  workers[0].onmessage({ data: { id: 1, cancelled: true } });
  jest.advanceTimersByTime(300);
  expect(workers).toHaveLength(1);

  await cancelOne();
  thread.run('next');
  jest.advanceTimersByTime(300);
  expect(workers[0].terminate).toHaveBeenCalled();
  workers[1].onmessage({ data: 'ready' });
  expect(workers[1].postMessage.mock.calls).toEqual([[{ id: 3, call: 'next' }]]);
});
