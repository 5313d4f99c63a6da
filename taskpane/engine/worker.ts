/** Runs one job at a time. It works in short slices, because the same code runs in the page when a worker cannot start. */
import { JOBS } from './jobs';
import type { Report, Request } from './messages';
import type { CandidateView, ProgressView } from './views';
import { toFailure } from '../host/failure';

type Job = Generator<ProgressView, unknown, void>;

const SLICE_MILLISECONDS = 40;

const port = self as unknown as MessagePort;
const post = (report: Report): void => port.postMessage(report);
let current: Job | null = null;

function advance(job: Job): void {
  if (job !== current) return;
  const pause = Date.now() + SLICE_MILLISECONDS;
  const candidates: CandidateView[] = [];
  try {
    for (;;) {
      const step = job.next();
      if (step.done) return post({ kind: 'done', value: step.value });
      candidates.push(...step.value.candidates);
      if (Date.now() < pause) continue;
      post({ kind: 'progress', progress: { ...step.value, candidates } });
      setTimeout(() => advance(job));
      return;
    }
  } catch (error) {
    post({ kind: 'failed', failure: toFailure(error) });
  }
}

port.onmessage = ({ data }: MessageEvent<Request>) => {
  current = data && (JOBS[data.name] as (...args: unknown[]) => Job)(...data.args);
  if (current) advance(current);
};
post({ kind: 'ready' });
