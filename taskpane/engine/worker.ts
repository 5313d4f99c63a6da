import { serve } from '../../functions/background/queue';
import { toFailure } from '../host/failure';
import { JOBS, type Work } from './jobs';
import type { JobCall } from './messages';
import type { ProgressView } from './views';

serve<JobCall, ProgressView>({
  start: ({ name, args }) => (JOBS[name] as (...args: unknown[]) => Work<unknown>)(...args),
  explain: toFailure,
  summarise: (steps) => ({
    ...steps[steps.length - 1],
    candidates: steps.flatMap(({ candidates }) => candidates),
    rows: steps.flatMap(({ rows }) => rows),
  }),
});
