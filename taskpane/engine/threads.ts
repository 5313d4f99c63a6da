/** Starts worker.ts: in a Web Worker where the host allows one, otherwise in the page. The bundle holds its text once. */
import source from 'worker-source:./worker';
import type { Order, Report } from './messages';

export interface Thread {
  send(order: Order): void;
  listen(listener: (report: Report) => void): void;
  stop(): void;
}

/** A sandbox may swallow a worker without any error. */
const START_MILLISECONDS = 5000;

let workerUrl: string | undefined;
let workersFail = false;
let runInPage: ((scope: MessagePort) => void) | undefined;

function startWorker(): Promise<Thread> {
  return new Promise((resolve, reject) => {
    workerUrl ??= URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
    const worker = new Worker(workerUrl);
    const giveUp = (): void => {
      worker.terminate();
      reject(new Error('The worker did not start.'));
    };
    const timer = setTimeout(giveUp, START_MILLISECONDS);
    worker.onerror = giveUp;
    worker.onmessage = () => {
      clearTimeout(timer);
      resolve({
        send: (order) => worker.postMessage(order),
        listen(listener) {
          worker.onmessage = (event: MessageEvent<Report>) => listener(event.data);
          worker.onerror = () =>
            listener({
              kind: 'failed',
              failure: { code: 'worker', message: 'The calculation stopped. Try again, or with fewer columns.' },
            });
        },
        stop: () => worker.terminate(),
      });
    };
  });
}

/** An inline script, unlike `eval`, is allowed wherever the sidebar itself can run. A port stands in for the worker's `self`. */
function startInPage(): Thread {
  if (!runInPage) {
    const script: HTMLScriptElement & { run?: typeof runInPage } = document.createElement('script');
    script.textContent = `document.currentScript.run = function (self) {\n${source}\n};`;
    document.head.appendChild(script).remove();
    runInPage = script.run;
  }
  if (!runInPage)
    throw new Error('This browser lets SARMA calculate neither in the background nor in the page. Try another browser.');

  const { port1, port2 } = new MessageChannel();
  runInPage(port2);
  return {
    send: (order) => port1.postMessage(order),
    listen(listener) {
      port1.onmessage = (event: MessageEvent<Report>) => listener(event.data);
    },
    stop() {
      port1.onmessage = null;
      port1.postMessage(null);
      port1.close();
    },
  };
}

export async function startThread(): Promise<Thread> {
  try {
    if (!workersFail) return await startWorker();
  } catch {
    workersFail = true;
  }
  return startInPage();
}
