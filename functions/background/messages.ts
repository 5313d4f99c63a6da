import { isSarmaError } from '../../src';

/** To a thread. An id without a call cancels that call. */
export interface Order<Call> {
  id: number;
  call?: Call;
}

/** From a thread. A cancelled call is answered too, which shows that the thread is not stuck. */
export type Reply<Progress> =
  'ready' | ({ id: number } & ({ progress: Progress } | { value: unknown } | { failure: unknown } | { cancelled: true }));

/** What to tell the user about anything thrown. */
export function messageOf(error: unknown): string {
  return isSarmaError(error) ? error.message : `SARMA failed unexpectedly, which is a bug: ${String(error)}`;
}
