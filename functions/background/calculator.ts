/** Calculates formulas for a page: in a Web Worker where one starts, otherwise in the page, a slice at a time. */
import type { Call, Order, Outcome, Reply } from './messages';
import { createQueue } from './queue';

export interface Calculation {
  /** Never rejects. */
  outcome: Promise<Outcome>;
  cancel(): void;
}

/** A sandbox may swallow a worker without any error. */
const START_MILLISECONDS = 5000;

/** `startWorker` must give a worker that calls `serveCalls`. It is started by the first call. */
export function createCalculator(startWorker: () => Worker): (call: Call) => Calculation {
  const open = new Map<number, { call: Call; resolve(outcome: Outcome): void }>();
  let send: ((order: Order) => void) | undefined;
  let lastId = 0;

  function settle(id: number, outcome: Outcome): void {
    open.get(id)?.resolve(outcome);
    open.delete(id);
  }

  function sendAllTo(receiver: (order: Order) => void): void {
    send = receiver;
    for (const [id, { call }] of open) receiver({ id, call });
  }

  function connect(): void {
    let worker: Worker | undefined;
    const fallBack = (): void => {
      clearTimeout(timer);
      if (worker) {
        worker.onmessage = worker.onerror = null;
        worker.terminate();
      }
      sendAllTo(createQueue(settle));
    };
    const timer = setTimeout(fallBack, START_MILLISECONDS);
    try {
      worker = startWorker();
      worker.onerror = fallBack;
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if (data !== 'ready') return settle(data.id, data.outcome);
        clearTimeout(timer);
        sendAllTo((order) => worker?.postMessage(order));
      };
    } catch {
      fallBack();
    }
  }

  return (call) => {
    const id = ++lastId;
    const outcome = new Promise<Outcome>((resolve) => open.set(id, { call, resolve }));
    if (id === 1) connect();
    else send?.({ id, call });
    return {
      outcome,
      cancel() {
        send?.({ id });
        settle(id, { message: 'The calculation was cancelled.' });
      },
    };
  };
}
