import type { Steps } from '../../src';
import type { Argument, Rows } from '../cells';
import type { HostContext } from '../context';
import { modelSteps } from '../fitting';
import { withAssumptions } from '../plans/assumptions';
import { readRequest } from '../request';
import { saveModel } from '../saved/write';

export function* fitRows([data, options, assumptions]: readonly Argument[], context?: HostContext): Steps<Rows> {
  const request = withAssumptions(readRequest(data, options, context), assumptions);
  return saveModel(yield* modelSteps(request, context), request);
}
