import type { JobArguments, JobName, JobResult } from './messages';
import { type Thread, startThread } from './threads';
import type { ProgressView } from './views';

const MAX_IDLE_THREADS = 2;
const idle: Thread[] = [];

/** Runs a job on a thread of its own, so that cancelling can end the thread even within a long step. */
export async function runJob<Name extends JobName>(
  name: Name,
  args: JobArguments<Name>,
  signal?: AbortSignal,
  onProgress?: (progress: ProgressView) => void,
): Promise<JobResult<Name>> {
  const thread = idle.pop() ?? (await startThread());
  return new Promise((resolve, reject) => {
    const cancel = (): void => {
      thread.stop();
      reject(new Error('The job was cancelled.'));
    };
    if (signal?.aborted) return cancel();
    signal?.addEventListener('abort', cancel);

    thread.listen((report) => {
      if (report.kind === 'ready') return;
      if (report.kind === 'progress') return onProgress?.(report.progress);
      signal?.removeEventListener('abort', cancel);
      if (report.kind === 'done' && idle.length < MAX_IDLE_THREADS) idle.push(thread);
      else thread.stop();
      if (report.kind === 'done') resolve(report.value as JobResult<Name>);
      else reject(report.failure);
    });
    thread.send({ name, args });
  });
}
