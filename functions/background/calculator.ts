/** Calculates formulas for a page, all on one thread, so that those on one range share a fit. */
import type { Progress } from '../../src';
import { FUNCTIONS, type FunctionName } from '../catalog';
import type { Argument, Rows } from '../cells';
import { memoryCache } from '../context';
import { type Formats, formatsOf } from '../spills/formats';
import { messageOf } from './messages';
import { type Service, createQueue, serve } from './queue';
import { type Thread, openThread } from './thread';

const REMEMBERED_MODELS = 256;

/** One formula's work. */
export interface Call {
  name: FunctionName;
  args: Argument[];
  date1904: boolean;
}

export type Outcome = { rows: Rows; formats?: Formats } | { message: string };

export interface Calculation {
  /** Never rejects. */
  outcome: Promise<Outcome>;
  cancel(): void;
}

function formulas(): Service<Call, Progress> {
  const cache = memoryCache(REMEMBERED_MODELS);
  return {
    *start({ name, args, date1904 }) {
      const [declaration] = FUNCTIONS.filter((candidate) => candidate.name === name);
      const rows = yield* declaration.run(args, { date1904, cache });
      return { rows, formats: formatsOf(rows) };
    },
    explain: (error) => ({ message: messageOf(error) }),
  };
}

/** Makes the current worker answer a calculator. */
export const serveCalls = (): void => serve(formulas());

/** `startWorker` must give a worker that calls `serveCalls`. It is started by the first call. */
export function createCalculator(startWorker: () => Worker): (call: Call) => Calculation {
  let thread: Thread<Call, Progress> | undefined;
  return (call) => {
    thread ??= openThread<Call, Progress>({ startWorker, startInPage: (receive) => createQueue(formulas(), receive) });
    const { result, cancel } = thread.run<Outcome>(call);
    return { outcome: result.catch(({ message }: { message: string }) => ({ message })), cancel };
  };
}
