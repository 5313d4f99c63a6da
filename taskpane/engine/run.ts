import type { JobArguments, JobName, JobResult } from './messages';
import { type Thread, startThread } from './threads';
import type { ProgressView } from './views';

const MAX_IDLE_THREADS = 2;
/** A thread that does not drop a cancelled job this soon is in a long step, and is ended. */
const STOP_MILLISECONDS = 300;

/** Last in, first out: the thread used last has the warmest code and remembers the table. `null` is one that was ended. */
const idle: Promise<Thread | null>[] = [];

function release(thread: Promise<Thread | null>): void {
  idle.push(thread);
  if (idle.length > MAX_IDLE_THREADS) void idle.shift()?.then((oldest) => oldest?.stop());
}

function interrupt(thread: Thread): Promise<Thread | null> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => {
      thread.stop();
      resolve(null);
    }, STOP_MILLISECONDS);
    thread.listen(({ kind }) => {
      if (kind !== 'ready') return;
      clearTimeout(timer);
      resolve(thread);
    });
    thread.send(null);
  });
}

/** Starts a thread while the cells are still being read. If that fails, the first job tries again and reports it. */
export function prepareThread(): void {
  if (idle.length === 0) release(startThread().catch(() => null));
}

/** Runs a job on a thread of its own. */
export async function runJob<Name extends JobName>(
  name: Name,
  args: JobArguments<Name>,
  signal?: AbortSignal,
  onProgress?: (progress: ProgressView) => void,
): Promise<JobResult<Name>> {
  const thread = (await idle.pop()) ?? (await startThread());
  return new Promise((resolve, reject) => {
    const cancel = (): void => {
      release(interrupt(thread));
      reject(new Error('The job was cancelled.'));
    };
    if (signal?.aborted) return cancel();
    signal?.addEventListener('abort', cancel);

    thread.listen((report) => {
      if (report.kind === 'ready') return;
      if (report.kind === 'progress') return onProgress?.(report.progress);
      signal?.removeEventListener('abort', cancel);
      const crashed = report.kind === 'failed' && report.failure.code === 'worker';
      if (crashed) thread.stop();
      else release(Promise.resolve(thread));
      if (report.kind === 'done') resolve(report.value as JobResult<Name>);
      else reject(report.failure);
    });
    thread.send({ name, args });
  });
}
