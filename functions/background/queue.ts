/** The working side of a thread. It runs calls one after another, so that each finds what the earlier ones left in memory. */
import type { Order, Reply } from './messages';

/** Between slices the thread takes cancellations or, if it is the page's, the user's input. */
const SLICE_MILLISECONDS = 30;

/** What a thread does. Its results, failures and progress must be plain data. */
export interface Service<Call, Progress> {
  start(call: Call): Generator<Progress, unknown, void>;
  explain(error: unknown): unknown;
  /** One report for the steps of a slice. Without it, none is sent. */
  summarise?(steps: Progress[]): Progress;
}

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

/** Returns the function that takes orders. */
export function createQueue<Call, Progress>(
  service: Service<Call, Progress>,
  reply: (reply: Reply<Progress>) => void,
): (order: Order<Call>) => void {
  const waiting = new Map<number, Generator<Progress, void, void>>();
  let working = false;

  function* answer(id: number, call: Call): Generator<Progress, void, void> {
    try {
      reply({ id, value: yield* service.start(call) });
    } catch (error) {
      reply({ id, failure: service.explain(error) });
    }
  }

  function slice(): void {
    const end = Date.now() + SLICE_MILLISECONDS;
    for (const [id, steps] of waiting) {
      const taken: Progress[] = [];
      for (let step = steps.next(); !step.done; step = steps.next()) {
        taken.push(step.value);
        if (Date.now() >= end) return service.summarise && reply({ id, progress: service.summarise(taken) });
      }
      waiting.delete(id);
      if (Date.now() >= end) return;
    }
  }

  async function work(): Promise<void> {
    working = true;
    while (waiting.size > 0) await pause().then(slice);
    working = false;
  }

  return ({ id, call }) => {
    if (call) waiting.set(id, answer(id, call));
    else waiting.delete(id);
    if (!call) reply({ id, cancelled: true });
    if (!working) void work();
  };
}

/** Makes the current worker the working side of a thread. */
export function serve<Call, Progress>(service: Service<Call, Progress>): void {
  const take = createQueue(service, (reply) => self.postMessage(reply));
  self.onmessage = (event: MessageEvent<Order<Call>>) => take(event.data);
  self.postMessage('ready');
}
