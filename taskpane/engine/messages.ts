import type { Failure } from '../host/failure';
import type { JOBS } from './jobs';
import type { ProgressView } from './views';

export type JobName = keyof typeof JOBS;
export type JobArguments<Name extends JobName> = Parameters<(typeof JOBS)[Name]>;
export type JobResult<Name extends JobName> =
  ReturnType<(typeof JOBS)[Name]> extends Generator<unknown, infer Result> ? Result : never;

/** `null` stops the job in hand, and is answered with `ready`. */
export type Order = { name: JobName; args: unknown[] } | null;

export type Report =
  | { kind: 'ready' }
  | { kind: 'progress'; progress: ProgressView }
  | { kind: 'done'; value: unknown }
  | { kind: 'failed'; failure: Failure };
