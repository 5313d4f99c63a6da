/** The page's side of a thread: a Web Worker where one starts, and otherwise the page itself, a slice at a time. */
import type { Order, Reply } from './messages';

/** A sandbox may swallow a worker without any error. */
const START_MILLISECONDS = 5000;

type Send<Call> = (order: Order<Call>) => void;

/** How threads of one kind start. */
export interface Launcher<Call, Progress> {
  /** Its script must call `serve`. */
  startWorker(): Worker;
  startInPage(receive: (reply: Reply<Progress>) => void): Send<Call>;
  /** A worker that does not drop a cancelled call this soon is replaced, with all that it remembers. Default: never. */
  patienceMilliseconds?: number;
}

export interface Task<Value> {
  /** It rejects with the service's failure, or with `CANCELLED`. */
  result: Promise<Value>;
  cancel(): void;
}

export interface Thread<Call, Progress> {
  run<Value>(call: Call, onProgress?: (progress: Progress) => void): Task<Value>;
  stop(): void;
}

export const CANCELLED = { code: 'cancelled', message: 'The calculation was cancelled.' };

/** Once a worker has failed, no other of its kind is waited for. */
const failed = new WeakSet<object>();

export function openThread<Call, Progress>(launcher: Launcher<Call, Progress>): Thread<Call, Progress> {
  type Open = { call: Call; resolve(value: never): void; reject(failure: unknown): void; onProgress?(progress: Progress): void };
  const open = new Map<number, Open>();
  let worker: Worker | undefined;
  let send: Send<Call> | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let lastId = 0;

  function receive(reply: Reply<Progress>): void {
    if (reply === 'ready') return;
    if ('cancelled' in reply) return clearTimeout(timer);
    const task = open.get(reply.id);
    if ('progress' in reply) return task?.onProgress?.(reply.progress);
    open.delete(reply.id);
    if ('value' in reply) task?.resolve(reply.value as never);
    else task?.reject(reply.failure);
  }

  function sendAllTo(receiver: Send<Call>): void {
    clearTimeout(timer);
    send = receiver;
    for (const [id, { call }] of open) receiver({ id, call });
  }

  function stop(): void {
    clearTimeout(timer);
    if (worker) worker.onmessage = worker.onerror = null;
    worker?.terminate();
    worker = send = undefined;
  }

  function fallBack(): void {
    stop();
    failed.add(launcher);
    try {
      sendAllTo(launcher.startInPage(receive));
    } catch (failure) {
      sendAllTo(({ id }) => receive({ id, failure }));
    }
  }

  function connect(): void {
    stop();
    if (failed.has(launcher)) return fallBack();
    timer = setTimeout(fallBack, START_MILLISECONDS);
    try {
      worker = launcher.startWorker();
      worker.onerror = fallBack;
      worker.onmessage = ({ data }: MessageEvent<Reply<Progress>>) =>
        data === 'ready' ? sendAllTo((order) => worker?.postMessage(order)) : receive(data);
    } catch {
      fallBack();
    }
  }

  function cancel(id: number): void {
    if (!open.has(id)) return;
    receive({ id, failure: CANCELLED });
    send?.({ id });
    if (!worker || !send || launcher.patienceMilliseconds === undefined) return;
    clearTimeout(timer);
    timer = setTimeout(connect, launcher.patienceMilliseconds);
  }

  connect();
  return {
    run<Value>(call: Call, onProgress?: Open['onProgress']): Task<Value> {
      const id = ++lastId;
      const result = new Promise<Value>((resolve, reject) => open.set(id, { call, resolve, reject, onProgress }));
      send?.({ id, call });
      return { result, cancel: () => cancel(id) };
    },
    stop,
  };
}
