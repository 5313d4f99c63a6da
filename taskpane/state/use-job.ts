import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { JobArguments, JobName, JobResult } from '../engine/messages';
import { runJob } from '../engine/run';
import type { ProgressView } from '../engine/views';
import { type Failure, toFailure } from '../host/failure';

interface Outcome<Value> {
  status: 'idle' | 'running' | 'done' | 'failed' | 'cancelled';
  /** Only ever the answer to the present arguments. */
  value?: Value;
  failure?: Failure;
  /** With every candidate and row so far. */
  progress?: ProgressView;
}

export interface Job<Value> extends Outcome<Value> {
  cancel(): void;
  retry(): void;
}

function gather(before: ProgressView | undefined, next: ProgressView): ProgressView {
  if (!before) return next;
  const rows = next.rows.length === 0 ? before.rows : before.rows.concat(next.rows);
  return { ...next, candidates: before.candidates.concat(next.candidates), rows };
}

/** Keeps a job's result up to date with its arguments, which are compared by identity. `null` runs nothing. */
export function useJob<Name extends JobName>(name: Name, args: JobArguments<Name> | null): Job<JobResult<Name>> {
  const [attempt, setAttempt] = useState(0);
  const run = useMemo(() => new AbortController(), [attempt, ...(args ?? [])]);
  const [latest, setLatest] = useState<{ run?: AbortController; outcome: Outcome<JobResult<Name>> }>({
    outcome: { status: 'idle' },
  });

  const update = (change: (before: Outcome<JobResult<Name>>) => Partial<Outcome<JobResult<Name>>>): void => {
    if (run.signal.aborted) return;
    setLatest((state) => {
      const before = state.run === run ? state.outcome : { status: 'running' as const };
      return { run, outcome: { ...before, ...change(before) } };
    });
  };

  useLayoutEffect(() => {
    if (!args) return;
    const onProgress = (next: ProgressView): void => update(({ progress }) => ({ progress: gather(progress, next) }));
    runJob(name, args, run.signal, onProgress).then(
      (value) => update(() => ({ status: 'done', value })),
      (error: unknown) => update(() => ({ status: 'failed', failure: toFailure(error) })),
    );
    return () => run.abort();
  }, [run]);

  const outcome = latest.run === run ? latest.outcome : { status: args ? ('running' as const) : ('idle' as const) };
  return {
    ...outcome,
    cancel() {
      if (outcome.status !== 'running') return;
      update(() => ({ status: 'cancelled' }));
      run.abort();
    },
    retry: () => setAttempt((count) => count + 1),
  };
}
