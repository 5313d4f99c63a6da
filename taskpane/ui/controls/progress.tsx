import type { JSX } from 'preact';
import type { Job } from '../../state/use-job';
import { Button } from './button';

export function Progress({ job, fallback }: { job: Job<unknown>; fallback: string }): JSX.Element {
  const done = Math.round((job.progress?.fraction ?? 0) * 100);
  return (
    <div class="sp-progress">
      <span>{job.progress?.stage ?? fallback}…</span>
      <Button kind="link" onClick={job.cancel}>
        Cancel
      </Button>
      <div role="progressbar" aria-label={fallback} aria-valuenow={done} aria-valuemin={0} aria-valuemax={100}>
        <div style={{ width: `${Math.max(3, done)}%` }} />
      </div>
    </div>
  );
}
