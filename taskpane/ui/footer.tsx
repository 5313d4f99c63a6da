import type { JSX } from 'preact';
import type { Job } from '../state/use-job';
import { Button } from './controls/button';
import { Message } from './controls/message';
import type { PaneProps } from './props';

const KINDS = {
  formulas: { action: 'Insert forecast', result: 'live formulas' },
  values: { action: 'Insert values', result: 'plain values' },
  model: { action: 'Insert saved model', result: 'saved model' },
};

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

/** Always in view: how the work is going, and the one button that writes to the sheet. */
export function Footer({ host, settings, change, analysis: { pending, forecast }, insert }: PaneProps): JSX.Element {
  const { action, result } = KINDS[settings.insert];
  const { outcome } = insert;
  const chart = host.charts && settings.chart && settings.insert !== 'model';
  return (
    <div class="sp-footer">
      {outcome && (
        <Message tone={outcome.tone} text={outcome.text} onDismiss={insert.dismiss}>
          {outcome.offer === 'copy' && <Button onClick={insert.copy}>Copy the table</Button>}
          {outcome.offer === 'model' && <Button onClick={() => change({ insert: 'model' })}>Use a saved model</Button>}
        </Message>
      )}
      {pending?.status === 'running' ? (
        <Progress job={pending} fallback="Working" />
      ) : (
        forecast && !outcome && <p class="sp-outlook">{`New sheet · ${result}${chart ? ' · chart' : ''}`}</p>
      )}
      <Button kind="primary" unavailable={!forecast || insert.busy} onClick={insert.run}>
        {insert.busy ? 'Inserting…' : action}
      </Button>
    </div>
  );
}
