import { type Thread, openThread } from '../../functions/background/thread';
import type { JobArguments, JobCall, JobName, JobResult } from './messages';
import { LAUNCHER } from './threads';
import type { ProgressView } from './views';

const MAX_IDLE_THREADS = 2;

/** Last in, first out: the thread used last has the warmest code and remembers the table. */
const idle: Thread<JobCall, ProgressView>[] = [];

/** Starts a thread while the cells are still being read. */
export function prepareThread(): void {
  if (idle.length === 0) idle.push(openThread(LAUNCHER));
}

/** Runs a job on a thread of its own. */
export function runJob<Name extends JobName>(
  name: Name,
  args: JobArguments<Name>,
  signal?: AbortSignal,
  onProgress?: (progress: ProgressView) => void,
): Promise<JobResult<Name>> {
  const thread = idle.pop() ?? openThread(LAUNCHER);
  const task = thread.run<JobResult<Name>>({ name, args }, onProgress);
  let isReleased = false;
  // At once on a cancellation, so that the job which replaces this one gets the same thread.
  const release = (): void => {
    if (isReleased) return;
    isReleased = true;
    task.cancel();
    if (idle.push(thread) > MAX_IDLE_THREADS) idle.shift()?.stop();
  };
  if (signal?.aborted) release();
  signal?.addEventListener('abort', release);
  return task.result.finally(release);
}
