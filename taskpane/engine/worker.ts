/** Runs one job at a time. It works in short slices, because the same code runs in the page when a worker cannot start. */
import { toFailure } from '../host/failure';
import { JOBS, type Work } from './jobs';
import type { Order, Report } from './messages';
import type { ProgressView } from './views';

const SLICE_MILLISECONDS = 40;

const port = self as unknown as MessagePort;
const post = (report: Report): void => port.postMessage(report);
let current: Work<unknown> | null = null;

/** A message lets other events in as a timer would, without the timer's delay. */
const pauses = new MessageChannel();
let isPaused = false;
pauses.port1.onmessage = () => {
  isPaused = false;
  if (current) advance(current);
};

function advance(job: Work<unknown>): void {
  const pause = Date.now() + SLICE_MILLISECONDS;
  const gathered: Pick<ProgressView, 'candidates' | 'rows'> = { candidates: [], rows: [] };
  try {
    for (let step = job.next(); ; step = job.next()) {
      if (step.done) return post({ kind: 'done', value: step.value });
      gathered.candidates.push(...step.value.candidates);
      gathered.rows.push(...step.value.rows);
      if (Date.now() < pause) continue;
      post({ kind: 'progress', progress: { ...step.value, ...gathered } });
      isPaused = true;
      return pauses.port2.postMessage(null);
    }
  } catch (error) {
    post({ kind: 'failed', failure: toFailure(error) });
  }
}

port.onmessage = ({ data }: MessageEvent<Order>) => {
  current = data && (JOBS[data.name] as (...args: unknown[]) => Work<unknown>)(...data.args);
  if (!current) post({ kind: 'ready' });
  else if (!isPaused) advance(current);
};
post({ kind: 'ready' });
