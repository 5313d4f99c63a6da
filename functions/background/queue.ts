/** Runs calls one after another, so that a formula finds the model that an earlier one fitted on the same range. */
import type { Steps } from '../../src';
import { FUNCTIONS } from '../catalog';
import type { Rows } from '../cells';
import { memoryCache } from '../context';
import { formatsOf } from '../spills/formats';
import { messageOf, type Call, type Order, type Outcome } from './messages';

/** Between slices the thread takes cancellations or, if it is the page's, the user's input. */
const SLICE_MILLISECONDS = 30;
const REMEMBERED_MODELS = 256;

/** Timers are slowed to one a second in a hidden page, as Excel's is while the pane is closed. Messages are not. */
function pause(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof MessageChannel === 'undefined') return void setTimeout(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Returns the function that takes orders. A cancelled call gets no answer. */
export function createQueue(answer: (id: number, outcome: Outcome) => void): (order: Order) => void {
  const cache = memoryCache(REMEMBERED_MODELS);
  const waiting = new Map<number, Steps<Rows>>();
  let working = false;

  function* start({ name, args, date1904 }: Call): Steps<Rows> {
    const [declaration] = FUNCTIONS.filter((candidate) => candidate.name === name);
    return yield* declaration.run(args, { date1904, cache });
  }

  function advance(steps: Steps<Rows>): Outcome | null {
    try {
      const step = steps.next();
      return step.done ? { rows: step.value, formats: formatsOf(step.value) } : null;
    } catch (error) {
      return { message: messageOf(error) };
    }
  }

  async function work(): Promise<void> {
    working = true;
    while (waiting.size > 0) {
      await pause();
      const end = Date.now() + SLICE_MILLISECONDS;
      while (waiting.size > 0 && Date.now() < end) {
        const [[id, steps]] = waiting;
        const outcome = advance(steps);
        if (!outcome) continue;
        waiting.delete(id);
        answer(id, outcome);
      }
    }
    working = false;
  }

  return ({ id, call }) => {
    if (call) waiting.set(id, start(call));
    else waiting.delete(id);
    if (!working) void work();
  };
}

/** Makes the current worker answer a calculator. */
export function serveCalls(): void {
  const take = createQueue((id, outcome) => self.postMessage({ id, outcome }));
  self.onmessage = (event: MessageEvent<Order>) => take(event.data);
  self.postMessage('ready');
}
