/** How worker.ts starts. The bundle holds its text once, for a worker and for the page alike. */
import source from 'worker-source:./worker';
import type { Launcher } from '../../functions/background/thread';
import type { JobCall } from './messages';
import type { ProgressView } from './views';

let workerUrl: string | undefined;
let runInPage: ((scope: MessagePort) => void) | undefined;

export const LAUNCHER: Launcher<JobCall, ProgressView> = {
  patienceMilliseconds: 300,

  startWorker: () => new Worker((workerUrl ??= URL.createObjectURL(new Blob([source], { type: 'text/javascript' })))),

  /** An inline script, unlike `eval`, is allowed wherever the sidebar itself can run. A port stands in for the worker's `self`. */
  startInPage(receive) {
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
    port1.onmessage = ({ data }) => receive(data);
    return (order) => port1.postMessage(order);
  },
};
