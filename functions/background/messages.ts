import { isSarmaError } from '../../src';
import type { FunctionName } from '../catalog';
import type { Argument, Rows } from '../cells';
import type { Formats } from '../spills/formats';

/** One formula's work. */
export interface Call {
  name: FunctionName;
  args: Argument[];
  date1904: boolean;
}

export type Outcome = { rows: Rows; formats?: Formats } | { message: string };

/** To the worker. An id without a call cancels that call. */
export interface Order {
  id: number;
  call?: Call;
}

/** From the worker. */
export type Reply = 'ready' | { id: number; outcome: Outcome };

/** What to tell the user about anything thrown. */
export function messageOf(error: unknown): string {
  return isSarmaError(error) ? error.message : `SARMA failed unexpectedly, which is a bug: ${String(error)}`;
}
